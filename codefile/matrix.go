package codefile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// matrix is what a file holds: entries, or else circulants.
type matrix struct {
	rows, columns int
	entries       []code.Entry
	structure     *code.Structure
}

// checkShape refuses the sizes on a line before anything is built from them.
func checkShape(line int, rows, columns, entries int64) error {
	switch {
	case rows < 1 || columns < 1 || entries < 0:
		return malformed(line, "the sizes must be positive, not %d", min(rows, columns, entries))
	case rows > code.MaxRows || columns > code.MaxColumns:
		return fault(code.ErrTooLarge, line, "the matrix is %d by %d, and the limit is %d by %d", rows, columns, code.MaxRows, code.MaxColumns)
	case entries > code.MaxEntries:
		return fault(code.ErrTooLarge, line, "the matrix has %d entries, and the limit is %d", entries, code.MaxEntries)
	}
	return nil
}

// isTransposed settles the orientation of a matrix that has the given shape if
// it is Normal. Alists and dense text are written both ways; the other formats
// are taken at their word.
func (r *reader) isTransposed(rows, columns int) bool {
	eitherWay := r.format == Alist || r.format == ReducedAlist || r.format == NonBinaryAlist || r.format == Dense
	switch {
	case r.orientation != "":
		r.assume("the orientation is %s, as given (--orientation)", r.orientation)
		return r.orientation == Transposed
	case r.isParityPart(rows, columns):
		return false // completeGenerator settles it
	case eitherWay && rows > columns:
		r.assume("the orientation is transposed, which makes the longer side the columns (--orientation)")
		if r.columns != rows {
			r.guess("the %d by %d matrix is read as its transpose; confirm that with --orientation transposed, or give --orientation normal if it has more rows than columns", rows, columns)
		}
		return true
	case rows >= columns:
		r.assume("the orientation is normal, though that gives no more columns than rows (--orientation)")
		if rows == columns || r.columns != columns {
			r.guess("the %d by %d matrix is read as it stands; confirm that with --orientation normal, or give --orientation transposed", rows, columns)
		}
	case eitherWay:
		r.assume("the orientation is normal, which makes the longer side the columns (--orientation)")
	}
	return false
}

// requireOrientation refuses to choose a side for a matrix with more rows than
// columns, unless --columns does.
func (r *reader) requireOrientation(rows, columns int) error {
	switch {
	case r.orientation != "" || rows <= columns || r.isParityPart(rows, columns):
	case r.columns == rows:
		r.orientation = Transposed
	case r.columns == columns:
		r.orientation = Normal
	default:
		return fmt.Errorf("%w: the matrix has %d rows and only %d columns; give --orientation transposed if each row is a column of the code, or --orientation normal if not", ErrAmbiguous, rows, columns)
	}
	return nil
}

// oriented returns m, transposed in place if the file's orientation calls for it.
func (r *reader) oriented(m *matrix) *matrix {
	if r.isPaddedGenerator(m) {
		return m
	}
	if r.isTransposed(m.rows, m.columns) {
		m.transpose()
	}
	return m
}

func (m *matrix) transpose() {
	m.rows, m.columns = m.columns, m.rows
	for i, e := range m.entries {
		m.entries[i].Row, m.entries[i].Column = e.Column, e.Row
	}
}

// placed is a stored number, with its row and column counted from 0.
type placed struct{ row, column, value, line int32 }

func (a placed) compare(b placed) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column), cmp.Compare(a.line, b.line))
}

// fromPlaced returns the sparse matrix that has the numbers, all inside its shape.
func (r *reader) fromPlaced(rows, columns int, numbers []placed) (*matrix, error) {
	nonBitLine := 0
	if i := slices.IndexFunc(numbers, func(p placed) bool { return p.value != 0 && p.value != 1 }); i >= 0 {
		nonBitLine = int(numbers[i].line)
	}
	v, err := r.unstatedField(nonBitLine)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(numbers, placed.compare)
	m := &matrix{rows: rows, columns: columns}
	for i, p := range numbers {
		if i > 0 && p.row == numbers[i-1].row && p.column == numbers[i-1].column {
			if p.line == numbers[i-1].line {
				return nil, malformed(int(p.line), "row %d, column %d is listed twice", p.row+1, p.column+1)
			}
			return nil, malformed(int(p.line), "row %d, column %d is listed twice, first on line %d", p.row+1, p.column+1, numbers[i-1].line)
		}
		if int(p.value) == r.notation.blank() {
			continue
		}
		if err := v.note(int(p.value), int(p.line)); err != nil {
			return nil, err
		}
		m.entries = append(m.entries, entry(int(p.row), int(p.column), int(p.value)))
	}
	return r.oriented(m), r.toElements(m.entries, v)
}

// entry returns an entry that holds a file's number, not yet a field element.
func entry(row, column, value int) code.Entry {
	return code.Entry{Row: row, Column: column, Value: gf2m.Element(value)}
}
