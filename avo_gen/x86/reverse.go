package x86

import (
	"math/bits"

	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// maskedRun counts n down in steps of 64, for which it passes a nil mask, and
// ends with a masked step if any are left. The label "done" follows it.
func (g *generator) maskedRun(n integer, step func(mask reg.OpmaskVirtual)) {
	g.SUBQ(imm(64), n)
	g.JL(to("tail"))
	g.loop("whole")
	step(nil)
	g.SUBQ(imm(64), n)
	g.JGE(to("whole"))
	g.Label("tail")
	g.ADDQ(imm(64), n)
	g.JEQ(to("done"))
	step(g.firstBytes(n))
	g.Label("done")
}

func (g *generator) reverseBits() {
	g.begin(kernel.ReverseBits)
	dst, src, n := g.argument("dst"), g.argument("src"), g.argument("n")
	if g.avx512 {
		g.reverseByMatrix(dst, src, n)
	} else {
		g.reverseByNibbles(dst, src, n)
	}
	g.finish()
}

func (g *generator) reverseByMatrix(dst, src, n integer) {
	matrix, offset := g.everyWord(0x8040201008040201), g.GP64()
	g.XORQ(offset, offset)
	g.maskedRun(n, func(mask reg.OpmaskVirtual) {
		v := g.apply(g.VGF2P8AFFINEQB, imm(0), matrix, g.loadMasked(indexed(src, offset, 1), mask))
		g.storeMasked(v, mask, indexed(dst, offset, 1))
		if mask == nil {
			g.ADDQ(imm(64), offset)
		}
	})
}

// reverseByNibbles reads the last two lanes, which may overlap each other and
// the rest, before it writes anything: dst may be src.
func (g *generator) reverseByNibbles(dst, src, n integer) {
	table := g.table("reversedNibbles", kernel.Bytes(32, func(i int) int { return int(bits.Reverse8(byte(i % 16 << (i / 16 * 4)))) }))
	low, high, nibble := g.loadLanes(table), g.loadLanes(table.Offset(16)), g.everyByte(0x0f)
	offset, tail := g.GP64(), g.clone(n)
	g.XORQ(offset, offset)
	g.SUBQ(imm(32), tail)
	g.CMOVQLT(offset, tail)
	last := g.loadLanes(indexed(src, tail, 1), indexed(src, n, 1).Offset(-16))
	g.JLE(to("tail"))
	g.loop("whole")
	g.move(g.mapNibbles(g.inRegister(indexed(src, offset, 1)), low, high, nibble), indexed(dst, offset, 1))
	g.ADDQ(imm(32), offset)
	g.CMPQ(offset, tail)
	g.JL(to("whole"))
	g.Label("tail")
	g.storeLanes(g.mapNibbles(last, low, high, nibble), indexed(dst, tail, 1), indexed(dst, n, 1).Offset(-16))
}
