package layout

import (
	"encoding/binary"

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
	for _, blocks := range c.Products {
		shape := g.shapeProduct(blocks.Rows, true)
		in, out := float64(blocks.Columns*shape.source), float64(shape.rings*shape.ring)
		w[carryless] += in * out / float64(g.tier.ProductRows())
		w[calls] += 2
		w[scalarWords] += in
		bytes += 8 * in * out
	}
	w.spill(tablesFromL2, w[carryless]*float64(g.tier.ProductRows())/16, bytes)
	return bytes
}

// emitProduct multiplies by a matrix whose blocks are constant along their
// diagonals, which covers circulants of any size and power series alike, with no
// folding afterwards: word k of a result gets word w of a source times the 64
// diagonals from 64(k-w) on.
func (a *assembler) emitProduct(op *program.Op) {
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

	sources := make([]int, len(op.Terms))
	for j, t := range op.Terms {
		if sources[j] = a.home[t.Source] / 8; a.home[t.Source]%8 != 0 {
			sources[j] = a.allocate(a.slotBytes + 8)
			a.sum(sources[j], sources[j], []source{{a.home[t.Source], 1}})
		}
	}
	in, out, z := a.allocate(8*len(sources)*shape.source), a.allocate(8*shape.rings*shape.ring), a.z
	a.emit(func(memory []byte) {
		lineUp(memory[in:], memory, sources, z)
		product.Run(memory[out:], memory[in:])
	})
	for i := range op.Results() {
		a.settle(op.Result+program.Value(i), 8*out+64*(i*shape.result+shape.lead))
	}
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

// lineUp copies blocks of z bits to dst, and fills each up with zeros to an even number of words.
func lineUp(dst, memory []byte, blocks []int, z int) {
	const pairBytes = 16
	size, spare := roundUp(z, 8*pairBytes)/8, -z&(8*pairBytes-1)
	low, high := ^uint64(0)>>max(spare-64, 0), ^uint64(0)>>spare
	for _, from := range blocks {
		block := dst[:size]
		for at := 0; at < size; at += pairBytes {
			*(*[pairBytes]byte)(block[at:]) = [pairBytes]byte(memory[from+at:])
		}
		if last := block[size-pairBytes:]; spare > 0 {
			binary.LittleEndian.PutUint64(last, binary.LittleEndian.Uint64(last)&low)
			binary.LittleEndian.PutUint64(last[8:], binary.LittleEndian.Uint64(last[8:])&high)
		}
		dst = dst[size:]
	}
}
