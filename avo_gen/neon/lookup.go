package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// lookUpRows has the shape of its x86 counterpart.
func (p *printer) lookUpRows() {
	p.begin(kernel.LookUp)
	dst, src, frames, sizes := p.argument("dst"), p.argument("src"), p.argument("frames"), p.argument("sizes")
	in, out, row := p.field(sizes, kernel.TableInBytes), p.field(sizes, kernel.TableOutBytes), p.field(sizes, kernel.TableRowBytes)
	headBytes := p.compute("SUB", p.field(sizes, kernel.TableReach), out)

	p.label("frame")
	p.emit("CBZ", headBytes, text("rows"))
	p.scope(func() { p.copyBytes("head", p.compute("MOVD", dst), p.compute("MOVD", src), headBytes) })
	p.label("rows")
	table, left, tail := p.argument("table"), p.compute("MOVD", in), p.compute("ADD", headBytes, dst)
	p.emit("ADD", out, dst)
	for vectors := 1; vectors <= kernel.MaxRowVectors; vectors++ {
		p.emit("CMP", imm(16*vectors), row)
		p.branch("BNE", fmt.Sprint("over", vectors))
		p.scope(func() {
			sums := p.addRows(table, src, left, row, vectors)
			for i, sum := range sums[:vectors-1] {
				p.emit("FMOVQ", sum, at(tail, 16*i))
			}
			p.emit("FMOVQ", sums[vectors-1], at(dst, -16))
		})
		p.branch("B", "next")
		p.label(fmt.Sprint("over", vectors))
	}
	p.label("next")
	p.emit("SUBS", imm(1), frames)
	p.branch("BNE", "frame")
	p.emit("RET")
}

func (p *printer) addRows(table, src, left, row integer, vectors int) []vector {
	sums := p.zeros(vectors)
	p.label(fmt.Sprint("byte", vectors))
	value := p.compute("MOVBU.P", at(src, 1))
	var rows [2][]vector
	for i, nibble := range []integer{p.compute("LSR", imm(4), value), p.compute("AND", imm(15), value)} {
		p.emit("UMADDL", row, table, nibble, nibble) // a multiply of 64 bits takes an N1 three cycles
		p.emit("ADD", imm(16*16*vectors+i*kernel.TableGap), table)
		rows[i] = p.loadRun(nibble, vectors)
	}
	for i, sum := range sums {
		p.xor(sum, p.xor(rows[0][i], rows[1][i]))
	}
	p.emit("SUBS", imm(1), left)
	p.branch("BNE", fmt.Sprint("byte", vectors))
	return sums
}
