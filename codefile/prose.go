package codefile

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// prose is a line of text that was skipped.
type prose struct {
	number, words, numbers int
	misspelt               int // words such as l and 1O, which are numbers but for a slip
	numeric                int // words that are mostly digits, or misspelt
	firstWord, text        string
}

var digit = lazyPattern(`\d`)

// asProse reports whether a line is text and not a row of numbers, damaged or
// not. Only a title, such as "648 x 324 matrix", may begin with a number.
func asProse(text []byte, atTop bool) (p prose, ok bool) {
	startsWithWord := false
	for field := range fields(text) {
		switch {
		case isWord(field):
			if p.words++; p.words == 1 {
				p.firstWord, startsWithWord = clipped(field), p.numbers == 0
			}
			if len(bytes.Trim(field, "0123456789lIOo-")) == 0 && len(bytes.Trim(field, "-")) > 0 {
				p.misspelt, p.numeric = p.misspelt+1, p.numeric+1
			} else if 2*len(digit().FindAllIndex(field[:min(len(field), 100)], -1)) >= len(field) && bytes.IndexByte(field, '=') < 0 {
				p.numeric++
			}
		case !atTop && p.words == 0:
			return p, false
		default:
			p.numbers++
		}
	}
	if ok = startsWithWord || p.words > 1 || p.words == 1 && (p.numbers == 1 || text[0] == '(' && p.numbers == 2); ok {
		p.text = string(bytes.TrimSpace(text))
	}
	return p, ok
}

// couldBeRow reports whether the text could be a damaged row of that many numbers.
func (p prose) couldBeRow(width int) bool {
	numbers, words := p.numbers+p.misspelt, p.words-p.misspelt
	return numbers >= width && numbers >= words || numbers+words == width && numbers >= words || numbers+words == width-1 && numbers >= 3*max(words, 1)
}

// couldBeBits reports whether the text could be a damaged string of that many bits.
func (p prose) couldBeBits(width int) bool {
	bits, all := 0, 0
	for _, r := range strings.Trim(p.text, `",;`) {
		if all++; strings.ContainsRune("01lIOo", r) {
			bits++
		}
	}
	return strings.ContainsAny(p.text, "01") && 2*bits > all && 2*bits > width || bits == width && all == width
}

// checkProse refuses text that could be a row of that many numbers,
// which would vanish unnoticed.
func (t *table) checkProse(width int) error {
	for _, p := range t.prose {
		if p.couldBeRow(width) || t.bitStrings && p.couldBeBits(width) {
			return p.fault()
		}
	}
	return nil
}

// checkProseOfLists is checkProse for rows of any length in a range.
func (t *table) checkProseOfLists(shortest, longest int) error {
	for _, p := range t.prose {
		numbers, words := p.numbers+p.numeric, p.words-p.numeric
		isTitle := p.number < t.number(0) && numbers < 3 && titleStart().MatchString(p.text)
		if !isTitle && (words <= 1 && numbers > 0 && (numbers+words >= shortest || words == 0 && (p.misspelt > 0 || p.number > t.number(0))) && numbers+words <= longest+2 || p.numbers >= max(shortest, 3) && p.numbers > words) {
			return p.fault()
		}
	}
	return nil
}

var titleStart = lazyPattern(`^"?(?i:table|fig|annex|example|rate|code|matrix|version|length|size|ldpc)`)

func (p prose) amongNumbers() error {
	return malformed(p.number, "%q is not a number; start a comment with #", p.firstWord)
}

func (p prose) fault() error {
	return malformed(p.number, "%q is not a number; if the line is a title and not a row, start it with #", p.firstWord)
}

// heading returns the text that comes last before the numbers, if any does.
func (t *table) heading() (heading prose, index int) {
	index = -1
	for i, p := range t.prose {
		if p.number < t.number(0) {
			heading, index = p, i
		}
	}
	return heading, index
}

// says returns the groups of the first line of text that matches, or nil.
func (t *table) says(pattern *regexp.Regexp) []string {
	for _, p := range t.prose {
		if match := pattern.FindStringSubmatch(p.text); match != nil {
			return match
		}
	}
	return nil
}

// saidNumber returns the number in a group of what the text says, or 0.
func (t *table) saidNumber(pattern *regexp.Regexp, group int) (number int) {
	if match := t.says(pattern); match != nil {
		number, _ = strconv.Atoi(match[group])
	}
	return number
}

var (
	codeSizes   = lazyPattern(`\(\s*(\d+)\s*,\s*(\d+)\s*\)`)
	columnCount = lazyPattern(`(?i)(\d+) columns`)
)

// saidLength returns the candidate that the text gives as the code's length, as in
// "the (174,91) code" or "174 columns", or else 0.
func (t *table) saidLength(candidates ...int) int {
	for _, pattern := range []*regexp.Regexp{columnCount(), codeSizes()} {
		if n := t.saidNumber(pattern, 1); n >= slices.Max(candidates) && slices.Contains(candidates, n) {
			return n
		}
	}
	for _, said := range t.saidSizes {
		if said.isDimension && said.long == slices.Max(candidates) {
			return said.long
		}
	}
	return 0
}
