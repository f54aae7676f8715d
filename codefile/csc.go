package codefile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// compressedColumns is the JSON of LDPCStorage.jl: H itself, or with z its blocks.
type compressedColumns struct {
	rows, columns, entries, z []int32 // one number each, or nil
	starts, inRow, values     []int32
}

func readCompressedColumns(members map[string]json.RawMessage) (c compressedColumns, _ error) {
	for i, member := range []struct {
		key string
		to  *[]int32
	}{
		{"n_rows", &c.rows}, {"n_columns", &c.columns}, {"n_stored_entries", &c.entries}, {"qc_expansion_factor", &c.z},
		{"colptr", &c.starts}, {"rowval", &c.inRow}, {"nzval", &c.values},
	} {
		text, isList := members[member.key], i >= 4
		if text == nil && i >= 2 {
			continue
		}
		*member.to = []int32{}
		for field := range fields(bytes.Join(bytes.Fields(text), nil)) {
			number, err := parseNumber(field)
			if err != nil || string(field) == "null" {
				return c, fmt.Errorf("%w: %q has %q, which is not a whole number", ErrMalformed, member.key, clipped(field))
			}
			*member.to = append(grown(*member.to, 1), number)
		}
		if !isList && len(*member.to) != 1 {
			return c, fmt.Errorf("%w: %q must be one whole number", ErrMalformed, member.key)
		}
	}
	return c, checkSizes(int64(c.rows[0]), int64(c.columns[0]))
}

func (r *reader) parseCompressedColumns(members map[string]json.RawMessage) (*matrix, error) {
	c, err := readCompressedColumns(members)
	if err != nil {
		return nil, err
	}
	rows, columns := int(c.rows[0]), int(c.columns[0])
	numbers, err := uncompressColumns(columns, c.starts, c.inRow, c.values)
	switch {
	case err != nil:
		return nil, err
	case len(numbers) != len(c.inRow) || c.entries != nil && int(c.entries[0]) != len(numbers) || c.values != nil && len(c.values) != len(numbers):
		return nil, fmt.Errorf(`%w: "colptr", "rowval", "nzval" and "n_stored_entries" disagree on the number of entries`, ErrMalformed)
	case c.z == nil && slices.ContainsFunc(c.values, func(value int32) bool { return value > 1 }) && r.field == nil:
		return nil, fmt.Errorf(`%w: "nzval" is not all ones; add "qc_expansion_factor" if it holds shifts, or give --field if field elements`, ErrAmbiguous)
	case c.z == nil:
		return r.fromSparse(rows, columns, numbers)
	case c.z[0] < 1 || c.values == nil:
		return nil, fmt.Errorf(`%w: "qc_expansion_factor" must be positive, and come with "nzval"`, ErrMalformed)
	}
	return r.fromPlacedShifts(rows, columns, int(c.z[0]), numbers)
}

func (r *reader) fromPlacedShifts(rows, columns, z int, shifts []placed) (*matrix, error) {
	if r.z != 0 && r.z != z || r.format != "" || r.scaleFrom != 0 || r.orientation == Transposed {
		return nil, fmt.Errorf("%w: the file states its layout and z = %d, which --from, --z, --scale-from and --orientation cannot change", ErrOption, z)
	}
	if err := cmp.Or(checkSizes(int64(rows)*int64(z), int64(columns)*int64(z)), checkInside(rows, columns, shifts)); err != nil {
		return nil, err
	}
	s := &code.Structure{Z: z, BlockRows: rows, BlockColumns: columns}
	for _, p := range shifts {
		// That library writes z for no shift, and takes a stored 0 for no block.
		if p.value < 1 {
			return nil, fmt.Errorf(`%w: "nzval" has %d, which could be a zero block or no shift; leave the block out, or write %d for no shift`, ErrAmbiguous, p.value, z)
		}
		s.Circulants = append(s.Circulants, code.Circulant{Row: int(p.row), Column: int(p.column), Shift: r.rightShift(int(p.value), z), Value: 1})
	}
	r.format = QC
	r.assume("shifts rotate the identity to the %s (--shift)", cmp.Or(r.direction, Right))
	return &matrix{rows: rows * z, columns: columns * z, structure: s}, nil
}
