package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// pickBits turns each bit into a byte of all ones or all zeros, and inserts that above the others.
func (p *printer) pickBits() {
	p.begin(kernel.PickBits)
	dst, src, picks, rows, n := p.argument("dst"), p.argument("src"), p.argument("picks"), p.argument("rows"), p.argument("n")
	p.label("row")
	masks, offsets, mask := make([]vector, 8), make([]integer, 8), p.integer()
	for i := range masks {
		masks[i], offsets[i] = p.vector(), p.integer()
		p.emit("LDPW.P", at(picks, 8), pair(offsets[i], mask))
		p.emit("VDUP", mask, masks[i].as(lanes8))
	}
	from, end := p.compute("MOVD", src), p.compute("ADD", n, dst)
	p.label("vector")
	var bits vector
	for i, mask := range masks {
		v := p.loadIndexed(from, offsets[i])
		if p.into(v, "VCMTST", v, mask); i == 0 {
			bits = v
		} else {
			p.shift(bits, "VSLI", v, i)
		}
	}
	p.emit("FMOVQ.P", bits, at(dst, 16))
	p.emit("ADD", imm(16), from)
	p.emit("CMP", end, dst)
	p.branch("BLO", "vector")
	p.emit("SUBS", imm(1), rows)
	p.branch("BNE", "row")
	p.emit("RET")
}
