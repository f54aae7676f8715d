package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// addBytes reads the last two vectors, which may overlap each other and the rest,
// before it writes anything: dst may be a.
func (g *generator) addBytes() {
	g.begin(kernel.AddBytes)
	dst, a, b, n := g.argument("dst"), g.argument("a"), g.argument("b"), g.argument("n")
	sum := func(offset integer, beyond int) vector {
		v := g.inRegister(indexed(a, offset, 1).Offset(beyond))
		g.accumulate(v, indexed(b, offset, 1).Offset(beyond))
		return v
	}
	offset, tail := g.GP64(), g.clone(n)
	g.XORL(offset.As32(), offset.As32())
	g.SUBQ(imm(2*g.bytes), tail)
	g.CMOVQLT(offset, tail)
	before, last := sum(tail, 0), sum(n, -g.bytes)
	g.JLE(to("tail"))
	g.loop("pair")
	for beyond := 0; beyond < 2*g.bytes; beyond += g.bytes {
		g.move(sum(offset, beyond), indexed(dst, offset, 1).Offset(beyond))
	}
	g.ADDQ(imm(2*g.bytes), offset)
	g.CMPQ(offset, tail)
	g.JL(to("pair"))
	g.Label("tail")
	g.move(before, indexed(dst, tail, 1))
	g.move(last, indexed(dst, n, 1).Offset(-g.bytes))
	g.finish()
}
