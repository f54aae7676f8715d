package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// smallSum takes an op's first term, then fours, and then what is left.
func (g *generator) smallSum() {
	g.begin(kernel.SmallSum)
	dst, src, list := g.argument("dst"), g.argument("src"), g.argument("ops")
	end := g.address(indexed(list, g.argument("words"), 4))
	g.CMPQ(g.argument("size"), imm(1))
	g.JEQ(to("op1"))
	for _, size := range []int{4, 1} {
		label, sum := func(name string) string { return fmt.Sprint(name, size) }, g.GP64()
		load, xor, store, narrow := g.MOVL, g.XORL, g.MOVL, integer.As32
		if size == 1 {
			load, xor, store, narrow = g.MOVBLZX, g.XORB, g.MOVB, integer.As8
		}
		part := narrow(sum)
		add := func(terms int) {
			words := g.words(list, terms)
			if terms == 4 { // one chain of XORs would take a cycle a term
				load(indexed(src, words[0], 1), words[0].As32())
				load(indexed(src, words[1], 1), words[1].As32())
				g.XORL(words[1].As32(), words[0].As32())
				xor(indexed(src, words[2], 1), narrow(words[0]))
				g.XORL(words[0].As32(), sum.As32())
				words = words[3:]
			}
			for _, word := range words {
				xor(indexed(src, word, 1), part)
			}
			g.ADDQ(imm(4*terms), list)
		}

		g.loop(label("op"))
		count, first, second := g.field(list, 0), g.field(list, 4), g.field(list, 8)
		load(indexed(src, g.field(list, kernel.OpHeaderBytes), 1), sum.As32())
		g.ADDQ(imm(kernel.OpHeaderBytes+4), list)
		g.SUBQ(imm(5), count)
		g.JLT(to(label("rest")))
		g.Label(label("four"))
		add(4)
		g.SUBQ(imm(4), count)
		g.JGE(to(label("four")))
		g.Label(label("rest"))
		for _, terms := range []int{2, 1} {
			g.TESTL(operand.U32(terms), count.As32())
			g.JEQ(to(label(fmt.Sprint("no", terms, "of"))))
			add(terms)
			g.Label(label(fmt.Sprint("no", terms, "of")))
		}
		store(part, indexed(dst, first, 1))
		store(part, indexed(dst, second, 1))
		g.CMPQ(list, end)
		g.JCS(to(label("op")))
		g.finish()
	}
}
