package x86

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// interleaveBits looks up, for a byte of each row, as many bytes of the result,
// and then weaves those into order. The last step may overlap the others.
func (g *generator) interleaveBits() {
	g.begin(kernel.InterleaveBits)
	dst, src, starts := g.argument("dst"), g.argument("src"), g.argument("starts")
	count, n, column := g.argument("rows"), g.argument("n"), g.GP64()
	last, nibble := g.address(at(n, -g.bytes)), g.everyByte(0x0f)
	g.XORQ(column, column)
	for _, rows := range kernel.InterleavedRows[1:] {
		g.CMPQ(count, imm(rows))
		g.JEQ(to(fmt.Sprint("rows", rows)))
	}
	for _, rows := range kernel.InterleavedRows {
		g.loop(fmt.Sprint("rows", rows))
		g.limit(column, last)
		spread, out := g.spreadRows(g.address(indexed(src, column, 1)), starts, rows, nibble), g.GP64()
		g.IMUL3Q(imm(rows), column, out)
		g.ADDQ(dst, out)
		g.storeWoven(spread, at(out, 0))
		g.ADDQ(imm(g.bytes), column)
		g.CMPQ(column, n)
		g.JL(to(fmt.Sprint("rows", rows)))
		g.finish()
	}
}

// spreadRows returns the first byte that each column of bytes becomes, the second, and so on.
func (g *generator) spreadRows(base, starts integer, rows int, nibble vector) []vector {
	sums := make([]vector, rows)
	for row := range rows {
		start := g.GP64()
		g.MOVL(at(starts, 4*row), start.As32())
		low := g.inRegister(indexed(base, start, 1))
		for half, indexes := range []vector{g.apply(g.VPSRLQ, imm(4), low), low} {
			g.VPAND(nibble, indexes, indexes)
			for out := range sums {
				if table := kernel.SpreadRow(rows, row, half, out); table != nil {
					sums[out] = g.plus(sums[out], g.apply(g.VPSHUFB, indexes, g.everyLane(table)))
				}
			}
		}
	}
	return sums
}

// storeWoven stores a byte of each vector in turn.
func (g *generator) storeWoven(vectors []vector, into memory) {
	zip := func(size int) kernel.Butterfly[vector] {
		if size == 1 {
			return g.zipBytes
		}
		return func(a, b vector) (vector, vector) { return g.apply(g.VPUNPCKLWD, b, a), g.apply(g.VPUNPCKHWD, b, a) }
	}
	kernel.Weave(vectors, 1, zip, func(sources []vector, orders [][]byte) {
		var sum vector
		for i, v := range sources {
			if orders != nil {
				v = g.apply(g.VPSHUFB, g.everyLane(orders[i]), v)
			}
			sum = g.plus(sum, v)
		}
		g.storeLanes(sum, into, into.Offset(16*len(vectors)))
		into = into.Offset(16)
	})
}

// everyLane returns a vector with 16 constant bytes in each lane.
func (g *generator) everyLane(lane []byte) vector {
	return g.loadLanes(g.table(fmt.Sprintf("lane%x", lane), lane))
}

// plus adds a value to a sum, which is nil while it has no terms.
func (g *generator) plus(sum, value vector) vector {
	if sum == nil {
		return value
	}
	g.accumulate(sum, value)
	return sum
}
