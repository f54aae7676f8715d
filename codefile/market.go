package codefile

import (
	"slices"
	"strings"
)

// market is the banner and the size line of a Matrix Market file.
type market struct {
	array, pattern, symmetric bool
	rows, columns             int
	stored                    int64 // lines of data
}

func readMarketHeader(t *table) (h market, _ error) {
	words := t.banner
	if words == nil { // only when the format is forced
		words = []string{"matrix", "coordinate", "integer", "general"}
	}
	if len(words) < 4 || words[0] != "matrix" || !slices.Contains([]string{"coordinate", "array"}, words[1]) ||
		!slices.Contains([]string{"integer", "real", "double", "pattern", "unsigned-integer"}, words[2]) ||
		!slices.Contains([]string{"general", "symmetric"}, words[3]) || words[1] == "array" && words[2] == "pattern" {
		return h, malformed(t.bannerLine, "the banner says %q, but only a general or symmetric matrix of integer, real or pattern entries can be read", strings.Join(words, " "))
	}
	h.array, h.pattern, h.symmetric = words[1] == "array", words[2] == "pattern", words[3] == "symmetric"
	var entries int
	h.rows, h.columns, entries = t.head(0)
	switch {
	case h.array && t.length(0) != 2:
		return h, malformed(t.number(0), "the size line must give rows and columns")
	case !h.array && t.length(0) != 3:
		return h, malformed(t.number(0), "the size line must give rows, columns and entries")
	case h.symmetric && h.rows != h.columns:
		return h, malformed(t.number(0), "a symmetric matrix cannot be %d by %d", h.rows, h.columns)
	case h.array && h.symmetric:
		h.stored = int64(h.rows) * (int64(h.rows) + 1) / 2
	case h.array:
		h.stored = int64(h.rows) * int64(h.columns)
	default:
		h.stored = int64(entries)
	}
	return h, checkShape(t.number(0), int64(h.rows), int64(h.columns), int64(entries))
}

// readNumbers returns the stored numbers in the file's order.
func (h market) readNumbers(t *table) ([]placed, error) {
	width := 3
	if h.array {
		width = 1
	} else if h.pattern {
		width = 2
	}
	if i := t.ragged(1, width); i >= 0 {
		return nil, malformed(t.number(i), "an entry has %d numbers, and this one has %d", width, t.length(i))
	}
	if found := len(t.lines) - 1; int64(found) < h.stored {
		return nil, malformed(t.number(found), "the file ends after %d of the %d entries that the size line announces", found, h.stored)
	} else if int64(found) > h.stored {
		return nil, malformed(t.number(int(h.stored)+1), "%d entries follow the size line, which announces %d", found, h.stored)
	}
	numbers := make([]placed, 0, h.stored)
	row, column := 0, 1
	for i := 1; i < len(t.lines); i++ {
		value := 1
		switch {
		case h.array: // down each column, from the diagonal if symmetric
			if row++; row > h.rows {
				if row, column = 1, column+1; h.symmetric {
					row = column
				}
			}
			value, _, _ = t.head(i)
		case h.pattern:
			row, column, _ = t.head(i)
		default:
			row, column, value = t.head(i)
		}
		if row < 1 || row > h.rows || column < 1 || column > h.columns {
			return nil, malformed(t.number(i), "row %d, column %d is outside the %d by %d matrix, which counts from 1", row, column, h.rows, h.columns)
		}
		numbers = append(numbers, placed{int32(row - 1), int32(column - 1), int32(value), t.lines[i].number})
		if h.symmetric && row != column {
			numbers = append(numbers, placed{int32(column - 1), int32(row - 1), int32(value), t.lines[i].number})
		}
	}
	return numbers, nil
}

func (r *reader) parseMatrixMarket(t *table) (*matrix, error) {
	h, err := readMarketHeader(t)
	if err != nil {
		return nil, err
	}
	numbers, err := h.readNumbers(t)
	if err != nil {
		return nil, err
	}
	return r.fromPlaced(h.rows, h.columns, numbers)
}
