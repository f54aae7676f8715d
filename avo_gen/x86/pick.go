package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// pickBits shifts each bit in from the top by averaging with a byte of all ones or all zeros.
func (g *generator) pickBits() {
	g.begin(kernel.PickBits)
	dst, src, picks, rows, n := g.argument("dst"), g.argument("src"), g.argument("picks"), g.argument("rows"), g.argument("n")
	g.Label("row")
	masks, offsets := make([]vector, 8), make([]memory, 8)
	for i := range masks {
		masks[i], offsets[i] = g.apply(g.VPBROADCASTD, at(picks, 8*i+4)), at(picks, 8*i)
	}
	from, end := g.clone(src), g.address(indexed(dst, n, 1))
	g.Label("vector")
	bits := g.zero()
	for i, mask := range masks {
		offset := g.GP64()
		g.MOVL(offsets[i], offset.As32())
		g.VPAVGB(g.apply(g.VPCMPEQB, mask, g.and(indexed(from, offset, 1), mask)), bits, bits)
	}
	g.move(bits, at(dst, 0))
	g.ADDQ(imm(g.bytes), from)
	g.ADDQ(imm(g.bytes), dst)
	g.CMPQ(dst, end)
	g.JCS(to("vector"))
	g.ADDQ(imm(8*8), picks)
	g.DECQ(rows)
	g.JNE(to("row"))
	g.finish()
}
