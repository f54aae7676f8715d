// Package layout runs programs. A layout decides where each block lies in scratch
// memory, and turns the operations into kernel calls. Each is one file:
//
//	word.go          a position takes a bit; a rotation is a funnel shift
//	packed.go        the program is tabulated, and not run at all
//	lanes.go         a vector holds several blocks of one frame
//	register.go      a block takes a vector, and is rotated within it
//	bytesliced.go    a position takes a byte, a bit for each of 8 frames; a rotation is an address
//	wordsliced.go    the same with 4 bytes, to fill vectors with short blocks
//	bitsliced.go     the same with a vector, for 64 to 512 frames
//	symbol.go        a position takes a byte, which is one symbol of GF(2^b)
//	symbolsliced.go  the same with a vector, for 8 to 64 frames
//
// The other files are what layouts share: their sizes (geometry.go), the placing of
// blocks and sums (assembler.go), the slicing of frames (stage.go), and the cost
// model (cost.go).
package layout

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Layout is a way to run programs.
type Layout interface {
	fmt.Stringer
	// fit returns the layout's sizes for a program, or why it does not apply.
	fit(c program.Counts, tier asm.Tier) (geometry, error)
	// count adds up the work of a pass and that of each frame in it, and returns
	// the bytes of scratch and tables.
	count(g geometry, c program.Counts, pass, frame *work) (bytes float64)
	// build says how frames are loaded, how the program runs, and how they are stored.
	build(g geometry, p *program.Program) (*Engine, error)
}

// The layouts.
var (
	Word         Layout = word{}
	Packed       Layout = packed{}
	Lanes        Layout = lanes{}
	Register     Layout = register{}
	ByteSliced   Layout = byteSliced{}
	WordSliced   Layout = wordSliced{}
	BitSliced    Layout = bitSliced{}
	Symbol       Layout = symbol{}
	SymbolSliced Layout = symbolSliced{}
)

// ForBlocks returns the layouts that run programs on symbols of the given width.
func ForBlocks(symbolBits int) []Layout {
	if symbolBits == 1 {
		return []Layout{Word, Lanes, Register, ByteSliced, WordSliced, BitSliced}
	}
	return []Layout{Symbol, SymbolSliced}
}

// ForSymbols returns those among them that need no circulant blocks.
func ForSymbols(symbolBits int) []Layout {
	if symbolBits == 1 {
		return []Layout{ByteSliced, WordSliced, BitSliced}
	}
	return ForBlocks(symbolBits)
}

// ForProducts returns those that multiply by a dense circulant as it is, rather
// than by a rotation for each of its ones.
func ForProducts() []Layout { return []Layout{Word} }

// Compile lays a program out.
func Compile(p *program.Program, l Layout, tier asm.Tier) (*Engine, error) {
	g, _, err := estimate(p.Counts(), l, tier)
	if err != nil {
		return nil, err
	}
	if len(p.Omitted) > 0 {
		return g.buildOmitting(p)
	}
	return l.build(g, p)
}
