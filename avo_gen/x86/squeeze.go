package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// squeeze has a pair of words in each lane.
func (g *generator) squeeze() {
	g.begin(kernel.Squeeze)
	dst, src, steps, n, patterns := g.argument("dst"), g.argument("src"), g.argument("steps"), g.argument("n"), g.argument("patterns")
	join := g.everyLane(kernel.SqueezedBytes())
	g.loop("step")
	pattern := g.plusField(patterns, steps, kernel.SqueezePattern)
	words := g.loadLanes(indexed(src, g.field(steps, 0), 1), indexed(src, g.field(steps, 4), 1))
	g.VPSHUFB(at(pattern, kernel.SqueezeOrder), words, words)
	g.VPSLLVQ(at(pattern, kernel.SqueezeShifts), words, words)
	for stage := range kernel.SqueezeStages {
		change := g.apply(g.VPSLLQ, imm(1<<stage), words)
		g.accumulate(change, words)
		g.keep(change, at(pattern, kernel.SqueezeMoves+32*stage))
		g.accumulate(words, change)
	}
	g.VPSHUFB(join, words, words)
	g.storeLanes(words, at(dst, 0), at(dst, 2*kernel.SqueezeWordBytes))
	g.ADDQ(imm(4*kernel.SqueezeWordBytes), dst)
	g.ADDQ(imm(kernel.SqueezeStepBytes), steps)
	g.DECQ(n)
	g.JNE(to("step"))
	g.finish()
}
