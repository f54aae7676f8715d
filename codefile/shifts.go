package codefile

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

// checkHeaded requires the rows that the header announces, and up to spare more.
func (t *table) checkHeaded(spare int) (rows int, _ error) {
	rows, columns, _ := t.headedShape()
	if err := checkShape(t.number(0), int64(rows), int64(columns), 0); err != nil {
		return 0, err
	}
	switch i, found := t.ragged(1, columns), len(t.lines)-1; {
	case i >= 0:
		return 0, malformed(t.number(i), "the row has %d numbers, but the header announces %d", t.length(i), columns)
	case found < rows:
		return 0, malformed(t.number(found), "the file ends after %d of the %d rows that the header announces", found, rows)
	case found > rows+spare:
		return 0, malformed(t.number(rows+1), "%d rows follow the header, which announces %d", found, rows)
	}
	return rows, nil
}

func (r *reader) parseQC(t *table) (*matrix, error) {
	if t.length(0) != 2 && t.length(0) != 3 || t.firstSum == t.number(0) {
		return nil, malformed(t.number(0), "a qc file starts with block columns, block rows and z")
	}
	rows, err := t.checkHeaded(1)
	if err != nil {
		return nil, err
	}
	_, _, z := t.head(0)
	switch {
	case t.length(0) == 3 && z < 1:
		return nil, malformed(t.number(0), "the circulant size is %d", z)
	case z == 0 && r.z == 0:
		return nil, fault(ErrAmbiguous, t.number(0), "the header has no circulant size; give it with --z")
	case z != 0 && r.z != 0 && r.z != z:
		r.assume("z is %d, as given (--z), and not the header's %d", r.z, z)
	case z == 0:
		r.assume("z is %d, as given (--z)", r.z)
	}
	if t.length(0) == t.length(1) {
		r.assume("line %d is a header, not a row of shifts (--from base)", t.number(0))
	}
	m, err := r.circulants(t, 1, rows, cmp.Or(r.z, z))
	if err != nil || len(t.lines) == rows+1 {
		return m, err
	}
	return m, r.readPunctureLine(t, m.structure.Z)
}

func (r *reader) readPunctureLine(t *table, z int) error {
	last := len(t.lines) - 1
	switch {
	case !t.onlyBits(last):
		return malformed(t.number(last), "the header announces %d rows, so this must be the puncture line, which has only 0 and 1", last-1)
	case r.orientation == Transposed:
		return fault(ErrOption, t.number(last), "a file with a puncture line cannot be transposed")
	}
	var punctured []int
	for block := range t.cells(last, 1) {
		punctured = append(punctured, code.Range(block*z, (block+1)*z)...)
	}
	r.stated = append(r.stated, code.WithPunctured(punctured))
	return nil
}

func (r *reader) parseBase(t *table) (*matrix, error) {
	if err := r.checkBare(t); err != nil {
		return nil, err
	}
	rows, columns := len(t.lines), t.length(0)
	switch {
	case r.z == 0:
		return nil, fault(ErrAmbiguous, cmp.Or(t.firstNonBit, t.number(0)),
			"the file is a table of %d by %d numbers, not all 0 or 1, with no header; if they are shifts, give the circulant size with --z, and if they are field elements, give --field", rows, columns)
	case rows > columns && r.orientation == "" && !r.isParityPart(rows*r.z, columns*r.z):
		return nil, fault(ErrAmbiguous, t.number(0), "the table has %d rows and only %d columns; give --orientation transposed, or normal if that is meant", rows, columns)
	}
	r.assume("the numbers are shifts and z is %d, as given (--z)", r.z)
	return r.circulants(t, 0, rows, r.z)
}

// circulants reads the shifts on some lines of equal length.
func (r *reader) circulants(t *table, first, rows, z int) (*matrix, error) {
	s := &code.Structure{Z: z, BlockRows: rows, BlockColumns: t.length(first)}
	expand := func(blocks int) int64 { return int64(blocks) * int64(min(z, 1<<31-1)) }
	mark, err := r.zeroBlockMark(t, first, rows, z)
	if err != nil {
		return nil, err
	}
	count := 0
	for i := range rows {
		for _, shifts := range t.runsOf(first + i) {
			if shifts.value != -1 && int(shifts.value) != mark {
				count += max(int(shifts.count), 1)
			}
		}
	}
	if err := checkShape(t.number(0), expand(rows), expand(s.BlockColumns), expand(count)); err != nil {
		return nil, err
	}
	transposed, reduced := r.isTransposed(rows*z, s.BlockColumns*z), false
	if transposed {
		s.BlockRows, s.BlockColumns = s.BlockColumns, s.BlockRows
	}
	inBlock := map[int]bool{}
	for i := range rows {
		previous := -1
		for j, written := range t.cells(first+i, -1) {
			if written == mark {
				continue
			}
			if written < 0 {
				return nil, malformed(t.number(first+i), "the shift %d is negative, and only -1 marks a zero block", written)
			}
			if j != previous {
				clear(inBlock)
			}
			c := code.Circulant{Row: i, Column: j, Shift: r.rightShift(written, z), Value: 1}
			if inBlock[c.Shift] {
				return nil, malformed(t.number(first+i), "the sum in place %d has the shift %d twice at z = %d", j+1, written, z)
			}
			if transposed {
				c.Row, c.Column = j, i
			}
			inBlock[c.Shift], previous, reduced = true, j, reduced || written >= z
			s.Circulants = append(s.Circulants, c)
		}
	}
	r.assume("shifts rotate the identity to the %s (--shift)", cmp.Or(r.direction, Right))
	if r.scaleFrom != 0 {
		r.assume("each shift s becomes floor(s*%d/%d), as given (--scale-from)", z, r.scaleFrom)
	} else if reduced {
		r.assume("shifts of %d or more are reduced modulo %[1]d, not scaled (--scale-from)", z)
	}
	return &matrix{rows: s.BlockRows * z, columns: s.BlockColumns * z, structure: s}, nil
}

// zeroBlockMark returns the number that marks a zero block besides -1, which an
// unsigned table cannot hold, or else -1. A number that stands out as such a mark
// does, but could be a shift, is refused.
func (r *reader) zeroBlockMark(t *table, first, rows, z int) (int, error) {
	var top, second, count, line int
	hasZero := false
	for i := first; i < first+rows; i++ {
		for _, shifts := range t.runsOf(i) {
			hasZero = hasZero || shifts.value == 0
			switch value := int(shifts.value); {
			case value > top:
				top, second, count, line = value, top, int(shifts.count), t.number(i)
			case value == top:
				count += int(shifts.count)
			default:
				second = max(second, value)
			}
		}
	}
	z = max(z, r.scaleFrom)
	isRound := top >= 99 && (top&(top+1) == 0 || strings.Trim(strconv.Itoa(top), "9") == "")
	switch {
	case top == t.named && t.firstNegative == 0 && count > 1 && (top >= z || isRound), top >= z && (top == math.MaxUint16 || top == math.MaxInt16 || top == math.MaxInt32) && second < top/2:
		r.assume("%d marks a zero block", top)
		return top, nil
	case t.firstNegative != 0 || count < 2 || count < rows*t.length(first)/8:
	case isRound && (top > z || count > rows*t.length(first)/4) || top/2 > max(second, z) || top == z && hasZero && count > max(rows*t.length(first)/4, 5):
		return 0, fault(ErrAmbiguous, line, "%d occurs %d times and is more than any other shift; write -1 in its place if it marks a zero block, or %d if it is a shift", top, count, top%z)
	}
	return -1, nil
}

func (r *reader) rightShift(written, z int) int {
	shift := written % z
	if r.scaleFrom != 0 {
		shift = int(int64(written%r.scaleFrom) * int64(z) / int64(r.scaleFrom))
	}
	if r.direction == Left {
		return (z - shift) % z
	}
	return shift
}
