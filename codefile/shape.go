package codefile

import "slices"

// inUnstatedShape settles the rows of a flat list whose line breaks may be mere
// wrapping. The diagonal of the parity columns shows in one shape only.
func (r *reader) inUnstatedShape(t *table) (*table, error) {
	count, width, z := t.count(), t.length(0), max(r.z, 1)
	if r.format != "" && r.format != Base && r.format != Dense || r.z == 0 && r.field == nil && t.firstNonBit != 0 || r.isAddressTable(t) {
		return t, nil
	}
	if r.columns != 0 && !r.generator && r.orientation != Transposed {
		if r.columns%z != 0 || count%(r.columns/z) != 0 {
			return nil, fault(ErrOption, t.number(0), "the %d numbers do not make whole rows of --columns %d in blocks of %d", count, r.columns, z)
		}
		return t.reshaped(r.columns / z), nil
	}
	blank, likeliest, others := r.blank(), 0, false
	for rows := 2; rows*rows < count; rows++ {
		if count%rows == 0 {
			if others = others || count/rows != width; count <= 1<<20 && t.reshaped(count/rows).endsInDiagonal(blank) {
				likeliest = count / rows
			}
		}
	}
	isRectangle := t.ragged(0, width) < 0
	isOneRow := len(t.lines) == 1 && (!t.braced || t.nested) && (count < 12 || likeliest == 0 && !t.hasEmptyRowOrColumn(blank))
	switch {
	case isRectangle && (!others || likeliest == width), isOneRow:
		return t, nil
	case likeliest != 0 && (len(t.lines) == 1 || !isRectangle || count/likeliest > 3):
		return nil, fault(ErrAmbiguous, t.number(0), "the array is one list of %d numbers and does not state its shape; give the code's length with --columns (%d rows of %d would be --columns %d)", count, count/likeliest, likeliest, likeliest*z)
	case !isRectangle || len(t.lines) == 1 || r.linesLookWrapped(t):
		return nil, fault(ErrAmbiguous, t.number(0), "the array is one list of %d numbers, and neither its declaration nor its lines show its rows; give the code's length with --columns", count)
	}
	r.guess("the array does not state its shape, so each line is read as a row; confirm that with --columns %d, or give the code's real length", width*z)
	return t, nil
}

// blank returns the number that a table without a header has for no entry.
func (r *reader) blank() int {
	if r.z != 0 {
		return -1
	}
	return r.notation.blank()
}

// linesLookWrapped reports whether a rectangle is odd as a matrix, being tall or
// having an empty row or column, and the same numbers make a likelier one.
func (r *reader) linesLookWrapped(t *table) bool {
	count, blank := t.count(), r.blank()
	isTall := len(t.lines) >= t.length(0) && r.orientation == ""
	switch {
	case !isTall && !t.hasEmptyRowOrColumn(blank):
		return false
	case isTall && r.z != 0 || count > 1<<20:
		return true
	}
	checks, columns := t.weights(blank)
	if isTall {
		checks = columns
	}
	// A code's checks have nearly one weight, and wrapping spoils that.
	checks = slices.DeleteFunc(checks, func(weight int) bool { return weight == 0 })
	areEven := len(checks) > 0 && slices.Min(checks) > 2 && spread(checks) <= 1
	for rows := 3; rows*rows < count; rows++ {
		if count%rows != 0 || rows == len(t.lines) {
			continue
		}
		other := t.reshaped(count / rows)
		if weights, _ := other.weights(blank); !other.hasEmptyRowOrColumn(blank) && (!areEven || spread(weights) < spread(checks) || isTall && spread(weights) == spread(checks)) {
			return true
		}
	}
	return false
}

func spread(weights []int) int { return slices.Max(weights) - slices.Min(weights) }

// endsInDiagonal reports whether each row of a rectangle ends one place after the
// row above, as in most standard codes, or now and then in the same place.
func (t *table) endsInDiagonal(blank int) bool {
	previous, steps := 0, 0
	for i := range t.lines {
		end := t.end(i, blank)
		if i > 0 && end != previous && end != previous+1 {
			return false
		}
		if i > 0 {
			steps += end - previous
		}
		previous = end
	}
	return previous == t.length(0) && steps >= max(len(t.lines)-2, 1)
}

// end returns the length of line i without the blanks that close it.
func (t *table) end(i, blank int) int {
	runs := t.runsOf(i)
	if last := runs[len(runs)-1]; int(last.value) == blank {
		return t.length(i) - int(last.count)
	}
	return t.length(i)
}

// weights counts the entries in each row and column of a rectangle.
func (t *table) weights(blank int) (rows, columns []int) {
	rows, columns = make([]int, len(t.lines)), make([]int, t.length(0))
	for i := range t.lines {
		for place := range t.cells(i, blank) {
			rows[i]++
			columns[place]++
		}
	}
	return rows, columns
}

func (t *table) hasEmptyRowOrColumn(blank int) bool {
	rows, columns := t.weights(blank)
	return slices.Contains(rows, 0) || slices.Contains(columns, 0)
}
