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

// interleaveBits looks up, for a byte of each row, as many bytes of the result,
// and then weaves those into order. The last step may overlap the others.
func (p *printer) interleaveBits() {
	p.begin(kernel.InterleaveBits)
	dst, src, starts := p.argument("dst"), p.argument("src"), p.argument("starts")
	count, n, column := p.argument("rows"), p.argument("n"), p.compute("MOVD", imm(0))
	last, nibble := p.compute("SUB", imm(16), n), p.everyByte(0x0f)
	for _, rows := range kernel.InterleavedRows[1:] {
		p.emit("CMP", imm(rows), count)
		p.branch("BEQ", fmt.Sprint("rows", rows))
	}
	const table = "interleaveConstants"
	v := interleaver{printer: p}
	for _, rows := range kernel.InterleavedRows {
		p.label(fmt.Sprint("rows", rows))
		p.limit(column, last)
		p.scope(func() {
			v.next = p.compute("MOVD", text(fmt.Sprintf("$%s<>+%d(SB)", table, len(v.constants))))
			spread := v.spreadRows(p.compute("ADD", column, src), starts, rows, nibble)
			v.storeWoven(spread, p.compute("MADD", column, dst, count))
		})
		p.emit("ADD", imm(16), column)
		p.emit("CMP", n, column)
		p.branch("BLT", fmt.Sprint("rows", rows))
		p.emit("RET")
	}
	p.table(table, v.constants)
}

func (v *interleaver) constant(data []byte) vector {
	v.constants = append(v.constants, data...)
	c := v.vector()
	v.emit("FMOVQ.P", at(v.next, 16), c)
	return c
}

// spreadRows returns the first byte that each column of bytes becomes, the second, and so on.
func (v *interleaver) spreadRows(base, starts integer, rows int, nibble vector) []vector {
	sums, begun := make([]vector, rows), make([]bool, rows)
	for row := range rows {
		low := v.loadIndexed(base, v.compute("MOVWU", at(starts, 4*row)))
		high := v.shift(v.vector(), "VUSHR", low, 4)
		for half, indexes := range []vector{high, v.into(low, "VAND", low, nibble)} {
			for out := range sums {
				table := kernel.SpreadRow(rows, row, half, out)
				if table == nil {
					continue
				}
				term := v.constant(table)
				if v.lookUp(term, term, indexes); begun[out] {
					v.xor(sums[out], term)
				} else {
					sums[out], begun[out] = term, true
				}
			}
		}
		v.free(high, low)
	}
	return sums
}

// storeWoven stores a byte of each vector in turn.
func (v *interleaver) storeWoven(vectors []vector, into integer) {
	zip := func(size int) kernel.Butterfly[vector] {
		lanes := map[int]arrangement{1: lanes8, 2: lanes16}[size]
		return func(a, b vector) (vector, vector) {
			first := v.vector()
			v.emit("VZIP1", b.as(lanes), a.as(lanes), first.as(lanes))
			v.emit("VZIP2", b.as(lanes), a.as(lanes), b.as(lanes))
			v.free(a)
			return first, b
		}
	}
	kernel.Weave(vectors, 1, zip, func(sources []vector, orders [][]byte) {
		sum := sources[0]
		for i, order := range orders {
			term := v.constant(order)
			if v.lookUp(term, sources[i], term); i == 0 {
				sum = term
			} else {
				v.xor(sum, term)
			}
		}
		v.emit("FMOVQ.P", sum, at(into, 16))
		v.free(sum)
	})
}
