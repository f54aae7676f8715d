package x86

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// blockSum is for AVX2, which has no shift of bytes. So a term spreads 28 bytes
// over the tops of four words and shifts those, and only a finished sum moves
// what spilt from each word into the next. asm.blockOrders has the shuffles.
func (g *generator) blockSum() {
	g.begin(kernel.BlockSum)
	scratch, dst, src, frames := g.alignedLocal(kernel.StackScratch), g.AllocLocal(8), g.AllocLocal(8), g.AllocLocal(8)
	g.MOVQ(g.argument("dst"), dst)
	g.MOVQ(g.argument("src"), src)
	g.MOVQ(g.argument("frames"), frames)
	table, orders := g.argument("orders"), make([]vector, 4)
	for i := range orders {
		orders[i] = g.inRegister(at(table, i*g.bytes))
	}

	g.Label("frame")
	header, from, into := g.argument("ops"), g.GP64(), g.GP64()
	g.MOVQ(src, from)
	g.MOVQ(dst, into)
	head := g.plusField(from, header, kernel.FrameHeadFrom)
	g.doubleBlocks(g.clone(scratch), from, header)
	g.MOVQ(from, src)
	g.copyBytes("head", into, head, g.field(header, kernel.FrameHeadBytes))
	g.CMPL(at(header, kernel.BlockBytes), imm(kernel.BlockVectorBytes))
	g.JGT(to("two"))
	g.blockOps(scratch, dst, orders, 1)
	g.JMP(to("next"))
	g.Label("two")
	g.blockOps(scratch, dst, orders, 2)
	g.Label("next")
	g.ADDQ(g.field(g.argument("ops"), kernel.FrameOutBytes), dst)
	g.DECQ(frames)
	g.JNE(to("frame"))
	g.finish()
}

// doubleBlocks stores each input block twice in a row, in slots from the second on,
// and moves from past them. The first slot is cleared.
func (g *generator) doubleBlocks(slot, from, header integer) {
	n, stride, end := g.field(header, kernel.BlockBytes), g.field(header, kernel.BlockSlotBytes), g.plusField(from, header, kernel.FrameInBytes)
	zero := g.zero()
	for i := range 2 {
		g.move(zero, at(slot, i*g.bytes))
	}
	g.CMPQ(n, imm(g.bytes))
	g.JLT(to("double16"))
	for _, size := range []int{32, 16} {
		g.Label(fmt.Sprint("double", size))
		g.ADDQ(stride, slot)
		first, last := g.loadBytes(at(from, 0), size), g.loadBytes(indexed(from, n, 1).Offset(-size), size)
		first(at(slot, 0))
		last(indexed(slot, n, 1).Offset(-size))
		first(indexed(slot, n, 1))
		last(indexed(slot, n, 2).Offset(-size))
		g.ADDQ(n, from)
		g.CMPQ(from, end)
		g.JCS(to(fmt.Sprint("double", size)))
		if size == g.bytes {
			g.JMP(to("doubled"))
		}
	}
	g.Label("doubled")
}

func (g *generator) blockOps(scratch integer, dst memory, orders []vector, vectors int) {
	header, offsets, shifts, term := g.argument("ops"), g.argument("offsets"), g.argument("shifts"), g.GP64()
	op, n := g.address(at(header, kernel.BlockHeaderBytes)), g.field(header, kernel.BlockBytes)
	g.XORL(term.As32(), term.As32())
	// A vector's 28 bytes start two bytes into it, so that each half has 14.
	windows := []memory{at(scratch, -2)}
	if vectors == 2 {
		windows = append(windows, at(g.address(indexed(scratch, n, 1)), -2-kernel.BlockVectorBytes))
	}
	label := func(name string) string { return fmt.Sprint(name, vectors) }

	g.frameOps(label("blocks"), op, scratch, func(into, end integer) {
		sums := make([]vector, vectors)
		for i := range sums {
			sums[i] = g.zero()
		}
		g.loop(label("term"))
		offset, count := g.GP64(), g.apply(g.VPBROADCASTQ, indexed(shifts, term, 8))
		g.MOVL(indexed(offsets, term, 4), offset.As32())
		for i, sum := range sums {
			windows[i].Index, windows[i].Scale = offset, 1
			g.accumulate(sum, g.apply(g.VPSRLVQ, count, g.apply(g.VPSHUFB, orders[0], g.inRegister(windows[i]))))
		}
		g.INCQ(term)
		g.CMPQ(term, end)
		g.JCS(to(label("term")))

		for i, sum := range sums {
			crossed := g.vector()
			g.VPERM2I128(imm(1), sum, sum, crossed)
			g.VPSHUFB(orders[3], crossed, crossed)
			sums[i] = g.apply(g.VPSHUFB, orders[1], sum)
			g.accumulate(sums[i], g.apply(g.VPSHUFB, orders[2], sum), crossed)
		}
		g.storeBlock(sums, g.plusField(into, op, 4), n)
		g.CMPQ(into, scratch)
		g.JNE(to(label("stored")))
		g.storeBlock(sums, g.plusField(into, op, 8), n)
		g.Label(label("stored"))
	}, func(into integer) { g.MOVQ(dst, into) })
}

// storeBlock takes vectors whose lower halves hold the first 16 of their bytes.
// The upper ones end with the rest, and are stored first since they start with junk.
func (g *generator) storeBlock(sums []vector, block, n integer) {
	end := indexed(block, n, 1)
	starts, ends := []memory{at(block, 0)}, []memory{end}
	if len(sums) == 2 {
		starts, ends = append(starts, end.Offset(-kernel.BlockVectorBytes)), []memory{at(block, kernel.BlockVectorBytes), end}
	}
	for i, sum := range sums {
		g.VEXTRACTI128(imm(1), sum, ends[i].Offset(-16))
		g.VMOVDQU(sum.AsX(), starts[i])
	}
}
