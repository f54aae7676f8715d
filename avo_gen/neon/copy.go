package neon

import "fmt"

// copyBytes is the x86 generator's: exactly n bytes, which may overlap if dst
// starts no later. It spoils dst and src. Labels start with the name.
func (p *printer) copyBytes(name string, dst, src, n integer) {
	label := func(size int) string { return fmt.Sprint(name, size) }
	dstEnd, srcEnd := p.compute("ADD", n, dst), p.compute("ADD", n, src)
	p.emit("CMP", imm(16), n)
	p.branch("BLT", label(8))
	last, whole := p.load(at(srcEnd, -16)), p.vector()
	p.emit("SUB", imm(16), srcEnd)
	p.label(name + "Vectors")
	p.emit("FMOVQ.P", at(src, 16), whole)
	p.emit("FMOVQ.P", whole, at(dst, 16))
	p.emit("CMP", srcEnd, src)
	p.branch("BLO", name+"Vectors")
	p.emit("FMOVQ", last, at(dstEnd, -16))
	for i, move := range []string{"MOVD", "MOVWU", "MOVHU", "MOVBU"} {
		size := 8 >> i
		p.branch("B", label(0))
		p.label(label(size))
		p.emit("CMP", imm(size), n)
		p.branch("BLT", label(size/2))
		p.scope(func() {
			first, last := p.compute(move, at(src, 0)), p.compute(move, at(srcEnd, -size))
			p.emit(move, first, at(dst, 0))
			p.emit(move, last, at(dstEnd, -size))
		})
	}
	p.label(label(0))
}
