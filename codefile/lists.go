package codefile

import (
	"cmp"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// indexLists is the lines of a file that lists where the ones are.
type indexLists struct {
	lists   [][]int
	numbers []int // the line of each

	size   int         // of the other side, if the file states it
	side   Orientation // Normal if the file says that each list is a row
	origin int         // the first index, or unknownOrigin
	marked bool        // something besides the indexes shows that these are lists
}

// couldBeLists rules out tables of elements and of shifts, which repeat their
// numbers and have their blanks anywhere. Up to three equal numbers may be a
// list's own number, its weight and an index.
func (t *table) couldBeLists() bool {
	for i := range t.lines {
		runs := t.runsOf(i)
		for j, r := range runs {
			if isPadding := j == len(runs)-1 && (r.value == 0 || r.value == -1); !isPadding && (r.value < 0 || r.count > 3) {
				return false
			}
		}
	}
	return true
}

// loneNegative returns the line of the only number that keeps many from being lists, or 0.
func (t *table) loneNegative() int {
	isOdd := func(r run) bool { return r.value < 0 || r.count > 3 && r.value > 0 }
	first := slices.IndexFunc(t.runs, isOdd)
	if first < 0 || len(t.runs) < 16 || t.runs[first].count > 1 || slices.ContainsFunc(t.runs[first+1:], isOdd) || t.couldBeLists() {
		return 0
	}
	return t.firstNegative
}

func (r *reader) indexLists(t *table) (*indexLists, error) {
	if err := cmp.Or(checkShape(t.number(0), int64(len(t.lines)), 1, int64(t.count()/2)), r.src.afford(t.count())); err != nil {
		return nil, err
	}
	l, empty := &indexLists{origin: r.origin, marked: !r.unmarked}, t.emptyLists
	for i := 0; i <= len(t.lines); i++ {
		for ; len(empty) > 0 && empty[0] == i; empty = empty[1:] {
			l.lists, l.numbers = append(l.lists, nil), append(l.numbers, t.number(i))
		}
		if i < len(t.lines) {
			l.lists, l.numbers = append(l.lists, t.numbers(i)), append(l.numbers, t.number(i))
		}
	}
	return l, nil
}

func (r *reader) parseLists(t *table) (*matrix, error) {
	l, err := r.indexLists(t)
	if err != nil {
		return nil, err
	}
	if err := l.takeSurroundings(t, r.orientation); err != nil {
		return nil, err
	}
	if !l.marked && !l.areUnmistakable(r.columns != 0) {
		return nil, errOtherLayout
	}
	if err := cmp.Or(r.checkFirstList(t, l), t.checkProseOfLists(l.lengths()), r.checkCellsOfLists(t), l.trimPadding()); err != nil {
		return nil, err
	}
	asColumns, err := r.listsAreColumns(t, l)
	if err != nil {
		return nil, err
	}
	if !asColumns && l.size == 0 && !r.generator {
		l.size = r.columns
	}
	if err := r.settleOrigin(t, l); err != nil {
		return nil, err
	}
	return l.matrix(asColumns)
}

func (l *indexLists) without(lines int) *indexLists {
	rest := *l
	rest.lists, rest.numbers = l.lists[lines:], l.numbers[lines:]
	return &rest
}

func (l *indexLists) largest() (largest int) {
	for _, list := range l.lists {
		for _, index := range list {
			largest = max(largest, index)
		}
	}
	return largest
}

// lengths returns that of the shortest list less its padding, and of the longest with it.
func (l *indexLists) lengths() (shortest, longest int) {
	shortest = len(l.lists[0])
	for _, list := range l.lists {
		shortest, longest = min(shortest, max(len(unpadded(list)), 1)), max(longest, len(list))
	}
	return shortest, longest
}

// count returns how many lists have a property.
func (l *indexLists) count(holds func(list []int) bool) (count int) {
	for _, list := range l.lists {
		if holds(list) {
			count++
		}
	}
	return count
}

func (l *indexLists) all(holds func(list []int) bool) bool { return l.count(holds) == len(l.lists) }

func (l *indexLists) has(index int) bool {
	return slices.ContainsFunc(l.lists, func(list []int) bool { return slices.Contains(list, index) })
}

func (l *indexLists) isRectangle() bool {
	return l.all(func(list []int) bool { return len(list) == len(l.lists[0]) })
}

// ascends reports whether a list goes up as far as its padding.
func ascends(list []int) bool {
	list = unpadded(list)
	for i := 1; i < len(list); i++ {
		if list[i] <= list[i-1] {
			return false
		}
	}
	return true
}

// unpadded returns a list without the 0s or -1s at its end.
func unpadded(list []int) []int {
	for len(list) > 0 && (list[len(list)-1] == 0 || list[len(list)-1] == -1) {
		list = list[:len(list)-1]
	}
	return list
}

// areUnmistakable tells lists from a table of shifts or a damaged file: no list
// repeats an index, and between them they use every one, most more than once.
func (l *indexLists) areUnmistakable(allowGaps bool) bool {
	largest, total, longest := l.largest(), 0, 0
	for _, list := range l.lists {
		total, longest = total+max(len(unpadded(list)), 1), max(longest, len(unpadded(list)))
	}
	switch {
	case len(l.lists) < 2 || longest < 2 || longest > largest || total-total/5 < largest:
		return false
	case !l.all(ascends) && (len(l.lists) < 8 || 3*longest > largest):
		return false
	}
	lastUser := make([]int, largest+1)
	for i, list := range l.lists {
		for _, index := range unpadded(list) {
			if index < 0 || lastUser[index] == i+1 {
				return false
			}
			lastUser[index] = i + 1
		}
	}
	return allowGaps || l.size != 0 || !slices.Contains(lastUser[1:], 0)
}

func (r *reader) listsAreColumns(t *table, l *indexLists) (bool, error) {
	count, size := len(l.lists), l.size
	if size == 0 {
		if size = l.largest(); l.has(0) {
			size++
		}
	}
	side, length := cmp.Or(r.orientation, l.side), cmp.Or(r.columns, t.saidLength(count, size))
	switch {
	case side != "":
	case count == size:
		return false, fault(ErrAmbiguous, l.numbers[0], "there are %d lists and as many indexes; give --orientation normal if each list is a row, or --orientation transposed if it is a column", count)
	case length == count, length == 0 && t.stated.columns == count && count > size:
		side = Transposed
	case length == 0 && count > size:
		side = Transposed
		r.guess("each of the %d lists is read as a column, since the indexes reach only %d; confirm that with --orientation transposed, or give --orientation normal if each is a row", count, l.largest())
	}
	if side == Transposed {
		r.assume("each list is a column and names its rows (--orientation)")
	} else {
		r.assume("each list is a row and names its columns (--orientation)")
	}
	return side == Transposed, nil
}

func (l *indexLists) matrix(asColumns bool) (*matrix, error) {
	m := &matrix{rows: len(l.lists), columns: l.size}
	if err := checkShape(l.numbers[0], int64(m.rows), int64(m.columns), 0); err != nil {
		return nil, err
	}
	for i, list := range l.lists {
		slices.Sort(list)
		for j, index := range list {
			switch {
			case index < l.origin || index-l.origin >= l.size:
				return nil, malformed(l.numbers[i], "the index %d is outside %d to %d", index, l.origin, l.size-1+l.origin)
			case j > 0 && index == list[j-1]:
				return nil, malformed(l.numbers[i], "the index %d is listed twice", index)
			}
			m.entries = append(m.entries, code.Entry{Row: i, Column: index - l.origin, Value: 1})
		}
	}
	if asColumns {
		m.transpose()
	}
	return m, nil
}
