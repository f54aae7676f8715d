package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// groupSum has the same word of four frames in each vector, as a big-endian
// number. So every load is aligned, no lane is idle, and nothing crosses lanes.
func (g *generator) groupSum() {
	g.begin(kernel.GroupSum)
	scratch := g.alignedLocal(kernel.GroupScratch)
	swap := g.inRegister(g.table("swapBytes", kernel.Bytes(g.bytes, func(i int) int { return i%16 ^ 7 })))
	g.joinFrames(g.clone(scratch), swap)

	header, dst, frames := g.argument("ops"), g.argument("dst"), g.argument("frames")
	head := g.plusField(g.argument("src"), header, kernel.FrameHeadFrom)
	g.Label("heads")
	g.copyBytes("head", dst, head, g.field(header, kernel.FrameHeadBytes))
	g.ADDQ(g.field(header, kernel.FrameOutBytes), dst)
	g.ADDQ(g.field(header, kernel.FrameInBytes), head)
	g.DECQ(frames)
	g.JNE(to("heads"))

	const maxWords = kernel.MaxBlockBytes / 8
	for words := 2; words < maxWords; words++ {
		g.CMPL(at(header, kernel.BlockBytes), imm(8*words))
		g.JEQ(to(fmt.Sprint("words", words)))
	}
	for words := maxWords; words >= 2; words-- {
		g.Label(fmt.Sprint("words", words))
		g.groupOps(scratch, swap, words)
		g.finish()
	}
}

// fourFrames returns a function from an address in the first frame to those in all.
// Of three frames, the last counts twice.
func (g *generator) fourFrames(sizeField int) func(first integer) [4]memory {
	stride, last := g.field(g.argument("ops"), sizeField), g.argument("frames")
	g.DECQ(last)
	g.IMULQ(stride, last)
	return func(first integer) [4]memory {
		return [4]memory{at(first, 0), indexed(first, stride, 1), indexed(first, stride, 2), indexed(first, last, 1)}
	}
}

// joinFrames clears the first slot, and stores each input block twice in a row in
// the others. It goes down a block by two words, and ends with the first two.
func (g *generator) joinFrames(slot integer, swap vector) {
	header, src, frames := g.argument("ops"), g.argument("src"), g.fourFrames(kernel.FrameInBytes)
	n, end, offset, zero := g.field(header, kernel.BlockBytes), g.plusField(src, header, kernel.FrameInBytes), g.GP64(), g.zero()
	g.MOVQ(n, offset)
	g.Label("clear")
	g.move(zero, indexed(slot, offset, 4).Offset(-g.bytes))
	g.SUBQ(imm(8), offset)
	g.JNE(to("clear"))

	g.Label("block")
	g.LEAQ(indexed(slot, n, 8), slot)
	g.LEAQ(at(n, -16), offset)
	g.Label("pair")
	from, into := frames(g.address(indexed(src, offset, 1))), g.address(indexed(slot, offset, 4))
	even, odd := g.apply(g.VPSHUFB, swap, g.loadLanes(from[0], from[2])), g.apply(g.VPSHUFB, swap, g.loadLanes(from[1], from[3]))
	for i, word := range []vector{g.apply(g.VPUNPCKLQDQ, odd, even), g.apply(g.VPUNPCKHQDQ, odd, even)} {
		g.move(word, at(into, i*g.bytes))
		g.move(word, indexed(into, n, 4).Offset(i*g.bytes))
	}
	g.SUBQ(imm(16), offset)
	g.JGE(to("pair"))
	g.ADDQ(imm(8), offset) // which makes it zero if one word is left
	g.JEQ(to("pair"))
	g.ADDQ(n, src)
	g.CMPQ(src, end)
	g.JCS(to("block"))
}

func (g *generator) groupOps(scratch integer, swap vector, words int) {
	op, frames := g.address(at(g.argument("ops"), kernel.BlockHeaderBytes)), g.fourFrames(kernel.FrameOutBytes)
	offsets, shifts, term := g.argument("offsets"), g.argument("shifts"), g.GP64()
	g.XORL(term.As32(), term.As32())
	label := func(name string) string { return fmt.Sprint(name, words) }

	g.frameOps(label("group"), op, scratch, func(into, end integer) {
		sums := make([]vector, words)
		for i := range sums {
			sums[i] = g.zero()
		}
		g.Label(label("term"))
		left, right := g.apply(g.VPBROADCASTQ, indexed(shifts, term, 8)), g.apply(g.VPBROADCASTQ, indexed(shifts, term, 8).Offset(8))
		offset := g.GP64()
		g.MOVL(indexed(offsets, term, 2), offset.As32())
		for i, sum := range sums {
			word := g.inRegister(indexed(scratch, offset, 1).Offset(i * g.bytes))
			g.accumulate(sum, g.apply(g.VPSLLVQ, left, word))
			g.accumulate(sums[(i+words-1)%words], g.apply(g.VPSRLVQ, right, word))
		}
		g.ADDQ(imm(2), term)
		g.CMPQ(term, end)
		g.JCS(to(label("term")))

		block := g.plusField(into, op, 4)
		g.CMPQ(into, scratch)
		g.JNE(to(label("send")))
		for i := range 2 * words {
			g.move(sums[i%words], at(block, i*g.bytes))
		}
		g.JMP(to(label("stored")))

		g.Label(label("send"))
		for i := 0; i < words; i += 2 {
			first := min(i, words-2)
			for f, zip := range []func(...operand.Op){g.VPUNPCKLQDQ, g.VPUNPCKHQDQ} {
				pair := g.apply(g.VPSHUFB, swap, g.apply(zip, sums[first+1], sums[first]))
				g.storeLanes(pair, frames(block)[f].Offset(8*first), frames(block)[f+2].Offset(8*first))
			}
		}
		g.Label(label("stored"))
	}, func(into integer) { g.Load(g.Param("dst"), into) })
}
