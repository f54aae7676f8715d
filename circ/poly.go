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

// times returns the product in GF(2)[x].
func (a Poly) times(b Poly) Poly {
	if a.IsZero() || b.IsZero() {
		return Poly{}
	}
	if a.Weight() > b.Weight() {
		a, b = b, a
	}
	product := make([]uint64, len(a.words)+len(b.words)+1)
	if a.Weight() > 16+8*len(a.words) {
		combProduct(product, a.words, b.words)
		return trimmed(product)
	}
	for w, word := range a.words {
		for ; word != 0; word &= word - 1 {
			addShifted(product, b.words, 64*w+bits.TrailingZeros64(word))
		}
	}
	return trimmed(product)
}

// combProduct multiplies four bits of every word of a at a time, from a table
// of the small multiples of b, so that only 16 shifts are needed in all.
func combProduct(product, a, b []uint64) {
	width := len(b) + 1
	multiples := make([]uint64, 16*width)
	for m := 1; m < 16; m++ {
		row := multiples[m*width:][:width]
		copy(row, multiples[(m&(m-1))*width:])
		addShifted(row, b, bits.TrailingZeros(uint(m)))
	}
	for shift := 60; shift >= 0; shift -= 4 {
		for i := len(product) - 1; i > 0; i-- {
			product[i] = product[i]<<4 | product[i-1]>>60
		}
		product[0] <<= 4
		for w, word := range a {
			target := product[w:][:width]
			for i, m := range multiples[int(word>>shift&15)*width:][:width] {
				target[i] ^= m
			}
		}
	}
}

// divide returns the quotient and remainder of a by a non-zero divisor.
func (a Poly) divide(divisor Poly) (quotient, remainder Poly) {
	degree := divisor.Degree()
	switch {
	case degree == 0:
		return a, Poly{}
	case a.Degree() < degree:
		return Poly{}, a
	}
	digits := make([]uint64, (a.Degree()-degree)/64+1)
	remainder = Poly{slices.Clone(a.words)}
	for remainder.Degree() >= degree {
		shift := remainder.Degree() - degree
		digits[shift/64] |= 1 << (shift % 64)
		addShifted(remainder.words, divisor.words, shift)
		remainder = trimmed(remainder.words)
	}
	return Poly{digits}, remainder
}

// bezout returns g = gcd(a, b) and u, v with u·a + v·b = g.
func bezout(a, b Poly) (g, u, v Poly) {
	size := max(len(a.words), len(b.words)) + 1
	type row struct{ g, u, v Poly }
	spacious := func(p Poly) Poly { return Poly{append(make([]uint64, 0, size), p.words...)} }
	add := func(dst *Poly, src Poly, shift int) {
		if !src.IsZero() {
			words := dst.words[:max(len(dst.words), (src.Degree()+shift)/64+1)]
			addShifted(words, src.words, shift)
			*dst = trimmed(words)
		}
	}
	high := &row{spacious(a), spacious(one()), spacious(Poly{})}
	low := &row{spacious(b), spacious(Poly{}), spacious(one())}
	for !low.g.IsZero() {
		shift := high.g.Degree() - low.g.Degree()
		if shift < 0 {
			high, low = low, high
			continue
		}
		add(&high.g, low.g, shift)
		add(&high.u, low.u, shift)
		add(&high.v, low.v, shift)
	}
	return high.g, high.u, high.v
}
