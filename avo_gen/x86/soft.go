package x86

import (
	"math"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// softKernels bring soft values in and decisions out. They take too little of the
// decoder's time to be worth writing for avx512 as well.
func (g *generator) softKernels() {
	g.clampSoft()
	g.quantize()
	g.halveSoft()
	g.zipByteRows()
	g.packSigns()
	g.random()
	g.draw()
}

// overlapping runs step on each vector of n bytes. The last may overlap the others.
func (g *generator) overlapping(step func(offset integer)) {
	n, offset := g.argument("n"), g.GP64()
	last := g.address(at(n, -g.bytes))
	g.XORQ(offset, offset)
	g.loop("vector")
	g.limit(offset, last)
	step(offset)
	g.ADDQ(imm(g.bytes), offset)
	g.CMPQ(offset, n)
	g.JL(to("vector"))
}

func (g *generator) clampSoft() {
	g.begin(kernel.ClampSoft)
	dst, src := g.argument("dst"), g.argument("src")
	high, low := g.everyByte(kernel.MaxSoft), g.everyByte(256-kernel.MaxSoft)
	g.overlapping(func(offset integer) {
		g.move(g.apply(g.VPMAXSB, low, g.apply(g.VPMINSB, indexed(src, offset, 1), high)), indexed(dst, offset, 1))
	})
	g.finish()
}

func (g *generator) quantize() {
	g.begin(kernel.Quantize)
	dst, src := g.argument("dst"), g.argument("src")
	everyFloat := func(x float32) vector { return g.everyWord(uint64(math.Float32bits(x)) * (1<<32 + 1)) }
	scale, high, low, nan := everyFloat(kernel.SoftScale), everyFloat(kernel.MaxSoft), g.everyByte(256-kernel.MaxSoft), g.zero()
	// Packing works within lanes, and this puts its groups of four back in order.
	order := g.inRegister(g.table("packedOrder", kernel.Bytes(g.bytes, func(i int) int { return []int{i/8 + i/4%2*4, 0, 0, 0}[i%4] })))
	g.overlapping(func(offset integer) {
		var pairs [2]vector
		for i := range pairs {
			from := indexed(src, offset, 4).Offset(2 * i * g.bytes)
			a, b := g.apply(g.VMULPS, from, scale), g.apply(g.VMULPS, from.Offset(g.bytes), scale)
			const unordered = 3
			g.VPOR(g.apply(g.VCMPPS, imm(unordered), a, b), nan, nan)
			// What is too negative to convert becomes the lowest integer.
			round := func(v vector) vector { return g.apply(g.VCVTPS2DQ, g.apply(g.VMINPS, high, v)) }
			pairs[i] = g.apply(g.VPACKSSDW, round(b), round(a))
		}
		packed := g.apply(g.VPMAXSB, low, g.apply(g.VPACKSSWB, pairs[1], pairs[0]))
		g.move(g.apply(g.VPERMD, packed, order), indexed(dst, offset, 1))
	})
	g.Store(g.topBits(nan), g.Return("nan"))
	g.finish()
}

func (g *generator) halveSoft() {
	g.begin(kernel.HalveSoft)
	values, n, mask := g.argument("values"), g.argument("n"), g.argument("mask")
	masks, zero := []vector{g.inRegister(at(mask, 0)), g.inRegister(at(mask, g.bytes))}, g.zero()
	g.loop("line")
	for i, chosen := range masks {
		v := g.inRegister(at(values, i*g.bytes))
		// What goes is half of the size, rounded up.
		loss := g.apply(g.VPAVGB, zero, g.apply(g.VPABSB, v))
		g.VPAND(chosen, loss, loss)
		g.VPSIGNB(v, loss, loss)
		g.move(g.apply(g.VPSUBB, loss, v), at(values, i*g.bytes))
	}
	g.ADDQ(imm(2*g.bytes), values)
	g.SUBQ(imm(2*g.bytes), n)
	g.JG(to("line"))
	g.finish()
}

func (g *generator) zipByteRows() {
	g.begin(kernel.ZipBytes)
	dst, a, b := g.argument("dst"), g.argument("a"), g.argument("b")
	g.overlapping(func(offset integer) {
		low, high := g.zipBytes(g.inRegister(indexed(a, offset, 1)), g.inRegister(indexed(b, offset, 1)))
		for i, lanes := range []int{0x20, 0x31} {
			v := g.vector()
			g.VPERM2I128(imm(lanes), high, low, v)
			g.move(v, indexed(dst, offset, 2).Offset(i*g.bytes))
		}
	})
	g.finish()
}

func (g *generator) packSigns() {
	g.begin(kernel.PackSigns)
	dst, src, n := g.argument("dst"), g.argument("src"), g.argument("n")
	swap := g.loadLanes(g.table("swapSigns", kernel.SwapWords(16)))
	g.loop("vector")
	g.MOVL(g.topBits(g.apply(g.VPSHUFB, swap, g.inRegister(at(src, 0)))).As32(), at(dst, 0))
	g.ADDQ(imm(g.bytes), src)
	g.ADDQ(imm(g.bytes/8), dst)
	g.SUBQ(imm(g.bytes), n)
	g.JG(to("vector"))
	g.finish()
}
