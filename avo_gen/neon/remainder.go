package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// multiply returns the carry-less product of the lower or the upper halves.
func (p *printer) multiply(a, b vector, half int) vector {
	product := p.vector()
	if half == 0 {
		p.emit("VPMULL", a.part("D1"), b.part("D1"), product.part("Q1"))
	} else {
		p.emit("VPMULL2", a.as(lanes64), b.as(lanes64), product.part("Q1"))
	}
	return product
}

func (p *printer) duplicate(r integer, lanes arrangement) vector {
	v := p.vector()
	p.emit("VDUP", r, v.as(lanes))
	return v
}

// remainders folds every word straight onto the last, each by its own weight.
// Vectors are counted from the end, and the first is filled up with leading zeros.
func (p *printer) remainders() {
	table := p.table("swapWords", kernel.SwapWords(16))
	p.begin(kernel.Remainders)
	data, left, weights := p.argument("data"), p.argument("n"), p.argument("weights")
	weigh := func(words vector) vector {
		factors := p.vector()
		p.emit("FMOVQ.P", at(weights, 16), factors)
		return p.xor(p.multiply(words, factors, 0), p.multiply(words, factors, 1))
	}
	minusZeros := p.compute("NEG", p.compute("AND", imm(15), p.compute("NEG", left)))
	order := p.load(at(p.compute("MOVD", table), 0))
	p.into(order, "VADD", order, p.duplicate(minusZeros, lanes8)) // negative indexes select zero
	sum := weigh(p.lookUp(p.vector(), p.load(at(data, 0)), order))
	head := p.compute("ADD", imm(16), minusZeros)
	p.emit("ADD", head, data)
	p.emit("SUBS", head, left)
	p.branch("BEQ", "reduce")
	p.label("whole")
	words := p.vector()
	p.emit("FMOVQ.P", at(data, 16), words)
	p.emit("VREV64", words.as(lanes8), words.as(lanes8))
	p.xor(sum, weigh(words))
	p.emit("SUBS", imm(16), left)
	p.branch("BGT", "whole")

	p.label("reduce")
	barrett := p.load(at(p.argument("barrett"), 0))
	reciprocal := p.extract(p.vector(), barrett, barrett)
	reduce := func(value vector, result string) {
		quotient := p.multiply(value, reciprocal, 1)
		p.into(quotient, "VEOR", quotient, value)
		p.xor(value, p.multiply(quotient, barrett, 1))
		p.emit("MOVD", p.compute("VMOV", value.half(0)), p.slot(result))
	}
	reduce(sum, "own")
	reduce(p.multiply(p.duplicate(p.argument("before"), lanes64), p.duplicate(p.argument("power"), lanes64), 0), "moved")
	p.emit("RET")
}
