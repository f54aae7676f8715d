package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// An interleaver writes one loop of InterleaveBits, which reads its constants in the order of use.
type interleaver struct {
	*printer
	next      integer
	constants []byte
}

// interleaveBits finds, for a byte of each row, as many bytes of the result,
// and then weaves those into order. The last step may overlap the others.
func (p *printer) interleaveBits() {
	p.begin(kernel.InterleaveBits)
	dst, src, starts := p.argument("dst"), p.argument("src"), p.argument("starts")
	count, n, column := p.argument("rows"), p.argument("n"), p.compute("MOVD", imm(0))
	const table = "interleaveConstants"
	v := &interleaver{printer: p}
	last, spreader := p.compute("SUB", imm(16), n), v.spreader()
	p.emit("CBNZ", p.argument("shifted"), text("shifted"))
	for _, shifted := range []bool{false, true} {
		if shifted {
			p.label("shifted")
		}
		loops := kernel.Interleavings(shifted)
		for _, loop := range loops[1:] {
			p.emit("CMP", imm(loop.Rows), count)
			p.branch("BEQ", loop.Label())
		}
		for _, loop := range loops {
			p.label(loop.Label())
			p.limit(column, last)
			p.scope(func() {
				v.next = p.compute("MOVD", text(fmt.Sprintf("$%s<>+%d(SB)", table, len(v.constants))))
				base := p.compute("ADD", column, src)
				spreader.Load = func(row int) vector { return p.loadBits(base, at(starts, 4*row), shifted) }
				v.storeWoven(spreader.Spread(loop.Rows), p.compute("MADD", column, dst, count))
			})
			p.emit("ADD", imm(16), column)
			p.emit("CMP", n, column)
			p.branch("BLT", loop.Label())
			p.emit("RET")
		}
	}
	p.table(table, v.constants)
}

// loadBits loads a vector from the bit whose position is stored somewhere.
func (p *printer) loadBits(base integer, stored operand, shifted bool) (bits vector) {
	p.scope(func() {
		position := p.compute("MOVWU", stored)
		from := p.compute("ADD", text(position.String()+">>3"), base)
		if bits = p.load(at(from, 0)); shifted {
			place := p.compute("AND", imm(7), position)
			up, down := p.duplicate(place, lanes8), p.duplicate(p.compute("SUB", imm(8), place), lanes8)
			p.xor(p.shiftBy(bits, lanes8, up), p.shiftBy(p.load(at(from, 1)), lanes8, down))
		}
	})
	p.keep(bits)
	return bits
}

func (v *interleaver) constant(data []byte) vector {
	v.constants = append(v.constants, data...)
	c := v.vector()
	v.emit("FMOVQ.P", at(v.next, 16), c)
	return c
}

func (v *interleaver) spreader() kernel.Spreader[vector] {
	nibble := v.everyByte(0x0f)
	return kernel.Spreader[vector]{
		Exchange: v.exchangeBits(),
		Nibbles: func(bytes vector, use func(vector)) {
			high := v.shift(v.vector(), "VUSHR", bytes, 4)
			use(high)
			use(v.into(bytes, "VAND", bytes, nibble))
			v.free(high, bytes)
		},
		LookUp: func(table []byte, nibbles vector) vector {
			term := v.constant(table)
			return v.lookUp(term, term, nibbles)
		},
		Add: v.xor,
	}
}

// storeWoven stores a byte of each vector in turn.
func (v *interleaver) storeWoven(vectors []vector, into integer) {
	woven := kernel.Weaver[vector]{
		Zip: func(size int) kernel.Butterfly[vector] {
			return v.permuteLanes("VZIP", map[int]arrangement{1: lanes8, 2: lanes16, 4: lanes32}[size])
		},
		Shuffle: func(source vector, order []byte) vector {
			indexes := v.constant(order)
			v.free(indexes)
			return v.lookUp(source, source, indexes)
		},
		Rotate: func(vectors []vector, by int, mask []byte) {
			chosen, first := v.constant(mask), v.vector()
			v.emit("VMOV", vectors[0].as(lanes8), first.as(lanes8))
			before := append([]vector{first}, vectors[1:]...)
			for step := range vectors { // along the cycle, so that only the first is needed after its turn
				i := step * by % len(vectors)
				v.into(vectors[i], "VBIT", before[(i+by)%len(vectors)], chosen)
			}
			v.free(chosen, first)
		},
	}.Weave(vectors, 1)
	for _, lane := range woven {
		v.emit("FMOVQ.P", lane, at(into, 16))
	}
}
