package neon

import (
	"fmt"
	"math/bits"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// addGold fills the ring with carry-less products, and goes on by the recurrence.
func (p *printer) addGold() {
	const ringBytes = 16 * kernel.GoldRing
	order := p.table("reverseLanes", kernel.ReverseLanes(16))
	ring := p.beginWithScratch(kernel.AddGold, ringBytes)
	data, fixed, series, left := p.argument("data"), p.argument("fixed"), p.argument("series"), p.argument("n")
	offset, next := p.compute("MOVD", imm(0)), p.integer()
	// add stores the next vector of the sequence, and adds it to the data if that has room.
	add := func(sum vector) {
		p.emit("AND", imm(ringBytes-1), offset, next)
		p.emit("ADD", ring, next)
		p.emit("FMOVQ", sum, at(next, 0))
		p.emit("SUBS", imm(16), left)
		p.branch("BLT", "rest")
		other := p.vector()
		p.emit("FMOVQ.P", at(fixed, 16), other)
		p.emit("FMOVQ.P", p.xor(p.xor(sum, other), p.load(at(data, 0))), at(data, 16))
		p.emit("ADD", imm(16), offset)
	}

	// A vector takes two words of the series. The product of the first is in place
	// there, and that of the second is shared with the next vector.
	reverse, factor := p.load(at(p.compute("MOVD", order), 0)), p.duplicate(p.argument("factor"), lanes64)
	before := p.multiply(p.duplicate(p.compute("MOVD.P", at(series, 8)), lanes64), factor, 0)
	p.label("product")
	words := p.vector()
	p.emit("FMOVQ.P", at(series, 16), words)
	sum, after := p.multiply(words, factor, 0), p.multiply(words, factor, 1)
	p.xor(sum, p.extract(words, after, before))
	p.emit("VMOV", after.as(lanes8), before.as(lanes8))
	add(p.lookUp(sum, sum, reverse))
	p.emit("CMP", imm(ringBytes), offset)
	p.branch("BLT", "product")

	// y[i] = u[i] + u[i-1], where u[i] = y[i-28] + y[i-30].
	back := func(tap int) vector {
		return p.loadIndexed(ring, p.compute("AND", imm(ringBytes-1), p.compute("SUB", imm(16*tap), offset)))
	}
	before = p.xor(back(kernel.GoldFirstTap+1), back(kernel.GoldLastTap))
	p.label("circle")
	after = p.xor(back(kernel.GoldFirstTap), back(kernel.GoldFirstTap+2))
	p.into(sum, "VEOR", before, after)
	p.emit("VMOV", after.as(lanes8), before.as(lanes8))
	add(sum)
	p.branch("B", "circle")

	p.label("rest")
	for i, move := range []string{"MOVD", "MOVWU", "MOVHU", "MOVBU"} {
		size := 8 >> i
		skip := fmt.Sprint("not", size)
		p.emit("TBZ", imm(bits.TrailingZeros(uint(size))), left, text(skip))
		p.scope(func() {
			part := p.compute(move, at(data, 0))
			p.emit("EOR", p.compute(move+".P", at(next, size)), part)
			p.emit("EOR", p.compute(move+".P", at(fixed, size)), part)
			p.emit(move+".P", part, at(data, size))
		})
		p.label(skip)
	}
	p.emit("RET")
}
