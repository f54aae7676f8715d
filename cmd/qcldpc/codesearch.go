package main

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// otherNames are what people also call a family, beside its descriptions.
var otherNames = map[string]string{
	"nr":     "3GPP New Radio",
	"wifi":   "WLAN 802.11ac 802.11ax",
	"wigig":  "DMG",
	"atsc3":  "NextGen TV",
	"gps":    "GNSS",
	"navic":  "GNSS",
	"beidou": "GNSS BDS",
}

// A filter says whether it accepts a code's name and description, in lower case.
type filter func(text string) bool

// filtersFor returns the readings of a search, strictest first.
func filtersFor(args []string) []filter {
	phrase := strings.ToLower(strings.Join(args, " "))
	words := strings.FieldsFunc(phrase, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("-_,()", r) })
	numbers := regexp.MustCompile(`\d+(/\d+)?`)
	isNumber := func(word string) bool { return numbers.FindString(word) == word }
	everyWord := func(same func(a, b string) bool) filter {
		return func(text string) bool {
			return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
				if isNumber(word) {
					return !slices.ContainsFunc(numbers.FindAllString(text, -1), func(number string) bool { return same(number, word) })
				}
				return lettersAndDigits(word) == "" || !strings.Contains(lettersAndDigits(text), lettersAndDigits(word))
			})
		}
	}
	isRate := isNumber(phrase) && strings.Contains(phrase, "/") // 1/2 is not part of 11/20
	return []filter{
		func(text string) bool { return len(args) < 2 && !isRate && strings.Contains(text, phrase) },
		everyWord(func(a, b string) bool { return a == b }),
		everyWord(sameValue),
	}
}

func lettersAndDigits(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
}

// sameValue lets 1/2 find the rate that a standard writes as 90/180.
func sameValue(a, b string) bool {
	x, okX := new(big.Rat).SetString(a)
	y, okY := new(big.Rat).SetString(b)
	return okX && okY && x.Cmp(y) == 0
}
