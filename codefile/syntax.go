package codefile

import (
	"bytes"
	"errors"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/qcldpc/qcldpc/code"
)

// class is what a byte does in a line of numbers.
type class uint8

const (
	ordinary class = iota
	space
	separator
	opener
	closer
)

var classes = [256]class{
	' ': space, '\t': space, '\v': space, '\f': space, '"': space, '|': space,
	0x1a: space, // ends a DOS file
	0xa0: space, // no-break space in Latin-1
	',':  separator, ';': separator,
	'[': opener, '{': opener, '(': opener,
	']': closer, '}': closer, ')': closer,
}

// fields yields what lies between spaces, separators and brackets.
func fields(text []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for end := 0; end < len(text); end++ {
			start := end
			for end < len(text) && classes[text[end]] == ordinary {
				end++
			}
			if end > start && !yield(text[start:end]) {
				return
			}
		}
	}
}

// plain replaces the spaces and minus signs that come with text copied from a
// document.
func plain(text []byte) []byte {
	for _, b := range text {
		if b >= utf8.RuneSelf {
			return []byte(typography().Replace(string(text)))
		}
	}
	return text
}

var (
	scalarWrapper = lazyPattern(`\bnp\.u?int\d+\((-?\d+)\)`)
	arrayWrapper  = lazyPattern(`\barray\((\[[-\d, ]*\])(?:, dtype=\w+)?\)`)
)

// withoutWrappers leaves the numbers of a Python list of NumPy's values, which
// prints as [np.int64(3), ...] or [array([3, 5]), ...].
func withoutWrappers(text []byte) []byte {
	if bytes.Contains(text, []byte("np.")) {
		text = scalarWrapper().ReplaceAll(text, []byte("$1"))
	}
	if bytes.Contains(text, []byte("[array([")) {
		text = arrayWrapper().ReplaceAll(text, []byte("$1"))
	}
	return text
}

var typography = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer("\u00a0", " ", "\u2009", " ", "\u202f", " ", "\u3000", " ", "\ufeff", "", "\u200b", "",
		"\u2212", "-", "\u2013", "-", "\u2014", "-", "\uff0c", ",")
})

var (
	errNotNumber = errors.New("is not a number")
	errFraction  = errors.New("is not a whole number")
	errHuge      = errors.New("is beyond any size, index or shift")
)

// digits parses the usual kind of number quickly.
func digits(field []byte) (value int32, ok bool) {
	if string(field) == "-1" {
		return -1, true
	}
	for _, b := range field {
		if b < '0' || b > '9' {
			return 0, false
		}
		value = value*10 + int32(b-'0')
	}
	return value, len(field) > 0 && len(field) <= 9
}

// parseNumber parses a whole number in any spelling, or a mark for a zero block.
func parseNumber(field []byte) (int32, error) {
	if value, ok := digits(field); ok {
		return value, nil
	}
	switch string(field) {
	case "-", "NaN", "nan", "NAN", "np.nan", "None", "null", "0xFFFFFFFF", "0xffffffff":
		return -1, nil
	case "0xFFFF", "0xffff", "UINT16_MAX", "USHRT_MAX":
		return math.MaxUint16, nil
	case "False", "false", "FALSE":
		return 0, nil
	case "True", "true", "TRUE":
		return 1, nil
	}
	if len(field) > 100 || len(bytes.TrimLeft(field, "0123456789+-.eE")) > 0 {
		return 0, errNotNumber
	}
	value, err := strconv.ParseFloat(string(field), 64)
	if err != nil && !math.IsInf(value, 0) {
		return 0, errNotNumber
	}
	return wholeNumber(value)
}

// wholeNumber takes NaN, and -1 as it is kept in 32 or 64 unsigned bits, for -1.
func wholeNumber(value float64) (int32, error) {
	switch {
	case math.IsNaN(value) || value == math.MaxUint32 || value == math.MaxUint64:
		return -1, nil
	case math.Abs(value) > math.MaxInt32:
		return 0, errHuge
	case value != math.Trunc(value):
		return 0, errFraction
	}
	return int32(value), nil
}

// numberFault words an error of parseNumber.
func numberFault(line int, field []byte, err error) error {
	if errors.Is(err, errHuge) {
		return fault(code.ErrTooLarge, line, "%q %v", clipped(field), err)
	}
	return malformed(line, "%q %v", clipped(field), err)
}

// cutTerm splits a sum of shifts at its first & or +. The sign of a number or an
// exponent is no such +.
func cutTerm(field []byte) (term, rest []byte, found bool) {
	for i, b := range field {
		if b == '&' || b == '+' && i > 0 && field[i-1] >= '0' && field[i-1] <= '9' {
			return field[:i], field[i+1:], true
		}
	}
	return field, nil, false
}

// cutContinuation removes a final ... or \ that continues a row on the next line.
// In the middle of a line, dots stand for numbers that a printout left out.
func cutContinuation(field, rest []byte) (_ []byte, found bool) {
	if rest = bytes.TrimSpace(rest); len(rest) > 0 && !continuationRemark().Match(rest) {
		return field, false
	}
	if field, found = bytes.CutSuffix(field, []byte("...")); found {
		return field, true
	}
	return bytes.CutSuffix(field, []byte(`\`))
}

func isWord(field []byte) bool {
	field, _ = cutContinuation(field, nil)
	if len(field) == 0 {
		return false
	}
	term, _, _ := cutTerm(field)
	_, err := parseNumber(term)
	return errors.Is(err, errNotNumber)
}

func clipped(field []byte) string {
	if most := 24; len(field) > most {
		return string(field[:most]) + "..."
	}
	return string(field)
}

func lazyPattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

var (
	spreadsheetError   = lazyPattern(`^#(?:N/A|[A-Z/0]{3,}[!?])[ \t,;"]+-?\d`)
	continuationRemark = lazyPattern(`^[A-Za-z]{3}[\w .]*$`)
	decimalComma       = lazyPattern(`^-?\d+(?:,0+|,\d+[eE][+-]\d+)?$`)
)

// semicolonsEndRows tells "1 0; 0 1" from "1;0;1" on a line outside brackets.
func semicolonsEndRows(text []byte) bool {
	if bytes.IndexByte(text, ';') < 0 {
		return false
	}
	for group := range bytes.SplitSeq(text, []byte(";")) {
		count := 0
		for range fields(group) {
			if count++; count > 1 {
				return true
			}
		}
	}
	return false
}

// withDecimalPoints rewrites a line such as "1,0;0,0;1,0", in which spaces,
// semicolons or quotes part the numbers and every comma is a decimal one.
func withDecimalPoints(text []byte) []byte {
	if bytes.IndexByte(text, ',') < 0 {
		return text
	}
	parted, count := bytes.ReplaceAll(text, []byte(`","`), []byte(";")), 0
	for field := range bytes.FieldsFuncSeq(parted, func(r rune) bool { return strings.ContainsRune(" \t;\"|", r) }) {
		if count++; !decimalComma().Match(field) {
			return text
		}
	}
	if count < 2 {
		return text
	}
	return bytes.ReplaceAll(parted, []byte(","), []byte("."))
}
