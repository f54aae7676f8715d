package tanner

import (
	"cmp"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
)

// Circulant is a scaled, shifted identity: row r of block (Row, Column) has
// Value in column (r+Shift) mod Z.
type Circulant struct {
	Row, Column, Shift int
	Value              gf2m.Element
}

// Compare orders circulants by row, column and shift.
func (c Circulant) Compare(d Circulant) int {
	return cmp.Or(cmp.Compare(c.Row, d.Row), cmp.Compare(c.Column, d.Column), cmp.Compare(c.Shift, d.Shift))
}

// Blocks is a matrix of circulants.
type Blocks struct {
	Z, Rows, Columns int         // Rows and Columns count blocks
	Circulants       []Circulant // in the order of Compare
	// Staircase interleaves the rows, so that row r of block row a is check
	// a + Rows*r, and appends a column per check: column i is in checks i and i+1.
	Staircase bool
}

// Shape returns the size of the expanded matrix.
func (b *Blocks) Shape() (rows, columns, entries int) {
	rows, columns, entries = b.Rows*b.Z, b.Columns*b.Z, len(b.Circulants)*b.Z
	if b.Staircase {
		return rows, columns + rows, entries + 2*rows - 1
	}
	return rows, columns, entries
}

// ByRow returns the circulants of each block row.
func (b *Blocks) ByRow() [][]Circulant {
	rows := make([][]Circulant, b.Rows)
	for _, c := range b.Circulants {
		rows[c.Row] = append(rows[c.Row], c)
	}
	return rows
}

// Expand returns the matrix that the blocks describe, rows in ascending order.
func (b *Blocks) Expand() *Matrix {
	rows, columns, entries := b.Shape()
	m, byRow := NewMatrix(columns, entries), b.ByRow()
	var row []Edge
	for i := range rows {
		block, r := i/b.Z, i%b.Z
		if b.Staircase {
			block, r = i%b.Rows, i/b.Rows
		}
		row = b.appendRow(row[:0], byRow[block], r)
		if b.Staircase {
			row = appendStep(row, columns-rows, i)
		}
		m.AppendRow(row)
	}
	return m
}

// appendRow fills an empty row with row r of some circulants, in ascending order.
func (b *Blocks) appendRow(row []Edge, circulants []Circulant, r int) []Edge {
	sorted := true
	for i, c := range circulants {
		position := r + c.Shift
		if position >= b.Z {
			position -= b.Z
		}
		row = append(row, Edge{int32(c.Column*b.Z + position), c.Value})
		sorted = sorted && (i == 0 || row[i-1].Column < row[i].Column)
	}
	if !sorted {
		slices.SortFunc(row, func(x, y Edge) int { return cmp.Compare(x.Column, y.Column) })
	}
	return row
}

// appendStep appends check i's part of a staircase that begins at column first.
func appendStep(row []Edge, first, i int) []Edge {
	if i > 0 {
		row = append(row, Edge{int32(first + i - 1), 1})
	}
	return append(row, Edge{int32(first + i), 1})
}

// FindBlocks returns m as circulants of the largest size above 1, or nil. The
// rows of m must be in ascending order.
func FindBlocks(m *Matrix) *Blocks {
	columns, staircase := m.Columns, endsInStaircase(m)
	if staircase {
		columns -= m.Rows()
	}
	values := make([]gf2m.Element, columns)
	for z := min(m.Rows(), columns); z > 1; z-- {
		if m.Rows()%z != 0 || columns%z != 0 {
			continue
		}
		b := &Blocks{Z: z, Rows: m.Rows() / z, Columns: columns / z, Staircase: staircase}
		if b.read(m, values) {
			return b
		}
	}
	return nil
}

func endsInStaircase(m *Matrix) bool {
	first := m.Columns - m.Rows()
	if first <= 0 {
		return false
	}
	var step []Edge
	for i := range m.Rows() {
		row := m.Row(i)
		step = appendStep(step[:0], first, i)
		rest := len(row) - len(step)
		if rest < 0 || !slices.Equal(row[rest:], step) || rest > 0 && int(row[rest-1].Column) >= first {
			return false
		}
	}
	return true
}

// read fills in the circulants if m has b's shape. values is zeroed scratch with
// an element per circulant column, and is left so.
func (b *Blocks) read(m *Matrix, values []gf2m.Element) bool {
	row := func(block, r int) []Edge {
		if !b.Staircase {
			return m.Row(block*b.Z + r)
		}
		i := block + b.Rows*r
		return m.Row(i)[:len(m.Row(i))-min(i+1, 2)]
	}
	for block := range b.Rows {
		first := row(block, 0)
		for _, e := range first {
			values[e.Column] = e.Value
			b.Circulants = append(b.Circulants, Circulant{block, int(e.Column) / b.Z, int(e.Column) % b.Z, e.Value})
		}
		rotates := true
		for r := 1; r < b.Z && rotates; r++ {
			rotates = len(row(block, r)) == len(first) && !slices.ContainsFunc(row(block, r), func(e Edge) bool {
				position := int(e.Column) % b.Z
				return values[int(e.Column)-position+(position-r+b.Z)%b.Z] != e.Value
			})
		}
		for _, e := range first {
			values[e.Column] = 0
		}
		if !rotates {
			return false
		}
	}
	return true
}
