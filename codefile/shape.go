package codefile

import (
	"fmt"
	"slices"
)

// inUnstatedShape settles the rows of a flat list whose line breaks may be mere
// wrapping. The diagonal of the parity columns shows in one shape only.
func (r *reader) inUnstatedShape(t *table) (*table, error) {
	count, width, z := t.count(), t.length(0), max(r.z, 1)
	if r.format != "" && r.format != Base && r.format != Dense || r.z == 0 && r.field == nil && t.firstNonBit != 0 || r.isAddressTable(t) {
		return t, nil
	}
	isRectangle := t.ragged(0, width) < 0
	if r.columns != 0 {
		if isRectangle && r.isParityPart(len(t.lines)*z, width*z) {
			return t, nil
		}
		return r.inGivenShape(t)
	}
	for _, said := range t.saidSizes {
		if !said.isDimension && int64(said.long)*int64(said.short) == int64(count) && r.orientation == "" && (!isRectangle || width != said.short) {
			r.assume("the array is %d by %d, as line %d says (--columns)", said.short, said.long, said.line)
			return t.reshaped(said.long), nil
		}
	}
	blank, likeliest, others := r.blank(), 0, false
	for rows := 2; rows*rows < count; rows++ {
		if count%rows == 0 {
			if others = others || count/rows != width; count <= 1<<20 && t.reshaped(count/rows).endsInDiagonal(blank) {
				likeliest = count / rows
			}
		}
	}
	isOneRow := len(t.lines) == 1 && (!t.braced || t.nested) && (count < 12 || likeliest == 0 && !t.hasEmptyRowOrColumn(blank))
	switch {
	case isRectangle && (!others || likeliest == width), isOneRow:
		return t, nil
	case likeliest != 0 && (len(t.lines) == 1 || !isRectangle || count/likeliest > 3 || t.reshaped(likeliest).endsInIdentities(blank)):
		return nil, fault(ErrAmbiguous, t.number(0), "the array is one list of %d numbers and does not state its shape; give the code's length with --columns (%d rows of %d would be --columns %d)", count, count/likeliest, likeliest, likeliest*z)
	case !isRectangle || len(t.lines) == 1 || r.linesLookWrapped(t):
		return nil, fault(ErrAmbiguous, t.number(0), "the array is one list of %d numbers, and neither its declaration nor its lines show its rows; give the code's length with --columns, and --orientation transposed if it goes column by column", count)
	}
	confirmation := fmt.Sprint("--columns ", width*z)
	if r.orientation == Transposed || r.orientation == "" && len(t.lines) > width {
		confirmation = fmt.Sprint("--orientation transposed --columns ", len(t.lines)*z)
	}
	r.guess("the array does not state its shape, so each line is read as a row; confirm that with %s, or give the code's real length", confirmation)
	return t, nil
}

// inGivenShape cuts a flat list into the rows, or the columns, that --columns implies.
func (r *reader) inGivenShape(t *table) (*table, error) {
	count, z := t.count(), max(r.z, 1)
	switch blocks := r.columns / z; {
	case r.columns%z != 0 || count%blocks != 0:
		return nil, fault(ErrOption, t.number(0), "the %d numbers do not make whole rows of --columns %d in blocks of %d", count, r.columns, z)
	case r.orientation == Transposed:
		return t.reshaped(count / blocks), nil
	default:
		return t.reshaped(blocks), nil
	}
}

// blank returns the number that a table without a header has for no entry.
func (r *reader) blank() int {
	if r.z != 0 {
		return -1
	}
	return r.notation.blank()
}

// linesLookWrapped reports whether a rectangle is odd as a matrix, and the same
// numbers make a likelier one. A code has no empty row or column, and its rows have
// nearly one weight, as do its columns. Wrapping spoils that.
func (r *reader) linesLookWrapped(t *table) bool {
	count, blank := t.count(), r.blank()
	isTall := len(t.lines) >= t.length(0) && r.orientation == ""
	checks, columns := t.weights(blank)
	if isTall {
		checks, columns = columns, checks
	}
	isOdd := isTall || slices.Contains(checks, 0) || slices.Contains(columns, 0)
	if isTall && r.z != 0 || count > 1<<20 {
		return isOdd
	}
	own := unevenness(checks) + unevenness(columns)
	isEven := unevenness(checks) < 0.25 && (!isTall || own < 0.25) && slices.Max(checks) > 2 && !slices.Contains(columns, 0) && len(checks) != len(columns)
	for rows := 3; rows*rows < count; rows++ {
		if count%rows != 0 || rows == len(t.lines) {
			continue
		}
		otherChecks, otherColumns := t.reshaped(count / rows).weights(blank)
		switch {
		case slices.Contains(otherChecks, 0) || slices.Contains(otherColumns, 0):
		case isOdd && (!isEven || unevenness(otherChecks)+unevenness(otherColumns) <= own),
			rows > 3 && spread(otherChecks) <= 1 && spread(checks) > 2 && len(checks)%rows != 0:
			return true
		}
	}
	return false
}

func spread(weights []int) int { return slices.Max(weights) - slices.Min(weights) }

// unevenness is the variance over the mean of the weights that are not 0. It is
// near 1 for entries strewn by chance.
func unevenness(weights []int) float64 {
	var count, sum, squares float64
	for _, weight := range weights {
		if weight > 0 {
			count, sum, squares = count+1, sum+float64(weight), squares+float64(weight)*float64(weight)
		}
	}
	return squares/max(sum, 1) - sum/max(count, 1)
}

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

// endsInIdentities reports whether the last shift of each of three rows is 0, which
// makes so short a diagonal more than chance.
func (t *table) endsInIdentities(blank int) bool {
	for i := range t.lines {
		if end := t.end(i, blank); end == 0 || t.numbers(i)[end-1] != 0 {
			return false
		}
	}
	return len(t.lines) == 3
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
