package x86

import (
	"fmt"
	"slices"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// interleaveBits finds, for a byte of each row, as many bytes of the result,
// and then weaves those into order. The last step may overlap the others.
func (g *generator) interleaveBits() {
	g.begin(kernel.InterleaveBits)
	dst, src, starts := g.argument("dst"), g.argument("src"), g.argument("starts")
	count, n, column := g.argument("rows"), g.argument("n"), g.GP64()
	last := g.address(at(n, -g.bytes))
	g.XORQ(column, column)
	g.CMPQ(g.argument("shifted"), imm(0))
	g.JNE(to("shifted"))
	for _, shifted := range []bool{false, true} {
		var shifts integer
		if shifted {
			g.Label("shifted")
			shifts = g.address(g.rowShifts())
		}
		loops := kernel.Interleavings(shifted)
		for _, v := range loops[1:] {
			g.CMPQ(count, imm(v.Rows))
			g.JEQ(to(v.Label()))
		}
		for _, v := range loops {
			g.Label(v.Label())
			spreader := g.spreader(v.Rows)
			locate := func(i int) bitRow { return g.locateRow(src, g.field(starts, 4*i), shifts) }
			if v.Rows <= 6 { // there are registers to do that once
				var rows []bitRow
				for i := range v.Rows {
					rows = append(rows, locate(i))
				}
				locate = func(i int) bitRow { return rows[i] }
			}
			g.loop(v.Label() + "step")
			g.limit(column, last)
			out := g.GP64()
			g.IMUL3Q(imm(v.Rows), column, out)
			g.ADDQ(dst, out)
			spreader.Load = func(i int) vector { return g.loadBits(locate(i), column, shifts, fmt.Sprint(v.Label(), "row", i)) }
			g.storeWoven(spreader.Spread(v.Rows), at(out, 0))
			g.ADDQ(imm(g.bytes), column)
			g.CMPQ(column, g.argument("n"))
			g.JL(to(v.Label() + "step"))
			g.finish()
		}
	}
}

// rowShifts has, for each place in a byte, vectors of the two shifts that bring
// a row's bits there to the top, and of the mask that chooses between them.
func (g *generator) rowShifts() memory {
	var table []byte
	for shift := range uint64(8) {
		table = slices.Concat(table, kernel.Repeat(32, 8, shift), kernel.Repeat(32, 8, 8-shift), kernel.Repeat(64, 1, 0xff<<shift))
	}
	return g.table("rowShifts", table)
}

// A bitRow is the address of a row's first byte and, if it may start inside that, an offset into rowShifts.
type bitRow struct{ first, shift integer }

func (g *generator) locateRow(src, position, shifts integer) (row bitRow) {
	if row.first = position; shifts != nil {
		row.shift = g.clone(position)
		g.ANDL(imm(7), row.shift.As32())
		g.SHLL(imm(7), row.shift.As32())
	}
	g.SHRL(imm(3), row.first.As32())
	g.ADDQ(src, row.first)
	return row
}

// loadBits loads a vector of a row.
func (g *generator) loadBits(row bitRow, column, shifts integer, label string) vector {
	from := indexed(row.first, column, 1)
	bits := g.inRegister(from)
	if shifts == nil {
		return bits
	}
	g.TESTL(row.shift.As32(), row.shift.As32())
	g.JEQ(to(label))
	constants := indexed(shifts, row.shift, 1)
	g.VPSLLVQ(constants, bits, bits)
	low := g.apply(g.VPSRLVQ, constants.Offset(32), g.inRegister(from.Offset(1)))
	g.accumulate(bits, low)
	g.keep(bits, constants.Offset(64))
	g.accumulate(bits, low)
	g.Label(label)
	return bits
}

// spreader loads the constants that so many rows need.
func (g *generator) spreader(rows int) kernel.Spreader[vector] {
	masks := map[int]vector{}
	for distance := 1; distance < 8; distance *= 2 {
		if distance > 1 || rows%4 == 0 {
			masks[distance] = g.everyByte(kernel.BitMasks[distance])
		}
	}
	return kernel.Spreader[vector]{
		Exchange: g.exchangeBits(masks),
		Nibbles: func(v vector, use func(vector)) {
			for _, nibbles := range []vector{g.apply(g.VPSRLQ, imm(4), v), v} {
				g.keep(nibbles, masks[4])
				use(nibbles)
			}
		},
		LookUp: func(table []byte, nibbles vector) vector { return g.apply(g.VPSHUFB, nibbles, g.everyLane(table)) },
		Add: func(sum, term vector) vector {
			g.accumulate(sum, term)
			return sum
		},
	}
}

// storeWoven stores a byte of each vector in turn.
func (g *generator) storeWoven(vectors []vector, into memory) {
	woven := kernel.Weaver[vector]{
		Zip: func(size int) kernel.Butterfly[vector] {
			halves := map[int][2]func(...operand.Op){1: {g.VPUNPCKLBW, g.VPUNPCKHBW}, 2: {g.VPUNPCKLWD, g.VPUNPCKHWD}, 4: {g.VPUNPCKLDQ, g.VPUNPCKHDQ}}[size]
			return func(a, b vector) (vector, vector) { return g.apply(halves[0], b, a), g.apply(halves[1], b, a) }
		},
		Shuffle: func(v vector, order []byte) vector {
			return g.apply(g.VPSHUFB, g.table(fmt.Sprintf("lanes%x", order), slices.Concat(order, order)), v)
		},
		Rotate: func(vectors []vector, by int, mask []byte) {
			chosen, before := g.everyLane(mask), slices.Clone(vectors)
			for step := range vectors { // along the cycle, which takes one spare register
				i := step * by % len(vectors)
				vectors[i] = g.vector()
				g.VPBLENDVB(chosen, before[(i+by)%len(vectors)], before[i], vectors[i])
			}
		},
	}.Weave(vectors, 1)

	// The lower lanes of all the vectors come before the upper ones.
	for lane, count := 0, len(woven); lane < 2*count; lane += 2 {
		a, b, pair := woven[lane%count], woven[(lane+1)%count], g.vector()
		switch {
		case lane+1 < count:
			g.VINSERTI128(imm(1), b.AsX(), a, pair)
		case lane < count:
			g.VPBLENDD(operand.U8(0xf0), b, a, pair)
		default:
			g.VPERM2I128(imm(0x31), b, a, pair)
		}
		g.move(pair, into.Offset(16*lane))
	}
}

// everyLane returns a vector with 16 constant bytes in each lane.
func (g *generator) everyLane(lane []byte) vector {
	return g.loadLanes(g.table(fmt.Sprintf("lane%x", lane), lane))
}
