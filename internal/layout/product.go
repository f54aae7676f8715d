package layout

import (
	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/program"
)

// productShape is where the word layout's carry-less products have their blocks, in words.
type productShape struct {
	source, result int // for each block
	lead           int // of a result: a word in front, whose high half starts its first
	rings, ring    int // as for asm.NewProduct
}

// shapeProduct does without the lead where the kernel can wrap round by itself.
func (g geometry) shapeProduct(results int, wraps bool) productShape {
	words, group := ceilDiv(g.z, 64), g.tier.ProductRows()
	if wraps && g.z%(64*group) == 0 {
		return productShape{source: words, result: words, rings: results, ring: words}
	}
	result := roundUp(words+1, 2)
	return productShape{source: roundUp(words, 2), result: result, lead: 1, rings: 1, ring: roundUp(results*result, group)}
}

// countProducts returns the memory of their tables.
func (g geometry) countProducts(w *work, c program.Counts) (bytes float64) {
	var long float64
	for _, blocks := range c.Products {
		if isLongProduct(g.z, blocks) {
			long += g.countLongProduct(w, blocks)
			continue
		}
		shape := g.shapeProduct(blocks.Rows, true)
		in, out := float64(blocks.Columns*shape.source), float64(shape.rings*shape.ring)
		w[carryless] += in * out / float64(g.tier.ProductRows())
		w[calls] += 2
		w[scalarWords] += in
		bytes += 8 * in * out
	}
	w.spill(tablesFromL2, w[carryless]*float64(g.tier.ProductRows())/16, bytes)
	return bytes + long
}

// emitProduct multiplies by a matrix whose blocks are constant along their
// diagonals, which covers circulants of any size and power series alike, with no
// folding afterwards: word k of a result gets word w of a source times the 64
// diagonals from 64(k-w) on.
func (a *assembler) emitProduct(op *program.Op) {
	if isLongProduct(a.z, program.ProductShape{Rows: op.Results(), Columns: len(op.Terms)}) {
		a.emitLongProduct(op)
		return
	}
	shape := a.shapeProduct(op.Results(), op.Kind == program.Product)
	diagonals := make([][]uint64, 0, op.Results()*len(op.Terms))
	for _, row := range op.Factors {
		for _, factor := range row {
			diagonals = append(diagonals, a.diagonals(factor, shape, op.Kind == program.Product))
		}
	}
	product := a.tier.NewProduct(shape.rings, shape.ring, len(op.Terms)*shape.source, func(k, w int) uint64 {
		if k/shape.result >= op.Results() {
			return 0
		}
		return diagonals[k/shape.result*len(op.Terms)+w/shape.source][k%shape.result-w%shape.source+shape.source]
	})

	words := a.maskedWords(op, shape.source)
	in, out := a.allocate(8*len(words)), a.allocate(8*shape.rings*shape.ring)
	a.emit(func(memory []byte) {
		lineUp(memory[in:], memory, words)
		product.Run(memory[out:], memory[in:])
	})
	for i := range op.Results() {
		a.settle(op.Result+program.Value(i), 8*out+64*(i*shape.result+shape.lead))
	}
}

// maskedWords returns so many words of each term, with nothing beyond its block.
func (a *assembler) maskedWords(op *program.Op, count int) (words []maskedWord) {
	for _, t := range op.Terms {
		from := a.onByte(t.Source)
		for w := range count {
			words = append(words, maskedWord{from + 8*w, ^uint64(0) >> min(max(64*(w+1)-a.z, 0), 64)})
		}
	}
	return words
}

// diagonals returns the coefficient of each diagonal of a factor's matrix, from as
// many words below the main one as a source and a lead have.
func (a *assembler) diagonals(factor circ.Poly, shape productShape, wraps bool) []uint64 {
	diagonals := make([]uint64, shape.source+shape.result)
	for i := range diagonals {
		from := 64 * (i - shape.source - shape.lead)
		if diagonals[i] = factor.Window(from); wraps {
			diagonals[i] |= factor.Window(from + a.z)
		}
	}
	return diagonals
}

// A maskedWord is some bits of the word at a byte of memory.
type maskedWord struct {
	from int
	mask uint64
}

// lineUp stays out of the closure, in which Go would not inline its loads.
//
//go:noinline
func lineUp(dst, memory []byte, words []maskedWord) {
	for i, w := range words {
		setWordAt(dst, 8*i, wordAt(memory, w.from)&w.mask)
	}
}
