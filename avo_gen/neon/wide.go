package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// wideSums multiplies neighbouring words together: once as they are, and once
// for each word of the remainder with its weights added.
func (p *printer) wideSums() {
	p.begin(kernel.WideSums)
	data, weights, n := p.argument("data"), p.argument("weights"), p.argument("n")
	var sums [kernel.WideWords + 1]vector
	for i := range sums {
		sums[i] = p.everyByte(0)
	}
	// loadGroup returns even words and odd words in turn. The pool gives out
	// neighbouring registers here, and the assembler refuses any others.
	loadGroup := func(from integer) (group []vector) {
		for range kernel.WideGroupBytes / 32 {
			even, odd := p.vector(), p.vector()
			p.emit("VLD2.P", at(from, 32), "["+even.as(lanes64)+", "+odd.as(lanes64)+"]")
			group = append(group, even, odd)
		}
		return group
	}
	addProducts := func(sum vector, group []vector) {
		for i := 0; i < len(group); i += 2 {
			p.xor(sum, p.xor(p.multiply(group[i], group[i+1], 0), p.multiply(group[i], group[i+1], 1)))
		}
	}

	loop := func(label string, used int) {
		p.label(label)
		words := loadGroup(data)
		for _, v := range words {
			p.emit("VREV64", v.as(lanes8), v.as(lanes8))
		}
		addProducts(sums[kernel.WideWords], words)
		for _, sum := range sums[:used] {
			factors := loadGroup(weights)
			for i, v := range factors {
				p.into(v, "VEOR", v, words[i])
			}
			addProducts(sum, factors)
			p.free(factors...)
		}
		p.free(words...)
		if used < kernel.WideWords {
			p.emit("ADD", imm(kernel.WideGroupBytes), weights)
		}
		p.emit("SUBS", imm(kernel.WideGroupBytes), n)
		p.branch("BGT", label)
	}
	p.emit("CMP", imm(kernel.WideWords), p.argument("words"))
	p.branch("BEQ", "whole")
	loop("short", kernel.WideWords-1)
	p.branch("B", "done")
	loop("whole", kernel.WideWords)
	p.label("done")

	out := p.argument("sums")
	for i, sum := range sums[:kernel.WideWords] {
		p.emit("FMOVQ", p.into(sum, "VEOR", sum, sums[kernel.WideWords]), at(out, 16*i))
	}
	p.emit("RET")
}
