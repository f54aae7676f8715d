package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// copyRows ends every row with a masked vector of 1 to 64 bytes.
func (g *generator) copyRows() {
	g.begin(kernel.CopyRows)
	dst, src, rows := g.argument("dst"), g.argument("src"), g.argument("rows")
	dstStride, srcStride, n := g.argument("dstStride"), g.argument("srcStride"), g.argument("n")
	whole := g.address(at(n, -1))
	g.ANDQ(imm(-g.bytes), whole)
	g.SUBQ(whole, n)
	tail, offset := g.firstBytes(n), g.GP64()

	g.loop("row")
	g.XORQ(offset, offset)
	g.TESTQ(whole, whole)
	g.JEQ(to("tail"))
	g.Label("whole")
	g.move(g.inRegister(indexed(src, offset, 1)), indexed(dst, offset, 1))
	g.ADDQ(imm(g.bytes), offset)
	g.CMPQ(offset, whole)
	g.JL(to("whole"))
	g.Label("tail")
	g.storeMasked(g.loadMasked(indexed(src, offset, 1), tail), tail, indexed(dst, offset, 1))
	g.ADDQ(srcStride, src)
	g.ADDQ(dstStride, dst)
	g.DECQ(rows)
	g.JNE(to("row"))
	g.finish()
}
