package x86

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

func (g *generator) layerKernels() {
	g.updateLayers()
	g.testLayers()
	g.vectorList(kernel.CopyVectors, 2, func(v []memory) { g.move(g.inRegister(v[1]), v[0]) })
	g.vectorList(kernel.AddChanges, 3, func(v []memory) {
		change := g.apply(g.VPSUBSB, v[2], g.inRegister(v[1]))
		g.move(g.apply(g.VPADDSB, v[0], change), v[0])
	})
}

// listed returns the vector at the offset from base that a word of a list holds.
func (g *generator) listed(base integer, word memory) memory {
	offset := g.GP64()
	g.MOVL(word, offset.As32())
	return indexed(base, offset, 1)
}

// parameter returns where a parameter lies, for one that gets no register.
func (g *generator) parameter(name string) memory {
	basic, err := g.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

// bytesOf returns a constant vector in memory.
func (g *generator) bytesOf(b byte) memory {
	return g.table(fmt.Sprintf("bytes%02x", b), kernel.Bytes(g.bytes, func(int) int { return int(b) }))
}

// A check is a vector of checks in the middle of their update.
type check struct {
	*generator
	least, second, signs vector
	toOthers, toLeast    vector  // the answers, with the sign of the whole check
	rule                 integer // the address of a vector of the offset, which one of the largest input follows
	naught               vector  // on avx512
}

// negate negates the bytes of some vectors where those of by are negative.
func (c *check) negate(by vector, vectors ...vector) {
	if c.avx512 {
		negative := c.K()
		c.VPMOVB2M(by, negative)
		for _, v := range vectors {
			c.VPSUBB(v, c.naught, negative, v)
		}
		return
	}
	// VPSIGNB would clear v where by is zero.
	odd := c.vector()
	c.VPOR(c.bytesOf(1), by, odd)
	for _, v := range vectors {
		c.VPSIGNB(odd, v, v)
	}
}

// listenFirst is listen for the first edge, which has nothing to be compared with but the cap.
func (c *check) listenFirst(extrinsic vector, belief, old memory) {
	c.move(belief, extrinsic)
	c.VPSUBSB(old, extrinsic, extrinsic)
	c.move(extrinsic, c.signs)
	c.move(at(c.rule, c.bytes), c.second)
	c.VPMINUB(c.apply(c.VPABSB, extrinsic), c.second, c.least)
}

// listen takes in a column's belief less the check's last answer, which it leaves in extrinsic.
func (c *check) listen(extrinsic vector, belief, old memory) {
	c.move(belief, extrinsic)
	c.VPSUBSB(old, extrinsic, extrinsic)
	c.accumulate(c.signs, extrinsic)
	size := c.apply(c.VPABSB, extrinsic)
	c.VPMINUB(c.apply(c.VPMAXUB, size, c.least), c.second, c.second)
	c.VPMINUB(size, c.least, c.least)
}

// conclude takes the offset off the two minima.
func (c *check) conclude() {
	lessOffset := func(size vector) vector {
		v := c.apply(c.VPAVGB, c.bytesOf(0), size)
		c.VPMINUB(at(c.rule, 0), v, v)
		c.VPSUBB(v, size, v)
		return v
	}
	c.toLeast = lessOffset(c.second)
	c.toOthers = lessOffset(c.least)
	c.negate(c.signs, c.toLeast, c.toOthers)
}

// answer returns a column's new belief, and stores as much of the answer as that had room for.
func (c *check) answer(extrinsic vector, into memory) vector {
	v := c.apply(c.VPABSB, extrinsic)
	if c.avx512 {
		isLeast := c.K()
		c.VPCMPEQB(v, c.least, isLeast)
		c.VPBLENDMB(c.toLeast, c.toOthers, isLeast, v)
	} else {
		c.VPCMPEQB(v, c.least, v)
		c.VPBLENDVB(v, c.toLeast, c.toOthers, v)
	}
	c.negate(extrinsic, v)
	c.VPADDSB(extrinsic, v, v)
	c.move(c.apply(c.VPSUBB, extrinsic, v), into)
	return v
}

// updateLayers has one unrolled body for all degrees, and leaves it after the last
// edge. Edges beyond the registers wait in the place of their answers.
func (g *generator) updateLayers() {
	g.begin(kernel.UpdateLayers)
	base, list, end := g.argument("memory"), g.argument("list"), g.argument("words")
	answers, old := g.argument("answers"), g.argument("old")
	g.LEAQ(indexed(list, end, 4), end)
	c := &check{generator: g, least: g.vector(), second: g.vector(), signs: g.vector()}
	if g.avx512 {
		c.naught = g.zero()
	}
	held := make([]vector, kernel.HeldEdges)
	for i := range held {
		held[i] = g.vector()
	}

	g.Label("layer")
	degree := g.GP64()
	g.MOVL(at(list, 0), degree.As32())
	c.rule = g.address(g.table("rules", kernel.Bytes(4*g.bytes, func(i int) int {
		return kernel.SoftOffset + i/g.bytes/2 + i/g.bytes%2*kernel.MaxAnswer
	})))
	wide := g.address(at(c.rule, 2*g.bytes))
	g.CMPQ(degree, imm(kernel.WideDegree))
	g.CMOVQGE(wide, c.rule)
	const writes = 8
	reads, out, left := g.address(indexed(list, degree, 4).Offset(writes)), g.clone(base), g.argument("width")
	eachEdge := func(name string, inRegister func(i int), inMemory func(i, offset integer)) {
		for i := range held {
			inRegister(i)
			g.CMPQ(degree, imm(i+1))
			g.JE(to(name + "Done"))
		}
		i, offset := g.GP64(), g.GP64()
		g.MOVQ(operand.U32(len(held)), i)
		g.MOVQ(operand.U32(len(held)*g.bytes), offset)
		g.Label(name)
		inMemory(i, offset)
		g.ADDQ(imm(g.bytes), offset)
		g.INCQ(i)
		g.CMPQ(i, degree)
		g.JNE(to(name))
		g.Label(name + "Done")
	}

	g.loop("vector")
	eachEdge("listen", func(i int) {
		listen := c.listen
		if i == 0 {
			listen = c.listenFirst
		}
		listen(held[i], g.listed(base, at(reads, 4*i)), at(old, i*g.bytes))
	}, func(i, offset integer) {
		extrinsic := g.vector()
		c.listen(extrinsic, g.listed(base, indexed(reads, i, 4)), indexed(old, offset, 1))
		g.move(extrinsic, indexed(answers, offset, 1))
	})
	c.conclude()
	eachEdge("answer", func(i int) {
		g.move(c.answer(held[i], at(answers, i*g.bytes)), g.listed(out, at(list, writes+4*i)))
	}, func(i, offset integer) {
		place := indexed(answers, offset, 1)
		g.move(c.answer(g.inRegister(place), place), g.listed(out, indexed(list, i, 4).Offset(writes)))
	})
	step := g.GP64()
	g.MOVQ(degree, step)
	g.SHLQ(imm(bits.TrailingZeros(uint(g.bytes))), step)
	g.ADDQ(step, answers)
	g.ANDQ(g.parameter("keep"), step)
	g.ADDQ(step, old)
	g.LEAQ(indexed(reads, degree, 4), reads)
	g.ADDQ(imm(g.bytes), out)
	g.SUBQ(imm(g.bytes), left)
	g.JG(to("vector"))

	repeats, after := g.GP64(), g.argument("width")
	g.ADDQ(base, after)
	g.MOVL(at(list, 4), repeats.As32())
	g.TESTQ(repeats, repeats)
	g.JZ(to("next"))
	g.Label("repeat")
	first := g.listed(base, indexed(list, repeats, 4).Offset(writes-4))
	g.move(g.inRegister(first), indexed(after, first.Index, 1))
	g.DECQ(repeats)
	g.JNZ(to("repeat"))
	g.Label("next")
	g.MOVQ(reads, list)
	g.CMPQ(list, end)
	g.JB(to("layer"))
	g.finish()
}

func (g *generator) testLayers() {
	g.begin(kernel.TestLayers)
	base, list, end := g.argument("memory"), g.argument("list"), g.argument("words")
	g.LEAQ(indexed(list, end, 4), end)

	g.Label("layer")
	degree, left := g.GP64(), g.argument("width")
	g.MOVL(at(list, 0), degree.As32())
	g.ADDQ(imm(4), list)
	odd, smallest := g.zero(), g.inRegister(g.bytesOf(1))
	g.Label("vector")
	signs, last := g.zero(), g.address(indexed(list, degree, 4))
	g.loop("edge")
	belief := g.inRegister(g.listed(base, at(list, 0)))
	g.accumulate(signs, belief)
	g.VPMINUB(belief, smallest, smallest)
	g.ADDQ(imm(4), list)
	g.CMPQ(list, last)
	g.JNE(to("edge"))
	g.VPMAXUB(signs, odd, odd)
	g.SUBQ(imm(g.bytes), left)
	g.JG(to("vector"))

	// smallest is 0 or 1, so this sets the top bit where a column is undecided.
	g.VPSUBB(g.bytesOf(1), smallest, smallest)
	g.VPMAXUB(smallest, odd, odd)
	failed := g.topBits(odd)
	g.ANDQ(g.parameter("lanes"), failed)
	g.JNZ(to("done"))
	g.CMPQ(list, end)
	g.JB(to("layer"))
	g.Label("done")
	g.SUBQ(list, end)
	g.SHRQ(imm(2), end)
	g.Store(end, g.Return("left"))
	g.Store(failed, g.Return("failed"))
	g.finish()
}

// topBits returns a bit for each byte, the first lowest.
func (g *generator) topBits(v vector) integer {
	r := g.GP64()
	if g.avx512 {
		mask := g.K()
		g.VPMOVB2M(v, mask)
		g.KMOVQ(mask, r)
	} else {
		g.VPMOVMSKB(v, r.As32())
	}
	return r
}

// vectorList writes a kernel whose list names so many vectors for each step.
func (g *generator) vectorList(spec kernel.Spec, operands int, step func([]memory)) {
	g.begin(spec)
	base, list, words := g.argument("memory"), g.argument("list"), g.argument("words")
	g.loop("step")
	vectors := make([]memory, operands)
	for i := range vectors {
		vectors[i] = g.listed(base, at(list, 4*i))
	}
	step(vectors)
	g.ADDQ(imm(4*operands), list)
	g.SUBQ(imm(operands), words)
	g.JG(to("step"))
	g.finish()
}
