package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// wideSums multiplies the two words of each lane together: once as they are, and
// once for each word of the remainder with its weights added.
func (g *generator) wideSums() {
	m := g.widestMultiplier()
	g.begin(kernel.WideSums)
	data, weights, n := g.argument("data"), g.argument("weights"), g.argument("n")
	swap := m.operand()
	g.move(g.table("swapWords", kernel.SwapWords(m.width)), swap)
	var sums [kernel.WideWords + 1]vector
	for i := range sums {
		sums[i] = m.operand()
		g.accumulate(sums[i], sums[i])
	}

	loop := func(label string, used int) {
		g.loop(label)
		for offset := 0; offset < kernel.WideGroupBytes; offset += m.width {
			words := m.operand()
			g.move(at(data, offset), words)
			g.VPSHUFB(swap, words, words)
			for i, sum := range sums {
				if i >= used && i < kernel.WideWords {
					continue
				}
				factors := words
				if i < kernel.WideWords {
					factors = m.operand()
					g.move(at(weights, i*kernel.WideGroupBytes+offset), factors)
					g.accumulate(factors, words)
				}
				g.VPCLMULQDQ(imm(0x01), factors, factors, factors)
				g.accumulate(sum, factors)
			}
		}
		g.ADDQ(imm(kernel.WideGroupBytes), data)
		g.ADDQ(imm(kernel.WideWords*kernel.WideGroupBytes), weights)
		g.SUBQ(imm(kernel.WideGroupBytes), n)
		g.JG(to(label))
	}
	g.CMPQ(g.argument("words"), imm(kernel.WideWords))
	g.JEQ(to("whole"))
	loop("short", kernel.WideWords-1)
	g.JMP(to("done"))
	loop("whole", kernel.WideWords)
	g.Label("done")

	out := g.argument("sums")
	for i, sum := range sums[:kernel.WideWords] {
		g.accumulate(sum, sums[kernel.WideWords])
		m.sumLanes(sum)
		g.move(sum.AsX(), at(out, 16*i))
	}
	g.finish()
}
