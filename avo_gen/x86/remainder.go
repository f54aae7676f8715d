package x86

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// remainders folds every word straight onto the last, each by its own weight,
// so that no product waits for another. Operands are counted from the end of
// the data, and the first is filled up with leading zeros.
func (g *generator) remainders() {
	m := g.widestMultiplier()
	g.begin(kernel.Remainders)
	data, n, weights := g.argument("data"), g.argument("n"), g.argument("weights")
	end, head := g.address(indexed(data, n, 1)), g.address(at(n, -1))
	g.ANDQ(imm(m.width-1), head)
	g.INCQ(head)

	swap, sum := m.operand(), m.operand()
	g.move(g.table("swapWords", kernel.SwapWords(m.width)), swap)
	g.accumulate(sum, sum)
	m.addWeighted(sum, m.loadHead(data, head, swap), weights)
	g.ADDQ(head, data)
	g.CMPQ(data, end)
	g.JEQ(to("reduce"))
	g.loop("whole")
	words := m.operand()
	g.move(at(data, 0), words)
	g.VPSHUFB(swap, words, words)
	m.addWeighted(sum, words, weights)
	g.ADDQ(imm(m.width), data)
	g.CMPQ(data, end)
	g.JCS(to("whole"))

	g.Label("reduce")
	m.sumLanes(sum)
	barrett, moved, power := g.XMM(), g.XMM(), g.XMM()
	g.move(at(g.argument("barrett"), 0), barrett)
	g.VMOVQ(g.argument("before"), moved)
	g.VMOVQ(g.argument("power"), power)
	g.VPCLMULQDQ(imm(0), power, moved, moved)
	g.Store(g.reduce(sum.AsX(), barrett), g.ReturnIndex(0))
	g.Store(g.reduce(moved, barrett), g.ReturnIndex(1))
	g.finish()
}

func (g *generator) widestMultiplier() multiplier {
	if g.avx512 {
		return multiplier{generator: g, width: 64}
	}
	return multiplier{generator: g, width: 16}
}

// sumLanes adds the other lanes of an operand to the first.
func (m multiplier) sumLanes(sum vector) {
	if m.avx512 {
		upper := m.YMM()
		m.VEXTRACTI64X4(imm(1), sum, upper)
		m.VPXORQ(upper, sum.AsY(), sum.AsY())
		m.VEXTRACTI32X4(imm(1), sum.AsY(), upper.AsX())
		m.VPXORQ(upper.AsX(), sum.AsX(), sum.AsX())
	}
}

// loadHead returns the words of an operand that ends with the first head bytes of data.
func (m multiplier) loadHead(data, head integer, swap vector) vector {
	order, count := m.operand(), m.XMM()
	if m.avx512 {
		// Indexes wrap round to the bytes that the mask has zeroed.
		m.VPBROADCASTB(head.As32(), order)
		m.VPADDB(swap, order, order)
		return m.apply(m.VPERMB, m.loadMasked(at(data, 0), m.firstBytes(head)), order)
	}
	// Negative indexes select zero.
	words := m.operand()
	m.VMOVQ(m.address(at(head, -m.width)), count)
	m.VPBROADCASTB(count, order)
	m.VPADDB(swap, order, order)
	m.move(at(data, 0), words)
	m.VPSHUFB(order, words, words)
	return words
}

// addWeighted adds each word times its weight, and moves past those weights.
func (m multiplier) addWeighted(sum, words vector, weights integer) {
	factors, even, odd := m.operand(), m.operand(), m.operand()
	m.move(at(weights, 0), factors)
	m.VPCLMULQDQ(imm(0x00), factors, words, even)
	m.VPCLMULQDQ(imm(0x11), factors, words, odd)
	m.accumulate(even, odd)
	m.accumulate(sum, even)
	m.ADDQ(imm(m.width), weights)
}

// reduce takes 128 bits to their remainder by Barrett's method.
func (g *generator) reduce(value operand.Op, barrett vector) integer {
	v, remainder := g.XMM(), g.GP64()
	g.VPCLMULQDQ(imm(0x01), barrett, value, v)
	g.accumulate(v, value) // the upper word is now the quotient
	g.VPCLMULQDQ(imm(0x11), barrett, v, v)
	g.accumulate(v, value)
	g.VMOVQ(v, remainder)
	return remainder
}
