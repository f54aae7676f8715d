package x86

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// firstChooses is a truth table for VPTERNLOGQ: the memory-side operand picks
// the destination's bit or else the middle operand's.
const firstChooses = operand.U8(0xe4)

// moveBits builds each byte from two neighbours. It shifts whole words, and a
// mask drops the bits that cross from one byte into another.
func (g *generator) moveBits() {
	var perShift []byte
	for shift := range uint64(8) {
		perShift = slices.Concat(perShift, kernel.Repeat(8, 8, shift), kernel.Repeat(8, 8, 8-shift),
			kernel.Repeat(8, 1, 0xff<<shift), kernel.Repeat(8, 8, 0xff>>shift))
	}
	table := g.table("byteShifts", perShift)

	g.begin(kernel.MoveBits)
	shifts, moves, count := g.address(table), g.argument("moves"), g.argument("count")
	field := func(offset int) integer { return g.field(moves, offset) }
	// split leaves a bit position's byte in r and returns its place in that byte.
	split := func(r integer) integer {
		bit := g.clone(r)
		g.ANDL(imm(7), bit.As32())
		g.SHRQ(imm(3), r)
		return bit
	}
	dst, start, first, second := g.argument("dst"), g.argument("at"), g.argument("first"), g.argument("second")

	g.Label("move")
	into, from, left := field(kernel.MoveTo), field(kernel.MoveFrom), field(kernel.MoveLength)
	g.ADDQ(start, into)
	lead := split(into)
	g.ADDQ(dst, into)
	g.ADDQ(lead, left)
	g.SUBQ(lead, from)
	shift := split(from)
	g.SHLL(imm(5), shift.As32())
	constant := func(i int) vector { return g.apply(g.VPBROADCASTQ, indexed(shifts, shift, 1).Offset(8*i)) }
	up, down, upper := constant(0), constant(1), constant(2)
	source := g.clone(first)
	g.CMPL(at(moves, kernel.MoveSource), imm(0))
	g.CMOVQNE(second, source)
	g.ADDQ(source, from)

	old, offset := g.GP64(), g.GP64()
	g.MOVBLZX(at(into, 0), old.As32())
	g.XORL(offset.As32(), offset.As32())
	g.Label("vector")
	high := g.apply(g.VPSLLVQ, up, g.inRegister(indexed(from, offset, 1)))
	low := g.apply(g.VPSRLVQ, down, g.inRegister(indexed(from, offset, 1).Offset(1)))
	if g.avx512 {
		g.VPTERNLOGQ(firstChooses, upper, low, high)
	} else {
		g.VPAND(upper, high, high)
		g.VPANDN(low, upper, low)
		g.accumulate(high, low)
	}
	g.move(high, indexed(into, offset, 1))
	g.ADDQ(imm(g.bytes), offset)
	g.SUBQ(imm(8*g.bytes), left)
	g.JGT(to("vector"))

	// Put back the bits that lead the first byte.
	g.SHLL(imm(5), lead.As32())
	g.JEQ(to("next"))
	g.MOVBLZX(at(into, 0), offset.As32())
	g.XORL(old.As32(), offset.As32())
	g.ANDL(indexed(shifts, lead, 1).Offset(24), offset.As32())
	g.XORL(old.As32(), offset.As32())
	g.MOVB(offset.As8(), at(into, 0))
	g.Label("next")
	g.ADDQ(imm(kernel.MoveBytes), moves)
	g.DECQ(count)
	g.JNE(to("move"))
	g.finish()
}

// zipBits spreads nibbles over bytes. The last vector may overlap the others.
func (g *generator) zipBits() {
	g.begin(kernel.ZipBits)
	dst, a, b, n := g.argument("dst"), g.argument("a"), g.argument("b"), g.argument("n")
	spreadA := g.loadLanes(g.table("spreadToOdd", kernel.SpreadNibbles(1)))
	spreadB := g.loadLanes(g.table("spreadToEven", kernel.SpreadNibbles(0)))
	nibble := g.everyByte(0x0f)
	// Bytes are zipped lane by lane, so each lane gets a word from either half.
	var order operand.Op = operand.U8(0b11_01_10_00)
	if g.avx512 {
		order = g.inRegister(g.table("zipWords", kernel.Bytes(64, func(i int) int { return i/16 + i/8%2*4 })))
	}
	offset, last := g.GP64(), g.address(at(n, -g.bytes))
	spread := func(row integer, table vector) (high, low vector) {
		if from := indexed(row, offset, 1); g.avx512 {
			low = g.apply(g.VPERMQ, from, order)
		} else {
			low = g.apply(g.VPERMQ, order, from)
		}
		high = g.apply(g.VPSRLQ, imm(4), low)
		for _, v := range []vector{high, low} {
			g.keep(v, nibble)
			g.VPSHUFB(v, table, v)
		}
		return high, low
	}
	g.XORQ(offset, offset)
	g.loop("vector")
	g.limit(offset, last)
	high, low := spread(a, spreadA)
	highB, lowB := spread(b, spreadB)
	g.accumulate(high, highB)
	g.accumulate(low, lowB)
	first, second := g.zipBytes(high, low)
	g.move(first, indexed(dst, offset, 2))
	g.move(second, indexed(dst, offset, 2).Offset(g.bytes))
	g.ADDQ(imm(g.bytes), offset)
	g.CMPQ(offset, n)
	g.JL(to("vector"))
	g.finish()
}
