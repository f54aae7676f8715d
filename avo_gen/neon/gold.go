package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// series takes two words of the table to each vector. The product of the first is
// in place there, and that of the second is shared with the next vector.
func (p *printer) series() {
	order := p.table("reverseLanes", kernel.ReverseLanes(16))
	p.begin(kernel.Series)
	dst, table, n := p.argument("dst"), p.argument("table"), p.argument("n")
	reverse, factor := p.load(at(p.compute("MOVD", order), 0)), p.duplicate(p.argument("factor"), lanes64)
	before := p.multiply(p.duplicate(p.compute("MOVD.P", at(table, 8)), lanes64), factor, 0)

	p.label("vector")
	words := p.vector()
	p.emit("FMOVQ.P", at(table, 16), words)
	sum, after := p.multiply(words, factor, 0), p.multiply(words, factor, 1)
	p.xor(sum, p.extract(words, after, before))
	p.emit("VMOV", after.as(lanes8), before.as(lanes8))
	p.emit("FMOVQ.P", p.lookUp(sum, sum, reverse), at(dst, 16))
	p.emit("SUBS", imm(16), n)
	p.branch("BGT", "vector")
	p.emit("RET")
}

// addGold has s[62] = t[2] + u[1] + u[0], where t[i] = s[i] + s[i+4] and u[i] = t[i] + s[i+32].
func (p *printer) addGold() {
	p.begin(kernel.AddGold)
	data, sequence, n := p.argument("data"), p.argument("sequence"), p.argument("n")
	s := func(i int) vector { return p.load(at(sequence, 16*i)) }
	t1, u0 := p.xor(s(1), s(5)), p.xor(p.xor(s(0), s(4)), s(32))

	p.label("vector")
	p.emit("FMOVQ.P", p.xor(p.load(at(data, 0)), s(0)), at(data, 16))
	next := p.into(p.vector(), "VEOR", u0, p.into(t1, "VEOR", t1, s(33)))
	p.emit("VMOV", t1.as(lanes8), u0.as(lanes8))
	p.into(next, "VEOR", next, p.into(t1, "VEOR", s(2), s(6)))
	p.emit("FMOVQ", next, at(sequence, 16*kernel.GoldDegree))
	p.emit("ADD", imm(16), sequence)
	p.emit("SUBS", imm(16), n)
	p.branch("BGT", "vector")
	p.emit("RET")
}
