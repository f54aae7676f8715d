package codefile

import (
	"cmp"
	"slices"
)

// unknownOrigin stands for a first index that may be 0 or 1.
const unknownOrigin = -1

func unsettledOrigin(line int, why string) error {
	return fault(ErrAmbiguous, line, "%s; give --first-index 0 if the indexes count from 0, or --first-index 1 if from 1", why)
}

// trimPadding removes the 0s or -1s that fill up or end the lists, and leaves a 0
// that is an index.
func (l *indexLists) trimPadding() error {
	if l.has(-1) {
		l.trim(-1)
		return nil
	}
	if l.origin == unknownOrigin && l.size != 0 && l.size == l.largest() {
		l.origin = 1
	}
	zeros := func(list []int) int { return len(list) - len(unpadded(list)) }
	ended := l.count(func(list []int) bool { return zeros(list) > 0 && zeros(list) < len(list) })
	mustPad := ended == len(l.lists) || l.count(func(list []int) bool { return zeros(list) > 1 }) > 0
	mustIndex := l.count(func(list []int) bool { return slices.Contains(unpadded(list), 0) }) > 0
	allZeros := l.count(func(list []int) bool { return len(list) > 0 && zeros(list) == len(list) }) > 0
	descend := l.all(func(list []int) bool {
		return slices.IsSortedFunc(list, func(a, b int) int { return cmp.Compare(b, a) })
	})
	switch sorted := l.all(ascends); {
	case l.origin == 1:
		l.trim(0)
	case mustPad && (mustIndex || l.origin == 0) && (!sorted || allZeros):
		return fault(ErrAmbiguous, l.numbers[0], "0 is both an index and padding; write -1 for the padding")
	case mustPad:
		l.trim(0)
	case l.origin == 0 || ended == 0 || !sorted && (mustIndex || allZeros || l.size == l.largest()+1):
	case mustIndex || allZeros:
		return fault(ErrAmbiguous, l.numbers[0], "a 0 that ends a sorted list could be an index or padding; give --first-index 0 if it is an index, or write -1 for the padding")
	case sorted && ended > 1, ended >= 8 && !descend: // too often to be chance
		l.trim(0)
	case sorted || l.isRectangle():
		return unsettledOrigin(l.numbers[0], "0 only ends lists, so it could be an index or padding")
	}
	return nil
}

func (l *indexLists) trim(padding int) {
	for i, list := range l.lists {
		for len(list) > 0 && list[len(list)-1] == padding {
			list = list[:len(list)-1]
		}
		l.lists[i] = list
	}
}

// settleOrigin decides what the first index is, and with that the size.
func (r *reader) settleOrigin(t *table, l *indexLists) error {
	largest := l.largest()
	switch {
	case l.origin != unknownOrigin:
	case l.has(0):
		l.origin = 0
	case l.size == largest, l.size == 0 && l.has(1):
		l.origin = 1
	case t.besideZero:
		l.origin = 0
	default:
		return unsettledOrigin(l.numbers[0], "the first or the last index is not used")
	}
	if l.size == 0 {
		if l.endInFiller(largest) {
			return fault(ErrAmbiguous, l.numbers[0], "%d ends so many lists that it could be padding; write -1 in its place if it is, or put the two sizes on a line above if not", largest)
		}
		l.size = largest + 1 - l.origin
		r.assume("the largest index gives the size, %d (--columns)", l.size)
	}
	r.assume("the indexes count from %d (--first-index)", l.origin)
	return nil
}

// endInFiller reports whether lists of equal length use their largest index far
// more than any other, as happens where one past the end stands for none.
func (l *indexLists) endInFiller(largest int) bool {
	uses := l.count(func(list []int) bool { return len(list) > 0 && list[len(list)-1] == largest })
	if uses < 4 || uses == len(l.lists) || !l.isRectangle() {
		return false
	}
	others := map[int]int{}
	for _, list := range l.lists {
		for _, index := range list {
			if others[index]++; index != largest && 2*others[index] > uses {
				return false
			}
		}
	}
	return true
}
