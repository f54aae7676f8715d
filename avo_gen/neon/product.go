package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// product keeps a 128-bit sum for each of a group's four rows.
func (p *printer) product() {
	p.begin(kernel.Product)
	dst, src, table := p.argument("dst"), p.argument("src"), p.argument("table")
	rows, n := p.argument("rows"), p.argument("n")
	carry := p.vector() // in its upper half
	p.emit("VDUP", p.argument("carry"), carry.as(lanes64))

	p.label("group")
	sums := []vector{p.everyByte(0), p.everyByte(0), p.everyByte(0), p.everyByte(0)}
	// PMULL takes the lower halves of its operands and PMULL2 the upper ones.
	addProducts := func(inLower, inUpper vector) {
		factors := [2]vector{p.vector(), p.vector()}
		p.emit("FLDPQ.P", at(table, 32), pair(factors[0], factors[1]))
		for row, sum := range sums {
			product := p.vector()
			if row%2 == 0 {
				p.emit("VPMULL", inLower.part("D1"), factors[row/2].part("D1"), product.part("Q1"))
			} else {
				p.emit("VPMULL2", inUpper.as(lanes64), factors[row/2].as(lanes64), product.part("Q1"))
			}
			p.xor(sum, product)
		}
	}
	word, left, words := p.compute("MOVD", src), p.compute("SUBS", imm(1), n), p.vector()
	p.branch("BEQ", "odd")
	p.label("pair")
	p.emit("FMOVQ.P", at(word, 16), words)
	swapped := p.extract(p.vector(), words, words)
	addProducts(words, swapped)
	addProducts(swapped, words)
	p.emit("SUBS", imm(2), left)
	p.branch("BGT", "pair")
	p.branch("BLT", "store")
	p.label("odd")
	p.emit("VLD1R", at(word, 0), words.list(lanes64))
	addProducts(words, words)

	p.label("store")
	p.xor(sums[0], p.extract(p.vector(), carry, sums[1]))
	p.xor(sums[2], p.extract(p.vector(), sums[1], sums[3]))
	p.emit("VMOV", sums[3].as(lanes8), carry.as(lanes8))
	p.emit("FSTPQ.P", pair(sums[0], sums[2]), at(dst, 32))
	p.emit("SUBS", imm(4), rows)
	p.branch("BGT", "group")
	p.emit("MOVD", p.compute("VMOV", carry.half(1)), p.slot("high"))
	p.emit("RET")
}
