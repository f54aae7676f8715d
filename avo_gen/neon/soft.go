package neon

import (
	"fmt"
	"math/bits"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// softKernels bring soft values in and decisions out.
func (p *printer) softKernels() {
	p.clampSoft()
	p.quantize()
	p.halveSoft()
	p.zipBytes()
	p.packSigns()
	p.random()
	p.draw()
}

// overlapping runs step on each vector of n bytes. The last may overlap the others.
func (p *printer) overlapping(step func(offset integer)) {
	n := p.argument("n")
	offset, last := p.compute("MOVD", imm(0)), p.compute("SUB", imm(16), n)
	p.label("vector")
	p.limit(offset, last)
	step(offset)
	p.emit("ADD", imm(16), offset)
	p.emit("CMP", n, offset)
	p.branch("BLT", "vector")
}

// clamped writes a kernel's loop that stores what value makes, within the range of soft values.
func (p *printer) clamped(value func(src, offset integer) vector) {
	dst, src := p.argument("dst"), p.argument("src")
	high, low := p.everyByte(kernel.MaxSoft), p.everyByte(256-kernel.MaxSoft)
	p.overlapping(func(offset integer) {
		v := value(src, offset)
		p.storeIndexed(p.signed(v, "smax", p.signed(v, "smin", v, high), low), dst, offset)
	})
}

func (p *printer) clampSoft() {
	p.begin(kernel.ClampSoft)
	p.clamped(p.loadIndexed)
	p.emit("RET")
}

func (p *printer) quantize() {
	p.begin(kernel.Quantize)
	numbers := p.everyByte(0xff)
	// narrow saturates the lanes of two vectors to half their size.
	narrow := func(low, high vector, to arrangement) vector {
		half, whole, from := []string{"8b", "4h"}[to], []string{"16b", "8h"}[to], []string{"8h", "4s"}[to]
		word := 0x0e214800 | uint32(to)<<22 | uint32(low)
		p.encode(word|uint32(low)<<5, fmt.Sprintf("sqxtn v%[1]d.%[2]s, v%[1]d.%[3]s", low, half, from))
		p.encode(word|1<<30|uint32(high)<<5, fmt.Sprintf("sqxtn2 v%d.%s, v%d.%s", low, whole, high, from))
		return low
	}
	p.clamped(func(src, offset integer) vector {
		floats, isNumber := p.loadRun(p.compute("ADD", offset.shifted(2), src), 4), p.vector()
		for _, v := range floats {
			same := uint32(v)<<16 | uint32(v)<<5
			p.encode(0x4e20e400|same|uint32(isNumber), fmt.Sprintf("fcmeq v%d.4s, v%[2]d.4s, v%[2]d.4s", isNumber, v))
			p.into(numbers, "VAND", numbers, isNumber)
			for range bits.TrailingZeros(kernel.SoftScale) {
				p.encode(0x4e20d400|same|uint32(v), fmt.Sprintf("fadd v%[1]d.4s, v%[1]d.4s, v%[1]d.4s", v))
			}
			p.encode(0x4e21a800|uint32(v)<<5|uint32(v), fmt.Sprintf("fcvtns v%[1]d.4s, v%[1]d.4s", v))
		}
		return narrow(narrow(floats[0], floats[1], lanes16), narrow(floats[2], floats[3], lanes16), lanes8)
	})
	all := p.compute("AND", p.compute("VMOV", numbers.half(0)), p.compute("VMOV", numbers.half(1)))
	p.emit("MOVD", p.compute("MVN", all), p.slot("nan"))
	p.emit("RET")
}

func (p *printer) halveSoft() {
	p.begin(kernel.HalveSoft)
	values, n := p.argument("values"), p.argument("n")
	masks, half := p.loadRun(p.argument("mask"), 4), p.vector()
	p.label("line")
	line := p.loadRun(values, 4)
	for i, v := range line {
		// One more for a negative value makes the shift round towards zero.
		p.into(half, "VADD", p.shift(half, "VUSHR", v, 7), v)
		p.encode(0x4f0f0400|uint32(half)<<5|uint32(half), fmt.Sprintf("sshr v%[1]d.16b, v%[1]d.16b, #1", half))
		p.into(v, "VBIT", half, masks[i])
	}
	p.storeRun(line, values)
	p.emit("ADD", imm(64), values)
	p.emit("SUBS", imm(64), n)
	p.branch("BGT", "line")
	p.emit("RET")
}

func (p *printer) zipBytes() {
	p.begin(kernel.ZipBytes)
	dst, a, b := p.argument("dst"), p.argument("a"), p.argument("b")
	p.overlapping(func(offset integer) {
		first, second := p.permute("VZIP")(p.loadIndexed(a, offset), p.loadIndexed(b, offset))
		p.storeRun([]vector{first, second}, p.compute("ADD", offset.shifted(1), dst))
	})
	p.emit("RET")
}

func (p *printer) packSigns() {
	p.begin(kernel.PackSigns)
	dst, src, weights := p.argument("dst"), p.argument("src"), p.bitWeights(0x0102040810204080)
	p.overlapping(func(offset integer) {
		p.emit("MOVH.P", p.topBits(p.loadIndexed(src, offset), weights), at(dst, 2))
	})
	p.emit("RET")
}
