package codefile

import (
	"cmp"
	"slices"
	"strings"
)

// The keys under which programs put the sizes of H.
var (
	lengthKeys = []string{"n", "n_columns", "n_cols", "ncols", "num_columns", "num_cols", "columns", "cols", "length"}
	rowKeys    = []string{"n_rows", "nrows", "num_rows", "rows", "n_checks", "num_checks", "checks"}
)

// keyedSizes is what the keys of a JSON object say of the matrix in it, with 0 for what they do not.
type keyedSizes struct {
	columns, rows, entries int
	m, k                   int // are less sure: m may be any parameter, and k a quantum code's
}

func (s *keyedSizes) note(key string, number int) {
	switch key = strings.ToLower(key); {
	case slices.Contains(lengthKeys, key):
		s.columns = cmp.Or(s.columns, number)
	case slices.Contains(rowKeys, key):
		s.rows = cmp.Or(s.rows, number)
	case key == "nnz":
		s.entries = number
	case key == "m":
		s.m = number
	case key == "k":
		s.k = number
	}
}

// or fills in what is missing from the sizes of an object further out.
func (s keyedSizes) or(outer keyedSizes) keyedSizes {
	return keyedSizes{cmp.Or(s.columns, outer.columns), cmp.Or(s.rows, outer.rows), cmp.Or(s.entries, outer.entries), cmp.Or(s.m, outer.m), cmp.Or(s.k, outer.k)}
}

// checkKeyedSizes compares a matrix with the keys beside it, which may count blocks or elements.
func (r *reader) checkKeyedSizes(t *table, m *matrix) error {
	s, z := t.keyed, 1
	if m.structure != nil {
		z = m.structure.Z
	}
	isSide := func(size int) bool {
		return slices.Contains([]int{len(t.lines), m.rows, m.rows / z, m.columns, m.columns / z}, size)
	}
	switch {
	case s.rows > 0 && !isSide(s.rows):
		return malformed(t.number(len(t.lines)), "the JSON announces %d rows, but %q has %d", s.rows, t.name, m.rows/z)
	case s.entries > 0 && m.structure == nil && s.entries != len(m.entries):
		return malformed(t.number(len(t.lines)), "the JSON announces %d entries, but %q has %d", s.entries, t.name, len(m.entries))
	case s.columns > 0 && !isSide(s.columns) && s.columns%m.columns != 0 && m.structure == nil && !r.generator && r.columns == 0:
		r.guess("the JSON gives the length %d, but %q is %d by %d; restore what is missing, or confirm its length with --columns %[4]d", s.columns, t.name, m.rows, m.columns)
	case s.rows > 0 || r.generator:
	case s.m > 0 && !isSide(s.m) && (s.m > m.rows/z || s.k == 0 && 2*s.m > m.rows):
		const text = `the JSON has "m": %d, but %q has %d rows; restore what is missing, or correct or rename the key`
		if s.m > m.rows && s.columns == m.columns {
			return malformed(t.number(len(t.lines)), text, s.m, t.name, m.rows/z)
		}
		r.guess(text, s.m, t.name, m.rows/z)
	case s.k > 0 && s.columns == m.columns && m.rows < m.columns-s.k && m.rows != s.k:
		r.guess(`the JSON has "k": %d, which takes %d rows, but %q has %d; restore what is missing, or correct or rename the key`, s.k, m.columns-s.k, t.name, m.rows)
	}
	return nil
}
