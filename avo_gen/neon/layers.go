package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// lacking has the encodings of the instructions on bytes that the Go assembler lacks.
var lacking = map[string]uint32{
	"sqadd": 0x4e200c00, "sqsub": 0x4e202c00, "smin": 0x4e206c00, "smax": 0x4e206400, "urhadd": 0x6e201400,
}

// signed runs one of them: result = a op b.
func (p *printer) signed(result vector, name string, a, b vector) vector {
	p.encode(lacking[name]|uint32(b)<<16|uint32(a)<<5|uint32(result), fmt.Sprintf("%s v%d.16b, v%d.16b, v%d.16b", name, result, a, b))
	return result
}

func (p *printer) magnitude(v vector) vector {
	result := p.vector()
	p.encode(0x4e20b800|uint32(v)<<5|uint32(result), fmt.Sprintf("abs v%d.16b, v%d.16b", result, v))
	return result
}

// negative sets the bytes of result to all ones where v is negative, and else to zero.
func (p *printer) negative(result, v vector) vector {
	p.encode(0x4e20a800|uint32(v)<<5|uint32(result), fmt.Sprintf("cmlt v%d.16b, v%d.16b, #0", result, v))
	return result
}

func (p *printer) storeIndexed(v vector, base, offset integer) {
	p.encode(0x3ca06800|uint32(offset)<<16|uint32(base)<<5|uint32(v), fmt.Sprintf("str q%d, [x%d, x%d]", v, base, offset))
}

// nextWord loads a word of a list and moves on.
func (p *printer) nextWord(list integer) integer { return p.compute("MOVWU.P", at(list, 4)) }

// bitWeights returns the weight of each byte's bit in a mask, for topBits.
func (p *printer) bitWeights(word uint64) vector {
	return p.duplicate(p.compute("MOVD", text(fmt.Sprintf("$0x%016x", word))), lanes64)
}

// topBits returns two bytes, each the sum of the weights of the negative bytes in a half of v.
func (p *printer) topBits(v, weights vector) integer {
	p.into(v, "VAND", p.negative(v, v), weights)
	for range 3 {
		p.into(v, "VADDP", v, v)
	}
	return p.compute("VMOV", v.part("H[0]"))
}

func (p *printer) layerKernels() {
	p.updateLayers()
	p.testLayers()
	p.vectorList(kernel.CopyVectors, 2, func(base integer, o []integer) { p.storeIndexed(p.loadIndexed(base, o[1]), base, o[0]) })
	p.vectorList(kernel.AddChanges, 3, func(base integer, o []integer) {
		sum, after, before := p.loadIndexed(base, o[0]), p.loadIndexed(base, o[1]), p.loadIndexed(base, o[2])
		p.storeIndexed(p.signed(sum, "sqadd", sum, p.signed(after, "sqsub", after, before)), base, o[0])
	})
}

// A check is a vector of checks in the middle of their update.
type check struct {
	*printer
	least, second, signs vector
	toOthers, toLeast    vector // the answers, with the sign of the whole check
}

// negate negates the bytes of v where those of by are negative.
func (c *check) negate(v, by vector) {
	mask := c.negative(c.vector(), by)
	c.into(v, "VSUB", c.into(v, "VEOR", v, mask), mask)
	c.free(mask)
}

// listen takes in a column's belief less the check's last answer, which it leaves in extrinsic.
func (c *check) listen(extrinsic, belief, old vector) {
	c.into(c.signs, "VEOR", c.signs, c.signed(extrinsic, "sqsub", belief, old))
	size := c.magnitude(extrinsic)
	c.into(c.second, "VUMIN", c.second, c.into(belief, "VUMAX", c.least, size))
	c.into(c.least, "VUMIN", c.least, size)
}

// conclude takes the offset off the two minima.
func (c *check) conclude(zero, offset vector) {
	lessOffset := func(size vector) vector {
		v := c.signed(c.vector(), "urhadd", size, zero)
		c.negate(c.into(v, "VSUB", size, c.into(v, "VUMIN", v, offset)), c.signs)
		return v
	}
	c.toOthers, c.toLeast = lessOffset(c.least), lessOffset(c.second)
}

// answer returns a column's new belief. It stores as much of the answer as that had room for, and moves on.
func (c *check) answer(extrinsic vector, answers integer) vector {
	v := c.magnitude(extrinsic)
	c.negate(c.into(c.into(v, "VCMEQ", v, c.least), "VBSL", c.toLeast, c.toOthers), extrinsic)
	c.signed(v, "sqadd", v, extrinsic)
	c.emit("FMOVQ.P", c.into(c.vector(), "VSUB", v, extrinsic), at(answers, 16))
	return v
}

// updateLayers has one unrolled body for all degrees, and leaves it after the last
// edge. Edges beyond the registers wait in the place of their answers.
func (p *printer) updateLayers() {
	p.begin(kernel.UpdateLayers)
	base, list, width := p.argument("memory"), p.argument("list"), p.argument("width")
	answers, old, keep := p.argument("answers"), p.argument("old"), p.argument("keep")
	end := p.compute("ADD", p.argument("words").shifted(2), list)
	zero, narrow := p.everyByte(0), p.compute("MOVD", imm(kernel.SoftOffset))
	c := &check{printer: p, least: p.vector(), second: p.vector(), signs: p.vector()}
	held := make([]vector, kernel.HeldEdges)
	for i := range held {
		held[i] = p.vector()
	}

	p.label("layer")
	degree, repeats := p.nextWord(list), p.nextWord(list)
	writes, out, left := p.compute("MOVD", list), p.compute("MOVD", base), p.compute("MOVD", width)
	p.emit("ADD", degree.shifted(2), list)
	p.emit("CMP", imm(kernel.WideDegree), degree)
	place := p.compute("CINC", text("GE"), narrow)
	offset, most := p.duplicate(place, lanes8), p.everyByte(kernel.MaxAnswer)
	p.into(most, "VADD", most, offset)
	eachEdge := func(name string, inRegister func(i int), inMemory func(i integer)) {
		for i := range held {
			p.scope(func() { inRegister(i) })
			p.emit("CMP", imm(i+1), degree)
			p.branch("BEQ", name+"Done")
		}
		p.emit("MOVD", imm(len(held)), place)
		p.label(name)
		p.scope(func() { inMemory(place) })
		p.emit("ADD", imm(1), place)
		p.emit("CMP", degree, place)
		p.branch("BNE", name)
		p.label(name + "Done")
	}

	p.label("vector")
	p.into(c.signs, "VORR", zero, zero)
	p.into(c.least, "VORR", most, most)
	p.into(c.second, "VORR", most, most)
	eachEdge("listen", func(i int) {
		c.listen(held[i], p.loadIndexed(base, p.nextWord(list)), p.load(at(old, 16*i)))
	}, func(i integer) {
		extrinsic, offset := p.vector(), p.compute("LSL", imm(4), i)
		c.listen(extrinsic, p.loadIndexed(base, p.nextWord(list)), p.loadIndexed(old, offset))
		p.storeIndexed(extrinsic, answers, offset)
	})
	c.conclude(zero, offset)
	eachEdge("answer", func(i int) {
		p.storeIndexed(c.answer(held[i], answers), out, p.compute("MOVWU", at(writes, 4*i)))
	}, func(i integer) {
		p.storeIndexed(c.answer(p.load(at(answers, 0)), answers), out, p.compute("MOVWU", at(writes, 0)+"("+i.shifted(2)+")"))
	})
	p.emit("ADD", p.compute("AND", degree.shifted(4), keep), old)
	p.emit("ADD", imm(16), out)
	p.emit("SUBS", imm(16), left)
	p.branch("BGT", "vector")

	p.emit("CBZ", repeats, text("next"))
	p.emit("ADD", width, base, out)
	p.label("repeat")
	first := p.nextWord(writes)
	p.storeIndexed(p.loadIndexed(base, first), out, first)
	p.emit("SUBS", imm(1), repeats)
	p.branch("BNE", "repeat")
	p.label("next")
	p.emit("CMP", end, list)
	p.branch("BLO", "layer")
	p.emit("RET")
}

func (p *printer) testLayers() {
	p.begin(kernel.TestLayers)
	base, list, lanes := p.argument("memory"), p.argument("list"), p.argument("lanes")
	end := p.compute("ADD", p.argument("words").shifted(2), list)
	weights, one := p.bitWeights(0x8040201008040201), p.everyByte(1)

	p.label("layer")
	degree, left := p.nextWord(list), p.argument("width")
	odd, smallest := p.everyByte(0), p.everyByte(1)
	p.label("vector")
	signs, edges := p.everyByte(0), p.compute("MOVD", degree)
	p.label("edge")
	belief := p.loadIndexed(base, p.nextWord(list))
	p.into(smallest, "VUMIN", smallest, belief)
	p.xor(signs, belief)
	p.emit("SUBS", imm(1), edges)
	p.branch("BNE", "edge")
	p.into(odd, "VORR", odd, signs)
	p.emit("SUBS", imm(16), left)
	p.branch("BGT", "vector")

	// smallest is 0 or 1, so this sets the top bit where a column is undecided.
	failed := p.topBits(p.into(odd, "VORR", odd, p.into(smallest, "VSUB", smallest, one)), weights)
	p.emit("ANDS", lanes, failed)
	p.branch("BNE", "done")
	p.emit("CMP", end, list)
	p.branch("BLO", "layer")
	p.label("done")
	p.emit("SUB", list, end)
	p.emit("MOVD", p.compute("LSR", imm(2), end), p.slot("left"))
	p.emit("MOVD", failed, p.slot("failed"))
	p.emit("RET")
}

// vectorList writes a kernel whose list names so many vectors for each step.
func (p *printer) vectorList(spec kernel.Spec, operands int, step func(base integer, offsets []integer)) {
	p.begin(spec)
	base, list, words := p.argument("memory"), p.argument("list"), p.argument("words")
	p.label("step")
	offsets := make([]integer, operands)
	for i := range offsets {
		offsets[i] = p.nextWord(list)
	}
	step(base, offsets)
	p.emit("SUBS", imm(operands), words)
	p.branch("BGT", "step")
	p.emit("RET")
}
