// Package symbolring is for circulants over GF(4) to GF(256) what package circ is for
// binary ones: polynomials modulo x^z+1, and the elimination of matrices of them.
package symbolring

import (
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Poly is the coefficients from x^0 on, of which the last is not zero.
type Poly []byte

func trimmed(a []byte) Poly {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Degree returns the highest exponent, or -1 for zero.
func (a Poly) Degree() int { return len(a) - 1 }

// Monomial returns scale·x^exponent.
func Monomial(scale gf2m.Element, exponent int) Poly {
	return trimmed(append(make([]byte, exponent), byte(scale)))
}

// Ring is the circulants of one size over one field. It is for one goroutine.
type Ring struct {
	job      *setup.Job
	field    *gf2m.Field
	z        int
	tier     asm.Tier
	maps     []asm.ByteMap
	products [][256]byte // by one factor, then the other
}

// New returns a ring whose work the job may stop.
func New(job *setup.Job, f *gf2m.Field, z int, tier asm.Tier) *Ring {
	r := &Ring{job, f, z, tier, linear.Multipliers(f), make([][256]byte, f.Size())}
	for a := range f.Size() {
		for b := range f.Size() {
			r.products[a][b] = byte(f.Mul(gf2m.Element(a), gf2m.Element(b)))
		}
	}
	return r
}

func (r *Ring) inverse(a byte) byte { return byte(r.field.Inv(gf2m.Element(a))) }

// addShifted adds scale·x^shift·b to a, in a's memory if that has room.
func (r *Ring) addShifted(a, b Poly, scale byte, shift int) Poly {
	if len(b) == 0 {
		return a
	}
	a = append(a, make([]byte, max(len(b)+shift-len(a), 0))...)
	table, target := &r.products[scale], a[shift:][:len(b)]
	for i, coefficient := range b {
		target[i] ^= table[coefficient]
	}
	return trimmed(a)
}

// AddMultiple adds factor times each element of a row to that of sum, in place. No
// element has a degree of z or more, and the factor has z at most.
func (r *Ring) AddMultiple(sum []Poly, factor Poly, row []Poly) {
	op := []uint32{0, 0, 0}
	for e, coefficient := range factor {
		if coefficient != 0 {
			op = append(op, uint32(r.z-e), uint32(coefficient))
			op[0]++
		}
	}
	if op[0] == 0 {
		return
	}
	size := asm.MaxMulVectors * r.tier.VectorBytes()
	twice, product := make([]byte, 2*r.z+size), make([]byte, r.z+size)
	for j, a := range row {
		if r.job.Check(); len(a) == 0 {
			continue
		}
		clear(twice)
		copy(twice, a)
		copy(twice[r.z:], a)
		for at := 0; at < r.z; at += size {
			r.tier.MulSum(product[at:], twice[at:], op, size, r.maps)
		}
		sum[j] = r.addShifted(sum[j], trimmed(product[:r.z]), 1, 0)
	}
}

// divide returns the quotient and remainder of a by a non-zero divisor.
func (r *Ring) divide(a, divisor Poly) (quotient, remainder Poly) {
	quotient, remainder = make(Poly, max(len(a)-divisor.Degree(), 0)), slices.Clone(a)
	times := &r.products[r.inverse(divisor[divisor.Degree()])]
	for len(remainder) >= len(divisor) {
		r.job.Check()
		shift, scale := len(remainder)-len(divisor), times[remainder[remainder.Degree()]]
		quotient[shift], remainder = scale, r.addShifted(remainder, divisor, scale, shift)
	}
	return quotient, remainder
}

// bezout returns g, u and v with u·a + v·b = g, a greatest common divisor.
func (r *Ring) bezout(a, b Poly) (g, u, v Poly) {
	high, low := [3]Poly{slices.Clone(a), {1}, nil}, [3]Poly{slices.Clone(b), nil, {1}}
	for len(low[0]) > 0 {
		r.job.Check()
		shift := len(high[0]) - len(low[0])
		if shift < 0 {
			high, low = low, high
			continue
		}
		scale := r.products[r.inverse(low[0][low[0].Degree()])][high[0][high[0].Degree()]]
		for i := range high {
			high[i] = r.addShifted(high[i], low[i], scale, shift)
		}
	}
	return high[0], high[1], high[2]
}

// Reciprocal returns the first z terms of the power series 1/a, where a has a constant term.
func (r *Ring) Reciprocal(a Poly) Poly {
	series, rest, times := make([]byte, r.z), Poly{1}, &r.products[r.inverse(a[0])]
	for i := 0; i < r.z && i < len(rest); i++ {
		if r.job.Check(); rest[i] != 0 {
			series[i] = times[rest[i]]
			rest = r.addShifted(rest, a, series[i], i)
		}
	}
	return trimmed(series)
}
