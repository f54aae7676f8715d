package code

import (
	"fmt"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// Limits on H, after any circulants are expanded.
const (
	MaxColumns = 1 << 22
	MaxRows    = 1 << 22
	MaxEntries = 1 << 26
)

// Entry is a non-zero entry of H. Value is 1 in a binary code.
type Entry struct {
	Row, Column int
	Value       gf2m.Element
}

// Circulant is a scaled identity shifted right: row r of the block at (Row,
// Column) has Value in column (r+Shift) mod Z. Value is 1 in a binary code.
// Circulants with different shifts may share a block.
type Circulant struct {
	Row, Column, Shift int
	Value              gf2m.Element
}

// Structure is a quasi-cyclic H: BlockRows by BlockColumns blocks of size Z.
type Structure struct {
	Z, BlockRows, BlockColumns int
	Circulants                 []Circulant
	// Staircase is the shape of DVB-S2. The rows are interleaved, so that row r
	// of block row a is check a + BlockRows*r. After the circulants comes one
	// more column per check, the i-th with ones in checks i and i+1.
	Staircase bool
}

// FromRows returns the binary code whose H has ones in the listed columns of
// each row, counted from 0. It finds any circulant structure by itself.
func FromRows(columns int, rows [][]int, opts ...Option) (*Code, error) {
	h, err := checksOfRows(columns, rows)
	if err != nil {
		return nil, err
	}
	return newCode(h, settings{}.with(opts))
}

func checksOfRows(columns int, rows [][]int) (checks, error) {
	count := 0
	for _, row := range rows {
		count += len(row)
	}
	if err := checkSize(int64(len(rows)), int64(columns), int64(count)); err != nil {
		return checks{}, err
	}
	m := tanner.NewMatrix(columns, count)
	var sorted []int
	var edges []tanner.Edge
	for r, row := range rows {
		sorted, edges = append(sorted[:0], row...), edges[:0]
		slices.Sort(sorted)
		for i, column := range sorted {
			if column < 0 || column >= columns {
				return checks{}, errOutside(r, column, len(rows), columns)
			}
			if i > 0 && column == sorted[i-1] {
				return checks{}, errTwice(r, column)
			}
			edges = append(edges, tanner.Edge{Column: int32(column), Value: 1})
		}
		m.AppendRow(edges)
	}
	return checksOf(m, 1), nil
}

func errOutside(row, column, rows, columns int) error {
	return fmt.Errorf("%w: the entry at row %d, column %d is outside the %d by %d matrix", ErrInvalid, row, column, rows, columns)
}

func errTwice(row, column int) error {
	return fmt.Errorf("%w: row %d lists column %d twice", ErrInvalid, row, column)
}

func checksOf(m *tanner.Matrix, largest gf2m.Element) checks {
	h := checks{rows: m.Rows(), columns: m.Columns, entries: m.Entries(), largest: largest,
		blocks: tanner.FindBlocks(m), matrix: func() *tanner.Matrix { return m }}
	if h.blocks == nil {
		h.extended = tanner.FindExtended(m)
	}
	return h
}

// FromEntries returns the code whose H has the given entries, in any order. It
// finds any circulant structure by itself.
func FromEntries(rows, columns int, entries []Entry, opts ...Option) (*Code, error) {
	h, err := checksOfEntries(rows, columns, entries)
	if err != nil {
		return nil, err
	}
	return newCode(h, settings{}.with(opts))
}

func checksOfEntries(rows, columns int, entries []Entry) (checks, error) {
	if err := checkSize(int64(rows), int64(columns), int64(len(entries))); err != nil {
		return checks{}, err
	}
	var largest gf2m.Element
	for _, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Column < 0 || e.Column >= columns {
			return checks{}, errOutside(e.Row, e.Column, rows, columns)
		}
		if e.Value == 0 {
			return checks{}, fmt.Errorf("%w: the entry at row %d, column %d has the value 0", ErrInvalid, e.Row, e.Column)
		}
		largest = max(largest, e.Value)
	}
	m, err := sortedMatrix(rows, columns, entries)
	if err != nil {
		return checks{}, err
	}
	return checksOf(m, largest), nil
}

func sortedMatrix(rows, columns int, entries []Entry) (*tanner.Matrix, error) {
	byPlace := func(a, b Entry) int {
		if a.Row != b.Row {
			return a.Row - b.Row
		}
		return a.Column - b.Column
	}
	if !slices.IsSortedFunc(entries, byPlace) {
		entries = slices.Clone(entries)
		slices.SortFunc(entries, byPlace)
	}
	m := tanner.NewMatrix(columns, len(entries))
	var row []tanner.Edge
	for r := range rows {
		for row = row[:0]; len(entries) > 0 && entries[0].Row == r; entries = entries[1:] {
			e := entries[0]
			if len(row) > 0 && int(row[len(row)-1].Column) == e.Column {
				return nil, errTwice(r, e.Column)
			}
			row = append(row, tanner.Edge{Column: int32(e.Column), Value: e.Value})
		}
		m.AppendRow(row)
	}
	return m, nil
}

// FromShifts returns the binary code of a table of circulants of size z. An
// element is -1 for a zero block, or else a right shift, taken modulo z.
func FromShifts(z int, shifts [][]int, opts ...Option) (*Code, error) {
	s := Structure{Z: z, BlockRows: len(shifts)}
	for r, row := range shifts {
		if s.BlockColumns = len(shifts[0]); len(row) != s.BlockColumns {
			return nil, fmt.Errorf("%w: block row %d has %d shifts but block row 0 has %d", ErrInvalid, r, len(row), s.BlockColumns)
		}
		for column, shift := range row {
			if shift != -1 {
				s.Circulants = append(s.Circulants, Circulant{r, column, shift, 1})
			}
		}
	}
	return FromStructure(s, opts...)
}

// FromStructure returns the code of a quasi-cyclic H. Shifts are taken modulo Z.
func FromStructure(s Structure, opts ...Option) (*Code, error) {
	h, err := checksOfStructure(s)
	if err != nil {
		return nil, err
	}
	return newCode(h, settings{}.with(opts))
}

func checksOfStructure(s Structure) (checks, error) {
	if s.Z < 1 || s.BlockRows < 1 || s.BlockColumns < 1 {
		return checks{}, fmt.Errorf("%w: %d by %d blocks of size %d: each must be at least 1", ErrInvalid, s.BlockRows, s.BlockColumns, s.Z)
	}
	// Clamping keeps the products from overflowing, and still exceeds the limits.
	expanded := func(count int) int64 { return min(int64(count), 1<<30) * min(int64(s.Z), 1<<30) }
	if err := checkSize(expanded(s.BlockRows), expanded(s.BlockColumns), expanded(len(s.Circulants))); err != nil {
		return checks{}, err
	}
	b := &tanner.Blocks{Z: s.Z, Rows: s.BlockRows, Columns: s.BlockColumns, Staircase: s.Staircase}
	h := checks{blocks: b, matrix: sync.OnceValue(b.Expand)}
	for _, c := range s.Circulants {
		switch {
		case c.Row < 0 || c.Row >= b.Rows || c.Column < 0 || c.Column >= b.Columns:
			return checks{}, fmt.Errorf("%w: block (%d, %d) is outside the %d by %d blocks", ErrInvalid, c.Row, c.Column, b.Rows, b.Columns)
		case c.Shift < 0:
			return checks{}, fmt.Errorf("%w: block (%d, %d) has the negative shift %d", ErrInvalid, c.Row, c.Column, c.Shift)
		case c.Value == 0:
			return checks{}, fmt.Errorf("%w: block (%d, %d) has the value 0", ErrInvalid, c.Row, c.Column)
		}
		c.Shift %= b.Z
		b.Circulants, h.largest = append(b.Circulants, tanner.Circulant(c)), max(h.largest, c.Value)
	}
	slices.SortFunc(b.Circulants, tanner.Circulant.Compare)
	for i, c := range b.Circulants {
		if i > 0 && c.Compare(b.Circulants[i-1]) == 0 {
			return checks{}, fmt.Errorf("%w: block (%d, %d) has the shift %d twice, modulo %d", ErrInvalid, c.Row, c.Column, c.Shift, b.Z)
		}
	}
	h.rows, h.columns, h.entries = b.Shape()
	if err := checkSize(int64(h.rows), int64(h.columns), int64(h.entries)); err != nil {
		return checks{}, err
	}
	if b.Z == 1 {
		h.blocks = tanner.FindBlocks(h.matrix())
	}
	return h, nil
}

func checkSize(rows, columns, entries int64) error {
	switch {
	case rows < 1 || columns < 1:
		return fmt.Errorf("%w: H is %d by %d, and needs at least one row and one column", ErrInvalid, rows, columns)
	case rows > MaxRows || columns > MaxColumns:
		return fmt.Errorf("%w: H is %d by %d, and the limit is %d by %d", ErrTooLarge, rows, columns, MaxRows, MaxColumns)
	case entries > MaxEntries:
		return fmt.Errorf("%w: H has %d entries, and the limit is %d", ErrTooLarge, entries, MaxEntries)
	}
	return nil
}
