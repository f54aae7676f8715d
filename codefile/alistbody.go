package codefile

import (
	"cmp"
	"slices"
)

// readBody reads what follows the weights, in whichever layout the lines have,
// and checks it against itself. v is nil if the matrix is binary.
func readBody(in *cursor, v *values, first, second *half, rowsOnly bool) error {
	t := in.t
	switch {
	case rowsOnly && linesFit(in, 1, second, second):
		if err := second.readSplit(in, v); err != nil {
			return err
		}
	case rowsOnly && !linesFit(in, 2, first, second):
		if err := readLists(in, v, second); err != nil {
			return err
		}
	default:
		if err := readLists(in, v, first, second); err != nil {
			return err
		}
		return compareHalves(first, second)
	}
	return compareWeights(first, second, t)
}

// linesFit reports whether the rest of the file is a line for each list of the
// halves, with perEntry numbers for each unit of its weight.
func linesFit(in *cursor, perEntry int, halves ...*half) bool {
	return everyLine(in, halves, func(at, weight, _ int) bool { return in.t.length(at) == perEntry*weight })
}

// padsWithOnes recognises a habit of some of MacKay's files: every list is as
// long as the longest, and filled up with 1 instead of 0.
func padsWithOnes(in *cursor, halves []*half) bool {
	return everyLine(in, halves, func(at, weight, heaviest int) bool {
		for place := range in.t.cells(at, 1) {
			if place >= weight {
				return false
			}
		}
		return in.t.length(at) == heaviest
	})
}

// everyLine reports whether just a line for each list follows, and all fit.
func everyLine(in *cursor, halves []*half, fits func(at, weight, heaviest int) bool) bool {
	at := in.line + 1
	for _, h := range halves {
		heaviest := int(slices.Max(h.weights))
		for _, weight := range h.weights {
			if at == len(in.t.lines) || !fits(at, int(weight), heaviest) {
				return false
			}
			at++
		}
	}
	return at == len(in.t.lines) && in.t.length(in.line) == halves[len(halves)-1].count
}

// readSplit reads the layout that has the columns of all rows, counted from 0,
// and then the values of all rows. Some such files count from 1.
func (h *half) readSplit(indexes *cursor, v *values) error {
	elements, origin := *indexes, 1
	for _, weight := range h.weights {
		for range weight {
			index, _ := elements.next()
			origin = min(origin, max(index, 0))
		}
	}
	for _, weight := range h.weights {
		for range weight {
			index, _ := indexes.next()
			value, _ := elements.next()
			if err := cmp.Or(h.add(index+1-origin, value, indexes.number()), v.note(value, elements.number())); err != nil {
				return err
			}
		}
		if err := h.endList(); err != nil {
			return err
		}
	}
	return nil
}

// readLists reads the halves to the end of the file. It takes the length of each
// list from its weight and skips padding, so line breaks do not matter.
func readLists(in *cursor, v *values, halves ...*half) error {
	start, padded := *in, v == nil && padsWithOnes(in, halves)
	for _, h := range halves {
		if err := h.readLists(in, v, padded); err != nil {
			return cmp.Or(misfitList(start, v != nil, halves), err)
		}
	}
	if _, more := nextIndex(in); more {
		return cmp.Or(misfitList(start, v != nil, halves), malformed(in.number(), "numbers follow the last list"))
	}
	return nil
}

func (h *half) readLists(in *cursor, v *values, paddedWithOnes bool) error {
	heaviest := slices.Max(h.weights)
	for i, weight := range h.weights {
		for range weight {
			if err := h.readItem(in, v, i); err != nil {
				return err
			}
		}
		for ; paddedWithOnes && weight < heaviest; weight++ {
			in.next()
		}
		if err := h.endList(); err != nil {
			return err
		}
	}
	return nil
}

// nextIndex skips padding, which is 0 or, in some files, -1.
func nextIndex(in *cursor) (int, bool) {
	for {
		if index, ok := in.next(); !ok || index != 0 && index != -1 {
			return index, ok
		}
	}
}

func (h *half) readItem(in *cursor, v *values, list int) error {
	index, ok := nextIndex(in)
	value := 1
	if ok && v != nil {
		value, ok = in.next()
	}
	if !ok {
		return malformed(in.number(), "the file ends in the list of %s %d of %d", h.name, list+1, h.count)
	}
	if v != nil {
		if err := v.note(value, in.number()); err != nil {
			return err
		}
	}
	return h.add(index, value, in.number())
}

// misfitList finds the first list that is not as long as its weight, in a file
// with a list to a line. That fault throws all later lists out of step, so it
// otherwise shows up far from its cause.
func misfitList(start cursor, hasValues bool, halves []*half) error {
	t, at, lists := start.t, start.line+1, 0
	for _, h := range halves {
		if lists += h.count; slices.Contains(h.weights, 0) {
			return nil
		}
	}
	if len(t.lines)-at > lists || t.length(start.line) != halves[len(halves)-1].count {
		return nil
	}
	for _, h := range halves {
		for i, weight := range h.weights {
			if at >= len(t.lines)-1 {
				return nil
			}
			count := int32(0)
			for place, index := range t.cells(at, 0) {
				if index != -1 && (!hasValues || place%2 == 0) {
					count++
				}
			}
			if count != weight {
				return malformed(t.number(at), "%s %d has the weight %d but lists %d (%ss count from 1)", h.name, i+1, weight, count, h.other)
			}
			at++
		}
	}
	return nil
}
