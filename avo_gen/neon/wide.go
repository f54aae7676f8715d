package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// wideSums multiplies neighbouring words together: once as they are, and once
// for each word of the remainder with its weights added.
func (p *printer) wideSums() {
	p.begin(kernel.WideSums)
	dst, a, b, weights := p.argument("dst"), p.argument("a"), p.argument("b"), p.argument("weights")
	left := p.compute("SUB", imm(kernel.WideGroupBytes), p.argument("n"))

	addGroup := func(sums []vector, plain vector, masked bool) {
		words := p.loadRun(a, kernel.WideGroupBytes/16)
		for i, v := range p.loadRun(b, len(words)) {
			p.xor(words[i], v)
		}
		p.storeRun(words, dst)
		for i, v := range words {
			if p.emit("VREV64", v.as(lanes8), v.as(lanes8)); masked {
				mask := p.load(at(weights, kernel.WideMask+16*i))
				p.into(v, "VAND", v, mask)
				p.free(mask)
			}
		}
		p.unzipWords(words)
		p.addProducts(plain, words)
		for i, sum := range sums {
			p.scope(func() {
				factors := p.loadUnzipped(p.compute("ADD", imm(i*kernel.WideGroupBytes), weights), len(words))
				for j, v := range factors {
					p.into(v, "VEOR", v, words[j])
				}
				p.addProducts(sum, factors)
			})
		}
	}

	p.emit("CMP", imm(kernel.WideWords), p.argument("words"))
	p.branch("BEQ", fmt.Sprint("words", kernel.WideWords))
	for words := kernel.WideWords - 1; words <= kernel.WideWords; words++ {
		label := func(name string) string { return fmt.Sprint(name, words) }
		p.label(label("words"))
		p.scope(func() {
			sums, plain := make([]vector, words), p.everyByte(0)
			for i := range sums {
				sums[i] = p.everyByte(0)
			}
			p.emit("CBZ", left, text(label("last")))
			p.label(label("group"))
			p.scope(func() { addGroup(sums, plain, false) })
			step := p.compute("MOVD", imm(kernel.WideGroupBytes))
			p.limit(step, left) // the last group ends with the data
			for _, pointer := range []integer{dst, a, b} {
				p.emit("ADD", step, pointer)
			}
			p.emit("ADD", imm(kernel.WideWords*kernel.WideGroupBytes), weights)
			p.emit("SUBS", step, left)
			p.branch("BNE", label("group"))
			p.label(label("last"))
			p.scope(func() { addGroup(sums, plain, true) })
			for _, sum := range sums {
				p.into(sum, "VEOR", sum, plain)
			}
			p.storeReduced(sums, weights)
		})
		p.emit("RET")
	}
}

// unzipWords leaves the even words of each two vectors in the first, and the odd in the second.
func (p *printer) unzipWords(vectors []vector) {
	for i := 0; i < len(vectors); i += 2 {
		vectors[i], vectors[i+1] = p.permuteLanes("VUZP", lanes64)(vectors[i], vectors[i+1])
	}
}

// loadUnzipped loads n vectors in the order of unzipWords, and moves past them.
func (p *printer) loadUnzipped(from integer, n int) (vectors []vector) {
	for range n / 2 {
		even, odd := p.vector(), p.vector()
		for odd != even+1 { // the instruction takes only neighbours
			even, odd = odd, p.vector()
		}
		p.emit("VLD2.P", at(from, 32), "["+even.as(lanes64)+", "+odd.as(lanes64)+"]")
		vectors = append(vectors, even, odd)
	}
	return vectors
}

// addProducts adds each even word times its odd neighbour.
func (p *printer) addProducts(sum vector, unzipped []vector) {
	for i := 0; i < len(unzipped); i += 2 {
		p.xor(sum, p.xor(p.multiply(unzipped[i], unzipped[i+1], 0), p.multiply(unzipped[i], unzipped[i+1], 1)))
	}
}

// storeReduced takes out of the sums, by Barrett's method, the multiple of the
// modulus that their top word stands for.
func (p *printer) storeReduced(sums []vector, weights integer) {
	inUpperWord := func(offset int) vector { return p.load(at(weights, offset-8)) }
	out, quotient := p.argument("sums"), p.multiply(sums[0], inUpperWord(kernel.WideReciprocal), 1)
	p.into(quotient, "VEOR", quotient, sums[0])
	for i, sum := range sums {
		p.emit("FMOVQ", p.xor(sum, p.multiply(quotient, inUpperWord(kernel.WideModulus+8*i), 1)), at(out, 16*i))
	}
}
