// Package method is what the encoding methods below it share. A method does not
// encode: it is given a Problem and offers Recipes, each of which compiles to a
// program. The planner in package encoder weighs them and runs the best.
package method

import (
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Problem is a task on the equations of a code.
type Problem struct {
	*equations.System
	Task equations.Task
	// Tier runs the programs that a method tries out while it compiles.
	Tier asm.Tier
}

// SymbolBits returns the width of the code's symbols.
func (p Problem) SymbolBits() int { return p.Field.Bits() }

// Counts describes the frames to the cost model, in blocks of z, with no
// operations yet.
func (p Problem) Counts(z int) program.Counts { return p.Task.Counts(z, p.SymbolBits()) }

// Recipe is one program that a method offers.
type Recipe struct {
	Layouts []layout.Layout // that may run it
	// Guess is cheap, and errs on the low side: a recipe is compiled only while
	// its guess could win. Its error says why the method does not apply.
	Guess func() (program.Counts, error)
	// Closer, unless nil, is a second such guess that costs more. It is worth making
	// only where compiling would cost far more again, and is zero elsewhere.
	Closer  func() (program.Counts, error)
	Compile func() (*program.Program, error)
	// A Shortcut does another recipe's work faster, so why it does not apply is no news.
	Shortcut bool
}

// Once returns r with Guess and Compile run at most once.
func (r Recipe) Once() Recipe {
	r.Guess, r.Compile = sync.OnceValues(r.Guess), sync.OnceValues(r.Compile)
	return r
}

// CountsOf counts the result of a compilation.
func CountsOf(p *program.Program, err error) (program.Counts, error) {
	if err != nil {
		return program.Counts{}, err
	}
	return p.Counts(), nil
}
