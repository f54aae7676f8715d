package neon

import (
	"fmt"
	"math/bits"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A span is the bytes of a term or a result, as vectors of which the last ends
// at the op's size and so may overlap its neighbour.
type span struct {
	first, last integer // the buffer's address, and that plus size less a vector
	vectors     int
}

// locate returns the addresses of the span's vectors at an offset, plus a few bytes.
func (p *printer) locate(s span, offset operand) func(i, plus int) text {
	first := p.compute("ADD", offset, s.first)
	if s.vectors == 1 {
		return func(_, plus int) text { return at(first, plus) }
	}
	last := p.compute("ADD", offset, s.last)
	return func(i, plus int) text {
		if i == s.vectors-1 {
			return at(last, plus)
		}
		return at(first, 16*i+plus)
	}
}

// A termReader decodes a term's words. It returns a function that computes each
// of the term's vectors into a new register.
type termReader func(words []integer, src span) func(i int) vector

func (p *printer) opKernels() {
	p.begin(kernel.Sum)
	p.opList(kernel.MaxSumVectors, 1, p.plainTerm)

	// The vector pipes are the bottleneck, so shift counts are loaded, not computed.
	counts := p.table("shiftCounts", kernel.Bytes(64*32, func(i int) int {
		if i%8 != 0 {
			return 0
		}
		return i/16%2*64 - i/32
	}))
	p.begin(kernel.ShiftSum)
	p.opList(kernel.MaxSumVectors, 1, p.shiftedTerms(p.compute("MOVD", counts)))

	p.begin(kernel.MulSum)
	p.opList(kernel.MaxMulVectors, 2, p.mappedTerms())
}

// An opRunner writes the loop over ops for one number of vectors.
type opRunner struct {
	*printer
	list, end integer
	dst, src  span
	termWords int
	read      termReader
}

func (p *printer) opList(maxVectors, termWords int, read termReader) {
	r := opRunner{printer: p, list: p.argument("ops"), end: p.argument("words"), termWords: termWords, read: read}
	p.emit("ADD", r.end.shifted(2), r.list, r.end)
	lastOffset := p.argument("size")
	p.emit("SUB", imm(16), lastOffset)
	r.dst.first, r.src.first = p.argument("dst"), p.argument("src")
	r.dst.last, r.src.last = p.compute("ADD", lastOffset, r.dst.first), p.compute("ADD", lastOffset, r.src.first)
	for vectors := 1; vectors < maxVectors; vectors++ {
		p.emit("CMP", imm(16*(vectors-1)), lastOffset)
		p.branch("BLE", r.name("op", vectors))
	}
	for vectors := maxVectors; vectors >= 1; vectors-- {
		r.dst.vectors, r.src.vectors = vectors, vectors
		p.scope(func() { r.loop(vectors) })
	}
}

func (opRunner) name(label string, vectors int) string { return fmt.Sprint(label, vectors) }

// words loads the next n words of the list.
func (r opRunner) words(n int) []integer {
	words := make([]integer, n)
	for i := range words {
		words[i] = r.integer()
	}
	for i := 0; i+1 < n; i += 2 {
		r.emit("LDPW", at(r.list, 4*i), pair(words[i], words[i+1]))
	}
	if n%2 == 1 {
		r.emit("MOVWU", at(r.list, 4*(n-1)), words[n-1])
	}
	r.emit("ADD", imm(4*n), r.list)
	return words
}

// loop has the shape of its x86 counterpart.
func (r opRunner) loop(vectors int) {
	r.label(r.name("op", vectors))
	header := r.words(kernel.OpHeaderBytes/4 + r.termWords)
	count, first, second := header[0], header[1], header[2]
	sums := make([]vector, vectors)
	r.scope(func() {
		term := r.read(header[3:], r.src)
		for i := range sums {
			sums[i] = term(i)
		}
	})
	r.keep(sums...)
	if vectors <= kernel.MaxPairedVectors {
		r.addPairs(sums, count)
	} else {
		r.emit("SUBS", imm(1), count)
		r.branch("BEQ", r.name("store", vectors))
		r.label(r.name("term", vectors))
		r.addTerm(sums)
		r.emit("SUBS", imm(1), count)
		r.branch("BNE", r.name("term", vectors))
	}

	// A second destination takes another turn through the same stores.
	r.label(r.name("store", vectors))
	place := r.locate(r.dst, first)
	for i, sum := range sums {
		r.emit("FMOVQ", sum, place(i, 0))
	}
	r.emit("CMP", first, second)
	r.emit("MOVD", second, first)
	r.branch("BNE", r.name("store", vectors))
	r.emit("CMP", r.end, r.list)
	r.branch("BLO", r.name("op", vectors))
	r.emit("RET")
}

// addPairs adds all but the first of count terms.
func (r opRunner) addPairs(sums []vector, count integer) {
	vectors := len(sums)
	r.emit("SUBS", imm(2), count)
	r.branch("BLE", r.name("odd", vectors))

	r.label(r.name("pair", vectors))
	r.scope(func() {
		words := r.words(2 * r.termWords)
		a, b := r.read(words[:r.termWords], r.src), r.read(words[r.termWords:], r.src)
		for i, sum := range sums {
			r.xor(sum, r.xor(a(i), b(i)))
		}
	})
	r.emit("SUBS", imm(2), count)
	r.branch("BGT", r.name("pair", vectors))

	r.label(r.name("odd", vectors))
	r.branch("BLT", r.name("store", vectors))
	r.addTerm(sums)
}

func (r opRunner) addTerm(sums []vector) {
	r.scope(func() {
		term := r.read(r.words(r.termWords), r.src)
		for i, sum := range sums {
			r.xor(sum, term(i))
		}
	})
}

func (p *printer) plainTerm(words []integer, src span) func(int) vector {
	var first integer
	if src.vectors > 2 {
		first = p.compute("ADD", words[0], src.first)
	}
	return func(i int) vector {
		switch i {
		case 0:
			return p.loadIndexed(src.first, words[0])
		case src.vectors - 1:
			return p.loadIndexed(src.last, words[0])
		}
		return p.load(at(first, 16*i))
	}
}

// shiftedTerms makes a funnel shift of two plain ones, for which a count of 64 gives zero.
func (p *printer) shiftedTerms(table integer) termReader {
	return func(words []integer, src span) func(int) vector {
		word, entry := words[0], p.compute("UBFIZ", imm(5), words[0], imm(6))
		p.emit("ADD", table, entry)
		p.emit("LSR", imm(6), word)
		counts, place := p.loadRun(entry, 2), p.locate(src, word.shifted(3))
		return func(i int) vector {
			low, high := p.load(place(i, 0)), p.load(place(i, 8))
			return p.xor(p.shiftBy(low, lanes64, counts[0]), p.shiftBy(high, lanes64, counts[1]))
		}
	}
}

func (p *printer) mappedTerms() termReader {
	maps, nibble := p.argument("maps"), p.everyByte(0x0f)
	return func(words []integer, src span) func(int) vector {
		entry := words[1]
		p.emit("ADD", entry.shifted(1), entry, entry)
		p.emit("ADD", entry.shifted(bits.TrailingZeros(kernel.ByteMapBytes/3)), maps, entry)
		tables, plain := p.loadRun(entry, 2), p.plainTerm(words, src)
		return func(i int) vector {
			low := plain(i)
			high := p.shift(p.vector(), "VUSHR", low, 4)
			p.into(low, "VAND", low, nibble)
			return p.xor(p.lookUp(low, tables[0], low), p.lookUp(high, tables[1], high))
		}
	}
}
