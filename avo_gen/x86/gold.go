package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A scrambler writes AddGold. Each of its loops makes the register's sequence from
// offset on, and leaves for the label "rest" when the data has no room for a step.
type scrambler struct {
	*generator
	data, fixed, ring, offset, n integer
}

// addGold fills the ring with carry-less products, and goes on by the recurrence.
// AVX2's products are slow, so there the recurrence takes over early, on pieces
// that are smaller than a vector.
func (g *generator) addGold() {
	g.begin(kernel.AddGold)
	s := scrambler{g, g.argument("data"), g.argument("fixed"), g.alignedLocal(kernel.GoldRing * g.bytes), g.GP64(), g.argument("n")}
	g.XORL(s.offset.As32(), s.offset.As32())
	piece := 8
	if g.avx512 {
		piece = g.bytes
	}
	s.multiply(kernel.GoldRing * piece)
	for ; piece < g.bytes; piece *= 2 {
		s.double(piece)
	}
	s.circle()
	s.rest()
	g.finish()
}

// lastStep returns the last offset at which a step of so many bytes fits.
func (s scrambler) lastStep(bytes int) integer { return s.address(at(s.n, -bytes)) }

// add adds the next vectors of both sequences to the data, if they fit, and moves on.
func (s scrambler) add(last integer, vectors ...vector) {
	s.CMPQ(s.offset, last)
	s.JGT(to("rest"))
	bytes := 0
	for _, v := range vectors {
		data := indexed(s.data, s.offset, 1).Offset(bytes)
		s.accumulate(v, indexed(s.fixed, s.offset, 1).Offset(bytes))
		s.accumulate(v, data)
		s.move(v, data)
		bytes += int(v.Size())
	}
	s.ADDQ(imm(bytes), s.offset)
}

// multiply takes two words of the series to each lane. The product of the first is
// in place there, and that of the second is shared with the next lane.
func (s scrambler) multiply(end int) {
	m := s.widestMultiplier()
	series, last := s.argument("series"), s.lastStep(m.width)
	reverse, factor, before, first := m.operand(), m.operand(), m.operand(), s.XMM()
	s.move(s.table("reverseLanes", kernel.ReverseLanes(m.width)), reverse)
	s.VMOVQ(s.argument("factor"), first)
	s.VPBROADCASTQ(first, factor)
	s.VPBROADCASTQ(at(series, 0), before)
	s.VPCLMULQDQ(imm(0), factor, before, before)

	s.loop("product")
	words, sum, after := m.operand(), m.operand(), m.operand()
	s.move(indexed(series, s.offset, 1).Offset(8), words)
	s.VPCLMULQDQ(imm(0x00), factor, words, sum)
	s.VPCLMULQDQ(imm(0x01), factor, words, after)
	if s.avx512 {
		s.VALIGNQ(imm(6), before, after, before)
	}
	s.VPALIGNR(imm(8), after, before, before)
	s.accumulate(sum, before)
	s.move(after, before)
	s.VPSHUFB(reverse, sum, sum)
	s.move(sum, indexed(s.ring, s.offset, 1))
	s.add(last, sum)
	s.CMPQ(s.offset, imm(end))
	s.JLT(to("product"))
}

// double makes as many pieces again as the recurrence needs.
func (s scrambler) double(piece int) {
	label, next, last := fmt.Sprint("piece", piece), indexed(s.ring, s.offset, 1), s.lastStep(s.bytes)
	s.loop(label)
	sum := s.inRegister(next.Offset(-kernel.GoldLastTap * piece))
	for tap := kernel.GoldLastTap - 1; tap >= kernel.GoldFirstTap; tap-- {
		s.accumulate(sum, next.Offset(-tap*piece))
	}
	s.move(sum, next)
	s.add(last, sum)
	s.CMPQ(s.offset, imm(2*kernel.GoldRing*piece))
	s.JLT(to(label))
}

// circle has y[i] = t[i] + t[i-2], where t[i] = y[i-28] + y[i-29]. So it loads each
// vector once. It takes two a step.
func (s scrambler) circle() {
	y := func(tap int) vector { return s.inRegister(at(s.ring, (kernel.GoldRing-tap)*s.bytes)) }
	place := func(tap int) memory {
		index := s.address(at(s.offset, -tap*s.bytes))
		s.ANDL(imm(kernel.GoldRing*s.bytes-1), index.As32())
		return indexed(s.ring, index, 1)
	}
	last, latest, between := s.lastStep(2*s.bytes), y(kernel.GoldFirstTap+1), y(kernel.GoldFirstTap+2)
	t := []vector{s.apply(s.xor, y(kernel.GoldLastTap), between), s.apply(s.xor, latest, between)}
	s.loop("circle")
	from, next := place(kernel.GoldFirstTap), place(0)
	middle, sums := s.inRegister(from), make([]vector, len(t))
	for i := range t {
		if i > 0 {
			s.move(from.Offset(s.bytes), latest)
		}
		newer := s.apply(s.xor, latest, middle)
		sums[i] = s.apply(s.xor, newer, t[i])
		s.move(newer, t[i])
		s.move(sums[i], next.Offset(i*s.bytes))
	}
	s.add(last, sums...)
	s.JMP(to("circle"))
}

// rest adds what is short of a step, by its powers of two.
func (s scrambler) rest() {
	s.Label("rest")
	s.SUBQ(s.offset, s.n)
	s.ADDQ(s.offset, s.data)
	s.ADDQ(s.offset, s.fixed)
	s.ANDL(imm(kernel.GoldRing*s.bytes-1), s.offset.As32())
	s.ADDQ(s.offset, s.ring)
	s.XORL(s.offset.As32(), s.offset.As32())
	data, fixed, ring := indexed(s.data, s.offset, 1), indexed(s.fixed, s.offset, 1), indexed(s.ring, s.offset, 1)
	for size := s.bytes; size > 0; size /= 2 {
		skip := fmt.Sprint("not", size)
		s.TESTB(operand.U8(size), s.n.As8())
		s.JEQ(to(skip))
		if size >= 16 {
			sum := s.vectorOf(size)
			s.move(ring, sum)
			s.accumulate(sum, fixed)
			s.accumulate(sum, data)
			s.move(sum, data)
		} else {
			sum := s.GP64()
			xor := map[int]func(from, into operand.Op){8: s.XORQ, 4: s.XORL, 2: s.XORW, 1: s.XORB}[size]
			part := map[int]operand.Op{8: sum, 4: sum.As32(), 2: sum.As16(), 1: sum.As8()}[size]
			s.XORL(sum.As32(), sum.As32())
			xor(ring, part)
			xor(fixed, part)
			xor(part, data)
		}
		s.ADDQ(imm(size), s.offset)
		s.Label(skip)
	}
}
