package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// shuffleSum has AVX-512 pick from a window and a vector of zeros, as its permutes clear nothing.
func (g *generator) shuffleSum() {
	g.begin(kernel.ShuffleSum)
	dst, src, ends, windows, picks := g.argument("dst"), g.argument("src"), g.argument("ends"), g.argument("windows"), g.argument("picks")
	vectors, stride, step := g.argument("vectors"), g.argument("stride"), g.GP64()
	rows, zero := []integer{src, g.address(indexed(src, stride, 1))}, g.zero()
	g.XORL(step.As32(), step.As32())
	g.Label("vector")
	sums, end, offset := []vector{g.zero(), g.zero()}, g.field(ends, 0), g.GP64()
	g.loop("step")
	g.MOVL(indexed(windows, step, 4), offset.As32())
	pick := g.inRegister(at(picks, 0))
	for i, sum := range sums {
		if window := indexed(rows[i], offset, 1); g.avx512 {
			bytes := g.inRegister(window)
			g.VPERMT2B(zero, pick, bytes)
			g.accumulate(sum, bytes)
		} else {
			g.accumulate(sum, g.apply(g.VPSHUFB, pick, g.loadLanes(window)))
		}
	}
	g.ADDQ(imm(g.bytes), picks)
	g.INCQ(step)
	g.CMPQ(step, end)
	g.JCS(to("step"))
	g.move(sums[0], at(dst, 0))
	g.move(sums[1], indexed(dst, stride, 1))
	g.ADDQ(imm(g.bytes), dst)
	g.ADDQ(imm(4), ends)
	g.DECQ(vectors)
	g.JNE(to("vector"))
	g.finish()
}
