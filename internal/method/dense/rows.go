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

// Rows is a generator that is computed as it is read, for drawing. Its row i is the
// transmitted codeword of the message that has a 1 in symbol i.
type Rows struct {
	code   *code.Code
	engine *layout.Engine
}

// GeneratorRows returns a code's generator, which takes no memory.
func GeneratorRows(c *code.Code) (*Rows, error) {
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
	return &Rows{c, engine}, nil
}

// Size returns K and N.
func (r *Rows) Size() (rows, columns int) { return r.code.K(), r.code.N() }

// All yields each row in turn, valid until the next.
func (r *Rows) All(yield func(int, []tanner.Edge) bool) {
	var row []tanner.Edge
	i := 0
	for codeword := range unitCodewords(r.code, r.engine) {
		if row = appendSymbols(row[:0], codeword, r.code.N(), r.code.Field().Bits()); !yield(i, row) {
			return
		}
		i++
	}
}

// Generator spells the matrix out, for writing.
func Generator(c *code.Code) (*tanner.Matrix, error) {
	rows, err := GeneratorRows(c)
	if err != nil {
		return nil, err
	}
	// Counting first costs little, and takes no memory for a generator that is refused.
	entries, width := 0, c.Field().Bits()
	var row []tanner.Edge
	for codeword := range unitCodewords(c, rows.engine) {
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
	if err := equations.Of(c).Job.Fit(16*int64(entries), "a generator of %d entries", entries); err != nil {
		return nil, err
	}
	g := tanner.NewMatrix(c.N(), entries)
	for _, row := range rows.All {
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
	if width == 1 { // a frame's spare bits are zero
		for at, b := range frame {
			for b = bits.Reverse8(b); b != 0; b &= b - 1 {
				row = append(row, tanner.Edge{Column: int32(8*at + bits.TrailingZeros8(b)), Value: 1})
			}
		}
		return row
	}
	for column := range count {
		if value := gf2m.Element(bitvec.Field(frame, column*width, width)); value != 0 {
			row = append(row, tanner.Edge{Column: int32(column), Value: value})
		}
	}
	return row
}
