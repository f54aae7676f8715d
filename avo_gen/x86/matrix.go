package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// matrixProduct makes two rows at a time, so that each vector it loads feeds two
// multiplies and the second cache keeps up.
func (g *generator) matrixProduct() {
	const rows, vectors = 2, 8
	g.begin(kernel.MatrixProduct)
	dst, src, tiles, columns := g.argument("dst"), g.argument("src"), g.argument("tiles"), g.argument("columns")
	var sums [rows * vectors]vector
	for i := range sums {
		sums[i] = g.vector()
		g.VPXORQ(sums[i], sums[i], sums[i])
	}

	g.loop("column")
	var matrices [rows]vector
	for r := range matrices {
		matrices[r] = g.apply(g.VPBROADCASTQ, at(tiles, 8*r))
	}
	for i := range vectors {
		v := g.inRegister(at(src, i*g.bytes))
		for r, matrix := range matrices {
			g.accumulate(sums[r*vectors+i], g.apply(g.VGF2P8AFFINEQB, imm(0), matrix, v))
		}
	}
	g.ADDQ(imm(8*rows), tiles)
	g.ADDQ(imm(vectors*g.bytes), src)
	g.DECQ(columns)
	g.JNE(to("column"))

	for i, sum := range sums {
		g.move(sum, at(dst, i*g.bytes))
	}
	g.finish()
}
