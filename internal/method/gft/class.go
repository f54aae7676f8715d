package gft

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
)

// class is a conjugacy class of frequencies. A block's value at the least of
// them is its polynomial at root, and the coordinates of that value in the basis
// 1, root, root², ... are the polynomial's remainder by modulus.
type class struct {
	members []int
	root    gf2m.Element
	modulus uint32 // the minimal polynomial of root
}

func newClass(f *gf2m.Field, size int, members []int) class {
	rootOf := func(t int) gf2m.Element { return f.Exp(-(f.Size() - 1) / size * t) }
	coefficients := make([]gf2m.Element, len(members)+1)
	coefficients[0] = 1
	for _, t := range members {
		var lower gf2m.Element
		for i, a := range coefficients {
			coefficients[i], lower = f.Mul(a, rootOf(t))^lower, a
		}
	}
	k := class{members: members, root: rootOf(members[0])}
	for i, a := range coefficients {
		k.modulus |= uint32(a) << i
	}
	return k
}

// width returns the number of coordinates.
func (k class) width() int { return len(k.members) }

// powers returns the coordinates of the first n powers of the root.
func (k class) powers(n int) []uint32 {
	powers, power := make([]uint32, n), uint32(1)
	for i := range powers {
		powers[i] = power
		power <<= 1
		power ^= k.modulus * (power >> k.width())
	}
	return powers
}

// exponents returns those of the modulus.
func (k class) exponents() (exponents []int) {
	for rest := k.modulus; rest != 0; rest &= rest - 1 {
		exponents = append(exponents, bits.TrailingZeros32(rest))
	}
	return exponents
}

// addColumn adds coordinates to a column of m, from the given row down.
func addColumn(m *linear.Matrix, row, column int, coordinates uint32) {
	for ; coordinates != 0; coordinates &= coordinates - 1 {
		m.Row(row+bits.TrailingZeros32(coordinates)).Add(column, 1)
	}
}

// remainders returns the square matrix that takes a polynomial with the given
// ascending exponents to its coordinates in the classes, whose widths must add
// up to as many.
func remainders(classes []class, exponents []int) *linear.Matrix {
	m, row := linear.New(gf2m.Binary(), len(exponents), len(exponents)), 0
	for _, k := range classes {
		powers := k.powers(exponents[len(exponents)-1] + 1)
		for column, e := range exponents {
			addColumn(m, row, column, powers[e])
		}
		row += k.width()
	}
	return m
}
