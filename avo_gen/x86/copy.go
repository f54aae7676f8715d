package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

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

// copyBytes copies exactly n bytes. The two may overlap if dst
// starts no later. Each length takes two moves of the widest size that it holds,
// after any whole vectors. Labels start with the name.
func (g *generator) copyBytes(name string, dst, src, n integer) {
	label := func(size int) string { return fmt.Sprint(name, size) }
	for size := g.bytes; size >= 1; size /= 2 {
		g.CMPQ(n, imm(size))
		g.JLT(to(label(size / 2)))
		last := g.loadBytes(indexed(src, n, 1).Offset(-size), size)
		if size == g.bytes {
			offset, end := g.GP64(), g.address(at(n, -size))
			g.XORL(offset.As32(), offset.As32())
			g.Label(name + "Vectors")
			g.move(g.inRegister(indexed(src, offset, 1)), indexed(dst, offset, 1))
			g.ADDQ(imm(size), offset)
			g.CMPQ(offset, end)
			g.JLT(to(name + "Vectors"))
		} else if size > 1 {
			g.loadBytes(at(src, 0), size)(at(dst, 0))
		}
		last(indexed(dst, n, 1).Offset(-size))
		if size > 1 {
			g.JMP(to(label(0)))
		}
		g.Label(label(size / 2))
	}
}

// loadBytes loads a power of two of bytes, and returns what stores them.
func (g *generator) loadBytes(from memory, size int) func(into memory) {
	var value operand.Op
	move := g.move
	switch size {
	case 1:
		value, move = g.GP8L(), g.MOVB
	case 2:
		value, move = g.GP16(), g.MOVW
	case 4:
		value, move = g.GP32(), g.MOVL
	case 8:
		value, move = g.GP64(), g.MOVQ
	default:
		value = g.vectorOf(size)
	}
	move(from, value)
	return func(into memory) { move(value, into) }
}
