package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A rotator writes RotateSum. It keeps a sum with six bytes in the top of each
// word, as asm.appendRotation explains, and closes the gaps only to store it.
type rotator struct {
	*generator
	dst, src, stride, ahead integer
	list, end, rotations    integer
	block                   reg.OpmaskVirtual
	closeGaps               vector
}

func (g *generator) rotateSum() {
	g.begin(kernel.RotateSum)
	r := rotator{
		generator: g, dst: g.argument("dst"), src: g.argument("src"), stride: g.argument("stride"), ahead: g.argument("ahead"),
		list: g.argument("ops"), rotations: g.argument("rotations"), block: g.firstBytes(g.argument("n")),
		closeGaps: g.inRegister(g.table("topSixBytes", kernel.Bytes(64, func(i int) int { return i/6*8 + 7 - i%6 }))),
	}
	r.end = g.address(indexed(r.list, g.argument("fields"), 2))
	frames := g.argument("frames")
	for count := 1; count < kernel.MaxRotateFrames; count++ {
		g.CMPQ(frames, imm(count))
		g.JEQ(to(fmt.Sprint("op", count)))
	}
	for count := kernel.MaxRotateFrames; count >= 1; count-- {
		r.opLoop(count)
	}
}

// opLoop takes an op's first term, then pairs, then any odd one. Loads are the
// bottleneck when there are few frames, so each reads several fields of the list.
func (r rotator) opLoop(frames int) {
	label := func(name string) string { return fmt.Sprint(name, frames) }
	sums := make([]vector, frames)

	r.loop(label("op"))
	into := r.GP64()
	r.MOVQ(at(r.list, 0), into)
	count := r.takeField(into)
	first := r.term(r.takeField(into), 0)
	for f := range sums {
		sums[f] = first(f)
	}
	r.advance(4, 1)
	r.SUBQ(imm(2), count) // one less than the terms that remain
	r.JLE(to(label("odd")))

	r.Label(label("pair"))
	offsets := r.GP64()
	r.MOVL(at(r.list, 0), offsets.As32())
	a, b := r.term(r.takeField(offsets), 0), r.term(offsets, 1)
	for f, sum := range sums {
		r.accumulate(sum, a(f), b(f))
	}
	r.advance(2, 2)
	r.SUBQ(imm(2), count)
	r.JG(to(label("pair")))

	r.Label(label("odd"))
	r.JL(to(label("store")))
	offset := r.GP64()
	r.MOVWQZX(at(r.list, 0), offset)
	last := r.term(offset, 0)
	for f, sum := range sums {
		r.accumulate(sum, last(f))
	}
	r.advance(1, 1)

	r.Label(label("store"))
	if frames == kernel.MaxRotateFrames {
		r.prefetch(into)
	}
	for f, sum := range sums {
		if f > 0 {
			r.ADDQ(r.stride, into)
		}
		r.storeMasked(r.apply(r.VPERMB, sum, r.closeGaps), r.block, indexed(r.dst, into, 1))
	}
	r.CMPQ(r.list, r.end)
	r.JCS(to(label("op")))
	r.finish()
}

func (r rotator) prefetch(into integer) {
	r.TESTQ(r.ahead, r.ahead)
	r.JEQ(to("prefetched"))
	later := r.address(indexed(into, r.ahead, 1))
	for range kernel.MaxRotateFrames {
		r.PREFETCHT1(indexed(r.dst, later, 1))
		r.ADDQ(r.stride, later)
	}
	r.Label("prefetched")
}

// takeField shifts the low 16 bits out of a register.
func (r rotator) takeField(fields integer) integer {
	field := r.GP64()
	r.MOVWQZX(fields.As16(), field)
	r.SHRQ(imm(16), fields)
	return field
}

func (r rotator) advance(fields, terms int) {
	r.ADDQ(imm(2*fields), r.list)
	r.ADDQ(imm(terms*r.bytes), r.rotations)
}

// term takes an offset in words, and which of the next rotations is the term's.
func (r rotator) term(offset integer, index int) func(frame int) vector {
	rotation := r.inRegister(at(r.rotations, index*r.bytes))
	return func(frame int) vector {
		return r.apply(r.VPROLVQ, rotation, r.apply(r.VPERMB, indexed(r.src, offset, 8).Offset(frame*r.bytes), rotation))
	}
}
