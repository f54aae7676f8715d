// Package circ is the algebra of binary circulants and of matrices made of
// them.
//
// The circulants of size z form the ring of polynomials modulo x^z+1. A block
// of z bits is the polynomial whose coefficient of x^i is bit i, and a Poly
// acts on a block by multiplication. The identity "shifted right by s" of a
// standard's table therefore is x^-s.
package circ

import (
	"errors"
	"fmt"
)

// ErrShape reports a size that is out of range or does not fit another.
var ErrShape = errors.New("invalid shape")

// maxSize keeps a single element to a few megabytes.
const maxSize = 1 << 24

// Ring is the ring of binary circulants of one size. Its methods accept
// polynomials of any degree and return them reduced. Its zero value is the ring
// of size 1.
type Ring struct {
	last int // the size less one
}

// NewRing returns the ring of circulants of size z.
func NewRing(z int) (Ring, error) {
	if z < 1 || z > maxSize {
		return Ring{}, fmt.Errorf("%w: circulant size %d is not in 1 to %d", ErrShape, z, maxSize)
	}
	return Ring{z - 1}, nil
}

// Size returns the circulant size.
func (r Ring) Size() int { return r.last + 1 }

// Poly returns the sum of x^e over the exponents, which may be negative.
func (r Ring) Poly(exponents ...int) Poly {
	z := r.Size()
	words := make([]uint64, (z+63)/64)
	for _, e := range exponents {
		e = (e%z + z) % z
		words[e/64] ^= 1 << (e % 64)
	}
	return trimmed(words)
}

// Ones returns the all-ones circulant, which turns a block into copies of its
// parity.
func (r Ring) Ones() Poly {
	ones, _ := r.modulus().divide(Poly{[]uint64{3}})
	return ones
}

// modulus returns x^z+1.
func (r Ring) modulus() Poly {
	z := r.Size()
	words := make([]uint64, z/64+1)
	words[0] = 1
	words[z/64] |= 1 << (z % 64)
	return Poly{words}
}

func (r Ring) reduce(a Poly) Poly {
	z, degree := r.Size(), a.Degree()
	if degree < z {
		return a
	}
	words := make([]uint64, (z+63)/64)
	for from := 0; from <= degree; from += z {
		for w := range words {
			words[w] ^= a.Window(from + 64*w)
		}
	}
	words[len(words)-1] &= ^uint64(0) >> (-z & 63)
	return trimmed(words)
}

// Mul returns a·b.
func (r Ring) Mul(a, b Poly) Poly { return r.reduce(a.times(b)) }

// Inverse returns 1/a, and whether it exists.
func (r Ring) Inverse(a Poly) (Poly, bool) {
	a = r.reduce(a)
	switch weight := a.Weight(); {
	case weight == 1:
		return r.Poly(-a.Degree()), true
	case weight%2 == 0: // 1+x divides both a and the modulus
		return Poly{}, false
	}
	g, _, inverse := bezout(r.modulus(), a)
	if g.Degree() != 0 {
		return Poly{}, false
	}
	return r.reduce(inverse), true
}

// Reciprocal returns the first z terms of the power series 1/a, and whether it
// exists, which it does when a has a constant term. Multiplying by it without
// wrapping round divides by a, even where Inverse fails.
func (r Ring) Reciprocal(a Poly) (Poly, bool) {
	if a.Window(0)&1 == 0 {
		return Poly{}, false
	}
	z := r.Size()
	if a.Degree() >= longDegree { // Newton's step doubles the terms that are right
		series := one()
		for n := 1; n < z; {
			n = min(2*n, z)
			series = series.times(series).below(n).times(a.below(n)).below(n)
		}
		return series, true
	}
	series := make([]uint64, (z+63)/64)
	rest := make([]uint64, len(series)+len(a.words))
	rest[0] = 1
	for i := range z {
		if bit := uint64(1) << (i % 64); rest[i/64]&bit != 0 {
			series[i/64] |= bit
			addShifted(rest, a.words, i)
		}
	}
	return trimmed(series), true
}
