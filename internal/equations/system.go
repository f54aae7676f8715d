package equations

import (
	"errors"
	"fmt"
	"sync"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// ErrNoCirculants reports a system without usable blocks.
var ErrNoCirculants = errors.New("the matrix is not made of circulants")

// Limits on the dense core. Elimination takes cubic time, about a minute at
// maxCore.
const (
	maxCore       = 1 << 15
	maxCoreBlocks = 1 << 9
)

// System is the equations that a word satisfies.
type System struct {
	Field  *gf2m.Field
	Blocks *tanner.Blocks // nil if there are no usable circulants
	// Extended takes the place of Blocks if H has that shape and no extra checks.
	Extended *tanner.Extended
	// Totals are further rows, each the sum of all bits of some blocks.
	Totals [][]int
	// Uneven says that H has circulants, but some extra check is no such total.
	Uneven bool
	// Job watches and bounds the work on a system that During returned.
	Job  *setup.Job
	h    func() *tanner.Matrix
	flat func() (m, transposed *tanner.Matrix)
}

// NewSystem returns the system of a matrix and some extra rows of ones. blocks
// and extended may be nil. matrix is called only if it is needed.
func NewSystem(f *gf2m.Field, blocks *tanner.Blocks, extended *tanner.Extended, matrix func() *tanner.Matrix, extra [][]int) *System {
	s := &System{Field: f, Blocks: blocks, Extended: extended, h: matrix}
	s.flat = sync.OnceValues(func() (*tanner.Matrix, *tanner.Matrix) {
		m := withRows(matrix(), extra)
		return m, m.Transpose()
	})
	for _, row := range extra {
		summed, ok := s.wholeBlocks(row)
		if !ok {
			s.Blocks, s.Extended, s.Uneven = nil, nil, blocks != nil
			break
		}
		s.Totals = append(s.Totals, summed)
	}
	return s
}

// During returns the system for the use of one job.
func (s *System) During(job *setup.Job) *System {
	watched := *s
	watched.Job = job
	return &watched
}

func withRows(m *tanner.Matrix, extra [][]int) *tanner.Matrix {
	if len(extra) == 0 {
		return m
	}
	all := tanner.NewMatrix(m.Columns, m.Entries())
	for r := range m.Rows() {
		all.AppendRow(m.Row(r))
	}
	for _, columns := range extra {
		row := make([]tanner.Edge, len(columns))
		for i, c := range columns {
			row[i] = tanner.Edge{Column: int32(c), Value: 1}
		}
		all.AppendRow(row)
	}
	return all
}

// wholeBlocks returns the blocks that distinct columns fill, if they fill them.
func (s *System) wholeBlocks(columns []int) (blocks []int, ok bool) {
	if s.Blocks == nil || s.Blocks.Staircase || s.Field.Bits() > 1 {
		return nil, false
	}
	count := make([]int, s.Blocks.Columns)
	for _, c := range columns {
		if count[c/s.Blocks.Z]++; count[c/s.Blocks.Z] == s.Blocks.Z {
			blocks = append(blocks, c/s.Blocks.Z)
		}
	}
	return blocks, len(blocks)*s.Blocks.Z == len(columns)
}

// Matrix returns all the equations, symbol by symbol.
func (s *System) Matrix() *tanner.Matrix {
	m, _ := s.flat()
	return m
}

// Transposed returns the transpose of Matrix.
func (s *System) Transposed() *tanner.Matrix {
	_, transposed := s.flat()
	return transposed
}

// MaxCoreBlocks bounds a core of circulants. Beyond it single symbols are quicker.
func (s *System) MaxCoreBlocks() int { return max(64, min(s.Blocks.Z, maxCoreBlocks)) }

// Ring returns the ring of the system's circulants.
func (s *System) Ring() (circ.Ring, error) {
	if s.Blocks == nil {
		return circ.Ring{}, ErrNoCirculants
	}
	if s.Field.Bits() > 1 {
		return circ.Ring{}, fmt.Errorf("the code is over %v, not binary", s.Field)
	}
	return circ.NewRing(s.Blocks.Z)
}
