package gft

import (
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// array is the checks of a binary code: circulants without a staircase, and
// further rows that are each the sum of all bits of some blocks.
type array struct {
	tanner.Blocks
	Totals [][]int
}

// relation is what the checks say about the blocks' coordinates in one class, in
// reduced echelon form: a pivot block is a sum over the other blocks to its left.
type relation struct {
	width  int
	m      *linear.Matrix
	pivots []int           // by coordinate: the row that gives it, or -1
	values []program.Value // by coordinate; Zero until it is set or solved
	solved int             // the pivot blocks before this one have their values
}

// relate eliminates from the last block down to block first.
func (a array) relate(k class, first int) *relation {
	r := &relation{width: k.width(), m: a.matrix(k)}
	r.pivots, r.values = slices.Repeat([]int{-1}, r.m.Columns), make([]program.Value, r.m.Columns)
	r.eliminate(first * r.width)
	return r
}

// matrix returns the checks on the coordinates in a class.
func (a array) matrix(k class) *linear.Matrix {
	width, powers := k.width(), k.powers(a.Z+k.width())
	m := linear.New(gf2m.Binary(), a.Rows*width+len(a.Totals), a.Columns*width)
	for _, c := range a.Circulants {
		for l := range width {
			addColumn(m, c.Row*width, c.Column*width+l, powers[a.Z-c.Shift+l]) // a shift by s is x^-s
		}
	}
	if k.members[0] == 0 { // a block's total is its value at frequency 0
		for i, blocks := range a.Totals {
			for _, j := range blocks {
				m.Row(a.Rows+i).Add(j, 1)
			}
		}
	}
	return m
}

// eliminate prefers the early rows, so that a redundant block row goes unused as
// a whole.
func (r *relation) eliminate(first int) {
	spare := appendRange(nil, 0, r.m.Rows)
	for column := r.m.Columns - 1; column >= first && len(spare) > 0; column-- {
		at := slices.IndexFunc(spare, func(row int) bool { return r.m.Row(row).At(column) != 0 })
		if at < 0 {
			continue
		}
		pivot := spare[at]
		r.pivots[column], spare = pivot, slices.Delete(spare, at, at+1)
		for i := range r.m.Rows {
			if row := r.m.Row(i); i != pivot && row.At(column) != 0 {
				row.AddScaled(r.m.Row(pivot), 1)
			}
		}
	}
	for _, row := range spare {
		r.m.Row(row).Clear()
	}
}

func (r *relation) isPivot(block int) bool { return r.pivots[block*r.width] >= 0 }

// reads reports whether some pivot depends on another block.
func (r *relation) reads(block int) bool {
	if r.isPivot(block) {
		return false
	}
	for i := range r.m.Rows {
		for l := range r.width {
			if r.m.Row(i).At(block*r.width+l) != 0 {
				return true
			}
		}
	}
	return false
}

func (r *relation) set(block int, coordinates []program.Value) {
	copy(r.values[block*r.width:][:r.width], coordinates)
}

// get returns a block's coordinates, once the other blocks to its left are set.
// It solves a whole run of pivot blocks at once, so that they share sums.
func (r *relation) get(c compiler, block int) []program.Value {
	from := block * r.width
	if r.isPivot(block) && block >= r.solved {
		to := from
		for to < len(r.pivots) && r.pivots[to] >= 0 {
			to++
		}
		copy(r.values[from:], c.product(r.m, r.pivots[from:to], r.values))
		r.solved = to / r.width
	}
	return r.values[from:][:r.width]
}
