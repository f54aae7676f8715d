package codefile

import "slices"

var (
	transposeTitle = lazyPattern(`(?i)^transpose of parity check matrix`)
	checksTitle    = lazyPattern(`(?i)^parity check matrix in .*sparse format`)
	rowsFirstTitle = lazyPattern(`(?i)^[^ ]*rows?[\W_]+(?:\w+_)?col`)
)

// takeSurroundings removes all that is no index or padding: a header, and the
// number and the weight that each list may start with.
func (l *indexLists) takeSurroundings(t *table, orientation Orientation) error {
	if !t.bracketed && !t.labelled {
		if !l.marked && l.startsAsReducedAlist() {
			return errOtherLayout
		}
		if err := l.takeHeader(); err != nil {
			return err
		}
	}
	hasHeader := l.numbers[0] != t.number(0)
	switch {
	case t.subtitle.number != 0 && !hasHeader && t.says(rowsFirstTitle()) != nil && l.lists[0][0] != len(l.lists)-1:
		return malformed(t.number(len(t.lines)), "the header announces %d checks, but the file has %d", l.lists[0][0], len(l.lists)-1)
	case t.subtitle.number != 0 && !hasHeader:
		return t.subtitle.amongNumbers()
	case hasHeader && t.says(rowsFirstTitle()) != nil && t.numbers(0)[0] == len(l.lists):
		l.side = Normal
	}
	if err := l.takeLabels(t); err != nil {
		return err
	}
	if !l.takeWeights() {
		if err := l.checkWeights(); err != nil {
			return err
		}
	}
	if n := t.stated.columns; n > 0 && t.stated.rows == 0 { // beside the lists, in JSON
		l.marked = true
		switch largest := l.largest(); {
		case len(l.lists) != n && largest < n-1 && largest < len(l.lists) && orientation != Normal:
			return fault(ErrAmbiguous, l.numbers[0], "the length is %d, but there are %d lists and the indexes reach only %d; restore the lists of columns that are missing, or give --orientation normal if each is a row", n, len(l.lists), largest)
		case largest <= n && (len(l.lists) != n || largest >= n-1):
			l.size, l.side = n, Normal
		}
	}
	return nil
}

// startsAsReducedAlist reports whether the second line is the largest weights.
// Such a file that has lost a line would pass for a header and lists.
func (l *indexLists) startsAsReducedAlist() bool {
	if len(l.lists) < 3 || len(l.lists[0]) != 2 || len(l.lists[1]) != 2 {
		return false
	}
	body, uses, mostUses := l.without(2), map[int]int{}, 0
	for _, list := range body.lists {
		for _, index := range unpadded(list) {
			uses[index]++
			mostUses = max(mostUses, uses[index])
		}
	}
	_, longest := body.lengths()
	heaviest, across, size := l.lists[1][0], l.lists[1][1], slices.Max(l.lists[0])
	return size >= body.largest() && across >= mostUses && (heaviest == longest || heaviest > longest && across <= mostUses+1)
}

// takeHeader removes the sizes from the top, where they are on one line or one to
// a line. The PEG program writes the columns, the rows and the largest weight.
func (l *indexLists) takeHeader() error {
	for lines := min(3, len(l.lists)-2); lines > 0; lines-- {
		header := unpadded(slices.Concat(l.lists[:lines]...))
		if lines > 1 && slices.ContainsFunc(l.lists[:lines], func(list []int) bool { return len(list) != 1 }) || len(header) > 4 {
			continue
		}
		body := l.without(lines)
		shortest, longest := body.lengths()
		largest := body.largest()
		if body.areNumbered() {
			largest = body.withoutFirsts().largest()
		}
		isPEG := len(header) == 3 && header[2] == longest && longest > 1 && header[0] >= largest && header[0] > header[1]
		switch size := body.announcedSize(header, largest); {
		case isPEG && header[1] == len(body.lists):
			last := len(body.lists) - 1
			if last > 3 && len(body.lists[last]) < longest && body.count(func(list []int) bool { return len(list) < longest }) == 1 {
				return malformed(body.numbers[last], "the last line has %d numbers, but all others have %d", len(body.lists[last]), longest)
			}
			body.size, body.side, body.marked = header[0], Normal, true
		case size != 0:
			body.size = size
		case isPEG:
			return malformed(l.numbers[len(l.numbers)-1], "the header announces %d checks, but the file has %d", header[1], len(body.lists))
		case len(header) != 1 || header[0] != len(body.lists) || shortest == 1 && header[0] <= largest+1:
			continue
		}
		*l = *body
		break
	}
	return nil
}

// announcedSize returns how far the indexes go if the header is that and the
// number of lists, in either order or as n and k, or else 0.
func (l *indexLists) announcedSize(header []int, largest int) int {
	if len(header) < 2 {
		return 0
	}
	a, b := header[0], header[1]
	shortest, longest := l.lengths()
	entries := 0
	for _, list := range l.lists {
		entries += len(list)
	}
	// A third number is a rank, a weight, k or the number of ones.
	if len(header) > 2 && header[2] > max(a, b) && header[2] != entries {
		return 0
	}
	standsOut := len(header) < shortest || !ascends(header) && l.all(ascends)
	for i, sizes := range [][2]int{{a, b}, {b, a}, {a - b, a}, {a, a - b}, {a, b}, {b, a}} {
		count, size := sizes[0], sizes[1]
		isTight, isLoose := size == largest || size == largest+1, i >= 4 && standsOut && size > largest && size < 2*largest
		isDense := longest == size && l.isRectangle()
		if count == len(l.lists) && !isDense && (isLoose || isTight && (i < 2 || len(header) == 2)) {
			return size
		}
	}
	return 0
}

// checkFirstList refuses one that is more like a heading, or like a header that
// does not match the rest. With --from it only warns.
func (r *reader) checkFirstList(t *table, l *indexLists) error {
	if t.bracketed || t.labelled || l.numbers[0] != t.number(0) || len(l.lists) < 3 {
		return nil
	}
	first, body := unpadded(l.lists[0]), l.without(1)
	if len(first) == 0 {
		return nil
	}
	shortest, longest := body.lengths()
	largest := body.largest()
	sizes, second := first[:min(len(first), 2)], body.lists[0]
	hasSize := slices.Max(sizes) >= largest
	hasCount := slices.ContainsFunc(sizes, func(number int) bool { return number >= len(body.lists)-1 && number <= len(body.lists)+2 })
	standsOut := len(first) < shortest || !ascends(first) && body.all(ascends)
	// Gallager's and PEG's matrices do start by counting, and go on with it.
	goesOn := len(second) > 1 && second[0] == first[len(first)-1]+1 && second[1] == second[0]+1
	counts := t.firstLineCounts() && t.length(0) >= max(longest, t.length(1)) && !goesOn
	var other string
	switch {
	case len(first) <= 5 && (standsOut && (hasSize || hasCount && len(first) == 1) || hasSize && hasCount && len(first) <= 3 && len(first) < longest):
		other = "sizes that do not match the rest"
	case counts && (t.commas || t.tabs > 0) && (first[0] == 0 || longest > 3):
		other = "a heading"
	default:
		return nil
	}
	if r.unmarked {
		return fault(ErrAmbiguous, t.number(0), "this could be a list or %s; give --from lists if it is a list, or start it with # if it is not and %d lists are all", other, len(body.lists))
	}
	r.guess("line %d is read as a list, as --from lists says, but could be %s; start it with # if it is", t.number(0), other)
	return nil
}

// outOfStep returns the first list that does not start with its own number, or -1.
func (l *indexLists) outOfStep() int {
	for i, list := range l.lists {
		if len(list) == 0 || list[0] != l.lists[0][0]+i || l.lists[0][0] > 1 || l.lists[0][0] < 0 {
			return i
		}
	}
	return -1
}

func (l *indexLists) areNumbered() bool { return l.outOfStep() < 0 }

func (l *indexLists) withoutFirsts() *indexLists {
	rest := *l
	rest.lists = make([][]int, len(l.lists))
	for i, list := range l.lists {
		rest.lists[i] = list[1:]
	}
	return &rest
}

// takeLabels removes the number that each list starts with, if they do.
func (l *indexLists) takeLabels(t *table) error {
	if i := l.outOfStep(); i >= 0 && t.labelled {
		return malformed(l.numbers[i], "the label is out of step; the lists must be numbered one by one from 0 or 1")
	} else if i >= 0 {
		return nil
	}
	rest := l.withoutFirsts()
	switch {
	case t.says(transposeTitle()) != nil:
		rest.side, rest.origin = Transposed, max(l.origin, 0)
	case t.says(checksTitle()) != nil:
		rest.side, rest.origin = Normal, max(l.origin, 0)
	case slices.Contains([]string{"row", "check", "cn", "r"}, t.label):
		rest.side = Normal
	case t.label != "" && t.label != "c":
		rest.side = Transposed
	case t.labelled, rest.startWithWeights(), rest.checkWeights() != nil:
		rest.marked = true
	case len(l.lists) < 3 || l.all(ascends) || !rest.has(1):
		return nil // a diagonal of H
	case !rest.all(ascends):
		if !l.marked && !rest.areUnmistakable(false) {
			return nil
		}
		return fault(ErrAmbiguous, l.numbers[0], "each line starts with its own number, which could be a label or an index; put a colon after it if it is a label, or sort each line if not")
	}
	*l = *rest
	return nil
}

// startWithWeights reports whether each list starts with its length. A few short
// lists with padding can do so by chance.
func (l *indexLists) startWithWeights() bool {
	return len(l.lists) > 2 && l.all(func(list []int) bool {
		if len(list) == 0 || list[0] < 0 || list[0] >= len(list) {
			return false
		}
		padding := list[1+list[0]:]
		return len(padding) == 0 || len(unpadded(padding)) == 0 && len(l.lists)*len(list) >= 40
	})
}

// checkWeights refuses the odd list that is not as long as it says, where the
// others show that the first number is a length.
func (l *indexLists) checkWeights() error {
	isOdd := func(list []int) bool { return len(list) > 0 && list[0] != len(list)-1 }
	if odd := l.count(isOdd); odd == 0 || 8*odd > l.count(func(list []int) bool { return len(list) > 2 }) {
		return nil
	}
	i := slices.IndexFunc(l.lists, isOdd)
	return malformed(l.numbers[i], "the list announces %d indexes, but has %d", l.lists[i][0], len(l.lists[i])-1)
}

// takeWeights removes the length that each list starts with, if they do, and any
// padding after that many indexes.
func (l *indexLists) takeWeights() bool {
	if !l.startWithWeights() {
		return false
	}
	for i, list := range l.lists {
		l.lists[i] = list[1 : 1+list[0]]
	}
	if l.has(0) && l.origin == unknownOrigin {
		l.origin = 0
	}
	return true
}
