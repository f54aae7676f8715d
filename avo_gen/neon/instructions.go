package neon

import "fmt"

type (
	operand = fmt.Stringer
	text    string // any other operand, spelled out
	imm     int
	integer int
	vector  int

	// An arrangement divides a vector into lanes. Its value is the encoding's size field.
	arrangement int
)

const (
	lanes8 arrangement = iota
	lanes16
	lanes32
	lanes64
)

func (t text) String() string    { return string(t) }
func (n imm) String() string     { return fmt.Sprintf("$%d", int(n)) }
func (r integer) String() string { return fmt.Sprintf("R%d", int(r)) }

// String names the vector as loads and stores do.
func (v vector) String() string { return fmt.Sprintf("F%d", int(v)) }

func (v vector) as(a arrangement) text { return v.part([]string{"B16", "H8", "S4", "D2"}[a]) }
func (v vector) part(name string) text { return text(fmt.Sprintf("V%d.%s", int(v), name)) }
func (v vector) list() text            { return "[" + v.as(lanes8) + "]" }

// half names one 64-bit lane.
func (v vector) half(i int) text { return v.part(fmt.Sprintf("D[%d]", i)) }

func (r integer) shifted(left int) text { return text(fmt.Sprintf("%v<<%d", r, left)) }

func at(base integer, offset int) text {
	if offset == 0 {
		return text(fmt.Sprintf("(%v)", base))
	}
	return text(fmt.Sprintf("%d(%v)", offset, base))
}

// stepping is the address in base, which a post-indexed access then advances by
// stride. Any other access takes it as their sum.
func stepping(base, stride integer) text { return at(base, 0) + at(stride, 0) }

func pair[R integer | vector](a, b R) text { return text(fmt.Sprintf("(%v, %v)", a, b)) }

// compute runs an integer instruction into a new register.
func (p *printer) compute(opcode string, inputs ...operand) integer {
	result := p.integer()
	p.emit(opcode, append(inputs, result)...)
	return result
}

// limit lowers r to at most bound.
func (p *printer) limit(r, bound integer) {
	p.emit("CMP", bound, r)
	p.emit("CSEL", text("GT"), bound, r, r)
}

// into runs an instruction on bytes: result = a op b.
func (p *printer) into(result vector, opcode string, a, b vector) vector {
	p.emit(opcode, b.as(lanes8), a.as(lanes8), result.as(lanes8))
	return result
}

// xor adds a value to sum and frees it.
func (p *printer) xor(sum, value vector) vector {
	p.free(value)
	return p.into(sum, "VEOR", sum, value)
}

// shift shifts each byte by a constant.
func (p *printer) shift(result vector, opcode string, v vector, count int) vector {
	p.emit(opcode, imm(count), v.as(lanes8), result.as(lanes8))
	return result
}

// shiftBy shifts each lane left by the low byte of its count, or right if that is negative.
func (p *printer) shiftBy(v vector, lanes arrangement, counts vector) vector {
	p.encode(0x6e204400|uint32(lanes)<<22|uint32(counts)<<16|uint32(v)<<5|uint32(v),
		fmt.Sprintf("ushl v%[1]d.%[3]s, v%[1]d.%[3]s, v%[2]d.%[3]s", int(v), int(counts), []string{"16b", "8h", "4s", "2d"}[lanes]))
	return v
}

// lookUp picks bytes of a table. An index over 15 gives zero.
func (p *printer) lookUp(result, table, indexes vector) vector {
	p.emit("VTBL", indexes.as(lanes8), table.list(), result.as(lanes8))
	return result
}

// extract takes 16 bytes from the middle of two vectors.
func (p *printer) extract(result, low, high vector) vector {
	p.emit("VEXT", imm(8), high.as(lanes8), low.as(lanes8), result.as(lanes8))
	return result
}

func (p *printer) everyByte(b byte) vector {
	v := p.vector()
	p.emit("VMOVI", imm(b), v.as(lanes8))
	return v
}

func (p *printer) load(from operand) vector {
	v := p.vector()
	p.emit("FMOVQ", from, v)
	return v
}

// loadRun loads n vectors that lie side by side.
func (p *printer) loadRun(base integer, n int) []vector {
	var vectors []vector
	for i := 0; i+1 < n; i += 2 {
		vectors = append(vectors, p.vector(), p.vector())
		p.emit("FLDPQ", at(base, 16*i), pair(vectors[i], vectors[i+1]))
	}
	if n%2 == 1 {
		vectors = append(vectors, p.load(at(base, 16*(n-1))))
	}
	return vectors
}

// storeRun stores an even number of vectors side by side.
func (p *printer) storeRun(vectors []vector, base integer) {
	for i := 0; i < len(vectors); i += 2 {
		p.emit("FSTPQ", pair(vectors[i], vectors[i+1]), at(base, 16*i))
	}
}

func (p *printer) loadIndexed(base, offset integer) vector {
	v := p.vector()
	p.encode(0x3ce06800|uint32(offset)<<16|uint32(base)<<5|uint32(v), fmt.Sprintf("ldr q%d, [x%d, x%d]", int(v), int(base), int(offset)))
	return v
}

// permute returns a butterfly of the two halves of VZIP or VUZP, which consumes its inputs.
func (p *printer) permute(opcode string) func(a, b vector) (vector, vector) {
	return p.permuteLanes(opcode, lanes8)
}

// permuteLanes is permute for lanes of any size.
func (p *printer) permuteLanes(opcode string, lanes arrangement) func(a, b vector) (vector, vector) {
	return func(a, b vector) (vector, vector) {
		first := p.vector()
		p.emit(opcode+"1", b.as(lanes), a.as(lanes), first.as(lanes))
		p.emit(opcode+"2", b.as(lanes), a.as(lanes), b.as(lanes))
		p.free(a)
		return first, b
	}
}
