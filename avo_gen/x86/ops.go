package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A span is the bytes of a term or a result, as vectors of which the last ends
// at the op's size and so may overlap its neighbour.
type span struct {
	first, last integer // the buffer's address, and that plus size less a vector
	vectors     int
	vectorBytes int
}

func (s span) vector(i int, offset integer, scale uint8) memory {
	if i > 0 && i == s.vectors-1 {
		return indexed(s.last, offset, scale)
	}
	return indexed(s.first, offset, scale).Offset(i * s.vectorBytes)
}

// A termReader decodes a term from its words of the op list, which also lie at
// an address. It returns a function to call for each of the term's vectors in turn.
type termReader func(words []integer, term memory, src span) func(i int) operand.Op

func (g *generator) opKernels() {
	g.begin(kernel.Sum)
	g.opList(1, kernel.MaxSumVectors, 4, g.plainTerm)

	if g.avx512 {
		g.begin(kernel.LineSum)
		g.opList(kernel.MinLineVectors, kernel.MaxSumVectors, 4, g.lineTerms())
	}

	g.begin(kernel.ShiftSum)
	if g.avx512 {
		g.opList(1, kernel.MaxSumVectors, 4, g.funnelTerm)
	} else {
		g.opList(1, kernel.MaxSumVectors, 4, g.twoShiftTerms())
	}

	g.begin(kernel.MulSum)
	g.opList(1, kernel.MaxMulVectors, 8, g.mappedTerms())
}

// opList branches once, to the loop that has an accumulator for each vector of the size.
func (g *generator) opList(minVectors, maxVectors, termBytes int, read termReader) {
	list, size := g.argument("ops"), g.argument("size")
	end := g.address(indexed(list, g.argument("words"), 4))
	open := func(name string) span {
		first := g.argument(name)
		return span{first: first, last: g.address(indexed(first, size, 1).Offset(-g.bytes)), vectorBytes: g.bytes}
	}
	dst, src := open("dst"), open("src")
	for vectors := minVectors; vectors < maxVectors; vectors++ {
		g.CMPQ(size, imm(vectors*g.bytes))
		g.JLE(to(fmt.Sprint("op", vectors)))
	}
	for vectors := maxVectors; vectors >= minVectors; vectors-- {
		dst.vectors, src.vectors = vectors, vectors
		g.opLoop(list, end, dst, src, termBytes, read)
	}
}

// opLoop takes an op's first term, then pairs if they pay, then the rest. The list
// pointer moves by constants, so that no op waits for the last one's count to load.
func (g *generator) opLoop(list, end integer, dst, src span, termBytes int, read termReader) {
	label := func(name string) string { return fmt.Sprint(name, dst.vectors) }
	sums := make([]vector, dst.vectors)
	add := func(terms int) {
		var readers []func(int) operand.Op
		words := g.words(list, terms*termBytes/4)
		for t := range terms {
			readers = append(readers, read(words[t*termBytes/4:], at(list, t*termBytes), src))
		}
		for i, sum := range sums {
			if g.avx512 && terms == 2 {
				g.accumulate(sum, readers[0](i), readers[1](i))
				continue
			}
			for _, reader := range readers {
				g.accumulate(sum, reader(i))
			}
		}
		g.ADDQ(imm(terms*termBytes), list)
	}
	store := func(offset integer) {
		for i, sum := range sums {
			g.move(sum, dst.vector(i, offset, 1))
		}
	}

	g.loop(label("op"))
	words := g.words(list, (kernel.OpHeaderBytes+termBytes)/4)
	count, first, second := words[0], words[1], words[2]
	reader := read(words[3:], at(list, kernel.OpHeaderBytes), src)
	for i := range sums {
		sums[i] = g.inRegister(reader(i))
	}
	g.ADDQ(imm(kernel.OpHeaderBytes+termBytes), list)
	if g.avx512 || dst.vectors <= kernel.MaxPairedVectors {
		g.SUBQ(imm(2), count) // one less than the terms that remain
		g.JLE(to(label("odd")))

		g.Label(label("pair"))
		add(2)
		g.SUBQ(imm(2), count)
		g.JG(to(label("pair")))

		g.Label(label("odd"))
		g.JL(to(label("store")))
		add(1)
	} else {
		g.DECQ(count)
		g.JEQ(to(label("store")))
		g.Label(label("term"))
		add(1)
		g.DECQ(count)
		g.JNE(to(label("term")))
	}

	g.Label(label("store"))
	store(first)
	g.CMPQ(first, second)
	g.JNE(to(label("again")))
	g.CMPQ(list, end)
	g.JCS(to(label("op")))
	g.finish()

	g.Label(label("again"))
	store(second)
	g.CMPQ(list, end)
	g.JCS(to(label("op")))
	g.finish()
}

// words loads the next words of the op list, two at a time because these loads
// compete with those of the terms.
func (g *generator) words(list integer, count int) (words []integer) {
	for i := 0; i < count; i += 2 {
		low := g.GP64()
		if i+1 == count {
			g.MOVL(at(list, 4*i), low.As32())
			return append(words, low)
		}
		high := g.GP64()
		g.MOVQ(at(list, 4*i), high)
		g.MOVL(high.As32(), low.As32())
		g.SHRQ(imm(32), high)
		words = append(words, low, high)
	}
	return words
}

func (g *generator) plainTerm(words []integer, _ memory, src span) func(int) operand.Op {
	return func(i int) operand.Op { return src.vector(i, words[0], 1) }
}

// lineTerms loads whole cache lines and picks each vector out of two, which
// beats loads that straddle lines once a term has a few vectors.
func (g *generator) lineTerms() termReader {
	ramp := g.inRegister(g.table("ramp", kernel.Bytes(64, func(i int) int { return i })))
	return func(words []integer, _ memory, src span) func(int) operand.Op {
		line, within := words[0], g.clone(words[0])
		g.ANDQ(imm(63), within)
		g.ANDQ(imm(-64), line)
		picks := g.apply(g.VPBROADCASTB, within.As32())
		g.VPADDB(ramp, picks, picks)
		ahead := g.inRegister(indexed(src.first, line, 1))
		return func(i int) operand.Op {
			v := ahead
			ahead = g.inRegister(indexed(src.first, line, 1).Offset((i + 1) * g.bytes))
			g.VPERMT2B(ahead, picks, v)
			return v
		}
	}
}

// funnelTerm shifts each word in from the next. Loads are the bottleneck, and
// one that straddles cache lines counts twice, so the next words come from
// aligning registers and the count, which is taken modulo 64, from an integer one.
func (g *generator) funnelTerm(words []integer, _ memory, src span) func(int) operand.Op {
	word := words[0]
	shift := g.apply(g.VPBROADCASTD, word.As32())
	g.SHRL(imm(6), word.As32())
	var ahead vector
	return func(i int) operand.Op {
		from, low := src.vector(i, word, 8), ahead
		if low == nil {
			low = g.inRegister(from)
		}
		high := g.vector()
		if i+2 < src.vectors {
			ahead = g.inRegister(from.Offset(g.bytes))
			g.VALIGNQ(imm(1), low, ahead, high)
		} else {
			ahead = nil
			g.VALIGNQ(imm(1), low, g.apply(g.VPBROADCASTQ, from.Offset(g.bytes)), high)
		}
		g.VPSHRDVQ(shift, high, low)
		return low
	}
}

// twoShiftTerms makes a funnel shift of two plain ones, for which a count of 64 gives zero.
func (g *generator) twoShiftTerms() termReader {
	sixtyThree, sixtyFour := g.everyWord(63), g.everyWord(64)
	return func(words []integer, term memory, src span) func(int) operand.Op {
		word, right := words[0], g.apply(g.VPBROADCASTD, term)
		g.SHRL(imm(6), word.As32())
		g.VPAND(sixtyThree, right, right)
		left := g.apply(g.VPSUBQ, right, sixtyFour)
		return func(i int) operand.Op {
			from := src.vector(i, word, 8)
			low := g.apply(g.VPSRLVQ, right, g.inRegister(from))
			g.accumulate(low, g.apply(g.VPSLLVQ, left, g.inRegister(from.Offset(8))))
			return low
		}
	}
}

func (g *generator) mappedTerms() termReader {
	maps := g.argument("maps")
	var nibble vector
	if !g.avx512 {
		nibble = g.everyByte(0x0f)
	}
	return func(words []integer, _ memory, src span) func(int) operand.Op {
		offset, index := words[0], words[1]
		g.IMUL3Q(imm(kernel.ByteMapBytes), index, index)
		entry := indexed(maps, index, 1)
		if g.avx512 {
			matrix := g.apply(g.VPBROADCASTQ, entry.Offset(kernel.ByteMapAffine))
			return func(i int) operand.Op {
				return g.apply(g.VGF2P8AFFINEQB, imm(0), matrix, g.inRegister(src.vector(i, offset, 1)))
			}
		}
		low, high := g.loadLanes(entry), g.loadLanes(entry.Offset(kernel.ByteMapHigh))
		return func(i int) operand.Op {
			return g.mapNibbles(g.inRegister(src.vector(i, offset, 1)), low, high, nibble)
		}
	}
}
