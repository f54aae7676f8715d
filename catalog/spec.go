package catalog

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// parameters holds the key=value pairs of a spec. Its getters note the first
// fault instead of returning it, so that a family reads all its keys in one
// expression, and an error can then list them.
type parameters struct {
	values map[string]string
	given  []string
	read   []string
	fault  error
}

func parseParameters(text string) *parameters {
	p := &parameters{values: map[string]string{}}
	if strings.TrimSpace(text) == "" {
		return p
	}
	for _, pair := range splitPairs(text) {
		key, value, _ := strings.Cut(pair, "=")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if _, repeated := p.values[key]; repeated {
			p.fail(fmt.Errorf("%q is given twice", abbreviate(key)))
		} else if key == "" || value == "" {
			p.fail(fmt.Errorf("%q is not of the form key=value", abbreviate(pair)))
		}
		p.values[key] = value
		p.given = append(p.given, key)
	}
	return p
}

// splitPairs cuts at the commas that are not within square brackets.
func splitPairs(text string) (pairs []string) {
	start, depth := 0, 0
	for i, c := range text {
		switch {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == ',' && depth <= 0:
			pairs, start = append(pairs, text[start:i]), i+1
		}
	}
	return append(pairs, text[start:])
}

func (p *parameters) fail(err error) {
	if p.fault == nil {
		p.fault = err
	}
}

// err reports an unknown key ahead of the missing one that it was probably meant to be.
func (p *parameters) err() error {
	for _, key := range p.given {
		if key != "" && p.values[key] != "" && !slices.Contains(p.read, key) {
			return fmt.Errorf("there is no parameter %q, only %s", abbreviate(key), strings.Join(p.read, ", "))
		}
	}
	return p.fault
}

func (p *parameters) has(key string) bool {
	_, given := p.values[key]
	return given
}

// optional parses the value of key, or returns fallback if there is none.
func optional[T parameter](p *parameters, key string, fallback T, parse func(string) (T, error)) T {
	p.read = append(p.read, key)
	if !p.has(key) {
		return fallback
	}
	value, err := parse(p.values[key])
	if err != nil {
		p.fail(fmt.Errorf("%s=%s: %w", key, abbreviate(p.values[key]), err))
	}
	return value
}

func required[T parameter](p *parameters, key string, parse func(string) (T, error)) T {
	if !p.has(key) {
		p.fail(fmt.Errorf("%s is missing", key))
	}
	var zero T
	return optional(p, key, zero, parse)
}

// parameter lists the kinds of value that a spec can hold.
type parameter interface {
	int | uint64 | ~string | []int | [][]int | []DegreeShare
}

func (p *parameters) number(key string) int { return required(p, key, parseNumber) }

func (p *parameters) numberOr(key string, fallback int) int {
	return optional(p, key, fallback, parseNumber)
}

func (p *parameters) seed() uint64 {
	return optional(p, "seed", 1, func(text string) (uint64, error) {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return 0, errors.New("want a whole number from 0 to 2^64-1")
		}
		return seed, nil
	})
}

// parseNumber accepts the same numbers whatever the width of int.
func parseNumber(text string) (int, error) {
	n, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return 0, errors.New("want a whole number from 0 to 2^31-1")
	}
	return int(n), nil
}

// parseNumbers reads "2+3".
func parseNumbers(text string) ([]int, error) {
	var numbers []int
	for word := range strings.SplitSeq(text, "+") {
		n, err := parseNumber(word)
		if err != nil {
			return nil, errors.New("want whole numbers joined by +")
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}

func formatNumbers(numbers []int) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n)
	}
	return strings.Join(words, "+")
}

// parseMatrix reads "110-011", a digit for each entry.
func parseMatrix(text string) ([][]int, error) {
	var matrix [][]int
	for word := range strings.SplitSeq(text, "-") {
		var row []int
		for _, digit := range word {
			if digit < '0' || digit > '9' {
				return nil, errors.New("want rows of digits joined by -, such as 110-011")
			}
			row = append(row, int(digit-'0'))
		}
		matrix = append(matrix, row)
	}
	return matrix, nil
}

func formatMatrix(matrix [][]int) string {
	var text strings.Builder
	for i, row := range matrix {
		if i > 0 {
			text.WriteByte('-')
		}
		for _, entry := range row {
			text.WriteString(strconv.Itoa(entry))
		}
	}
	return text.String()
}

// spec is the canonical spec of a construction under way: the name of its code,
// and the subject of its errors.
type spec string

// with appends a parameter, unless it has the value that it would have anyway.
func (s spec) with(key string, value, fallback int) spec {
	if value == fallback {
		return s
	}
	return s.plus(key, strconv.Itoa(value))
}

func (s spec) plus(key, value string) spec { return s + spec(","+key+"="+value) }

func (s spec) seeded(seed uint64) spec { return s.plus("seed", strconv.FormatUint(seed, 10)) }

func (s spec) wrap(kind error, reason string) error {
	return fmt.Errorf("%w: %s: %s", kind, abbreviate(string(s)), reason)
}

func (s spec) invalid(reason string) error { return s.wrap(code.ErrInvalid, reason) }

// maxParameter keeps the product of three parameters within an int64.
const maxParameter = 1 << 20

// within checks that a parameter lies from low to high, where high is dictated
// by the mathematics.
func (s spec) within(key string, value, low, high int) error {
	if value < low || value > high {
		return s.invalid(fmt.Sprintf("%s must be from %d to %d", key, low, high))
	}
	return nil
}

// sized checks a parameter whose upper limit is only one of resources.
func (s spec) sized(key string, value, low, high int) error {
	if value > high {
		return s.wrap(code.ErrTooLarge, fmt.Sprintf("%s must be from %d to %d", key, low, high))
	}
	return s.within(key, value, low, high)
}

// among checks a parameter of which only some values from low to high obey a rule.
// The upper limit is one of resources.
func (s spec) among(key string, value, low, high int, rule string, obeys func(int) bool) error {
	below, above := min(max(value, low-1), high), max(min(value, high+1), low)
	for below >= low && !obeys(below) {
		below--
	}
	if below == value && value >= low {
		return nil
	}
	for above <= high && !obeys(above) {
		above++
	}
	nearest := fmt.Sprintf("are %d and %d", below, above)
	if below < low {
		nearest = fmt.Sprint("is ", above)
	} else if above > high {
		nearest = fmt.Sprint("is ", below)
	}
	reason := fmt.Sprintf("%s must %s, and lie from %d to %d; the nearest %s", key, rule, low, high, nearest)
	if value > high {
		return s.wrap(code.ErrTooLarge, reason)
	}
	return s.invalid(reason)
}

// fits checks the size of H before anything is allocated for it.
func (s spec) fits(rows, columns, entries int64) error {
	if rows > code.MaxRows || columns > code.MaxColumns || entries > code.MaxEntries {
		return s.wrap(code.ErrTooLarge, fmt.Sprintf("H would have %d rows, %d columns and %d entries; the limits are %d, %d and %d",
			rows, columns, entries, code.MaxRows, code.MaxColumns, code.MaxEntries))
	}
	return nil
}

// field returns GF(q), where q must be a power of two from low to high.
func (s spec) field(q, low, high int) (*gf2m.Field, error) {
	if q < low || q > high || q&(q-1) != 0 {
		return nil, s.invalid(fmt.Sprintf("q must be a power of two from %d to %d", low, high))
	}
	return gf2m.New(bits.TrailingZeros(uint(q)))
}
