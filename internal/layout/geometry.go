package layout

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// maxBytes bounds an engine's scratch and tables. It also keeps every bit offset
// within 31 bits.
const maxBytes = 240 << 20

// geometry is the sizes that follow from a layout, a tier and a program's frames.
type geometry struct {
	layout  Layout
	tier    asm.Tier
	z       int
	vector  int  // bytes in a vector
	unit    int  // bits per position
	groups  int  // bytes per position, in the sliced layouts
	frames  int  // per pass: a power of two
	alone   int  // up to so many frames run one by one, rather than as a pass
	oneCall bool // a pass is a kernel call that needs no memory of ours

	symbolBits            int
	inSymbols, outSymbols int
	inBytes, outBytes     int
	headFrom, headBytes   int // the start of the output that is copied from the input
	headSymbols           int
	tailSymbols           int // the rest of the output, with any spare bits
	shuffledSums          int // that follow the input; see shuffle.go
	bundle                int // groups that are sliced in one call

	rotatesByAddress bool // most terms start off a vector boundary
	reach, size      int  // bytes that a sum writes in all, and per kernel op
}

// newGeometry starts with one frame a pass, a bit for each position, and as long
// a head as whole bytes allow.
func newGeometry(l Layout, c program.Counts, tier asm.Tier) geometry {
	g := geometry{layout: l, tier: tier, z: c.Z, vector: tier.VectorBytes(), unit: 1, groups: 1, frames: 1, bundle: 1,
		symbolBits: c.SymbolBits, inSymbols: c.InSymbols, outSymbols: c.OutSymbols, headFrom: c.EchoFrom * c.SymbolBits / 8,
		inBytes: bitvec.Bytes(c.InSymbols * c.SymbolBits), outBytes: bitvec.Bytes(c.OutSymbols * c.SymbolBits)}
	g.copyHead(c.Echoed &^ 7)
	return g
}

// copyHead has so many symbols of the output copied from the input.
func (g *geometry) copyHead(symbols int) {
	g.headSymbols, g.headBytes, g.tailSymbols = symbols, symbols/8*g.symbolBits, g.outSymbols-symbols
	if g.symbolBits == 1 {
		g.tailSymbols = roundUp(g.tailSymbols, 8)
	}
}

// inScalars reports whether a block is too short for the vector kernels.
func (g geometry) inScalars() bool { return g.size < g.vector }

func (g geometry) framing() asm.Framing {
	return asm.Framing{InBytes: g.inBytes, OutBytes: g.outBytes, HeadFrom: g.headFrom, HeadBytes: g.headBytes}
}

// inPositions is what the input area of a layout holds.
func (g geometry) inPositions() int {
	if g.shuffledSums > 0 {
		return g.shuffledAt() + roundUp(g.shuffledSums, g.vector)
	}
	return 8 * g.inBytes / g.symbolBits
}

func (g geometry) tailBytes() int { return g.outBytes - g.headBytes }

// slice gives each position so many bytes, which hold a symbol or eight bits each.
func (g *geometry) slice(groups int) {
	g.groups, g.unit, g.frames = groups, 8*groups, groups
	if g.symbolBits == 1 {
		g.frames *= 8
	}
}

// splitBlocks sizes the sums, once the unit is known.
func (g *geometry) splitBlocks() {
	vectors := asm.MaxSumVectors
	if g.symbolBits > 1 {
		vectors = asm.MaxMulVectors
	}
	g.split(int(min((int64(g.z)*int64(g.unit)+7)/8, maxBytes)), vectors)
}

// split sets how many bytes the sums on a block write, and in what equal pieces of
// up to so many vectors. The last piece overlaps its neighbour instead of being short.
func (g *geometry) split(blockBytes, vectors int) {
	widest, reach := vectors*g.vector, max(blockBytes, g.vector)
	switch {
	case g.z == 1 && g.unit > 1 && blockBytes <= asm.ZippedRows:
		g.reach, g.size = blockBytes, blockBytes
	case reach > widest:
		g.reach, g.size = reach, roundUp(ceilDiv(reach, ceilDiv(reach, widest)), g.vector)
	case g.rotatesByAddress && g.tier.PrefersLines(reach):
		g.reach, g.size = roundUp(reach, g.vector), roundUp(reach, g.vector)
	default:
		g.reach, g.size = reach, reach
	}
}

// pieces returns the offset of each piece of a block.
func (g geometry) pieces() []int {
	offsets := make([]int, ceilDiv(g.reach, g.size))
	for i := range offsets {
		offsets[i] = min(i*g.size, g.reach-g.size)
	}
	return offsets
}

// The needs that several layouts have. Each returns nil if it is met.

func (g geometry) needsBinary(binary bool) error {
	if binary != (g.symbolBits == 1) {
		return fmt.Errorf("the %v layout is not for symbols of %d bits", g.layout, g.symbolBits)
	}
	return nil
}

func (g geometry) needsCirculants() error {
	if g.z == 1 {
		return fmt.Errorf("the %v layout needs circulant blocks", g.layout)
	}
	return nil
}

func needsWholeBlocks(c program.Counts) error {
	if c.BitOps > 0 {
		return errors.New("blocks that are only partly message need the word layout")
	}
	return nil
}

func needsOnlySums(c program.Counts) error {
	if err := needsWholeBlocks(c); err != nil || c.RunningXORs+c.Interleaved == 0 {
		return err
	}
	return errors.New("the accumulator needs the word or the byte-sliced layout")
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func roundUp(a, b int) int { return ceilDiv(a, b) * b }
