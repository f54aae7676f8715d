package gld

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// system is H written as [T B D; A C E] over the columns (x_a, x_b, x_c).
// The top rows are level 1 and the first f constituents of level 2, and x_a is
// their parity positions. A vector over rows, or over x_a, has a nibble for
// each constituent.
type system struct {
	graph  Graph
	s, f   int
	places [2][]place
}

func newSystem(g Graph) system {
	return system{g, len(g.Levels[0]), g.Triangular(), [2][]place{g.places(0), g.places(1)}}
}

// triangle lists the columns of x_a.
func (h system) triangle() []int {
	var columns []int
	for _, constituent := range slices.Concat(h.graph.Levels[0], h.graph.Levels[1][:h.f]) {
		columns = append(columns, constituent[:Checks]...)
	}
	return columns
}

// add adds a column's part in one level to a vector over all rows.
func (h system) add(rows []uint8, level, column int) {
	p := h.places[level][column]
	rows[level*h.s+p.constituent] ^= patterns[p.position]
}

// product multiplies the given columns of H by bits, one a byte, and returns
// the top and bottom rows.
func (h system) product(columns []int, bits []byte) (top, bottom []uint8) {
	rows := make([]uint8, 2*h.s)
	for i, column := range columns {
		if bits[i] != 0 {
			h.add(rows, 0, column)
			h.add(rows, 1, column)
		}
	}
	return rows[:h.s+h.f], rows[h.s+h.f:]
}

// addParity adds to rows, on the other level, the parity columns of a level that x selects.
func (h system) addParity(rows []uint8, level int, x []uint8) {
	for i, nibble := range x {
		for b := 0; nibble>>b != 0; b++ {
			if nibble>>b&1 != 0 {
				h.add(rows, 1-level, h.graph.Levels[level][i][b])
			}
		}
	}
}

// timesT returns T·y. As T is [I F; 0 I], it is its own inverse.
func (h system) timesT(y []uint8) []uint8 {
	x := slices.Clone(y)
	h.addParity(x, 1, y[h.s:])
	return x
}

// residue returns A·T·y + z.
func (h system) residue(y, z []uint8) []uint8 {
	rows := slices.Concat(make([]uint8, h.s+h.f), z)
	h.addParity(rows, 0, h.timesT(y)[:h.s])
	return rows[h.s+h.f:]
}

// gapSolver holds Φ = A·T·B + C in echelon form. The low gap bits of a vector
// record which columns of Φ add up to its high bits.
type gapSolver struct {
	gap     int
	pivots  []*big.Int // by their highest bit, less gap
	columns []int      // of H
}

// chooseGap keeps each candidate whose column of Φ is independent of those kept.
func (h system) chooseGap(candidates []int) *gapSolver {
	gap := Checks * (h.s - h.f)
	phi := &gapSolver{gap: gap, pivots: make([]*big.Int, gap)}
	for _, column := range candidates {
		if len(phi.columns) == gap {
			break
		}
		if v := phi.reduce(h.residue(h.product([]int{column}, []byte{1}))); v.BitLen() > gap {
			phi.pivots[v.BitLen()-1-gap] = v.SetBit(v, len(phi.columns), 1)
			phi.columns = append(phi.columns, column)
		}
	}
	return phi
}

func (phi *gapSolver) reduce(nibbles []uint8) *big.Int {
	packed := make([]byte, (len(nibbles)+1)/2)
	for i, nibble := range nibbles {
		packed[len(packed)-1-i/2] |= nibble << (Checks * (i % 2))
	}
	v := new(big.Int).SetBytes(packed)
	v.Lsh(v, uint(phi.gap))
	for v.BitLen() > phi.gap && phi.pivots[v.BitLen()-1-phi.gap] != nil {
		v.Xor(v, phi.pivots[v.BitLen()-1-phi.gap])
	}
	return v
}

// without returns the columns of H that are in none of the lists.
func (h system) without(lists ...[]int) []int {
	listed := make([]bool, h.graph.Columns())
	for _, column := range slices.Concat(lists...) {
		listed[column] = true
	}
	return slices.DeleteFunc(code.Range(0, len(listed)), func(column int) bool { return listed[column] })
}

// MessageFirst returns the same code with its columns in the order
// (x_c, x_b, x_a), where the five steps agree with every other encoder. The gap
// columns x_b are the first that make Φ of full rank.
func (g Graph) MessageFirst() Graph {
	h := newSystem(g)
	triangle := h.triangle()
	gap := h.chooseGap(h.without(triangle)).columns
	var sorted Graph
	for level := range sorted.Levels {
		sorted.Levels[level] = make([]Constituent, h.s)
		for column, old := range slices.Concat(h.without(triangle, gap), gap, triangle) {
			p := h.places[level][old]
			sorted.Levels[level][p.constituent][p.position] = column
		}
	}
	return sorted
}

// ErrPositions reports a GLD code whose message lies where the five steps cannot put it.
var ErrPositions = errors.New("the GLD encoder does not apply to these message positions")

// Encoder is the five-step encoder. It is a model of the paper's method, one
// bit to a byte, and not a fast path. It is safe for concurrent use.
type Encoder struct {
	h                 system
	phi               *gapSolver
	message, triangle []int
}

// NewEncoder recovers the structure of c and inverts Φ. Shortened positions of
// c stay zero; puncturing and padding are left to the caller.
func NewEncoder(c *code.Code) (*Encoder, error) {
	g, err := Recover(c)
	if err != nil {
		return nil, err
	}
	if len(c.ExtraChecks()) > 0 {
		return nil, fmt.Errorf("%w: it has extra checks", ErrNotGLD)
	}
	h := newSystem(g)
	e := &Encoder{h: h, message: c.MessagePositions(), triangle: h.triangle()}
	gap := h.without(e.message, c.Shortened(), e.triangle)
	if len(gap)+len(e.message)+len(c.Shortened())+len(e.triangle) != g.Columns() {
		return nil, fmt.Errorf("%w: the first %d bits of each constituent on level 1, and of %d on level 2, must be parity", ErrPositions, Checks, h.f)
	}
	// The parity columns of a code are independent, so all of these are kept.
	e.phi = h.chooseGap(gap)
	return e, nil
}

// Graph returns the constituents, which the caller must not change.
func (e *Encoder) Graph() Graph { return e.h.graph }

// GapColumns lists the columns of x_b. They are fewer than the graph's Gap by
// as much as H falls short of full rank.
func (e *Encoder) GapColumns() []int { return slices.Clone(e.phi.columns) }

// SolveGap is step 4, x_b = Φ⁻¹·ŝ. It takes the syndrome of each level-2
// constituent from f on, with row b in bit b, and returns a bit for each of GapColumns.
func (e *Encoder) SolveGap(syndromes []uint8) []byte {
	combination := e.phi.reduce(syndromes)
	bits := make([]byte, len(e.phi.columns))
	for i := range bits {
		bits[i] = byte(combination.Bit(i))
	}
	return bits
}

// Encode takes the K message bits and returns a bit for each column of H.
func (e *Encoder) Encode(message []byte) ([]byte, error) {
	if len(message) != len(e.message) {
		return nil, fmt.Errorf("%w: %d message bits, want %d", code.ErrLength, len(message), len(e.message))
	}
	y, z := e.h.product(e.message, message) // step 1
	gap := e.SolveGap(e.h.residue(y, z))    // steps 2 to 4
	top, _ := e.h.product(e.phi.columns, gap)
	for i := range top {
		top[i] ^= y[i]
	}
	parity := e.h.timesT(top) // step 5

	word := make([]byte, e.h.graph.Columns())
	for i, column := range e.message {
		word[column] = message[i]
	}
	for i, column := range e.phi.columns {
		word[column] = gap[i]
	}
	for i, column := range e.triangle {
		word[column] = parity[i/Checks] >> (i % Checks) & 1
	}
	return word, nil
}
