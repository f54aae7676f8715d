package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// random runs two of the four generators in each half of its state.
func (p *printer) random() {
	p.begin(kernel.Random)
	dst, n, state := p.argument("dst"), p.argument("n"), p.argument("state")
	rows := p.loadRun(state, 8)
	onWords := func(opcode string, a operand, b, result vector) vector {
		p.emit(opcode, a, b.as(lanes64), result.as(lanes64))
		return result
	}
	rotate := func(result, v vector, count int) vector {
		return onWords("VSRI", imm(64-count), v, onWords("VSHL", imm(count), v, result))
	}
	p.label("vector")
	for half := range 2 {
		a, b, c, d := rows[half], rows[2+half], rows[4+half], rows[6+half]
		sum := rotate(p.vector(), onWords("VADD", a.as(lanes64), d, p.vector()), 23)
		p.emit("FMOVQ.P", onWords("VADD", a.as(lanes64), sum, sum), at(dst, 16))
		shifted, mixed := onWords("VSHL", imm(17), b, p.vector()), p.into(p.vector(), "VEOR", d, b)
		p.into(b, "VEOR", b, p.into(c, "VEOR", c, a))
		p.into(a, "VEOR", a, mixed)
		p.xor(c, shifted)
		rotate(d, mixed, 45)
	}
	p.emit("SUBS", imm(32), n)
	p.branch("BGT", "vector")
	p.storeRun(rows, state)
	p.emit("RET")
}

func (p *printer) draw() {
	spreadFlips := p.table("spreadFlips", kernel.SpreadBits(16))
	p.begin(kernel.Draw)
	dst, slots, chances, flips := p.argument("dst"), p.argument("slots"), p.argument("chances"), p.argument("flips")
	table := p.loadRun(p.argument("table"), 8) // the first registers, so they are in a row
	spread, bit := p.load(at(p.compute("MOVD", spreadFlips), 0)), p.bitWeights(0x0102040810204080)
	low, middle, tie := p.everyByte(63), p.everyByte(32), p.everyByte(0x80)
	p.overlapping(func(offset integer) {
		slot, chance := p.loadIndexed(slots, offset), p.loadIndexed(chances, offset)
		p.into(slot, "VAND", slot, low)
		lookUp := func(t []vector) vector {
			v := p.vector()
			p.emit("VTBL", slot.as(lanes8), text(fmt.Sprintf("[%v, %v, %v, %v]", t[0].as(lanes8), t[1].as(lanes8), t[2].as(lanes8), t[3].as(lanes8))), v.as(lanes8))
			return v
		}
		threshold, alias := lookUp(table[:4]), lookUp(table[4:])
		value := p.into(p.vector(), "VUMAX", chance, threshold)
		p.into(p.into(value, "VCMEQ", value, chance), "VBSL", alias, p.into(slot, "VSUB", slot, middle))
		p.into(value, "VBIT", tie, p.into(chance, "VCMEQ", chance, threshold))

		flip := p.duplicate(p.compute("MOVHU.P", at(flips, 2)), lanes64)
		p.into(flip, "VCMTST", p.lookUp(flip, flip, spread), bit)
		p.storeIndexed(p.into(value, "VSUB", p.into(value, "VEOR", value, flip), flip), dst, offset)
	})
	p.emit("RET")
}
