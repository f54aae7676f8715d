package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// moveBits builds each byte from two neighbours, shifted opposite ways.
func (p *printer) moveBits() {
	p.begin(kernel.MoveBits)
	dst, start, first, second := p.argument("dst"), p.argument("at"), p.argument("first"), p.argument("second")
	moves, count, ones := p.argument("moves"), p.argument("count"), p.compute("MOVD", imm(0xff))
	field := func(offset int) integer { return p.compute("MOVWU", at(moves, offset)) }

	p.label("move")
	into, from, left, source := field(kernel.MoveTo), field(kernel.MoveFrom), field(kernel.MoveLength), field(kernel.MoveSource)
	p.emit("ADD", start, into)
	lead := p.compute("AND", imm(7), into)
	p.emit("ADD", lead, left)
	p.emit("SUB", lead, from)
	shift := p.compute("AND", imm(7), from)
	up, down := p.duplicate(shift, lanes8), p.duplicate(p.compute("SUB", imm(8), shift), lanes8)
	p.emit("CMP", imm(0), source)
	p.emit("CSEL", text("EQ"), first, second, source)
	p.emit("ADD", text(from.String()+">>3"), source)
	p.emit("ADD", text(into.String()+">>3"), dst, into)
	old, next := p.compute("MOVBU", at(into, 0)), p.compute("MOVD", into)

	p.label("vector")
	low, high := p.load(at(source, 1)), p.vector()
	p.emit("FMOVQ.P", at(source, 16), high)
	p.emit("FMOVQ.P", p.xor(p.shiftBy(high, lanes8, up), p.shiftBy(low, lanes8, down)), at(next, 16))
	p.emit("SUBS", imm(128), left)
	p.branch("BGT", "vector")

	// Put back the bits that lead the first byte.
	merged := p.compute("MOVBU", at(into, 0))
	p.emit("EOR", old, merged)
	p.emit("AND", p.compute("LSR", lead, ones), merged)
	p.emit("EOR", old, merged)
	p.emit("MOVB", merged, at(into, 0))
	p.emit("ADD", imm(kernel.MoveBytes), moves)
	p.emit("SUBS", imm(1), count)
	p.branch("BNE", "move")
	p.emit("RET")
}

// zipBits spreads nibbles over bytes. The last vector may overlap the others.
func (p *printer) zipBits() {
	table := p.table("spreadNibbles", append(kernel.SpreadNibbles(1), kernel.SpreadNibbles(0)...))
	p.begin(kernel.ZipBits)
	dst, a, b := p.argument("dst"), p.argument("a"), p.argument("b")
	tables, nibble := p.loadRun(p.compute("MOVD", table), 2), p.everyByte(0x0f)
	p.overlapping(func(offset integer) {
		spread := func(row integer, table vector) (high, low vector) {
			low = p.loadIndexed(row, offset)
			high = p.shift(p.vector(), "VUSHR", low, 4)
			return p.lookUp(high, table, high), p.lookUp(low, table, p.into(low, "VAND", low, nibble))
		}
		highA, lowA := spread(a, tables[0])
		highB, lowB := spread(b, tables[1])
		first, second := p.permute("VZIP")(p.xor(highA, highB), p.xor(lowA, lowB))
		p.storeRun([]vector{first, second}, p.compute("ADD", offset.shifted(1), dst))
	})
	p.emit("RET")
}
