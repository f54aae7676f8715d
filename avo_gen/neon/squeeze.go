package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// squeeze has a pair of words in each vector.
func (p *printer) squeeze() {
	table := p.table("squeezedBytes", kernel.SqueezedBytes())
	p.begin(kernel.Squeeze)
	dst, src, steps, n, patterns := p.argument("dst"), p.argument("src"), p.argument("steps"), p.argument("n"), p.argument("patterns")
	join := p.load(at(p.compute("MOVD", table), 0))
	p.label("step")
	pattern := p.compute("ADD", p.compute("MOVWU", at(steps, kernel.SqueezePattern)), patterns)
	for pair := range 2 {
		constant := func(offset int) vector { return p.load(at(pattern, offset+16*pair)) }
		words := p.loadIndexed(src, p.compute("MOVWU", at(steps, 4*pair)))
		p.shiftBy(p.lookUp(words, words, constant(kernel.SqueezeOrder)), lanes64, constant(kernel.SqueezeShifts))
		for stage := range kernel.SqueezeStages {
			moved := p.vector()
			p.emit("VSHL", imm(1<<stage), words.as(lanes64), moved.as(lanes64))
			p.into(words, "VBIT", moved, constant(kernel.SqueezeMoves+32*stage))
		}
		p.emit("FMOVQ.P", p.lookUp(words, words, join), at(dst, 2*kernel.SqueezeWordBytes))
	}
	p.emit("ADD", imm(kernel.SqueezeStepBytes), steps)
	p.emit("SUBS", imm(1), n)
	p.branch("BNE", "step")
	p.emit("RET")
}
