// Package gf2m is arithmetic in the binary fields GF(2^b), b from 1 to 18, and
// their Fourier transform.
//
// An element is the integer whose bit i is the coefficient of x^i, so addition
// is XOR. Bits above the field's width are ignored.
package gf2m

import (
	"errors"
	"fmt"
	"math/bits"
	"sync"
)

// MaxBits is the widest field: its logarithm tables take 3 MiB.
const MaxBits = 18

// ErrField reports a width or a polynomial that defines no supported field.
var ErrField = errors.New("invalid field")

// Element is a member of a Field.
type Element uint32

// Field is GF(2^b) with a fixed polynomial. It is immutable and safe for
// concurrent use. The zero Field has only the element zero.
type Field struct {
	bits       int
	polynomial uint32
	exp        []Element // two periods, so that a sum of logarithms needs no reduction
	log        []int32
}

// defaultPolynomials holds a primitive polynomial for each width.
var defaultPolynomials = [MaxBits + 1]uint32{
	0, 0x3, 0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11D, 0x211,
	0x409, 0x805, 0x1053, 0x201B, 0x4443, 0x8003, 0x1100B, 0x20009, 0x40081,
}

var defaultFields [MaxBits + 1]struct {
	once  sync.Once
	field *Field
}

// New returns GF(2^bits) with its customary primitive polynomial, such as
// x^6+x+1 for GF(64) and x^8+x^4+x^3+x^2+1 for GF(256).
func New(bits int) (*Field, error) {
	if bits < 1 || bits > MaxBits {
		return nil, fmt.Errorf("%w: GF(2^%d): the width must be 1 to %d bits", ErrField, bits, MaxBits)
	}
	return defaultField(bits), nil
}

// Binary returns GF(2).
func Binary() *Field { return defaultField(1) }

func defaultField(bits int) *Field {
	slot := &defaultFields[bits]
	slot.once.Do(func() { slot.field = build(defaultPolynomials[bits]) })
	return slot.field
}

// FromPolynomial returns the field of an irreducible polynomial, written with
// its top term: 0x43 is x^6+x+1. The polynomial need not be primitive.
func FromPolynomial(polynomial uint32) (*Field, error) {
	width := bits.Len32(polynomial) - 1
	if width < 1 || width > MaxBits {
		return nil, fmt.Errorf("%w: polynomial %#x: the degree must be 1 to %d", ErrField, polynomial, MaxBits)
	}
	if width == 1 || polynomial == defaultPolynomials[width] {
		return defaultField(width), nil
	}
	for factor := uint32(2); 2*(bits.Len32(factor)-1) <= width; factor++ {
		if remainder(polynomial, factor) == 0 {
			return nil, fmt.Errorf("%w: polynomial %#x is divisible by %#x; %#x would do for GF(2^%d)",
				ErrField, polynomial, factor, defaultPolynomials[width], width)
		}
	}
	return build(polynomial), nil
}

func remainder(a, divisor uint32) uint32 {
	for bits.Len32(a) >= bits.Len32(divisor) {
		a ^= divisor << (bits.Len32(a) - bits.Len32(divisor))
	}
	return a
}

// build tabulates the powers of the least generator of an irreducible
// polynomial's field.
func build(polynomial uint32) *Field {
	f := &Field{bits: bits.Len32(polynomial) - 1, polynomial: polynomial}
	order := f.Size() - 1
	f.exp = make([]Element, 0, 2*order)
	for generator := Element(1); len(f.exp) < order; generator++ {
		f.exp = append(f.exp[:0], 1)
		for power := generator; power != 1; power = f.mulSlow(power, generator) {
			f.exp = append(f.exp, power)
		}
	}
	f.log = make([]int32, order+1)
	f.log[0] = -1
	for i, power := range f.exp {
		f.log[power] = int32(i)
	}
	f.exp = append(f.exp, f.exp...)
	return f
}

func (f *Field) mulSlow(a, b Element) (product Element) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a <<= 1
		a ^= Element(f.polynomial) * (a >> f.bits)
	}
	return product
}

// Bits returns b.
func (f *Field) Bits() int { return f.bits }

// Size returns 2^b.
func (f *Field) Size() int { return 1 << f.bits }

// Polynomial returns the field polynomial with its top term.
func (f *Field) Polynomial() uint32 { return f.polynomial }

// String returns a name such as "GF(64)".
func (f *Field) String() string { return fmt.Sprintf("GF(%d)", f.Size()) }

// Exp returns the i-th power of the field's least generator, which is x (the
// element 2) when the polynomial is primitive. i may be negative.
func (f *Field) Exp(i int) Element {
	order := f.Size() - 1
	if order == 0 {
		return 0
	}
	return f.exp[i%order+order]
}

// Log is the inverse of Exp. It returns -1 for zero.
func (f *Field) Log(a Element) int {
	if len(f.log) == 0 {
		return -1
	}
	return int(f.log[int(a)&(len(f.log)-1)])
}

// Mul returns a*b.
func (f *Field) Mul(a, b Element) Element {
	i, j := f.Log(a), f.Log(b)
	if i < 0 || j < 0 {
		return 0
	}
	return f.exp[i+j]
}

// Inv returns 1/a, and zero for zero.
func (f *Field) Inv(a Element) Element {
	i := f.Log(a)
	if i < 0 {
		return 0
	}
	return f.exp[f.Size()-1-i]
}

// Div returns a/b, and zero when b is zero.
func (f *Field) Div(a, b Element) Element { return f.Mul(a, f.Inv(b)) }
