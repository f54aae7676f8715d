package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

func (p *printer) shuffleSum() {
	p.begin(kernel.ShuffleSum)
	dst, src, ends, windows, picks := p.argument("dst"), p.argument("src"), p.argument("ends"), p.argument("windows"), p.argument("picks")
	vectors, step := p.argument("vectors"), p.compute("MOVD", windows)
	stride := p.argument("stride")
	from, into := []integer{src, p.compute("ADD", stride, src)}, []integer{dst, p.compute("ADD", stride, dst)}
	p.label("vector")
	sums, pick, end := p.zeros(2), p.vector(), p.compute("MOVWU.P", at(ends, 4))
	p.emit("ADD", end.shifted(2), windows, end)
	p.label("step")
	offset := p.compute("MOVWU.P", at(step, 4))
	p.emit("FMOVQ.P", at(picks, 16), pick)
	for i, sum := range sums {
		window := p.loadIndexed(from[i], offset)
		p.xor(sum, p.lookUp(window, window, pick))
	}
	p.emit("CMP", end, step)
	p.branch("BLO", "step")
	for i, sum := range sums {
		p.emit("FMOVQ.P", sum, at(into[i], 16))
	}
	p.emit("SUBS", imm(1), vectors)
	p.branch("BNE", "vector")
	p.emit("RET")
}
