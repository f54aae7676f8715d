package x86

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// series takes two words of the table to each lane. The product of the first is
// in place there, and that of the second is shared with the next lane.
func (g *generator) series() {
	m := g.widestMultiplier()
	g.begin(kernel.Series)
	dst, table, n := g.argument("dst"), g.argument("table"), g.argument("n")
	reverse, factor, before, first := m.operand(), m.operand(), m.operand(), g.XMM()
	g.move(g.table("reverseLanes", kernel.ReverseLanes(m.width)), reverse)
	g.VMOVQ(g.argument("factor"), first)
	g.VPBROADCASTQ(first, factor)
	g.VPBROADCASTQ(at(table, 0), before)
	g.VPCLMULQDQ(imm(0), factor, before, before)

	g.loop("operand")
	words, sum, after := m.operand(), m.operand(), m.operand()
	g.move(at(table, 8), words)
	g.VPCLMULQDQ(imm(0x00), factor, words, sum)
	g.VPCLMULQDQ(imm(0x01), factor, words, after)
	if g.avx512 {
		g.VALIGNQ(imm(6), before, after, before)
	}
	g.VPALIGNR(imm(8), after, before, before)
	g.accumulate(sum, before)
	g.move(after, before)
	g.VPSHUFB(reverse, sum, sum)
	g.move(sum, at(dst, 0))
	g.ADDQ(imm(m.width), table)
	g.ADDQ(imm(m.width), dst)
	g.SUBQ(imm(m.width), n)
	g.JG(to("operand"))
	g.finish()
}

// addGold has s[62] = t[2] + u[1] + u[0], where t[i] = s[i] + s[i+4] and
// u[i] = t[i] + s[i+32]. So a step loads only three vectors of the sequence.
func (g *generator) addGold() {
	g.begin(kernel.AddGold)
	data, sequence, n := g.argument("data"), g.argument("sequence"), g.argument("n")
	s := func(i int) memory { return at(sequence, i*g.bytes) }
	xor := g.VPXORQ
	if !g.avx512 {
		xor = func(ops ...operand.Op) { g.VPXOR(ops[0], ops[1], ops[2]) }
	}
	s0, s1 := g.inRegister(s(0)), g.inRegister(s(1))
	t1, u0 := g.apply(xor, s(5), s1), g.apply(xor, s(32), g.apply(xor, s(4), s0))

	g.loop("vector")
	g.move(g.apply(xor, at(data, 0), s0), at(data, 0))
	g.move(s1, s0)
	g.move(s(2), s1)
	u1 := g.apply(xor, s(33), t1)
	xor(s(6), s1, t1)
	g.accumulate(u0, u1, t1)
	g.move(u0, s(kernel.GoldDegree))
	g.move(u1, u0)
	g.ADDQ(imm(g.bytes), data)
	g.ADDQ(imm(g.bytes), sequence)
	g.SUBQ(imm(g.bytes), n)
	g.JG(to("vector"))
	g.finish()
}
