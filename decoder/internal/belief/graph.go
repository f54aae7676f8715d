// Package belief passes messages over the graph of a code. Package decoder
// chooses the rule, validates the input and decides when to stop.
package belief

import (
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/construct/gld"
)

// Graph joins checks to columns. A check holds when the symbols of its columns,
// each times the label of its edge, add up to zero. A row of a binary H has
// labels of 1, and a row over GF(2^b) has its entries. The four rows of a GLD
// constituent are one check, whose labels are their columns of four bits.
//
// Shortened columns are known to be zero, so they have no edges. A Graph does
// not change and may be shared.
type Graph struct {
	columns int
	starts  []int32 // check i has the edges from starts[i] up to starts[i+1]
	column  []int32 // of each edge
	label   []uint8 // of each edge
	widest  int     // the most edges of one check

	bits     int          // of a symbol
	products [][256]uint8 // by label and symbol
	gld      bool

	sent, shortened []int
	extra           [][]int // rows that a codeword must meet, too dense to pass messages over
}

// NewGraph returns the graph of c.
func NewGraph(c *code.Code) *Graph {
	g := &Graph{
		columns: c.Columns(), starts: []int32{0}, bits: c.Field().Bits(),
		sent: c.Transmitted(), shortened: c.Shortened(), extra: c.ExtraChecks(),
	}
	if structure, err := gld.Recover(c); err == nil {
		g.addConstituents(structure)
	} else {
		g.addRows(c)
	}
	return g
}

// Values returns how many numbers a Propagator keeps, apart from small scratch.
func (g *Graph) Values() int64 {
	values := int64(len(g.column)) + 2*int64(g.columns) + 2*int64(g.widest)
	if g.bits > 1 {
		values <<= g.bits
	}
	return values
}

func (g *Graph) addRows(c *code.Code) {
	row := 0
	for e := range c.Entries() {
		if e.Row != row {
			g.endCheck()
			row = e.Row
		}
		g.addEdge(e.Column, uint8(e.Value))
	}
	g.endCheck()

	field := c.Field()
	g.products = make([][256]uint8, field.Size())
	for label := range field.Size() {
		for symbol := range field.Size() {
			g.products[label][symbol] = uint8(field.Mul(gf2m.Element(label), gf2m.Element(symbol)))
		}
	}
}

func (g *Graph) addConstituents(structure gld.Graph) {
	g.gld = true
	for _, constituent := range slices.Concat(structure.Levels[:]...) {
		for position, column := range constituent {
			g.addEdge(column, gld.Pattern(position))
		}
		g.endCheck()
	}
	g.products = make([][256]uint8, states)
	for label := range g.products {
		g.products[label][1] = uint8(label)
	}
}

func (g *Graph) addEdge(column int, label uint8) {
	if _, shortened := slices.BinarySearch(g.shortened, column); !shortened {
		g.column = append(g.column, int32(column))
		g.label = append(g.label, label)
	}
}

func (g *Graph) endCheck() {
	if edges := len(g.column) - int(g.starts[len(g.starts)-1]); edges > 0 {
		g.starts = append(g.starts, int32(len(g.column)))
		g.widest = max(g.widest, edges)
	}
}

func (g *Graph) checks() int { return len(g.starts) - 1 }

// Satisfies reports whether word, a symbol for each column, is a codeword.
func (g *Graph) Satisfies(word []uint8) bool {
	for check := range g.checks() {
		first, end := g.starts[check], g.starts[check+1]
		labels := g.label[first:end]
		var sum uint8
		for i, column := range g.column[first:end] {
			sum ^= g.products[labels[i]][word[column]]
		}
		if sum != 0 {
			return false
		}
	}
	for _, row := range g.extra {
		var sum uint8
		for _, column := range row {
			sum ^= word[column]
		}
		if sum != 0 {
			return false
		}
	}
	return true
}
