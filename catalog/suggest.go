package catalog

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const maxSuggestions = 4

// unknown makes the error for name, whose normalised form is text.
func unknown(name, text string) error {
	near := suggestions(text)
	if len(near) == 0 {
		return fmt.Errorf("%w %q", ErrUnknown, abbreviate(name))
	}
	return fmt.Errorf("%w %q; did you mean %s?", ErrUnknown, abbreviate(name), strings.Join(near, " or "))
}

// suggestions returns the closest names, and example specs of the closest families.
func suggestions(text string) []string {
	const longestUseful = 64
	text, _, _ = strings.Cut(text, ":")
	if len(text) > longestUseful {
		return nil
	}
	type match struct {
		suggestion string
		distance   int
		gap        float64 // breaks ties
	}
	var matches []match
	typed := strings.Join(words(text), "")
	consider := func(key, suggestion string) {
		d := editDistance(typed, strings.Join(words(key), ""))
		if len(typed) > 1 && hasWords(key, text) {
			d = min(d, 1) // as good as one slip of a finger
		}
		if d <= (len(typed)+1)/3 {
			matches = append(matches, match{suggestion, d, sizeGap(key, text)})
		}
	}
	for _, s := range standards() {
		consider(s.Name, s.Name)
	}
	for _, f := range families() {
		consider(f.Family, f.Example)
	}
	slices.SortStableFunc(matches, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.gap, b.gap))
	})
	var near []string
	for _, m := range matches[:min(len(matches), maxSuggestions)] {
		if m.distance <= matches[0].distance+1 && (m.distance == 0 || matches[0].distance > 0) {
			near = append(near, m.suggestion)
		}
	}
	return near
}

// sizeGap is the difference of the numbers that a and b end in, or infinite if they differ in more.
func sizeGap(a, b string) float64 {
	const digits = "0123456789"
	stem := strings.TrimRight(a, digits)
	if stem != strings.TrimRight(b, digits) {
		return math.Inf(1)
	}
	x, _ := strconv.ParseFloat(a[len(stem):], 64)
	y, _ := strconv.ParseFloat(b[len(stem):], 64)
	return math.Abs(x - y)
}

// words drops punctuation, on which people differ: "dvb-s2", "nr_bg1".
func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// hasWords reports whether key holds every word of text, as the full name does of "wifi-1944".
func hasWords(key, text string) bool {
	return !slices.ContainsFunc(words(text), func(word string) bool { return !strings.Contains(key, word) })
}

// editDistance is the Levenshtein distance.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// abbreviate keeps a long input from burying the rest of an error message.
func abbreviate(text string) string {
	const limit = 120
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}
