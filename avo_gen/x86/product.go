package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// A multiplier is the widest carry-less multiply of a tier.
type multiplier struct {
	*generator
	width int // bytes in an operand
}

func (m multiplier) operand() vector { return m.vectorOf(m.width) }

// product has two rows in each 128-bit lane, and takes two words at a time with
// three multiplies. The even rows' sums lie where they are stored; the odd ones
// belong a word further on.
func (g *generator) product() {
	m := g.widestMultiplier()
	g.begin(kernel.Product)
	dst, src, table := g.argument("dst"), g.argument("src"), g.argument("table")
	rings, rows, srcEnd := g.argument("rings"), g.argument("rows"), g.address(indexed(src, g.argument("n"), 8))
	carry, first := m.operand(), g.XMM() // the carry is in the top word
	g.Label("ring")
	ring, dstEnd := g.clone(dst), g.address(indexed(dst, rows, 8))
	g.VMOVQ(g.argument("carry"), first)
	g.VPBROADCASTQ(first, carry)

	g.Label("group")
	even, odd, both := m.operand(), m.operand(), m.operand()
	for _, sum := range []vector{even, odd, both} {
		g.accumulate(sum, sum)
	}
	word := g.clone(src)
	g.loop("pair")
	low, high, apart, common := m.operand(), m.operand(), m.operand(), m.operand()
	g.VPBROADCASTQ(at(word, 0), low)
	g.VPBROADCASTQ(at(word, 8), high)
	g.move(at(table, 0), apart)
	g.move(at(table, m.width), common)
	m.addProduct(odd, low, apart, 0)
	m.addProduct(even, high, apart, 1)
	g.accumulate(low, high)
	m.addProduct(both, low, common, 0)
	g.ADDQ(imm(2*m.width), table)
	g.ADDQ(imm(16), word)
	g.CMPQ(word, srcEnd)
	g.JCS(to("pair"))

	moved := m.operand()
	if g.accumulate(odd, both); g.avx512 {
		g.VALIGNQ(imm(7), carry, odd, moved)
	} else {
		g.VPALIGNR(imm(8), carry, odd, moved)
	}
	g.accumulate(even, both, moved)
	g.move(even, at(dst, 0))
	g.move(odd, carry)
	g.ADDQ(imm(m.width), dst)
	g.CMPQ(dst, dstEnd)
	g.JCS(to("group"))

	if g.avx512 {
		g.VEXTRACTI32X4(imm(3), carry, carry.AsX())
	}
	g.VPSRLDQ(imm(8), carry.AsX(), first)
	last := g.GP64()
	g.VMOVQ(first, last)
	g.DECQ(rings)
	g.JLT(to("done"))
	g.VPXOR(at(ring, 0), first, first) // a whole lane, which a later load can take from the store
	g.VMOVDQU(first, at(ring, 0))
	g.JNE(to("ring"))
	g.Label("done")
	g.Store(last, g.ReturnIndex(0))
	g.finish()
}

// addProduct adds a word times the lower (0) or upper (1) half of each lane of the factors.
func (m multiplier) addProduct(sum, word, factors vector, half int) {
	product := m.operand()
	m.VPCLMULQDQ(imm(half<<4), factors, word, product)
	m.accumulate(sum, product)
}
