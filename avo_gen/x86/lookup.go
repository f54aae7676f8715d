package x86

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// lookUp copies the heads, and then has a loop over the frames for each size of row.
func (g *generator) lookUp() {
	g.begin(kernel.LookUp)
	sizes := g.argument("sizes")
	in, out, reach := g.field(sizes, kernel.TableInBytes), g.field(sizes, kernel.TableOutBytes), g.field(sizes, kernel.TableReach)
	headBytes := g.clone(out)
	g.SUBQ(reach, headBytes)
	g.JEQ(to("rows"))
	dst, src, frames := g.argument("dst"), g.argument("src"), g.argument("frames")
	g.Label("heads")
	g.copyBytes("head", dst, src, headBytes)
	g.ADDQ(out, dst)
	g.ADDQ(in, src)
	g.DECQ(frames)
	g.JNE(to("heads"))

	g.Label("rows")
	dst, src, frames = g.argument("dst"), g.argument("src"), g.argument("frames")
	g.ADDQ(headBytes, dst)
	var rows []int
	if !g.avx512 {
		rows = append(rows, 16)
	}
	for vectors := 1; vectors <= kernel.MaxRowVectors; vectors++ {
		rows = append(rows, vectors*g.bytes)
	}
	for i, row := range rows {
		if i+1 < len(rows) {
			g.CMPL(at(sizes, kernel.TableRowBytes), imm(row))
			g.JNE(to(fmt.Sprint("frame", rows[i+1], "Test")))
		}
		g.Label(fmt.Sprint("frame", row))
		g.storeRow(g.addRows(src, in, row), dst, reach)
		g.ADDQ(out, dst)
		g.DECQ(frames)
		g.JNE(to(fmt.Sprint("frame", row)))
		g.finish()
		if i+1 < len(rows) {
			g.Label(fmt.Sprint("frame", rows[i+1], "Test"))
		}
	}
}

// addRows sums the rows for n bytes, and moves src past those.
func (g *generator) addRows(src, n integer, row int) []vector {
	table, index, width := g.argument("table"), g.clone(n), min(row, g.bytes)
	g.ADDQ(n, src)
	g.NEGQ(index)
	sums := make([]vector, row/width)
	for i := range sums {
		sums[i] = g.vectorOf(width)
		g.accumulate(sums[i], sums[i])
	}
	g.Label(fmt.Sprint("byte", row))
	high, low := g.GP64(), g.GP64()
	g.MOVBLZX(indexed(src, index, 1), high.As32())
	g.RORXL(imm(28), high.As32(), low.As32())
	scale := row / 16
	for _, nibble := range []integer{high, low} {
		g.ANDL(imm(0xf0), nibble.As32())
	}
	if scale > 8 || scale&(scale-1) != 0 {
		g.IMUL3Q(imm(scale), high, high)
		g.IMUL3Q(imm(scale), low, low)
		scale = 1
	}
	for i, sum := range sums {
		both, other := g.vectorOf(width), indexed(table, low, uint8(scale)).Offset(16*row+i*width)
		g.move(indexed(table, high, uint8(scale)).Offset(i*width), both)
		if g.avx512 {
			g.VPTERNLOGQ(xorOfThree, other, both, sum)
		} else {
			g.accumulate(both, other)
			g.accumulate(sum, both)
		}
	}
	g.ADDQ(imm(32*row+kernel.TableGap), table)
	g.INCQ(index)
	g.JNE(to(fmt.Sprint("byte", row)))
	return sums
}

// storeRow ends the last piece of a row where the frame ends.
func (g *generator) storeRow(sums []vector, dst, reach integer) {
	last, width, end := len(sums)-1, int(sums[0].Size()), indexed(dst, reach, 1)
	if last == 0 && width == 32 {
		g.storeLanes(sums[0], at(dst, 0), end.Offset(-16))
		return
	}
	for i, sum := range sums[:last] {
		g.move(sum, at(dst, i*width))
	}
	g.move(sums[last], end.Offset(-width))
}
