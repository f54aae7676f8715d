package hwmodel

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/code"
)

// generator finds codewords of an array by substitution in its echelon form.
type generator struct {
	*array
	order    []int         // the blocks in the order that they are solved
	free     []int         // by block: how many leading bits may be chosen
	rows     [][]circ.Poly // by block: the check that solves it, over the blocks in order
	quotient []circ.Poly   // by block: x^z+1 over its entry in that check
	// streams says that each parity bit depends only on message bits sent before it.
	streams bool
}

func newGenerator(a *array) (*generator, error) {
	g, err := solveInOrder(a, code.Range(0, len(a.blocks)))
	if err == nil {
		g.streams = true
		return g, nil
	}
	if slices.ContainsFunc(a.blocks, func(b block) bool {
		return b.has(column.isParity) && (b.has(column.isMessage) || b.has(column.isShortened))
	}) {
		return nil, fmt.Errorf("%w, and the parity does not fill whole blocks", err)
	}
	if g, err = solveInOrder(a, messageFirst(a.blocks)); err != nil {
		return nil, fmt.Errorf("%w, and do not run through the blocks in order", err)
	}
	return g, nil
}

// messageFirst orders the blocks as the message visits them, and parity last.
func messageFirst(blocks []block) []int {
	rank := make([]int, len(blocks))
	for j, b := range blocks {
		if i := slices.IndexFunc(b, column.isMessage); i >= 0 {
			rank[j] = b[i].message
		} else if b.has(column.isParity) {
			rank[j] = code.MaxColumns
		}
	}
	order := code.Range(0, len(blocks))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank[a], rank[b]) })
	return order
}

func solveInOrder(a *array, order []int) (*generator, error) {
	permuted := make([][]circ.Poly, len(a.checks))
	for i, check := range a.checks {
		for _, j := range order {
			permuted[i] = append(permuted[i], check[j])
		}
	}
	h, err := a.ring.Matrix(permuted)
	if err != nil {
		return nil, err
	}
	n := len(order)
	g := &generator{array: a, order: order, free: make([]int, n), rows: make([][]circ.Poly, n), quotient: make([]circ.Poly, n)}
	for at, pivot := range h.Echelon() {
		j := order[at]
		g.free[j] = pivot.Divisor.Degree()
		// A divisor of x^z+1 has a constant term, and its series ends before x^z.
		g.quotient[j], _ = a.ring.Reciprocal(pivot.Divisor)
		if g.free[j] < a.z {
			g.rows[j] = h.Apply(pivot.Combination)
		}
	}
	return g, a.checkInformation(order, g.free)
}

// word returns, by block, a codeword that starts with a one at position 0 of
// block first and is zero in every other wholly free block. Rotated up by any
// i < free[first], it starts at position i.
func (g *generator) word(first int) []circ.Poly {
	word := make([]circ.Poly, len(g.order))
	word[first] = g.quotient[first]
	filled := []int{slices.Index(g.order, first)}
	for at := filled[0] + 1; at < len(g.order); at++ {
		j := g.order[at]
		if g.free[j] == g.z {
			continue
		}
		for _, left := range filled {
			word[j] = word[j].Add(g.ring.Mul(g.rows[j][left], word[g.order[left]]))
		}
		if g.free[j] > 0 {
			word[j] = g.truncatedProduct(word[j], g.quotient[j])
		}
		filled = append(filled, at)
	}
	return word
}

// truncatedProduct returns a·b mod x^z. With b the series of 1/p, it is a/p.
func (g *generator) truncatedProduct(a, b circ.Poly) circ.Poly {
	roomy, _ := circ.NewRing(2 * g.z) // code.MaxColumns keeps this in range
	return g.ring.Poly(slices.DeleteFunc(roomy.Mul(a, b).Exponents(), func(e int) bool { return e >= g.z })...)
}

// pack lays the listed blocks of a word end to end, in a register of the given length.
func (g *generator) pack(word []circ.Poly, blocks []int, length int) wide {
	packed := newWide(length)
	for at, j := range blocks {
		for _, e := range word[j].Exponents() {
			packed.set(at*g.z+e, 1)
		}
	}
	return packed
}
