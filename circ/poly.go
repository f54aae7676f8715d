package circ

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// Poly is an immutable polynomial over GF(2). Its zero value is zero.
type Poly struct {
	words []uint64 // bit i of word w is the coefficient of x^(64w+i); the top word is not zero
}

func trimmed(words []uint64) Poly {
	for len(words) > 0 && words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	return Poly{words}
}

func one() Poly { return Poly{[]uint64{1}} }

// IsZero reports whether a is the zero polynomial.
func (a Poly) IsZero() bool { return len(a.words) == 0 }

// Equal reports whether a and b have the same coefficients.
func (a Poly) Equal(b Poly) bool { return slices.Equal(a.words, b.words) }

// Degree returns the highest exponent, or -1 for zero.
func (a Poly) Degree() int {
	if a.IsZero() {
		return -1
	}
	return 64*len(a.words) - 1 - bits.LeadingZeros64(a.words[len(a.words)-1])
}

// Weight returns the number of terms.
func (a Poly) Weight() (weight int) {
	for _, word := range a.words {
		weight += bits.OnesCount64(word)
	}
	return weight
}

// Exponents returns the exponents of the terms in ascending order.
func (a Poly) Exponents() []int {
	exponents := make([]int, 0, a.Weight())
	for w, word := range a.words {
		for ; word != 0; word &= word - 1 {
			exponents = append(exponents, 64*w+bits.TrailingZeros64(word))
		}
	}
	return exponents
}

// Window returns the coefficients of x^from to x^(from+63), the first in the
// lowest bit. from may be negative.
func (a Poly) Window(from int) uint64 {
	word := func(w int) uint64 {
		if w < 0 || w >= len(a.words) {
			return 0
		}
		return a.words[w]
	}
	w, shift := from>>6, uint(from&63)
	return word(w)>>shift | word(w+1)<<(64-shift)
}

// String returns a sum such as "1+x+x^3".
func (a Poly) String() string {
	if a.IsZero() {
		return "0"
	}
	var terms []string
	for _, e := range a.Exponents() {
		switch e {
		case 0:
			terms = append(terms, "1")
		case 1:
			terms = append(terms, "x")
		default:
			terms = append(terms, fmt.Sprintf("x^%d", e))
		}
	}
	return strings.Join(terms, "+")
}

// Add returns a+b.
func (a Poly) Add(b Poly) Poly {
	if len(a.words) < len(b.words) {
		a, b = b, a
	}
	if b.IsZero() {
		return a
	}
	sum := slices.Clone(a.words)
	for i, word := range b.words {
		sum[i] ^= word
	}
	return trimmed(sum)
}

// addShifted adds src·x^shift to dst, which must have room for its terms.
func addShifted(dst, src []uint64, shift int) {
	dst = dst[shift/64:]
	up := uint(shift % 64)
	var carry uint64
	for i, word := range src {
		dst[i] ^= word<<up | carry
		carry = word >> 1 >> (63 - up)
	}
	if carry != 0 {
		dst[len(src)] ^= carry
	}
}
