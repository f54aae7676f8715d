package catalog

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// atscCodes follows ATSC A/322, section 6.1.3. Type B has the shape of DVB-S2.
func atscCodes() []standard {
	var codes []standard
	for _, t := range readTables("atsc3") {
		n, k := t.numbers[0], t.numbers[1]
		description := fmt.Sprintf("ATSC 3.0 %s frame, rate %s", frameNames[n], t.label)
		codes = append(codes, newStandard("atsc3", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
			if len(t.numbers) == 2 {
				return code.FromStructure(t.staircase(), name)
			}
			return typeA(t, name)
		}))
	}
	return codes
}

// typeA spells H out, since a Structure cannot hold it. Package code finds the
// blocks again, as it does in a file.
func typeA(t table, name code.Option) (*code.Code, error) {
	n, k, q1 := t.numbers[0], t.numbers[1], t.numbers[2]
	h := tanner.Extended{
		Stair: tanner.Blocks{Z: groupBits, Rows: q1, Columns: k / groupBits},
		Plain: tanner.Blocks{Z: groupBits, Rows: (n-k)/groupBits - q1, Columns: k/groupBits + q1},
	}
	for group, checks := range t.lines() {
		for _, x := range checks {
			part := &h.Stair
			if x.index >= q1*groupBits {
				part, x.index = &h.Plain, x.index-q1*groupBits
			}
			part.Circulants = append(part.Circulants, tanner.Circulant(addressed(group, x.index, part.Rows)))
		}
	}
	rows, columns, count := h.Shape()
	entries := make([]code.Entry, 0, count)
	for i, row := range h.Rows {
		for _, e := range row {
			entries = append(entries, code.Entry{Row: i, Column: int(e.Column), Value: e.Value})
		}
	}
	return code.FromEntries(rows, columns, entries, name)
}
