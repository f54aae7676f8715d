package x86

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// wideSums multiplies the two words of each lane together: once as they are, and
// once for each word of the remainder with its weights added.
func (g *generator) wideSums() {
	m := g.widestMultiplier()
	g.begin(kernel.WideSums)
	dst, a, b, weights := g.argument("dst"), g.argument("a"), g.argument("b"), g.argument("weights")
	group, last, swap := g.GP64(), g.address(at(g.argument("n"), -kernel.WideGroupBytes)), m.operand()
	g.XORL(group.As32(), group.As32())
	g.move(g.table("swapWords", kernel.SwapWords(m.width)), swap)

	addGroup := func(sums []vector, plain vector, masked bool) {
		for offset := 0; offset < kernel.WideGroupBytes; offset += m.width {
			words := m.operand()
			g.move(indexed(a, group, 1).Offset(offset), words)
			g.accumulate(words, indexed(b, group, 1).Offset(offset))
			g.move(words, indexed(dst, group, 1).Offset(offset))
			g.VPSHUFB(swap, words, words)
			if masked {
				g.keep(words, at(weights, kernel.WideMask+offset))
			}
			for i, sum := range sums {
				factors := m.operand()
				g.xor(at(weights, i*kernel.WideGroupBytes+offset), words, factors)
				g.VPCLMULQDQ(imm(0x01), factors, factors, factors)
				g.accumulate(sum, factors)
			}
			g.VPCLMULQDQ(imm(0x01), words, words, words)
			g.accumulate(plain, words)
		}
	}

	g.CMPQ(g.argument("words"), imm(kernel.WideWords))
	g.JEQ(to(fmt.Sprint("words", kernel.WideWords)))
	for words := kernel.WideWords - 1; words <= kernel.WideWords; words++ {
		label := func(name string) string { return fmt.Sprint(name, words) }
		g.Label(label("words"))
		sums := make([]vector, words+1)
		for i := range sums {
			sums[i] = m.operand()
			g.accumulate(sums[i], sums[i])
		}
		sums, plain := sums[:words], sums[words]
		g.TESTQ(last, last)
		g.JEQ(to(label("last")))
		g.loop(label("group"))
		addGroup(sums, plain, false)
		g.ADDQ(imm(kernel.WideWords*kernel.WideGroupBytes), weights)
		g.ADDQ(imm(kernel.WideGroupBytes), group)
		g.CMPQ(group, last)
		g.JLT(to(label("group")))
		g.Label(label("last"))
		g.MOVQ(last, group)
		addGroup(sums, plain, true)
		for _, sum := range sums {
			g.accumulate(sum, plain)
			m.sumLanes(sum)
		}
		g.storeReduced(sums, weights)
		g.finish()
	}
}

// storeReduced takes out of the sums, by Barrett's method, the multiple of the
// modulus that their top word stands for.
func (g *generator) storeReduced(sums []vector, weights integer) {
	out, quotient := g.argument("sums"), g.XMM()
	g.VPCLMULQDQ(imm(0x01), at(weights, kernel.WideReciprocal), sums[0].AsX(), quotient)
	g.accumulate(quotient, sums[0].AsX()) // in the upper word
	for i, sum := range sums {
		product := g.XMM()
		g.VPCLMULQDQ(imm(0x11), at(weights, kernel.WideModulus+8*i-8), quotient, product)
		g.accumulate(product, sum.AsX())
		g.move(product, at(out, 16*i))
	}
}
