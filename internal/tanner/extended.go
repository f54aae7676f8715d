package tanner

import "slices"

// Extended is a staircase followed by plain checks, the shape of ATSC 3.0's type A.
//
// Each of the two parts interleaves its own rows, as Blocks.Staircase does. Every
// check has a parity column, and these lie in the order of the blocks: position r
// of block a belongs to row r of block row a. A check of Stair also holds the
// parity column of the check before it.
type Extended struct {
	Stair Blocks // on the message
	Plain Blocks // on the message and the parity of Stair; it may have no rows
}

// Shape returns the size of the expanded matrix.
func (e *Extended) Shape() (rows, columns, entries int) {
	stairs, message, stairEntries := e.Stair.Shape()
	checks, _, plainEntries := e.Plain.Shape()
	return stairs + checks, message + stairs + checks, stairEntries + 2*stairs - 1 + plainEntries + checks
}

// Rows yields the rows of the matrix, each in ascending order and valid until the next.
func (e *Extended) Rows(yield func(int, []Edge) bool) {
	var row []Edge
	i := 0
	for _, part := range []*Blocks{&e.Stair, &e.Plain} {
		byRow := part.ByRow()
		for check := range part.Rows * part.Z {
			row = part.appendRow(row[:0], byRow[check%part.Rows], check/part.Rows)
			own := Edge{part.parityColumn(check), 1}
			if part == &e.Plain || check == 0 {
				row = append(row, own)
			} else if previous := (Edge{part.parityColumn(check - 1), 1}); previous.Column < own.Column {
				row = append(row, previous, own)
			} else {
				row = append(row, own, previous)
			}
			if !yield(i, row) {
				return
			}
			i++
		}
	}
}

// parityColumn returns the column of a check of one part of an Extended.
func (b *Blocks) parityColumn(check int) int32 {
	return int32((b.Columns+check%b.Rows)*b.Z + check/b.Rows)
}

// FindExtended returns m in that shape, or nil. The rows of m must be in
// ascending order.
func FindExtended(m *Matrix) *Extended {
	// The first checks end in the first column of one parity block after another.
	message := m.Columns - m.Rows()
	lastColumn := func(i int) int {
		if i >= m.Rows() || len(m.Row(i)) == 0 {
			return -1
		}
		return int(m.Row(i)[len(m.Row(i))-1].Column)
	}
	z := lastColumn(1) - message
	if message < 1 || z < 2 || message%z != 0 || m.Rows()%z != 0 {
		return nil
	}
	stairs := 2
	for lastColumn(stairs) == message+stairs*z {
		stairs++
	}
	e := &Extended{
		Stair: Blocks{Z: z, Rows: stairs, Columns: message / z},
		Plain: Blocks{Z: z, Rows: m.Rows()/z - stairs, Columns: message/z + stairs},
	}
	e.Stair.readFirstRows(m, 0)
	e.Plain.readFirstRows(m, stairs*z)
	for i, row := range e.Rows {
		if !slices.Equal(row, m.Row(i)) {
			return nil
		}
	}
	return e
}

// readFirstRows takes row 0 of each block row from the rows of m that begin at first.
func (b *Blocks) readFirstRows(m *Matrix, first int) {
	for block := range b.Rows {
		for _, e := range m.Row(first + block) {
			if column := int(e.Column); column < b.Columns*b.Z {
				b.Circulants = append(b.Circulants, Circulant{block, column / b.Z, column % b.Z, e.Value})
			}
		}
	}
}
