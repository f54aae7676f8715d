// Package layout runs programs. It decides where each block lies in scratch
// memory, and turns the operations into kernel calls.
//
// The layouts differ in how many bits one position of a block takes:
//
//	Word          1 bit      one frame; a rotation is a funnel shift
//	ByteSliced    1 byte     a bit of each of 8 frames; a rotation is an address
//	WordSliced    4 bytes    a bit of each of 32 frames, to fill vectors with short blocks
//	BitSliced     1 vector   a bit of each of 64 to 512 frames
//	Symbol        1 byte     one symbol of GF(2^b)
//	SymbolSliced  1 vector   a symbol of each of 8 to 64 frames
//
// In all of them a block that is read rotated is stored twice in a row, so that
// every rotation is contiguous. Two layouts stand apart. Register holds each
// block in one vector and rotates it there, and Packed tabulates a program
// instead of running it.
package layout

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Kind is a layout.
type Kind uint8

// The layouts.
const (
	Word Kind = iota
	Packed
	Register
	ByteSliced
	WordSliced
	BitSliced
	Symbol
	SymbolSliced
)

func (k Kind) String() string {
	return [...]string{"word", "packed", "register", "byte-sliced", "word-sliced", "bit-sliced", "symbol", "symbol-sliced"}[k]
}

// Kinds returns the layouts that run programs on symbols of the given width.
func Kinds(symbolBits int) []Kind {
	if symbolBits == 1 {
		return []Kind{Word, Register, ByteSliced, WordSliced, BitSliced}
	}
	return []Kind{Symbol, SymbolSliced}
}

// FlatKinds returns those among them that need no circulant blocks.
func FlatKinds(symbolBits int) []Kind {
	if symbolBits == 1 {
		return []Kind{ByteSliced, BitSliced}
	}
	return Kinds(symbolBits)
}

// maxBytes bounds an engine's scratch and tables. It also keeps every bit offset
// within 31 bits.
const maxBytes = 240 << 20

// geometry is the sizes that follow from a layout, a tier and a program's frames.
type geometry struct {
	kind   Kind
	tier   asm.Tier
	z      int
	vector int // bytes in a vector
	unit   int // bits per position
	groups int // bytes per position, in the sliced layouts
	frames int // per pass

	symbolBits            int
	inSymbols, outSymbols int
	inBytes, outBytes     int
	headFrom, headBytes   int // the start of the output that is copied from the input
	headSymbols           int
	tailSymbols           int // the rest of the output, with any spare bits
	bundle                int // groups that are sliced in one call

	reach, size int // bytes that a sum writes in all, and per kernel op
}

func newGeometry(c program.Counts, kind Kind, tier asm.Tier) geometry {
	g := geometry{kind: kind, tier: tier, z: c.Z, vector: tier.VectorBytes(), unit: 1, groups: 1, frames: 1, bundle: 1,
		symbolBits: c.SymbolBits, inSymbols: c.InSymbols, outSymbols: c.OutSymbols,
		inBytes: bitvec.Bytes(c.InSymbols * c.SymbolBits), outBytes: bitvec.Bytes(c.OutSymbols * c.SymbolBits)}
	switch kind {
	case Register:
		g.frames = asm.MaxRotateFrames
	case ByteSliced, Symbol:
		g.slice(1)
	case WordSliced:
		g.slice(asm.ZippedRows)
	case BitSliced, SymbolSliced:
		g.slice(g.vector)
	}

	g.headSymbols = c.Echoed &^ 7
	if kind == Register {
		g.headSymbols = c.Echoed / c.Z * c.Z
	}
	// Short frames are better sliced in bulk, echo and all, than copied one by one.
	if kind == BitSliced && g.outBytes < 256 {
		g.headSymbols, g.bundle = 0, g.groups
	}
	g.headFrom, g.headBytes = c.EchoFrom*c.SymbolBits/8, g.headSymbols/8*c.SymbolBits
	g.tailSymbols = c.OutSymbols - g.headSymbols
	if c.SymbolBits == 1 {
		g.tailSymbols = roundUp(g.tailSymbols, 8)
	}

	blockBytes := int(min((int64(g.z)*int64(g.unit)+7)/8, maxBytes))
	if kind == Packed {
		blockBytes = g.outBytes - g.headBytes
	}
	g.reach, g.size = g.split(blockBytes)
	return g
}

// slice gives each position so many bytes, which hold a symbol or eight bits each.
func (g *geometry) slice(groups int) {
	g.groups, g.unit, g.frames = groups, 8*groups, groups
	if g.symbolBits == 1 {
		g.frames *= 8
	}
}

// split returns how many bytes the sums on a block write, and in what equal
// pieces. The last piece overlaps its neighbour instead of being short.
func (g geometry) split(blockBytes int) (reach, size int) {
	if blockBytes == 1 && g.unit == 8 {
		return 1, 1
	}
	widest := asm.MaxSumVectors * g.vector
	if g.symbolBits > 1 && g.kind != Packed {
		widest = asm.MaxMulVectors * g.vector
	}
	reach = max(blockBytes, g.vector)
	if reach <= widest {
		if g.rotatesByAddress() && g.tier.PrefersLines(reach) {
			reach = roundUp(reach, g.vector)
		}
		return reach, reach
	}
	return reach, roundUp(ceilDiv(reach, ceilDiv(reach, widest)), g.vector)
}

// rotatesByAddress reports whether most terms start off a vector boundary.
func (g geometry) rotatesByAddress() bool { return g.kind == ByteSliced || g.kind == WordSliced }

// pieces returns the offset of each piece of a block.
func (g geometry) pieces() []int {
	offsets := make([]int, ceilDiv(g.reach, g.size))
	for i := range offsets {
		offsets[i] = min(i*g.size, g.reach-g.size)
	}
	return offsets
}

// suits explains why a layout cannot run a program, or returns nil.
func (g geometry) suits(c program.Counts) error {
	switch {
	case g.kind == Packed:
	case (c.SymbolBits == 1) == (g.kind == Symbol || g.kind == SymbolSliced):
		return fmt.Errorf("the %v layout is not for symbols of %d bits", g.kind, c.SymbolBits)
	case (g.kind == Word || g.kind == WordSliced) && c.Z == 1:
		return fmt.Errorf("the %v layout needs circulant blocks", g.kind)
	case g.kind == WordSliced && !g.tier.Zips():
		return fmt.Errorf("the word-sliced layout needs the %v tier", asm.AVX512)
	case g.kind != Word && c.BitOps > 0:
		return errors.New("blocks that are only partly message need the word layout")
	case g.kind != Word && g.kind != ByteSliced && c.RunningXORs+c.Interleaved > 0:
		return errors.New("the accumulator needs the word or the byte-sliced layout")
	case g.kind == Register:
		return g.fitsRegisters(c)
	}
	return nil
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func roundUp(a, b int) int { return ceilDiv(a, b) * b }
