// Package ranges writes lists of columns as runs, such as 0-15,32.
package ranges

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// List is columns in their own order, as the first and last of each run.
type List [][2]int

// Of returns the runs of columns. It is never nil.
func Of(columns []int) List {
	l := List{}
	for _, column := range columns {
		if last := len(l) - 1; last >= 0 && l[last][1]+1 == column {
			l[last][1] = column
		} else {
			l = append(l, [2]int{column, column})
		}
	}
	return l
}

// String returns the runs joined by commas, or "none".
func (l List) String() string {
	if len(l) == 0 {
		return "none"
	}
	words := make([]string, len(l))
	for i, run := range l {
		words[i] = strconv.Itoa(run[0])
		if run[1] != run[0] {
			words[i] += "-" + strconv.Itoa(run[1])
		}
	}
	return strings.Join(words, ",")
}

// Parse is the inverse of String. White space may stand for the commas.
func Parse(text string) (List, error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '\ufeff' || unicode.IsSpace(r) })
	l := List{}
	if len(words) == 0 {
		return nil, fmt.Errorf("the list is empty; write %q if that is meant", l)
	}
	if len(words) == 1 && words[0] == l.String() {
		return l, nil
	}
	for _, word := range words {
		from, to, isRun := strings.Cut(word, "-")
		if !isRun {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil {
			return nil, fmt.Errorf("%.24q is neither a position nor a range such as 0-15", word)
		}
		l = append(l, [2]int{first, last})
	}
	return l, nil
}

// Expand is the inverse of Of, for at most limit columns, each below limit. It
// returns nil for an empty list.
func (l List) Expand(limit int) (columns []int, _ error) {
	for _, run := range l {
		switch first, last := run[0], run[1]; {
		case first > last:
			return nil, fmt.Errorf("the range %d-%d runs backwards", first, last)
		case first < 0 || last >= limit:
			return nil, fmt.Errorf("%v is outside positions 0 to %d", List{run}, limit-1)
		case len(columns)+last-first >= limit:
			return nil, fmt.Errorf("more than %d positions are listed", limit)
		}
		for column := run[0]; column <= run[1]; column++ {
			columns = append(columns, column)
		}
	}
	return columns, nil
}
