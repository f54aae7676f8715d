package x86

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A multiplier is the widest carry-less multiply of a tier.
type multiplier struct {
	*generator
	width int // bytes in an operand
	count int // operands in a group of table rows
}

func (m multiplier) operand() vector {
	if m.avx512 {
		return m.ZMM()
	}
	return m.XMM()
}

// product sums the even rows and the odd rows of a group apart. The even rows'
// 128-bit sums lie where they are stored; the odd ones belong a word further on.
func (g *generator) product() {
	m := multiplier{g, 16, 2}
	if g.avx512 {
		m = multiplier{g, 64, 1}
	}
	groupBytes := m.width * m.count

	g.begin(kernel.Product)
	dst, src, table := g.argument("dst"), g.argument("src"), g.argument("table")
	dstEnd := g.address(indexed(dst, g.argument("rows"), 8))
	lastWord := g.address(indexed(src, g.argument("n"), 8).Offset(-8))
	carry, first := m.operand(), g.XMM() // the carry is in the top word
	g.VMOVQ(g.argument("carry"), first)
	g.VPBROADCASTQ(first, carry)

	g.Label("group")
	sums := make([]vector, 2*m.count)
	for i := range sums {
		sums[i] = m.operand()
		g.accumulate(sums[i], sums[i])
	}
	word := g.clone(src)
	g.CMPQ(word, lastWord)
	g.JEQ(to("odd"))
	g.loop("pair")
	m.addProducts(sums, word, table, 2)
	g.ADDQ(imm(16), word)
	g.CMPQ(word, lastWord)
	g.JCS(to("pair"))
	g.JHI(to("store"))
	g.Label("odd")
	m.addProducts(sums, word, table, 1)

	g.Label("store")
	for i := range m.count {
		even, odd, moved := sums[2*i], sums[2*i+1], m.operand()
		if g.avx512 {
			g.VALIGNQ(imm(7), carry, odd, moved)
		} else {
			g.VPALIGNR(imm(8), carry, odd, moved)
		}
		g.accumulate(even, moved)
		g.move(even, at(dst, i*m.width))
		g.move(odd, carry)
	}
	g.ADDQ(imm(groupBytes), dst)
	g.CMPQ(dst, dstEnd)
	g.JCS(to("group"))

	if g.avx512 {
		g.VEXTRACTI32X4(imm(3), carry, carry.AsX())
	}
	high := g.GP64()
	g.VPEXTRQ(imm(1), carry.AsX(), high)
	g.Store(high, g.ReturnIndex(0))
	g.finish()
}

// addProducts adds the products of some source words and moves the table past them.
func (m multiplier) addProducts(sums []vector, word, table integer, words int) {
	products := make([][]operand.Op, len(sums))
	for w := range words {
		factor := m.operand()
		m.VPBROADCASTQ(at(word, 8*w), factor)
		for i := range m.count {
			rows := m.operand()
			m.move(at(table, (w*m.count+i)*m.width), rows)
			for parity := range 2 {
				product := m.operand()
				m.VPCLMULQDQ(imm(parity<<4), rows, factor, product)
				products[2*i+parity] = append(products[2*i+parity], product)
			}
		}
	}
	for i, sum := range sums {
		m.accumulate(sum, products[i]...)
	}
	m.ADDQ(imm(words*m.count*m.width), table)
}
