package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// blockSum shifts each byte and its neighbour, and so needs none of AVX2's shuffles.
func (p *printer) blockSum() {
	scratch := p.beginWithScratch(kernel.BlockSum, kernel.StackScratch)
	dst, src, frames, header := p.argument("dst"), p.argument("src"), p.argument("frames"), p.argument("ops")
	n, eight := p.field(header, kernel.BlockBytes), p.everyByte(8)
	const maxVectors = (kernel.MaxBlockBytes + 15) / 16
	p.scope(func() {
		zero := p.everyByte(0)
		p.storeRun([]vector{zero, zero, zero, zero}, scratch)
	})

	p.label("frame")
	p.scope(func() {
		head := p.plusField(src, header, kernel.FrameHeadFrom)
		p.scope(func() { p.doubleBlocks(p.compute("MOVD", scratch), src, header, n) })
		p.copyBytes("head", p.compute("MOVD", dst), head, p.field(header, kernel.FrameHeadBytes))
	})
	for vectors := 1; vectors <= maxVectors; vectors++ {
		p.emit("CMP", imm(16*vectors), n)
		p.branch("BGT", fmt.Sprint("over", vectors))
		p.scope(func() { p.blockOps(header, scratch, dst, n, eight, vectors) })
		p.branch("B", "next")
		p.label(fmt.Sprint("over", vectors))
	}
	p.label("next")
	p.emit("ADD", p.field(header, kernel.FrameOutBytes), dst)
	p.emit("SUBS", imm(1), frames)
	p.branch("BNE", "frame")
	p.emit("RET")
}

// doubleBlocks stores each input block twice in a row, in slots from the second
// on, and moves src past them. It goes down a block, and ends with its first vector.
func (p *printer) doubleBlocks(slot, src, header, n integer) {
	stride, end := p.field(header, kernel.BlockSlotBytes), p.plusField(src, header, kernel.FrameInBytes)
	p.label("block")
	p.emit("ADD", stride, slot)
	offset := p.compute("MOVD", n)
	p.label("piece")
	p.emit("SUBS", imm(16), offset)
	p.emit("CSEL", text("GT"), offset, text("ZR"), offset)
	v, to := p.loadIndexed(src, offset), p.compute("ADD", offset, slot)
	p.emit("FMOVQ", v, at(to, 0))
	p.emit("ADD", n, to)
	p.emit("FMOVQ", v, at(to, 0))
	p.branch("BGT", "piece")
	p.emit("ADD", n, src)
	p.emit("CMP", end, src)
	p.branch("BLO", "block")
}

func (p *printer) blockOps(header, scratch, dst, n integer, eight vector, vectors int) {
	offsets, shifts, op := p.argument("offsets"), p.argument("shifts"), p.compute("ADD", imm(kernel.BlockHeaderBytes), header)
	last, term := p.compute("SUB", imm(16), n), p.compute("MOVD", offsets)
	label := func(name string) string { return fmt.Sprint(name, vectors) }
	p.frameOps(label("blocks"), op, scratch, func(into, end integer, to [2]integer) {
		p.emit("ADD", end.shifted(2), offsets, end)
		sums := p.zeros(vectors)
		locate := func(block integer) func(i, plus int) text {
			tail := p.compute("ADD", last, block)
			return func(i, plus int) text {
				if i == vectors-1 {
					return at(tail, plus)
				}
				return at(block, 16*i+plus)
			}
		}
		p.label(label("term"))
		p.scope(func() {
			block, left, right := p.compute("MOVWU.P", at(term, 4)), p.vector(), p.vector()
			p.emit("ADD", scratch, block)
			p.emit("VLD1R", at(shifts, 0), left.list())
			p.emit("ADD", imm(8), shifts)
			p.into(left, "VSUB", eight, left)
			p.into(right, "VSUB", left, eight)
			place := locate(block)
			for i, sum := range sums {
				p.xor(sum, p.xor(p.shiftBy(p.load(place(i, 0)), lanes8, left), p.shiftBy(p.load(place(i, 1)), lanes8, right)))
			}
		})
		p.emit("CMP", end, term)
		p.branch("BLO", label("term"))

		// A second destination takes another turn through the same stores.
		p.label(label("store"))
		place := locate(p.compute("ADD", to[0], into))
		for i, sum := range sums {
			p.emit("FMOVQ", sum, place(i, 0))
		}
		p.emit("CMP", to[0], to[1])
		p.emit("MOVD", to[1], to[0])
		p.branch("BNE", label("store"))
	}, func(into integer) { p.emit("MOVD", dst, into) })
}
