package gf2m_test

import (
	"errors"
	"fmt"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/gf2m"
)

// naiveMul multiplies two polynomials in full and then takes the remainder.
func naiveMul(a, b gf2m.Element, polynomial uint32) gf2m.Element {
	var product uint64
	for i := range 32 {
		product ^= uint64(a) << i * uint64(b>>i&1)
	}
	degree := bits.Len32(polynomial) - 1
	for i := 63; i >= degree; i-- {
		product ^= uint64(polynomial) << (i - degree) * (product >> i & 1)
	}
	return gf2m.Element(product)
}

// fieldsOf returns the default field of a width, and those of the least and the
// greatest irreducible polynomial.
func fieldsOf(t *testing.T, width int) []*gf2m.Field {
	t.Helper()
	f, err := gf2m.New(width)
	if err != nil {
		t.Fatal(err)
	}
	first := func(polynomial, step int) *gf2m.Field {
		for ; ; polynomial += step {
			if f, err := gf2m.FromPolynomial(uint32(polynomial)); err == nil {
				return f
			}
		}
	}
	return []*gf2m.Field{f, first(1<<width+1, 2), first(2<<width-1, -2)}
}

func element(f *gf2m.Field) *rapid.Generator[gf2m.Element] {
	return rapid.Map(rapid.IntRange(0, f.Size()-1), func(i int) gf2m.Element { return gf2m.Element(i) })
}

func TestFieldAxioms(t *testing.T) {
	for width := 1; width <= gf2m.MaxBits; width++ {
		fields := fieldsOf(t, width)
		t.Run(fmt.Sprint(width), rapid.MakeCheck(func(t *rapid.T) {
			f := rapid.SampledFrom(fields).Draw(t, "field")
			a, b, c := element(f).Draw(t, "a"), element(f).Draw(t, "b"), element(f).Draw(t, "c")
			i := rapid.Int().Draw(t, "exponent") / 2
			for law, holds := range map[string]bool{
				"size":         f.Bits() == width && f.Size() == 1<<width,
				"product":      f.Mul(a, b) == naiveMul(a, b, f.Polynomial()),
				"identity":     f.Mul(a, 1) == a && f.Mul(a, 0) == 0,
				"commutative":  f.Mul(a, b) == f.Mul(b, a),
				"associative":  f.Mul(f.Mul(a, b), c) == f.Mul(a, f.Mul(b, c)),
				"distributive": f.Mul(a, b^c) == f.Mul(a, b)^f.Mul(a, c),
				"inverse":      a == 0 || naiveMul(a, f.Inv(a), f.Polynomial()) == 1,
				"quotient":     b == 0 || f.Div(f.Mul(a, b), b) == a,
				"zero":         f.Inv(0) == 0 && f.Div(a, 0) == 0 && f.Log(0) == -1,
				"logarithm":    a == 0 || f.Exp(f.Log(a)) == a,
				"powers":       f.Exp(i+1) == f.Mul(f.Exp(i), f.Exp(1)) && f.Exp(-i) == f.Inv(f.Exp(i)),
				"high bits":    f.Mul(a|c<<width, b) == f.Mul(a, b),
			} {
				if !holds {
					t.Errorf("polynomial %#x: %s fails", f.Polynomial(), law)
				}
			}
		}))
	}
}

func TestDefaultPolynomialsArePrimitive(t *testing.T) {
	for i, want := range []uint32{0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211, 0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003, 0x1100B, 0x20009, 0x40081} {
		if f, err := gf2m.New(i + 2); err != nil || f.Polynomial() != want || f.Exp(1) != 2 {
			t.Errorf("width %d: not the field of %#x with x as its generator (error %v)", i+2, want, err)
		}
	}
}

// The numbers of irreducible polynomials follow from Gauss's formula.
func TestExactlyTheIrreduciblePolynomialsAreAccepted(t *testing.T) {
	for i, want := range []int{2, 1, 2, 3, 6, 9, 18, 30, 56, 99} {
		accepted := 0
		for polynomial := uint32(2) << i; polynomial < 4<<i; polynomial++ {
			if _, err := gf2m.FromPolynomial(polynomial); err == nil {
				accepted++
			}
		}
		if accepted != want {
			t.Errorf("degree %d: %d polynomials, want %d", i+1, accepted, want)
		}
	}
}

func TestInvalidFields(t *testing.T) {
	for _, width := range []int{-1, 0, gf2m.MaxBits + 1} {
		if _, err := gf2m.New(width); !errors.Is(err, gf2m.ErrField) {
			t.Errorf("width %d gives %v", width, err)
		}
	}
	for _, polynomial := range []uint32{0, 1, 0x15, 0x80027, 1<<32 - 1} {
		if _, err := gf2m.FromPolynomial(polynomial); !errors.Is(err, gf2m.ErrField) {
			t.Errorf("polynomial %#x gives %v", polynomial, err)
		}
	}
}
