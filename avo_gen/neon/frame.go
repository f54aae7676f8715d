package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// field loads 32 bits of a structure into a new register.
func (p *printer) field(structure integer, offset int) integer {
	return p.compute("MOVWU", at(structure, offset))
}

// plusField returns a new register that holds an address plus a field.
func (p *printer) plusField(base, structure integer, offset int) integer {
	r := p.field(structure, offset)
	p.emit("ADD", base, r)
	return r
}

// frameOps runs an op list twice: into the scratch, and then into dst. It passes
// the end of each op's terms and its destinations to body, and calls turn in between.
func (p *printer) frameOps(name string, op, scratch integer, body func(into, end integer, to [2]integer), turn func(into integer)) {
	into, end, to := p.compute("MOVD", scratch), p.integer(), [2]integer{p.integer(), p.integer()}
	p.label(name + "Op")
	p.emit("MOVWU.P", at(op, 4), end)
	p.emit("CBZ", end, text(name+"Ran"))
	p.emit("LDPW.P", at(op, kernel.FrameOpBytes-4), pair(to[0], to[1]))
	p.scope(func() { body(into, end, to) })
	p.branch("B", name+"Op")

	p.label(name + "Ran")
	p.emit("CMP", scratch, into)
	turn(into) // which must keep the flags
	p.branch("BEQ", name+"Op")
}

func (p *printer) zeros(n int) []vector {
	vectors := make([]vector, n)
	for i := range vectors {
		vectors[i] = p.everyByte(0)
	}
	return vectors
}
