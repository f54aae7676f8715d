package x86

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

func (g *generator) random() {
	g.begin(kernel.Random)
	dst, state := g.argument("dst"), g.argument("state")
	var s [4]vector
	for i := range s {
		s[i] = g.inRegister(at(state, i*g.bytes))
	}
	rotate := func(v vector, count int) {
		high := g.apply(g.VPSRLQ, imm(64-count), v)
		g.VPSLLQ(imm(count), v, v)
		g.VPOR(high, v, v)
	}
	g.overlapping(func(offset integer) {
		sum, shifted := g.apply(g.VPADDQ, s[0], s[3]), g.apply(g.VPSLLQ, imm(17), s[1])
		rotate(sum, 23)
		g.move(g.apply(g.VPADDQ, s[0], sum), indexed(dst, offset, 1))
		g.accumulate(s[2], s[0])
		g.accumulate(s[3], s[1])
		g.accumulate(s[1], s[2])
		g.accumulate(s[0], s[3])
		g.accumulate(s[2], shifted)
		rotate(s[3], 45)
	})
	for i, v := range s {
		g.move(v, at(state, i*g.bytes))
	}
	g.finish()
}

func (g *generator) draw() {
	g.begin(kernel.Draw)
	dst, slots, chances, flips, table := g.argument("dst"), g.argument("slots"), g.argument("chances"), g.argument("flips"), g.argument("table")
	spread, bit := g.table("spreadFlips", kernel.SpreadBits(g.bytes)), g.everyWord(0x0102040810204080)
	choose := func(mask, unset, set vector) vector {
		v := g.vector()
		g.VPBLENDVB(mask, set, unset, v)
		return v
	}
	g.overlapping(func(offset integer) {
		slot := g.inRegister(indexed(slots, offset, 1))
		g.VPAND(g.bytesOf(63), slot, slot)
		bit4, bit5 := g.apply(g.VPSLLW, imm(3), slot), g.apply(g.VPSLLW, imm(2), slot)
		lookUp := func(field int) vector {
			quarter := func(i int) vector { return g.apply(g.VPSHUFB, slot, g.loadLanes(at(table, 64*field+16*i))) }
			return choose(bit5, choose(bit4, quarter(0), quarter(1)), choose(bit4, quarter(2), quarter(3)))
		}
		threshold, chance := lookUp(0), g.inRegister(indexed(chances, offset, 1))
		isAlias := g.apply(g.VPCMPEQB, chance, g.apply(g.VPMAXUB, chance, threshold))
		value := choose(isAlias, g.apply(g.VPSUBB, g.bytesOf(32), slot), lookUp(1))
		value = choose(g.apply(g.VPCMPEQB, chance, threshold), value, g.inRegister(g.bytesOf(0x80)))

		flip := g.apply(g.VPSHUFB, spread, g.apply(g.VPBROADCASTD, at(flips, 0)))
		g.VPAND(bit, flip, flip)
		g.VPCMPEQB(bit, flip, flip)
		g.accumulate(value, flip)
		g.move(g.apply(g.VPSUBB, flip, value), indexed(dst, offset, 1))
		g.ADDQ(imm(g.bytes/8), flips)
	})
	g.finish()
}
