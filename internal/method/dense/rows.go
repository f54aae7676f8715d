package dense

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// maxGeneratorCells bounds K×N, since a generator is usually dense.
const maxGeneratorCells = 1 << 29

// Generator spells the matrix out, for writing or drawing. Its row i is the
// transmitted codeword of the message that has a 1 in symbol i.
func Generator(c *code.Code) (*tanner.Matrix, error) {
	if int64(c.K())*int64(c.N()) > maxGeneratorCells {
		return nil, fmt.Errorf("%w: the generator is %d by %d, and the limit is %d elements", code.ErrTooLarge, c.K(), c.N(), maxGeneratorCells)
	}
	tier, err := asm.Default()
	if err != nil {
		return nil, err
	}
	engine, err := iterative.New(method.Problem{System: equations.Of(c), Task: equations.Encoding(c, c.Transmitted()), Tier: tier}).Engine(c.K())
	if err != nil {
		return nil, err
	}
	// Counting first costs little, and takes no memory for a generator that is refused.
	entries, width := 0, c.Field().Bits()
	var row []tanner.Edge
	for codeword := range unitCodewords(c, engine) {
		if width == 1 {
			for _, b := range codeword {
				entries += bits.OnesCount8(b)
			}
		} else {
			row = appendSymbols(row[:0], codeword, c.N(), width)
			entries += len(row)
		}
		if entries > code.MaxEntries {
			return nil, fmt.Errorf("%w: the generator has more than %d entries that are not zero", code.ErrTooLarge, code.MaxEntries)
		}
	}
	g := tanner.NewMatrix(c.N(), entries)
	for codeword := range unitCodewords(c, engine) {
		row = appendSymbols(row[:0], codeword, c.N(), width)
		g.AppendRow(row)
	}
	return g, nil
}

// unitCodewords yields the codeword of each message with a single 1, valid until the next.
func unitCodewords(c *code.Code, engine *layout.Engine) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		batch := min(engine.Frames(), c.K())
		messages, codewords := make([]byte, batch*c.MessageBytes()), make([]byte, batch*c.CodewordBytes())
		for first := 0; first < c.K(); first += batch {
			frames := min(batch, c.K()-first)
			clear(messages)
			for i := range frames {
				bitvec.Flip(messages[i*c.MessageBytes():], (first+i+1)*c.Field().Bits()-1)
			}
			engine.Run(codewords, messages, frames)
			for codeword := range slices.Chunk(codewords[:frames*c.CodewordBytes()], c.CodewordBytes()) {
				if !yield(codeword) {
					return
				}
			}
		}
	}
}

// appendSymbols appends the non-zero symbols of a packed frame.
func appendSymbols(row []tanner.Edge, frame []byte, count, width int) []tanner.Edge {
	for column := range count {
		if value := gf2m.Element(bitvec.Field(frame, column*width, width)); value != 0 {
			row = append(row, tanner.Edge{Column: int32(column), Value: value})
		}
	}
	return row
}
