package codefile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// withoutNumbering removes a first line that numbers the columns and a first
// column that numbers the rows, as pandas, R and spreadsheets write them. It
// refuses one that could as well be part of the matrix.
func (r *reader) withoutNumbering(t *table) (*table, error) {
	if len(t.lines) < 2 || !t.firstLineCounts() && !t.countsAfterCorner() && !t.columnCounts(0) && !t.columnCounts(1) || t.firstSum == t.number(0) || t.bitStrings || t.subtitle.number != 0 {
		return t, nil
	}
	body := t.without(1, 0)
	width, isRectangle := body.widest(), body.ragged(0, body.widest()) < 0
	if t.length(0) == width-1 && t.firstLineCounts() && t.columnCounts(1) {
		rest := t.without(1, 1)
		if len(rest.lines) == len(body.lines) && (t.emptyCorner || isRectangle && width > 3 && r.format != DVB && (r.z != 0 || r.field != nil || rest.firstNonBit == 0 || rest.firstNegative != 0)) {
			r.assume("line %d and the first column only number the others", t.number(0))
			rest.firstMovedHole, rest.firstOpenStart = 0, 0
			return rest, nil
		}
	}
	if isRectangle && (t.length(0) > width || t.length(0) == width && t.emptyCorner && t.openStarted == 1 && t.columnCounts(1) && !t.isShiftSets()) && t.firstLineCounts() && t.openEnded >= len(body.lines) {
		return nil, emptiedColumn(t.number(1), "last", t.number(0))
	}
	if heading, at := t.heading(); at >= 0 {
		if rest := t.withoutRowNumbers(heading.cornerCells(t.widest())); rest != nil {
			r.assume("the first column only numbers the rows")
			rest.prose = slices.Delete(slices.Clone(t.prose), at, at+1)
			return rest, nil
		}
	}
	if !isRectangle || t.length(0) != width {
		return t, nil
	}
	return r.withoutUnmarkedNumbering(t)
}

// withoutRowNumbers removes the first columns if each counts the rows, or returns nil.
func (t *table) withoutRowNumbers(columns int) (rest *table) {
	for from := t; columns > 0; from, columns = rest, columns-1 {
		if rest = from.without(0, 1); !from.columnCounts(0) || len(rest.lines) < len(t.lines) {
			return nil
		}
	}
	return rest
}

// withoutUnmarkedNumbering is for a rectangle, where only the numbers can tell.
func (r *reader) withoutUnmarkedNumbering(t *table) (*table, error) {
	width := t.length(0)
	if width < 3 || r.format == Lists || r.format == Pairs || r.format == DVB {
		return t, nil
	}
	topCounts, leftCounts := t.firstLineCounts(), t.columnCounts(0) && t.firstNonBit != 0
	// Numbers along both sides leave a corner, which may hold anything.
	framed := t.columnCounts(1) && (topCounts || width > 4 && t.countsAfterCorner())
	topCounts = topCounts || r.z != 0 && width > 7 && t.firstNegative == t.number(0) && t.countsAfterCorner()
	if r.z == 0 {
		return r.withoutNumberedElements(t, topCounts, leftCounts, framed), nil
	}
	if framed && !topCounts && r.format == "" && len(t.lines) > 3 && !t.titleFits(len(t.lines), width, r.z) {
		r.guess("line %d and the first column are read as only numbering the others; empty the corner to confirm that, or give --from base if they are shifts", t.number(0))
		return t.without(1, 1), nil
	}
	if r.format != "" || !topCounts && !leftCounts || t.firstSum == 0 && (t.isArrayCode(r.z) || leftCounts && len(t.lines) > 2 && t.transposed().isArrayCode(r.z)) || r.isAddressTable(t) || t.isShiftSets() {
		return t, nil
	}
	// Tables that are typed with spaces seldom have numbers around them.
	isSheet, isSparse, rows, z := t.commas && !t.typed || t.tabs > 0, t.firstNegative != 0, len(t.lines), r.z
	switch {
	case t.titleFits(rows, width, z):
	case topCounts && t.titleFits(rows-1, width, z):
		r.assume("line %d only numbers the columns", t.number(0))
		return t.without(1, 0), nil
	case leftCounts && t.titleFits(rows, width-1, z):
		r.assume("the first column only numbers the rows")
		return t.without(0, 1), nil
	case topCounts && len(t.lines) > 3 && !t.columnCounts(1) && t.without(1, 0).endsInDiagonal(-1):
		r.guess("line %d is read as the numbers of the columns; start it with # to confirm that, or give --from base if it is a row of shifts", t.number(0))
		return t.without(1, 0), nil
	case topCounts && (isSheet && width > 3 || width > 6) && !r.firstRowBelongs(t):
		return nil, fault(ErrAmbiguous, t.number(0), "this could number the columns or be a row of the matrix; start it with # if it numbers them, or give --from base if it is a row")
	case leftCounts && (isSheet && rows > 2 || isSparse && rows > 3) && !r.firstColumnBelongs(t):
		return nil, cmp.Or(t.checkProse(width-1), fault(ErrAmbiguous, t.number(0), "the first column could number the rows or be part of the matrix; delete it if it numbers them, or give --from base if it is a part"))
	case leftCounts && (rows > 2 || t.commas || isSheet), topCounts && (width > 3 || t.commas || isSheet):
		r.guess("the first row or column counts up, and is read as part of the matrix; confirm that with --from base, or delete it")
	}
	return t, nil
}

// withoutNumberedElements removes numbering that cannot be elements of the field.
// What can be is kept, since convert writes such files.
func (r *reader) withoutNumberedElements(t *table, topCounts, leftCounts, framed bool) *table {
	size := 2
	if r.field != nil {
		size = r.field.Size()
	}
	if t.largest() < size {
		if r.format == "" && r.field != nil && (topCounts && t.length(0) > 3 || leftCounts && len(t.lines) > 2) {
			r.guess("the first row or column counts up, and is read as part of the matrix; confirm that with --from dense, or delete it")
		}
		return t
	}
	for _, cut := range []struct {
		counts         bool
		lines, numbers int
	}{{framed && len(t.lines) > 4, 1, 1}, {topCounts, 1, 0}, {leftCounts, 0, 1}, {framed, 1, 1}} {
		if !cut.counts {
			continue
		}
		if rest := t.without(cut.lines, cut.numbers); rest.largest() < size && (rest.firstNegative == 0 || r.field != nil) {
			r.assume("the first line or column only numbers the others")
			return rest
		}
	}
	return t
}

// firstRowBelongs reports whether a rectangle is a likely matrix only with its
// first row, or is a full table of shifts that seems designed with it.
func (r *reader) firstRowBelongs(t *table) bool {
	rest := t.without(1, 0)
	if _, columns := rest.weights(r.blank()); len(rest.lines) == 1 || slices.Contains(columns, 0) {
		return true
	}
	if t.firstNegative != 0 || t.firstSum != 0 || t.largest() >= r.z || slices.Max(t.numbers(1)) == 0 {
		return false // a design that has a row of zeros starts with it
	}
	// Designers avoid cycles of length 4, which a stray row would soon close, and
	// many start every row with 0.
	first, chance := t.numbers(0), 1.0
	for i := range rest.lines {
		seen := map[int]bool{}
		for place, shift := range rest.cells(i, noBlank) {
			seen[(shift-first[place]+r.z)%r.z] = true
			chance *= 1 - float64(place)/float64(r.z)
		}
		if len(seen) < len(first) {
			return false
		}
		if t.runsOf(i + 1)[0].value == int32(first[0]) {
			chance /= float64(r.z)
		}
	}
	return chance < 0.002
}

func (r *reader) firstColumnBelongs(t *table) bool {
	return t.length(0)-1 == len(t.lines) || t.firstSum == 0 && r.src.afford(t.count()) == nil && r.firstRowBelongs(t.transposed())
}

// cornerCells returns how many of a table's columns come before those that the
// text heads as the matrix's.
func (p prose) cornerCells(width int) int {
	cells := strings.FieldsFunc(p.text, func(r rune) bool { return strings.ContainsRune(",;\t\"", r) })
	if len(cells) == 1 {
		cells = strings.Fields(p.text)
	}
	numbered := 0
	if len(cells) > 0 {
		last, _ := strconv.Atoi(cells[len(cells)-1])
		for numbered < len(cells) && cells[len(cells)-1-numbered] == strconv.Itoa(last-numbered) {
			numbered++
		}
		if numbered < max(last, 2) {
			numbered = 0
		}
	}
	start := strings.ToLower(strings.TrimLeft(p.text, `"`))
	switch {
	case numbered > 0 && width-numbered <= 3:
		return width - numbered
	case strings.HasPrefix(start, "unnamed: 0"),
		len(cells) == width-1 && (strings.HasPrefix(start, ",") || strings.HasPrefix(start, ";") || p.numbers == 0 && strings.HasSuffix(p.firstWord, "1")),
		len(cells) == width && width > 3 && rowHeading().MatchString(cells[0]) && !strings.HasPrefix(strings.ToLower(cells[1]), "col"):
		return 1
	}
	return 0
}

var rowHeading = lazyPattern(`^(?i:index|idx|id|row|check|no\.?)$`)

// firstLineCounts reports whether it counts up from 0 or 1.
func (t *table) firstLineCounts() bool {
	runs := t.runsOf(0)
	for j, r := range runs {
		if r.count != 1 || r.value != runs[0].value+int32(j) {
			return false
		}
	}
	return len(runs) > 1 && (runs[0].value == 0 || runs[0].value == 1)
}

// countsAfterCorner is firstLineCounts for all but its first number.
func (t *table) countsAfterCorner() bool {
	rest := &table{}
	rest.addLine(t, 0, 1)
	rest.endRow()
	return len(rest.lines) > 0 && rest.firstLineCounts()
}

// columnCounts reports whether the lines from i on start with a count from 0 or 1.
func (t *table) columnCounts(i int) bool {
	first := t.runsOf(i)[0].value
	for j := i; j < len(t.lines); j++ {
		if t.runsOf(j)[0].value != first+int32(j-i) {
			return false
		}
	}
	return first == 0 || first == 1
}

// isArrayCode reports whether every row goes up in equal steps of its own modulo z.
// In such a table a row or column that counts is to be expected.
func (t *table) isArrayCode(z int) bool {
	if t.firstNegative != 0 {
		return false
	}
	steps := map[int]bool{}
	for i := range t.lines {
		first, second, _ := t.head(i)
		step := ((second-first)%z + z) % z
		if steps[step] {
			return false
		}
		steps[step] = true
		for place, value := range t.cells(i, noBlank) {
			if (int64(first)+int64(place)*int64(second-first)-int64(value))%int64(z) != 0 {
				return false
			}
		}
	}
	return true
}
