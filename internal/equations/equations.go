// Package equations is a code as the methods see it: the system of equations that
// its words satisfy, the positions that those leave free for a message, and the
// task of computing some symbols of a word from others.
//
// The system exists at two levels. On circulant blocks the work is small; on
// single symbols ("flat") any matrix will do.
package equations

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/tanner"
)

// Holder lends a system to this module's packages. A code.Code embeds one, and
// so shares its H without exporting anything.
type Holder struct{ held *System }

// Hold returns the Holder of s.
func Hold(s *System) Holder { return Holder{s} }

func (h Holder) system() *System { return h.held }

type holder interface{ system() *System }

var _ holder = Holder{}

// Code is a *code.Code, whose package imports this one.
type Code interface {
	holder
	MessagePositions() []int
	Shortened() []int
	Padding() int
}

// Of returns the equations that c's words satisfy. They must not be changed.
func Of(c Code) *System { return c.system() }

// Matrix returns H, without any extra checks. It must not be changed.
func Matrix(c Code) *tanner.Matrix { return c.system().h() }

// Encoding returns the task of computing some columns, and then c's padding,
// from a message.
func Encoding(c Code, send []int) Task {
	send = append(send, slices.Repeat([]int{Padding}, c.Padding())...)
	return Task{Known: c.MessagePositions(), Zero: c.Shortened(), Send: send}
}
