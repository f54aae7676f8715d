// Package gld holds the structure and the five-step encoder of Zhang and
// Parhi's generalized low-density codes, which put every bit in one (15,11)
// Hamming code on each of two levels.
package gld

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// The constituent code. Its first Checks positions are its parity.
const (
	Length    = 15
	Checks    = 4
	Dimension = Length - Checks
)

// patterns lists the powers of α in GF(16).
var patterns = [Length]uint8{1, 2, 4, 8, 3, 6, 12, 11, 5, 10, 7, 14, 15, 13, 9}

// Pattern returns a column of the constituent's parity-check matrix [I P],
// with row b in bit b.
func Pattern(position int) uint8 { return patterns[position] }

// Constituent gives the column of H at each position of a Hamming code.
type Constituent [Length]int

// Graph is a GLD code. Each level has every column exactly once, and H has
// Checks rows for each constituent of level 1 (index 0) and then of level 2.
type Graph struct{ Levels [2][]Constituent }

// Columns is the length of the code.
func (g Graph) Columns() int { return Length * len(g.Levels[0]) }

// Regular returns the efficient-encoding code with s constituents a level,
// before any shuffling. With s at least Length, no two constituents share more
// than one column.
func Regular(s int) Graph {
	g := Graph{[2][]Constituent{make([]Constituent, s), make([]Constituent, s)}}
	for i := range s {
		for b := range Checks {
			g.Levels[0][i][b] = Checks*i + b
		}
		for b := range Dimension {
			g.Levels[0][i][Checks+b] = Checks*s + Dimension*i + b
		}
	}
	// Level 2 deals out one position of every level-1 constituent after
	// another, and leaves their parity positions until last.
	for p := range Length * s {
		*g.slot(p) = g.Levels[0][p%s][(p/s+Checks)%Length]
	}
	return g
}

// slot counts through the positions of level 2.
func (g Graph) slot(p int) *int { return &g.Levels[1][p/Length][p%Length] }

// Shuffle randomises level 2 of a Regular graph in place, by swaps that let no
// two constituents share a second column. If efficient, level 1's parity stays
// in the last slots, which keeps the gap small. below(n) draws a number under n.
func (g Graph) Shuffle(efficient bool, below func(n int) int) {
	const swapsPerColumn = 20
	n, boundary := g.Columns(), Dimension*len(g.Levels[0])
	owners := g.places(0)
	clashes := func(p int) bool {
		for i, column := range &g.Levels[1][p/Length] {
			if i != p%Length && owners[column].constituent == owners[*g.slot(p)].constituent {
				return true
			}
		}
		return false
	}
	for range swapsPerColumn * n {
		p, low, high := below(n), 0, n
		if efficient && p < boundary {
			high = boundary
		} else if efficient {
			low = boundary
		}
		other := low + below(high-low)
		a, b := g.slot(p), g.slot(other)
		if *a, *b = *b, *a; clashes(p) || clashes(other) {
			*a, *b = *b, *a
		}
	}
}

// place is where a column lies on one level.
type place struct{ constituent, position int }

func (g Graph) places(level int) []place {
	places := make([]place, g.Columns())
	for i, constituent := range g.Levels[level] {
		for position, column := range constituent {
			places[column] = place{i, position}
		}
	}
	return places
}

// Triangular is the paper's f: how many leading constituents of level 2 hold
// none of level 1's parity, and so can be encoded before level 1.
func (g Graph) Triangular() int {
	places := g.places(0)
	return slices.IndexFunc(g.Levels[1], func(c Constituent) bool {
		return slices.ContainsFunc(c[:], func(column int) bool { return places[column].position < Checks })
	})
}

// Gap is the paper's g: the number of checks left for a dense matrix to solve.
func (g Graph) Gap() int { return Checks * (len(g.Levels[1]) - g.Triangular()) }

// Rows lists the columns of each row of H, in increasing order.
func (g Graph) Rows() [][]int {
	var rows [][]int
	for _, constituent := range slices.Concat(g.Levels[0], g.Levels[1]) {
		for b := range Checks {
			var row []int
			for position, column := range constituent {
				if patterns[position]>>b&1 != 0 {
					row = append(row, column)
				}
			}
			slices.Sort(row)
			rows = append(rows, row)
		}
	}
	return rows
}

// ErrNotGLD reports a matrix that Rows could not have produced.
var ErrNotGLD = errors.New("not a GLD code of (15,11) Hamming constituents")

// Recover finds the constituents from H alone, in whatever order its columns are.
func Recover(c *code.Code) (Graph, error) {
	s := c.Columns() / Length
	if c.Field().Bits() != 1 || s == 0 || c.Columns() != Length*s || c.Rows() != 2*Checks*s {
		return Graph{}, fmt.Errorf("%w: H must be binary, with 8 rows for every 15 columns", ErrNotGLD)
	}
	// A column's bits in the rows of a constituent tell its position there.
	type membership struct {
		constituent int
		pattern     uint8
	}
	members := [2][]membership{make([]membership, c.Columns()), make([]membership, c.Columns())}
	for e := range c.Entries() {
		level, constituent := e.Row/(Checks*s), e.Row/Checks%s
		m := &members[level][e.Column]
		if m.pattern != 0 && m.constituent != constituent {
			return Graph{}, fmt.Errorf("%w: column %d is in two constituents of level %d", ErrNotGLD, e.Column, level+1)
		}
		*m = membership{constituent, m.pattern | 1<<(e.Row%Checks)}
	}
	var g Graph
	for level := range members {
		g.Levels[level] = make([]Constituent, s)
		filled := make(map[membership]bool, c.Columns())
		for column, m := range members[level] {
			if m.pattern == 0 || filled[m] {
				return Graph{}, fmt.Errorf("%w: column %d has no position of its own on level %d", ErrNotGLD, column, level+1)
			}
			filled[m] = true
			g.Levels[level][m.constituent][slices.Index(patterns[:], m.pattern)] = column
		}
	}
	return g, nil
}
