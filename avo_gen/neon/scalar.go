package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// smallSum takes an op's first term, then pairs, and then any odd one.
func (p *printer) smallSum() {
	p.begin(kernel.SmallSum)
	r := opRunner{printer: p, list: p.argument("ops"), end: p.argument("words")}
	p.emit("ADD", r.end.shifted(2), r.list, r.end)
	dst, src := p.argument("dst"), p.argument("src")
	p.emit("CMP", imm(1), p.argument("size"))
	p.branch("BEQ", "op1")
	for _, size := range []int{4, 1} {
		p.scope(func() { r.smallLoop(dst, src, size) })
	}
}

func (r opRunner) smallLoop(dst, src integer, size int) {
	move, label := map[int]string{1: "MOVBU", 4: "MOVWU"}[size], func(name string) string { return fmt.Sprint(name, size) }
	r.label(label("op"))
	header := r.words(kernel.OpHeaderBytes/4 + 1)
	count, sum := header[0], r.compute(move, stepping(src, header[3]))
	add := func(terms int) {
		for _, word := range r.words(terms) {
			r.emit(move, stepping(src, word), word)
			r.emit("EOR", word, sum)
		}
	}
	r.emit("SUBS", imm(2), count)
	r.branch("BLE", label("odd"))
	r.label(label("pair"))
	add(2)
	r.emit("SUBS", imm(2), count)
	r.branch("BGT", label("pair"))
	r.label(label("odd"))
	r.branch("BLT", label("store"))
	add(1)
	r.label(label("store"))
	for _, to := range header[1:3] {
		r.emit(move, sum, stepping(dst, to))
	}
	r.emit("CMP", r.end, r.list)
	r.branch("BLO", label("op"))
	r.emit("RET")
}
