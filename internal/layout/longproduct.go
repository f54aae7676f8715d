package layout

import (
	"crypto/subtle"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// The table of a whole product grows with the square of the circulant size. Long
// circulants are tabulated for a few words of the source, and the table moves along.
const (
	longChunk      = 16 // words
	leastLongWords = 256
	leastLongTable = 16 << 20
)

func isLongProduct(z int, blocks program.ProductShape) bool {
	words := int64(ceilDiv(z, 64))
	return words >= leastLongWords && 8*words*words*int64(blocks.Rows)*int64(blocks.Columns) > leastLongTable
}

// HasLongProducts reports whether the word layout runs a program only in that slow way.
func HasLongProducts(c program.Counts) bool {
	return slices.ContainsFunc(c.Products, func(blocks program.ProductShape) bool { return isLongProduct(c.Z, blocks) })
}

// longWords returns a block's words in whole chunks.
func (g geometry) longWords() int { return roundUp(ceilDiv(g.z, 64), longChunk) }

func (g geometry) countLongProduct(w *work, blocks program.ProductShape) (bytes float64) {
	circulants, words := float64(blocks.Rows)*float64(blocks.Columns), float64(g.longWords())
	w[carryless] += circulants * words * words / float64(g.tier.ProductRows())
	w[calls] += 2 * circulants * words / longChunk
	return 8 * words * (circulants*longChunk + float64(blocks.Rows+blocks.Columns+3))
}

// emitLongProduct multiplies polynomials, and then wraps each result round.
func (a *assembler) emitLongProduct(op *program.Op) {
	words := a.longWords()
	sources := a.maskedWords(op, words)
	in, size := a.allocate(8*len(sources)), 8*(words+longChunk)
	a.emit(func(memory []byte) { lineUp(memory[in:], memory, sources) })
	part, whole := a.allocate(size), a.allocate(16*words+margin)
	for i, row := range op.Factors {
		tables := make([]*asm.Product, len(row))
		for j, factor := range row {
			a.Job.Check()
			tables[j] = a.tier.NewProduct(1, words+longChunk, longChunk, func(k, w int) uint64 { return factor.Window(64 * (k - w)) })
		}
		a.emit(func(memory []byte) {
			clear(memory[whole:][:16*words])
			for j, table := range tables {
				for at := 0; at < 8*words; at += 8 * longChunk {
					table.Run(memory[part:], memory[in+8*j*words+at:])
					sum := memory[whole+at:][:size]
					subtle.XORBytes(sum, sum, memory[part:][:size])
				}
			}
		})
		halves, result := []source{{8 * whole, 1}, {8*whole + a.z, 1}}, a.allocate(a.slotBytes+margin)
		if op.Kind == program.Series {
			halves = halves[:1]
		}
		a.sum(result, result, halves)
		a.settle(op.Result+program.Value(i), 8*result)
	}
}
