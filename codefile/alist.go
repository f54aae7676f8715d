package codefile

import (
	"cmp"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// half is the lists of one side of an alist. Messages count from 1, as the file does.
type half struct {
	name, other  string // "column" and "row", or the reverse
	count, limit int    // of lists, and of what they index
	weights      []int32
	items        []item
	ends         []int32 // of each list in items
}

type item struct{ index, value, line int32 }

func (h *half) list(i int) []item {
	if i == 0 {
		return h.items[:h.ends[0]]
	}
	return h.items[h.ends[i-1]:h.ends[i]]
}

// halves returns the two sides of a header, in the file's order.
func (r *reader) halves(a, b int) (first, second *half, transposed bool) {
	first, second = &half{name: "column", other: "row", count: a, limit: b}, &half{name: "row", other: "column", count: b, limit: a}
	if transposed = r.isTransposed(b, a); transposed {
		first.name, first.other, second.name, second.other = "row", "column", "column", "row"
	}
	return first, second, transposed
}

// parseAlist reads the three formats that have weights.
func (r *reader) parseAlist(t *table) (*matrix, error) {
	in := &cursor{t: t}
	// The header is the sizes, the field if non-binary, and the largest weights
	// if there are column lists. Those last are often wrong and never needed.
	header := make([]int, map[Format]int{Alist: 4, NonBinaryAlist: 5, NonBinaryRows: 3}[r.format])
	for i := range header {
		var ok bool
		if header[i], ok = in.next(); !ok {
			return nil, malformed(in.number(), "the file ends within its header")
		}
	}
	if err := checkShape(t.number(0), int64(header[1]), int64(header[0]), 0); err != nil {
		return nil, err
	}
	var v *values
	if r.format != Alist {
		var err error
		if v, err = r.statedField(header[2], t.number(0)); err != nil {
			return nil, err
		}
	}
	first, second, transposed := r.halves(header[0], header[1])
	if err := first.readWeights(in); err != nil {
		return nil, err
	}
	if err := second.readWeights(in); err != nil {
		return nil, err
	}
	if err := readBody(in, v, first, second, r.format == NonBinaryRows); err != nil {
		return nil, err
	}
	m := second.matrix(transposed)
	if v == nil {
		return m, nil
	}
	return m, r.toElements(m.entries, v)
}

func (h *half) readWeights(in *cursor) error {
	total := int64(0)
	for i := range h.count {
		weight, ok := in.next()
		if !ok {
			return malformed(in.number(), "the file ends after %d of the %d %s weights", i, h.count, h.name)
		}
		if weight < 0 || weight > h.limit {
			return malformed(in.number(), "%s %d has the weight %d, but there are %d %ss", h.name, i+1, weight, h.limit, h.other)
		}
		h.weights, total = append(h.weights, int32(weight)), total+int64(weight)
	}
	return checkShape(in.number(), 1, 1, total)
}

func (h *half) add(index, value, line int) error {
	if index < 1 || index > h.limit {
		return malformed(line, "%s %d lists %s %d, but the %[3]ss are 1 to %[5]d", h.name, len(h.ends)+1, h.other, index, h.limit)
	}
	h.items = append(grown(h.items, 1), item{int32(index - 1), int32(value), int32(line)})
	return nil
}

func (h *half) endList() error {
	h.ends = append(h.ends, int32(len(h.items)))
	list := h.list(len(h.ends) - 1)
	slices.SortFunc(list, func(a, b item) int { return cmp.Compare(a.index, b.index) })
	for i := 1; i < len(list); i++ {
		if list[i].index == list[i-1].index {
			return malformed(int(list[i].line), "%s %d lists %s %d twice", h.name, len(h.ends), h.other, list[i].index+1)
		}
	}
	return nil
}

// compareHalves walks the first half in order, which meets the sorted lists of
// the second in order too.
func compareHalves(first, second *half) error {
	unmatched := func(h *half, list int, it item) error {
		return malformed(int(it.line), "the halves disagree: %s %d lists %s %d, which does not list it", h.name, list+1, h.other, it.index+1)
	}
	met := make([]int32, second.count)
	for i := range first.count {
		for _, it := range first.list(i) {
			rest := second.list(int(it.index))[met[it.index]:]
			switch {
			case len(rest) == 0 || int(rest[0].index) > i:
				return unmatched(first, i, it)
			case int(rest[0].index) < i:
				return unmatched(second, int(it.index), rest[0])
			case rest[0].value != it.value:
				return malformed(int(it.line), "the halves disagree: %s %d has the value %d in %s %d, and line %d says %d",
					first.name, i+1, it.value, first.other, it.index+1, rest[0].line, rest[0].value)
			}
			met[it.index]++
		}
	}
	for i, count := range met {
		if rest := second.list(i)[count:]; len(rest) > 0 {
			return unmatched(second, i, rest[0])
		}
	}
	return nil
}

// compareWeights checks a side that has weights but no lists.
func compareWeights(first, second *half, t *table) error {
	counts := make([]int32, first.count)
	for _, it := range second.items {
		counts[it.index]++
	}
	for i, weight := range first.weights {
		if counts[i] != weight {
			return malformed(t.number(1), "%s %d has the weight %d, but %d %ss list it", first.name, i+1, weight, counts[i], first.other)
		}
	}
	return nil
}

// matrix returns the matrix whose rows, or else columns, are h's lists.
func (h *half) matrix(asColumns bool) *matrix {
	m := &matrix{rows: h.count, columns: h.limit, entries: make([]code.Entry, 0, len(h.items))}
	if asColumns {
		m.rows, m.columns = m.columns, m.rows
	}
	for i := range h.count {
		for _, it := range h.list(i) {
			row, column := i, int(it.index)
			if asColumns {
				row, column = column, row
			}
			m.entries = append(m.entries, entry(row, column, int(it.value)))
		}
	}
	return m
}

func (r *reader) parseReducedAlist(t *table) (*matrix, error) {
	if t.length(0) != 2 || t.length(1) != 2 {
		return nil, malformed(t.number(0), "a reduced alist starts with two lines of two numbers")
	}
	a, b, _ := t.head(0)
	if err := checkShape(t.number(0), int64(b), int64(a), 0); err != nil {
		return nil, err
	}
	h, _, transposed := r.halves(a, b)
	if lists := len(t.lines) - 2; lists != a {
		return nil, malformed(t.number(a+2), "the header announces %d %ss, but the file has %d lists", a, h.name, lists)
	}
	heaviest, _, _ := t.head(1)
	for i := range a {
		start, line := len(h.items), t.number(i+2)
		for _, index := range t.cells(i+2, 0) {
			if len(h.items)-start >= min(heaviest, b) {
				return nil, malformed(line, "%s %d lists more than %d %ss, the most that the header allows", h.name, i+1, min(heaviest, b), h.other)
			}
			if err := h.add(index, 1, line); err != nil {
				return nil, err
			}
		}
		if err := h.endList(); err != nil {
			return nil, err
		}
	}
	return h.matrix(!transposed), nil
}
