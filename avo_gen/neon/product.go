package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// product has the shape of its x86 counterpart. PMULL takes the lower halves of
// its operands, and PMULL2 the upper ones.
func (p *printer) product() {
	p.begin(kernel.Product)
	dst, src, table := p.argument("dst"), p.argument("src"), p.argument("table")
	rings, n := p.argument("rings"), p.argument("n")
	carry := p.vector() // in its upper half
	p.label("ring")
	ring, rows := p.compute("MOVD", dst), p.argument("rows")
	p.emit("VDUP", p.argument("carry"), carry.as(lanes64))

	p.label("group")
	even, odd, both := p.everyByte(0), p.everyByte(0), p.everyByte(0)
	word, left, words, apart, common := p.compute("MOVD", src), p.compute("MOVD", n), p.vector(), p.vector(), p.vector()
	p.label("pair")
	p.emit("FMOVQ.P", at(word, 16), words)
	p.emit("FLDPQ.P", at(table, 32), pair(apart, common))
	low, high, sum := p.vector(), p.vector(), p.xor(p.extract(p.vector(), words, words), words)
	p.emit("VPMULL", words.part("D1"), apart.part("D1"), low.part("Q1"))
	p.emit("VPMULL2", words.as(lanes64), apart.as(lanes64), high.part("Q1"))
	p.emit("VPMULL", sum.part("D1"), common.part("D1"), sum.part("Q1"))
	p.xor(odd, low)
	p.xor(even, high)
	p.xor(both, sum)
	p.emit("SUBS", imm(2), left)
	p.branch("BGT", "pair")

	p.into(odd, "VEOR", odd, both)
	p.xor(p.xor(even, both), p.extract(p.vector(), carry, odd))
	p.emit("VMOV", odd.as(lanes8), carry.as(lanes8))
	p.emit("FMOVQ.P", even, at(dst, 16))
	p.emit("SUBS", imm(2), rows)
	p.branch("BGT", "group")

	last := p.compute("VMOV", carry.half(1))
	p.emit("MOVD", last, p.slot("high"))
	p.emit("SUBS", imm(1), rings)
	p.branch("BLT", "done")
	p.emit("MOVD", p.compute("EOR", last, p.compute("MOVD", at(ring, 0))), at(ring, 0))
	p.branch("BNE", "ring")
	p.label("done")
	p.emit("RET")
}
