package codefile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

// The keys of libldpc's files.
var (
	columnsKey   = lazyPattern(`^"?nc\s*:[\s,;"]*(\d+)`)
	rowsKey      = lazyPattern(`^"?mc\s*:[\s,;"]*(\d+)`)
	entriesKey   = lazyPattern(`^"?nnz\s*:[\s,;"]*(\d+)`)
	positionsKey = lazyPattern(`^"?(puncture|shorten)[\s,;"]*(?:\[(\d+)\])?\s*:(.*)`)
)

// columnFirst matches a heading such as "col,row".
var columnFirst = lazyPattern(`^\W*(?i:(?:col|var|bit)\w*\W+(?:row|check)\w*(?:\W+\w+)?)\W*$`)

func (t *table) hasKeys() bool { return t.says(columnsKey()) != nil || t.says(positionsKey()) != nil }

func (r *reader) parsePairs(t *table) (*matrix, error) {
	width := t.length(len(t.lines) - 1)
	if count, _, _ := t.head(0); t.length(0) == 1 && count == len(t.lines)-1 && count > 1 {
		t = t.without(1, 0)
	}
	if r.unmarked && (len(t.lines) < 4 || width < 2 || width > 3 || t.ragged(1, width) >= 0 || t.length(0) < 2 || t.length(0) > 3) {
		return nil, errOtherLayout
	}
	if i := t.ragged(1, width); i >= 0 || width < 2 || width > 3 {
		return nil, malformed(t.number(max(i, 0)), "an entry must be a row, a column and perhaps a value, as on every other line")
	}
	if err := checkShape(t.number(0), 1, 1, int64(len(t.lines))); err != nil {
		return nil, err
	}
	numbers := make([]placed, len(t.lines))
	for i := range numbers {
		row, column, value := t.head(i)
		if t.length(i) == 2 {
			value = 1
		}
		numbers[i] = placed{int32(row), int32(column), int32(value), t.lines[i].number}
	}
	if r.orientation == "" && t.says(columnFirst()) != nil {
		r.orientation = Transposed
	}
	stated, origin, err := r.readKeys(t)
	if err != nil {
		return nil, err
	}
	if !t.isSparse() {
		if stated, numbers, err = r.takeSizes(t, numbers); err != nil {
			return nil, err
		}
	} else if t.length(0) != width {
		return nil, malformed(t.number(0), "an entry has %d numbers, and this one has %d", width, t.length(0))
	}
	if stated.entries != 0 && stated.entries != len(numbers) {
		return nil, malformed(t.number(len(t.lines)), "the file announces %d entries, but has %d", stated.entries, len(numbers))
	}
	if r.z != 0 && r.unmarked && t.firstNegative != 0 {
		return nil, errOtherLayout
	}
	return r.fromPairs(t, stated, origin, numbers)
}

// readKeys returns what the text around the pairs says: their sizes, and their
// first index or unknownOrigin.
func (r *reader) readKeys(t *table) (_ sizes, origin int, _ error) {
	switch {
	case t.octaveType != "":
		return t.stated, 1, nil
	case t.coordinates && t.says(sciPyTitle()) != nil:
		return t.printed(), 0, t.checkProse(3)
	case t.coordinates && (t.name != "" || t.printed().rows > 0):
		return t.printed(), 1, t.checkProse(3)
	case !t.hasKeys():
		return sizes{}, unknownOrigin, nil
	}
	for _, p := range t.prose {
		if p.number > t.number(0) && p.couldBeRow(2) && !strings.Contains(p.text, ":") {
			return sizes{}, 0, malformed(p.number, "%q is not a number", p.firstWord)
		}
	}
	return sizes{t.saidNumber(rowsKey(), 1), t.saidNumber(columnsKey(), 1), t.saidNumber(entriesKey(), 1)}, 0, r.readPositions(t)
}

// readPositions reads the lists of punctured and shortened columns.
func (r *reader) readPositions(t *table) error {
	for _, p := range t.prose {
		match := positionsKey().FindStringSubmatch(p.text)
		if match == nil {
			continue
		}
		var columns []int
		for field := range fields([]byte(match[3])) {
			column, err := parseNumber(field)
			if err != nil {
				return numberFault(p.number, field, err)
			}
			columns = append(columns, int(column))
		}
		if match[2] != "" && match[2] != strconv.Itoa(len(columns)) {
			return malformed(p.number, "the line announces %s columns to %s, but has %d", match[2], match[1], len(columns))
		}
		if match[1] == "puncture" {
			r.stated = append(r.stated, code.WithPunctured(columns))
		} else {
			r.stated = append(r.stated, code.WithShortened(columns))
		}
	}
	return nil
}

// extent returns the smallest index, and the largest row and column.
func extent(numbers []placed) (least, rows, columns int) {
	least = code.MaxColumns
	for _, p := range numbers {
		least, rows, columns = min(least, int(p.row), int(p.column)), max(rows, int(p.row)), max(columns, int(p.column))
	}
	return least, rows, columns
}

func inOrder(numbers []placed) bool {
	return slices.IsSortedFunc(numbers, func(a, b placed) int { return cmp.Compare(a.row, b.row) }) ||
		slices.IsSortedFunc(numbers, func(a, b placed) int { return cmp.Compare(a.column, b.column) })
}

// takeSizes removes a first line that holds the sizes, and requires that the rest
// be pairs and not lists of two or three.
func (r *reader) takeSizes(t *table, numbers []placed) (stated sizes, _ []placed, _ error) {
	width, first := t.length(len(t.lines)-1), numbers[0]
	least, rows, columns := extent(numbers[1:])
	a, b := int(first.row), int(first.column)
	isSwapped := a > b == (rows < columns)
	if isSwapped {
		a, b = b, a
	}
	isOutside := a >= rows && b >= columns && len(numbers) > 2
	isHeader := isOutside && (isSwapped && a != b || t.length(0) != width || width == 3 && int(first.value) == len(numbers)-1 || inOrder(numbers[1:]) && !inOrder(numbers) || least == 0 && a > rows && b > columns)
	if isHeader {
		if stated, numbers = (sizes{rows: a, columns: b}), numbers[1:]; t.length(0) == 3 {
			stated.entries = int(first.value)
		}
	}
	areColumns := isHeader && t.length(0) == 2 && len(numbers) == b && max(rows, columns) <= a && a < b
	if r.unmarked && (areColumns || !r.arePairs(numbers, isHeader)) || r.unmarked && !isHeader && t.length(0) != width {
		return stated, nil, errOtherLayout
	}
	isCycleCode := width == 2 && 5*min(rows, columns) > 4*max(rows, columns) && !slices.ContainsFunc(numbers, func(p placed) bool { return p.row == p.column })
	switch {
	case isHeader:
	case t.length(0) != width:
		return stated, nil, malformed(t.number(0), "an entry has %d numbers, and this one has %d", width, t.length(0))
	case r.unmarked && isCycleCode:
		return stated, nil, fault(ErrAmbiguous, t.number(0), "each line could be the row and column of a one, or the two rows of a column; give --from pairs or --from lists")
	case r.unmarked && (isOutside && !inOrder(numbers) || len(numbers) > 8 && inOrder(numbers[1:]) && !inOrder(numbers)):
		return stated, nil, fault(ErrAmbiguous, t.number(0), "this could be a header or an entry; start it with # if it is a header, or give --from pairs if it is an entry")
	case r.unmarked && (t.commas || t.tabs > 0) && t.firstLineCounts() && first.row == 0 && !isRegular(numbers):
		return stated, nil, fault(ErrAmbiguous, t.number(0), "this could number the columns or be an entry; start it with # if it numbers them, or give --from pairs if it is an entry")
	}
	return stated, numbers, t.checkProseOfLists(width, width)
}

// isRegular reports whether all rows have one weight, or all columns.
func isRegular(numbers []placed) bool {
	inRow, inColumn := map[int32]int{}, map[int32]int{}
	for _, p := range numbers {
		inRow[p.row]++
		inColumn[p.column]++
	}
	return !slices.ContainsFunc(numbers, func(p placed) bool { return inRow[p.row] != inRow[numbers[0].row] }) ||
		!slices.ContainsFunc(numbers, func(p placed) bool { return inColumn[p.column] != inColumn[numbers[0].column] })
}

// arePairs reports whether the first numbers of the lines use every row and the
// second every column, but for a few, and any third is an element.
func (r *reader) arePairs(numbers []placed, sized bool) bool {
	least, rows, columns := extent(numbers)
	if least < 0 || max(rows, columns) > len(numbers) || min(rows, columns) < 1 {
		return false
	}
	usedRows, usedColumns, size := make([]bool, rows+1), make([]bool, columns+1), 2
	if r.field != nil {
		size = r.field.Size()
	}
	for i, p := range numbers {
		isBlank := int(p.value) <= r.notation.blank() && i < len(numbers)-1
		if usedRows[p.row], usedColumns[p.column] = true, true; int(p.value) >= size || isBlank {
			return false
		}
	}
	mostlyUsed := func(used []bool) bool {
		return len(slices.DeleteFunc(slices.Clone(used[1:]), func(b bool) bool { return b }))*16 < len(used)
	}
	// In sorted lists of two, the first index is never second nor the last first.
	isSortedLists := !slices.ContainsFunc(numbers, func(p placed) bool { return p.row >= p.column })
	return (sized || !isSortedLists) && mostlyUsed(usedRows) && mostlyUsed(usedColumns)
}

func (r *reader) fromPairs(t *table, stated sizes, origin int, numbers []placed) (*matrix, error) {
	least, rows, columns := extent(numbers)
	switch {
	case r.hasOrigin:
		origin = r.origin
	case origin != unknownOrigin && (least > 0 || !t.coordinates):
	case least == 0:
		origin = 0
	case stated.columns == 0 && least == 1 || rows == stated.rows || columns == stated.columns:
		origin = 1
	default:
		return nil, unsettledOrigin(t.number(0), "the first or the last index is not used")
	}
	rows, columns = cmp.Or(stated.rows, rows+1-origin), cmp.Or(stated.columns, columns+1-origin)
	switch {
	case stated.columns != 0 || r.generator:
	case r.columns == 0:
		r.assume("the largest indexes give the sizes (--columns)")
	case r.orientation == Transposed:
		rows = max(rows, r.columns)
	case r.columns != rows:
		columns = max(columns, r.columns)
	}
	if err := cmp.Or(checkShape(t.number(0), int64(rows), int64(columns), 0), r.requireOrientation(rows, columns)); err != nil {
		return nil, err
	}
	for i, p := range numbers {
		row, column := int(p.row)-origin, int(p.column)-origin
		if row < 0 || row >= rows || column < 0 || column >= columns {
			return nil, malformed(int(p.line), "row %d, column %d is outside the %d by %d matrix, which counts from %d", p.row, p.column, rows, columns, origin)
		}
		numbers[i].row, numbers[i].column = int32(row), int32(column)
	}
	// MATLAB's spconvert takes the size from a last entry that is 0.
	if last := numbers[len(numbers)-1]; last.value == 0 && r.notation.blank() == 0 && int(last.row) == rows-1 && int(last.column) == columns-1 {
		numbers = numbers[:len(numbers)-1]
	}
	r.assume("the indexes count from %d (--first-index)", origin)
	return r.fromPlaced(rows, columns, numbers)
}
