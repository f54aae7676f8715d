// Package ringmatrix inverts ring matrices in closed form, after Yang and others, and
// so finds the sparse generator of a code whose parity part is made of them.
//
// A ring matrix has h×h blocks, h ≥ 2, of which only (i,i) and (i,(i+1) mod h)
// are not zero, each being a field element times a cyclic shift. If the shifts
// cancel round the ring and the elements do not, every block of its inverse is
// again one scaled shift.
package ringmatrix

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// Block is Value times the identity shifted right by Shift. Value is not zero.
type Block struct {
	Value gf2m.Element
	Shift int
}

// Matrix is a ring matrix of Z×Z blocks. Block row i has Diagonal[i] in column
// i and Next[i] in the column after it.
type Matrix struct {
	Field          *gf2m.Field
	Z              int
	Diagonal, Next []Block
}

func (m Matrix) multiply(a, b Block) Block {
	return Block{m.Field.Mul(a.Value, b.Value), (a.Shift + b.Shift) % m.Z}
}

func (m Matrix) divide(a, b Block) Block {
	return Block{m.Field.Div(a.Value, b.Value), (a.Shift - b.Shift + m.Z) % m.Z}
}

// seed returns 1/(1+γ), where γ is the product of Next[i]/Diagonal[i] round the ring.
func (m Matrix) seed() (Block, error) {
	gamma := Block{Value: 1}
	for i := range m.Diagonal {
		gamma = m.multiply(gamma, m.divide(m.Next[i], m.Diagonal[i]))
	}
	if gamma.Shift != 0 {
		return Block{}, fmt.Errorf("the shifts round a ring sum to %d, not 0, modulo %d, so its inverse is not sparse", gamma.Shift, m.Z)
	}
	if gamma.Value == 1 {
		return Block{}, errors.New("the elements round a ring have product 1, so it is singular")
	}
	return Block{Value: m.Field.Inv(1 ^ gamma.Value)}, nil
}

// inverseColumn returns block column j of the inverse. Going backwards from the
// diagonal, each block is the one below it times Next[i]/Diagonal[i].
func (m Matrix) inverseColumn(seed Block, j int) []Block {
	h := len(m.Diagonal)
	column := make([]Block, h)
	column[j] = m.divide(seed, m.Diagonal[j])
	for i := (j + h - 1) % h; i != j; i = (i + h - 1) % h {
		column[i] = m.multiply(column[(i+1)%h], m.divide(m.Next[i], m.Diagonal[i]))
	}
	return column
}

// maxCirculants bounds the size of a generator.
const maxCirculants = 1 << 22

// Generator returns the parity part of the systematic generator of s, or the
// reason why it cannot. The last BlockRows block columns of s must be one or
// more ring matrices, with rows and columns in any order; the others carry the
// message.
//
// In the result, Row is a message block and Column a parity block, counted from
// the first parity block: parity[Column][(r+Shift) mod Z] += Value·message[Row][r].
// It is sorted by Row, Column and Shift. A message column with one circulant in
// each ring gives exactly one for each parity block.
func Generator(s code.Structure, field *gf2m.Field) ([]code.Circulant, error) {
	rings, err := findRings(s, field)
	if err != nil {
		return nil, err
	}
	var generator []code.Circulant
	for _, c := range s.Circulants {
		if c.Column >= s.BlockColumns-s.BlockRows {
			continue
		}
		at := rings[c.Row]
		if len(generator)+len(at.columns) > maxCirculants {
			return nil, fmt.Errorf("the generator would have more than %d circulants", maxCirculants)
		}
		for i, block := range at.inverseColumn(at.scale, at.position) {
			// H multiplies a column vector and the generator a row, which negates the shift.
			product := at.multiply(block, Block{c.Value, c.Shift})
			generator = append(generator, code.Circulant{Row: c.Column, Column: at.columns[i], Shift: (s.Z - product.Shift) % s.Z, Value: product.Value})
		}
	}
	return merge(generator), nil
}

// merge adds up the circulants that have the same block and shift.
func merge(circulants []code.Circulant) []code.Circulant {
	order := func(a, b code.Circulant) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column), cmp.Compare(a.Shift, b.Shift))
	}
	slices.SortFunc(circulants, order)
	merged := circulants[:0]
	for _, c := range circulants {
		if last := len(merged) - 1; last >= 0 && order(merged[last], c) == 0 {
			merged[last].Value ^= c.Value
		} else {
			merged = append(merged, c)
		}
	}
	return slices.DeleteFunc(merged, func(c code.Circulant) bool { return c.Value == 0 })
}
