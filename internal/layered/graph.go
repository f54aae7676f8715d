// Package layered is the fast decoder: layered offset min-sum on signed bytes.
//
// H is taken as circulants of size Z, which is 1 if it has no structure, and each
// row of them is a layer whose checks are updated together. P frames interleaved
// value by value are one such code with circulants of P·Z and shifts of P·s, so the
// same kernels serve one frame or many. The result depends on neither P nor the
// width of a vector.
//
// A [Graph] describes H, a plan compiles it into lists for the kernels, an [Engine]
// runs them, and a [Decoder] feeds engines with the frames of a code.
package layered

import (
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// An Edge is a circulant: check r of its layer has position (r+Shift) mod Z of Block.
type Edge struct{ Block, Shift int }

// A Run is some consecutive slots. Position r of block b has the slot b·Z+r.
type Run struct{ Start, Length int }

// Graph is a binary code as the decoder sees it.
type Graph struct {
	Z, Blocks int
	Layers    [][]Edge // none is empty, and the edges to one block are neighbours
	// Open says that the last edge of the first layer is missing from its first check,
	// as at the top of a staircase. No other edge of that layer has its block.
	Open    bool
	Message []Run
	Known   []Run   // bits that must be 0
	Extra   [][]Run // checks that are tested, but too dense to pass messages over
}

// A numbering gives each column its slot. They are the same, but for the parity
// of an interleaved staircase: its column first+a+rows·r is position r of block a.
type numbering struct{ z, first, rows int }

func (n numbering) slot(column int) int {
	if n.rows == 0 || column < n.first {
		return column
	}
	return n.first + (column-n.first)%n.rows*n.z + (column-n.first)/n.rows
}

func (n numbering) runs(columns []int) (runs []Run) {
	for _, column := range columns {
		slot := n.slot(column)
		if last := len(runs) - 1; last >= 0 && runs[last].Start+runs[last].Length == slot {
			runs[last].Length++
		} else {
			runs = append(runs, Run{slot, 1})
		}
	}
	return runs
}

// GraphOf returns the graph of a binary code that has no interleaved staircase,
// with every row. It is for a caller who fills an Engine's words itself.
func GraphOf(c *code.Code) *Graph {
	g, _ := wholeGraph(c)
	return g
}

func wholeGraph(c *code.Code) (*Graph, numbering) {
	g, slots := &Graph{}, numbering{}
	s, hasBlocks := c.Structure()
	switch extended := equations.Of(c).Extended; {
	case hasBlocks && (!s.Staircase || s.BlockRows > 1):
		b := tanner.Blocks{Z: s.Z, Rows: s.BlockRows, Columns: s.BlockColumns}
		for _, circulant := range s.Circulants {
			b.Circulants = append(b.Circulants, tanner.Circulant(circulant))
		}
		if g.addLayers(&b); s.Staircase {
			g.addStaircase(&b)
			slots = numbering{s.Z, s.BlockColumns * s.Z, s.BlockRows}
		}
	case extended != nil:
		g.addLayers(&extended.Stair)
		g.addStaircase(&extended.Stair)
		g.addLayers(&extended.Plain)
		for row := range extended.Plain.Rows {
			layer := &g.Layers[extended.Stair.Rows+row]
			*layer = append(*layer, Edge{Block: extended.Plain.Columns + row})
		}
	default:
		g.Z, g.Layers = 1, make([][]Edge, c.Rows())
		for e := range c.Entries() {
			g.Layers[e.Row] = append(g.Layers[e.Row], Edge{Block: e.Column})
		}
	}
	g.Blocks = c.Columns() / g.Z
	g.Message, g.Known = slots.runs(c.MessagePositions()), slots.runs(c.Shortened())
	for _, row := range c.ExtraChecks() {
		g.Extra = append(g.Extra, slots.runs(row))
	}
	return g, slots
}

func (g *Graph) addLayers(b *tanner.Blocks) {
	g.Z = b.Z
	for _, row := range b.ByRow() {
		var layer []Edge
		for _, c := range row {
			layer = append(layer, Edge{c.Column, c.Shift})
		}
		g.Layers = append(g.Layers, layer)
	}
}

// addStaircase gives each layer its own parity block and that of the layer before.
func (g *Graph) addStaircase(b *tanner.Blocks) {
	g.Layers[0] = append(g.Layers[0], Edge{Block: b.Columns}, Edge{b.Columns + b.Rows - 1, b.Z - 1})
	for row := 1; row < b.Rows; row++ {
		g.Layers[row] = append(g.Layers[row], Edge{Block: b.Columns + row - 1}, Edge{Block: b.Columns + row})
	}
	g.Open = true
}

// prune drops what can tell nothing: the edges to blocks that are known, and each
// layer that is alone in having some block of parity that was not sent.
func (g *Graph) prune(unsent []Run) {
	known, silent, message := g.coverage(g.Known), g.coverage(unsent), g.coverage(g.Message)
	inExtra := g.coverage(slices.Concat(g.Extra...))
	degrees := make([]int, g.Blocks)
	for i, layer := range g.Layers {
		if i == 0 && g.Open && known[layer[len(layer)-1].Block] == g.Z {
			g.Open = false
		}
		g.Layers[i] = slices.DeleteFunc(layer, func(e Edge) bool { return known[e.Block] == g.Z })
		for _, e := range g.Layers[i] {
			degrees[e.Block]++
		}
	}
	free := func(e Edge) bool {
		return degrees[e.Block] == 1 && silent[e.Block] == g.Z && message[e.Block]+inExtra[e.Block] == 0
	}
	for i, layer := range slices.Backward(g.Layers) {
		if (i > 0 || !g.Open) && slices.ContainsFunc(layer, free) {
			for _, e := range layer {
				degrees[e.Block]--
			}
			g.Layers[i] = nil
		}
	}
	g.Layers = slices.DeleteFunc(g.Layers, func(layer []Edge) bool { return len(layer) == 0 })
}

// coverage counts the slots that runs have in each block.
func (g *Graph) coverage(runs []Run) []int {
	counts := make([]int, g.Blocks)
	for _, run := range runs {
		for slot := run.Start; slot < run.Start+run.Length; slot++ {
			counts[slot/g.Z]++
		}
	}
	return counts
}
