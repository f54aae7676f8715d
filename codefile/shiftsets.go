package codefile

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// shiftSets is the number of columns of shifts in TS 38.212's base graphs.
const shiftSets = 8

// setsStart returns the first line after any that numbers the sets or gives their least z.
func (t *table) setsStart() int {
	if t.length(0) == shiftSets && (t.firstLineCounts() || slices.Equal(t.numbers(0), []int{2, 3, 5, 7, 9, 11, 13, 15})) {
		return 1
	}
	return 0
}

// isShiftSets reports whether the lines are a block row (or none), a block column
// and eight shifts, in the order of the standard as far as the first block row.
func (t *table) isShiftSets() bool {
	start := t.setsStart()
	if start == 1 && t.emptyCorner && t.length(1) > shiftSets && t.length(2) < t.length(1) {
		return true // so that a fault further on is named as one of this layout
	}
	if len(t.lines)-start <= shiftSets+2 && start == 0 && t.ragged(0, shiftSets+2) < 0 || len(t.lines)-start < 4 || t.length(start) != shiftSets+2 || t.firstNonBit == 0 {
		return false
	}
	row, column, _ := t.head(start)
	isRectangle := start == 0 && t.ragged(0, shiftSets+2) < 0
	if row != 0 && row != 1 {
		return false
	}
	for i, first := start+1, true; i < len(t.lines) && (first || isRectangle); i++ {
		nextRow, nextColumn, ok := t.setsPlace(i, row)
		follows := nextRow == row && nextColumn > column || nextRow == row+1 && i > start+1
		if first = first && nextRow == row; !ok || !follows {
			return false
		}
		row, column = nextRow, nextColumn
	}
	// Index lists of nine and ten can start like that, but they ascend.
	return start == 1 || slices.ContainsFunc([]int{0, 1, 2, 3}, func(i int) bool { return !ascends(t.numbers(i)[1:]) }) && len(t.lines) > 2*t.blockRows(start)
}

// blockRows counts the lines that start a block row.
func (t *table) blockRows(start int) (count int) {
	for i, row := start, -1; i < len(t.lines); i++ {
		if next, _, _ := t.setsPlace(i, row); next != row {
			row, count = next, count+1
		}
	}
	return count
}

// setsPlace returns the block of line i, which may leave its row as it was.
func (t *table) setsPlace(i, lastRow int) (row, column int, ok bool) {
	row, column, _ = t.head(i)
	switch {
	case t.length(i) == shiftSets+1:
		return lastRow, row, true
	case row == -1:
		row = lastRow
	}
	return row, column, t.length(i) == shiftSets+2
}

func (r *reader) parseShiftSets(t *table) (*matrix, error) {
	if r.z == 0 {
		return nil, fault(ErrAmbiguous, t.number(0), "the table has eight sets of shifts; give the lifting size with --z")
	}
	// Set i is for z = a·2^j, with a = 2 in set 0 and 2i+1 in the others.
	set, start := (r.z>>bits.TrailingZeros(uint(r.z)))/2, t.setsStart()
	switch {
	case set >= shiftSets || r.z < 2:
		return nil, fmt.Errorf("%w: --z is %d, but the eight sets of shifts are for 2, 3, 5, 7, 9, 11, 13 or 15 times a power of two", ErrOption, r.z)
	case t.firstEmptyCell != 0:
		return nil, malformed(t.firstEmptyCell, "a cell is empty")
	case start == len(t.lines):
		return nil, malformed(t.number(0), "no block follows the numbers of the sets")
	}
	for _, p := range t.prose {
		if p.couldBeRow(shiftSets+1) && (p.number > t.number(0) || p.numbers > shiftSets) {
			return nil, malformed(p.number, "%q is not a number", p.firstWord)
		}
	}
	origin, _, _ := t.head(start)
	s, row, column := &code.Structure{Z: r.z}, -1, 0
	for i := start; i < len(t.lines); i++ {
		nextRow, nextColumn, ok := t.setsPlace(i, row)
		switch {
		case !ok || i == start && (t.length(i) != shiftSets+2 || origin != 0 && origin != 1):
			return nil, malformed(t.number(i), "a line must be a block row (from 0, or blank if unchanged), a block column and eight shifts")
		case nextColumn < origin || i > start && (nextRow == row && nextColumn <= column || nextRow != row && nextRow != row+1):
			return nil, malformed(t.number(i), "block row %d, column %d is out of order after row %d, column %d", nextRow, nextColumn, row, column)
		}
		row, column = nextRow, nextColumn
		shift := t.numbers(i)[t.length(i)-shiftSets+set]
		if shift < 0 {
			return nil, malformed(t.number(i), "the shift %d is negative", shift)
		}
		s.Circulants = append(s.Circulants, code.Circulant{Row: row - origin, Column: column - origin, Shift: r.rightShift(shift, r.z), Value: 1})
		s.BlockRows, s.BlockColumns = row-origin+1, max(s.BlockColumns, column-origin+1)
	}
	z := int64(min(r.z, code.MaxColumns+1))
	if err := checkShape(t.number(0), int64(s.BlockRows)*z, int64(s.BlockColumns)*z, int64(len(s.Circulants))*z); err != nil {
		return nil, err
	}
	r.assume("z is %d, as given (--z), which takes set %d of the shifts", r.z, set)
	r.assume("shifts rotate the identity to the %s (--shift)", cmp.Or(r.direction, Right))
	r.assume("nothing is punctured, though 5G leaves out the first two blocks (--puncture 0-%d)", 2*r.z-1)
	return &matrix{rows: s.BlockRows * r.z, columns: s.BlockColumns * r.z, structure: s}, nil
}
