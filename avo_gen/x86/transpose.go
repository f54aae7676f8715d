package x86

import (
	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// transpose takes 16 columns of a strip at a time. Lane l of vector i holds row
// 16l+i, so four rounds of zips within lanes leave whole destination rows.
func (g *generator) transpose() {
	g.begin(kernel.Transpose)
	dstStride, srcStride, row := g.argument("dstStride"), g.argument("srcStride"), g.argument("rows")
	laneStride := g.clone(srcStride)
	g.SHLQ(imm(4), laneStride)
	var threeLanes integer
	if g.avx512 {
		threeLanes = g.address(indexed(laneStride, laneStride, 2))
	}
	loadRow := func(first integer) vector {
		lanes := []memory{at(first, 0), indexed(first, laneStride, 1)}
		if g.avx512 {
			lanes = append(lanes, indexed(first, laneStride, 2), indexed(first, threeLanes, 1))
		}
		v := g.loadLanes(lanes...)
		g.ADDQ(srcStride, first)
		return v
	}

	g.Label("strip")
	g.SUBQ(imm(g.bytes), row)
	dst, src, columns := g.argument("dst"), g.clone(row), g.argument("cols")
	g.ADDQ(row, dst)
	g.IMULQ(srcStride, src)
	g.ADDQ(g.argument("src"), src)

	g.loop("block")
	upper, lower := g.clone(src), g.address(indexed(src, srcStride, 8))
	var halves [2][]operand.Op // after the first round, columns 0 to 7 and 8 to 15
	for range 8 {
		left, right := g.zipBytes(loadRow(upper), loadRow(lower))
		halves[0], halves[1] = append(halves[0], left), append(halves[1], g.setAside(right))
	}
	for _, half := range halves {
		var vectors []vector
		for _, value := range half {
			vectors = append(vectors, g.inRegister(value))
		}
		for _, v := range kernel.Zip(vectors, 3, g.zipBytes) {
			g.move(v, at(dst, 0))
			g.ADDQ(dstStride, dst)
		}
	}
	g.ADDQ(imm(16), src)
	g.SUBQ(imm(16), columns)
	g.JG(to("block"))

	g.TESTQ(row, row)
	g.JG(to("strip"))
	g.finish()
}

// setAside keeps a vector for later, on the stack if there are only 16 registers.
func (g *generator) setAside(v vector) operand.Op {
	if g.avx512 {
		return v
	}
	slot := g.AllocLocal(g.bytes)
	g.move(v, slot)
	return slot
}
