package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// frameOps runs an op list twice: into the scratch, and then into dst. It passes
// each op's address and the end of its terms to body, and calls turn in between.
func (g *generator) frameOps(name string, op, scratch integer, body func(into, end integer), turn func(into integer)) {
	into, end := g.clone(scratch), g.GP64()
	g.JMP(to(name + "Next"))
	g.Label(name + "Op")
	body(into, end)
	g.ADDQ(imm(kernel.FrameOpBytes), op)
	g.Label(name + "Next")
	g.MOVL(at(op, 0), end.As32())
	g.TESTL(end.As32(), end.As32())
	g.JNE(to(name + "Op"))

	g.ADDQ(imm(4), op)
	g.CMPQ(into, scratch)
	turn(into) // which must keep the flags
	g.JEQ(to(name + "Next"))
}
