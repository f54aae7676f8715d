package codefile

import (
	"fmt"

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
// it is Normal. Alists and dense files are written both ways; the other formats
// are taken at their word.
func (r *reader) isTransposed(rows, columns int) bool {
	eitherWay := r.format == Alist || r.format == ReducedAlist || r.format == NonBinaryAlist || r.format == Dense
	switch {
	case r.orientation != "":
		r.assume("the orientation is %s, as given (--orientation)", r.orientation)
		return r.orientation == Transposed
	case eitherWay && rows > columns:
		r.assume("the orientation is transposed, which makes the longer side the columns (--orientation)")
		return true
	case rows >= columns:
		r.assume("the orientation is normal, though that gives no more columns than rows (--orientation)")
	case eitherWay:
		r.assume("the orientation is normal, which makes the longer side the columns (--orientation)")
	}
	return false
}

// oriented returns m, transposed in place if the file's orientation calls for it.
func (r *reader) oriented(m *matrix) *matrix {
	if r.isTransposed(m.rows, m.columns) {
		m.rows, m.columns = m.columns, m.rows
		for i, e := range m.entries {
			m.entries[i].Row, m.entries[i].Column = e.Column, e.Row
		}
	}
	return m
}

// checksOfGenerator returns the H of a systematic generator: a check for each
// column outside the identity, which equates it with its sum of message symbols.
func (r *reader) checksOfGenerator(g *matrix) (*matrix, error) {
	if g.structure != nil {
		g = expanded(g)
	}
	weights := make([]int32, g.columns)
	for _, e := range g.entries {
		weights[e.Column]++
	}
	after := make([]int, g.rows) // one more than each row's column of the identity
	for _, e := range g.entries {
		if weights[e.Column] == 1 && e.Value == 1 && (after[e.Row] == 0 || e.Column < after[e.Row]) {
			after[e.Row] = e.Column + 1
		}
	}
	positions, isMessage := make([]int, g.rows), make([]bool, g.columns)
	for row, column := range after {
		if column == 0 {
			return nil, fmt.Errorf("%w: the generator is not systematic: no column has a lone 1 in row %d, and codewords here always contain their message", code.ErrInvalid, row+1)
		}
		positions[row], isMessage[column-1] = column-1, true
	}
	h, checkOf := &matrix{columns: g.columns}, make([]int, g.columns)
	for column := range checkOf {
		if !isMessage[column] {
			h.entries = append(h.entries, code.Entry{Row: h.rows, Column: column, Value: 1})
			checkOf[column], h.rows = h.rows, h.rows+1
		}
	}
	for _, e := range g.entries {
		if !isMessage[e.Column] {
			h.entries = append(h.entries, code.Entry{Row: checkOf[e.Column], Column: positions[e.Row], Value: e.Value})
		}
	}
	h.rows = max(h.rows, 1)
	r.assume("the matrix is a generator, as given (--from-generator); H is derived from it and need not be sparse")
	r.stated = append(r.stated, code.WithMessagePositions(positions))
	return h, nil
}

func expanded(m *matrix) *matrix {
	flat, z := &matrix{rows: m.rows, columns: m.columns}, m.structure.Z
	for _, c := range m.structure.Circulants {
		for i := range z {
			flat.entries = append(flat.entries, code.Entry{Row: c.Row*z + i, Column: c.Column*z + (i+c.Shift)%z, Value: c.Value})
		}
	}
	return flat
}

// entry returns an entry that holds a file's number, not yet a field element.
func entry(row, column, value int) code.Entry {
	return code.Entry{Row: row, Column: column, Value: gf2m.Element(value)}
}
