package layout

import (
	"cmp"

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
	if rows, blockBytes := int(c.Interleaved), ceilDiv(g.z, 8); rows > 0 {
		pass[picked] = float64(8*rows) * float64(ceilDiv(blockBytes, g.tier.PickBytes()))
		g.countInterleave(pass, rows, blockBytes)
	}
	if g.z%8 != 0 {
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

// interleaveBits uses that eight positions of all the blocks are whole bytes of the
// result. It picks the bits of the first such byte for every eight, then those of
// the second, and so on, and transposes that.
func (a *assembler) interleaveBits(position int) []run {
	tier, count, blockBytes := a.tier, len(a.Interleaved), ceilDiv(a.z, 8)
	picks := make([]asm.Pick, 8*count)
	for i := range picks {
		picks[i] = asm.NewPick(a.interleaveRows+i%count*a.slotBytes, i/count)
	}
	width, height, columns := roundUp(blockBytes, tier.PickBytes()), roundUp(count, tier.TransposeRows()), roundUp(blockBytes, tier.TransposeColumns())
	picked, to := a.allocate(height*width), a.out
	if position > 0 || a.z*count < a.tailSymbols { // joining it to the rest would spoil it there
		to = a.allocate(count*columns + margin)
	}
	a.emit(func(memory []byte) {
		tier.PickBits(memory[picked:], memory, picks, width)
		tier.TransposeBytes(memory[to:], count, memory[picked:], width, height, columns)
	})
	return []run{{8 * to, a.z * count}}
}
