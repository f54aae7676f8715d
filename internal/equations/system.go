package equations

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// ErrNoCirculants reports a system without usable blocks.
var ErrNoCirculants = errors.New("the matrix is not made of circulants")

// maxCoreBlocks bounds a core of circulants, whose elimination takes cubic time.
const maxCoreBlocks = 1 << 9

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
	// Job bounds the work on the system, as its code's options ask. On one that During
	// returned, it may watch too.
	Job                    *setup.Job
	rows, columns, entries int
	h                      func() *tanner.Matrix
	flat                   func() *tanner.Matrix          // with the extra rows
	transposed             *atomic.Pointer[tanner.Matrix] // of flat, once a job has made it
}

// NewSystem returns the system of a matrix and some extra rows of ones. blocks
// and extended may be nil. matrix is called only if it is needed.
func NewSystem(f *gf2m.Field, blocks *tanner.Blocks, extended *tanner.Extended, matrix func() *tanner.Matrix, extra [][]int) *System {
	s := &System{Field: f, Blocks: blocks, Extended: extended, h: matrix}
	if blocks != nil {
		s.rows, s.columns, s.entries = blocks.Shape()
	} else {
		s.rows, s.columns, s.entries = matrix().Rows(), matrix().Columns, matrix().Entries()
	}
	s.flat = sync.OnceValue(func() *tanner.Matrix { return withRows(matrix(), extra) })
	s.transposed = new(atomic.Pointer[tanner.Matrix])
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
func (s *System) Matrix() *tanner.Matrix { return s.flat() }

// Symbols returns Matrix and its transpose, if the job has the memory to work on them.
func (s *System) Symbols() (m, transposed *tanner.Matrix, err error) {
	if err := s.Job.Fit(s.FlatBytes(), "working on the %d entries of H one by one", s.entries); err != nil {
		return nil, nil, err
	}
	s.Job.Step("scheduling", 0, 1)
	if s.transposed.Load() == nil {
		s.transposed.Store(s.flat().TransposeDuring(s.Job))
	}
	return s.flat(), s.transposed.Load(), nil
}

// ListBytes returns the memory of the lists of positions.
func (s *System) ListBytes() int64 { return 48 * int64(s.columns) }

// FlatBytes returns that with the matrices of Symbols, and a schedule.
func (s *System) FlatBytes() int64 {
	return s.ListBytes() + 16*int64(s.entries) + 8*int64(s.columns) + 56*int64(s.rows)
}

// MaxCoreBlocks bounds a core of circulants. Beyond it single symbols are quicker,
// unless H is so long that their core would be large too.
func (s *System) MaxCoreBlocks() int {
	const longRows, leastZ, longCoreBits = 1 << 17, 32, 1 << 18
	z := s.Blocks.Z
	most := max(64, min(z, maxCoreBlocks))
	if s.rows > longRows && z >= leastZ {
		return max(most, min(2*maxCoreBlocks, longCoreBits/z))
	}
	return most
}

// FitBlocks refuses work on more dense circulants than the job has memory for.
func (s *System) FitBlocks(rows, columns int) error {
	const lists = 3 * 24 // a circulant is in three at most
	return s.Job.Fit(s.ListBytes()+int64(rows)*int64(columns)*int64(lists+(s.Blocks.Z+63)/64*12),
		"a matrix of %d by %d dense circulants of size %d", rows, columns, s.Blocks.Z)
}

// Watch returns a matrix whose elimination the job follows.
func (s *System) Watch(m circ.Matrix) circ.Matrix {
	return m.Watched(func(done, total int) { s.Job.Step("eliminating blocks", done, total) })
}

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
