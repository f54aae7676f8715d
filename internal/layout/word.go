package layout

import (
	"cmp"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// word holds one binary frame, its bits numbered from the least significant, as
// shifts and carry-less products number them. A rotation is a funnel shift. It is
// the one layout that takes every operation on blocks.
type word struct{}

func (word) String() string { return "word" }

func (l word) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.splitBlocks()
	return g, cmp.Or(g.needsBinary(true), g.needsCirculants())
}

func (word) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	bytes = g.countSums(pass, c.WithoutMatrices()) + g.countProducts(pass, c)
	g.countScans(pass, c)
	rows := ceilDiv(int(c.Interleaved), 8)
	if rows > 0 {
		pass[sliced] += float64(8*rows) * g.vectors(ceilDiv(g.z, 8))
		pass[scalarWords] += float64(g.z)
		g.countInterleave(pass, rows)
	}
	if g.z%8 != 0 || rows > 0 {
		pass[scalarWords] += float64(g.tailSymbols)/64 + float64(g.tailSymbols/g.z)
	}
	pass[copied] += g.vectors(g.inBytes) + g.vectors(g.tailBytes())
	g.countTraffic(pass, frame, bytes)
	return bytes
}

func (word) build(g geometry, p *program.Program) (*Engine, error) {
	a := newAssembler(g, p.WithoutMatrices())
	a.emitInterleave = a.interleaveBits
	a.emitOther = func(op *program.Op) {
		if op.Factors != nil {
			a.emitProduct(op)
		} else {
			a.emitScan(op)
		}
	}
	a.assemble()
	tier, in, out, inBytes, headBytes, outBytes := g.tier, a.in, a.out, g.inBytes, g.headBytes, g.outBytes
	load := func(memory, src []byte, _ int) { tier.ReverseBits(memory[in:][:inBytes], src[:inBytes]) }
	store := func(dst, memory []byte, _ int) {
		tier.ReverseBits(dst[headBytes:outBytes], memory[out:][:outBytes-headBytes])
	}
	return a.engine(load, store), nil
}

// countProducts returns the memory of their tables.
func (g geometry) countProducts(w *work, c program.Counts) (bytes float64) {
	for _, shape := range c.Products {
		in, out := g.productWords(shape)
		w[carryless] += float64(in) * float64(out) / float64(g.tier.ProductRows())
		bytes += 8 * float64(in) * float64(out)
		if w[calls] += 3; g.z%8 != 0 {
			w[scalarWords] += float64(in)
		} else {
			w[heads] += float64(shape.Columns + shape.Rows)
		}
	}
	w.spill(tablesFromL2, w[carryless]/4, bytes)
	return bytes
}

// productWords returns the words that a product reads and the words that it
// writes. Each result has one more in front, whose high half starts its first.
func (g geometry) productWords(shape program.ProductShape) (in, out int) {
	words := ceilDiv(g.z, 64)
	return shape.Columns * words, roundUp(shape.Rows*(words+1), g.tier.ProductRows())
}

// emitProduct multiplies by a matrix whose blocks are constant along their
// diagonals, which covers circulants of any size and power series alike, with no
// folding afterwards: word k of a result gets word w of a source times the 64
// diagonals from 64(k-w) on.
func (a *assembler) emitProduct(op *program.Op) {
	words, tier := ceilDiv(a.z, 64), a.tier
	inWords, outWords := a.productWords(program.ProductShape{Rows: op.Results(), Columns: len(op.Terms)})
	table, lanes := make([]uint64, inWords*outWords), tier.ProductRows()
	for i, row := range op.Factors {
		for j, factor := range row {
			diagonals := a.diagonals(factor, op.Kind == program.Product)
			for k := -1; k < words; k++ {
				out := i*(words+1) + k + 1
				column := table[(out/lanes*inWords+j*words)*lanes+out%lanes:]
				for w := range words {
					column[w*lanes] = diagonals[k-w+words]
				}
			}
		}
	}

	var runs []run
	for _, t := range op.Terms {
		runs = appendRun(appendRun(runs, run{a.home[t.Source], a.z}), run{zeros, 64*words - a.z})
	}
	in, out := a.allocate(8*inWords+8), a.allocate(8*outWords)
	a.emit(gather(in, runs))
	a.emit(func(memory []byte) { tier.CarrylessProduct(memory[out:][:8*outWords], memory[in:][:8*inWords], table) })
	for i := range op.Results() {
		a.settle(op.Result+program.Value(i), 8*out+64*(i*(words+1)+1))
	}
}

// diagonals returns the coefficient of each diagonal of a factor's matrix, from
// as many whole words below the main one as a block has.
func (a *assembler) diagonals(factor circ.Poly, wraps bool) []uint64 {
	words := ceilDiv(a.z, 64)
	diagonals := make([]uint64, 2*words)
	for i := range diagonals {
		from := 64 * (i - words)
		if diagonals[i] = factor.Window(from); wraps {
			diagonals[i] |= factor.Window(from + a.z)
		}
	}
	return diagonals
}

// interleaveBits slices eight blocks at a time, which turns bits into bytes, and
// transposes those.
func (a *assembler) interleaveBits(int) (runs []run) {
	tier, count, rows, stride := a.tier, len(a.Interleaved), a.interleaveRows, a.slotBytes
	columns := roundUp(a.z, tier.TransposeColumns())
	groups, blockBytes := ceilDiv(count, 8), ceilDiv(a.z, 8)
	height := roundUp(groups, tier.TransposeRows())
	sliced, to := a.allocate(height*columns), a.allocate(groups*columns+margin)
	a.emit(func(memory []byte) {
		blocks, result := memory[rows:][:8*groups*stride], memory[to:][:groups*columns]
		tier.ReverseBits(blocks[:count*stride], blocks[:count*stride])
		for g := range groups {
			tier.Slice8(memory[sliced+g*columns:][:8*blockBytes], blocks[8*g*stride:], stride, blockBytes)
		}
		tier.TransposeBytes(memory[to:], groups, memory[sliced:], columns, height, columns)
		tier.ReverseBits(result, result)
	})
	for r := range a.z {
		runs = append(runs, run{8 * (to + r*groups), count})
	}
	return runs
}
