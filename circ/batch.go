package circ

import (
	"encoding/binary"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Elimination multiplies many vectors by one. That one is tabulated for the CPU's
// carry-less multiplier, if it is used often enough and its table stays small.
const (
	leastUses     = 4
	maxTableWords = 1 << 22
	maxBlockWords = 64
)

// operator is a matrix of circulants, tabulated.
type operator struct {
	ring           Ring
	source, result int // words for each block; a result has one in front, for its carry
	src, dst       []byte
	product        *asm.Product
}

func (r Ring) words() int { return (r.Size() + 63) / 64 }

func (r Ring) tabulates(blocks, uses int) bool {
	return blocks > 0 && uses >= leastUses && r.words() <= maxBlockWords && blocks <= maxTableWords/r.words()/r.words()
}

// newOperator takes the blocks row by row.
func (r Ring) newOperator(rows int, blocks []Poly) *operator {
	tier, _ := asm.Default() // Generic, on an error
	o := &operator{ring: r, source: (r.words() + 1) &^ 1, result: (r.words() + 2) &^ 1}
	columns, group, width := len(blocks)/rows, tier.ProductRows(), o.source+o.result
	diagonals := make([]uint64, len(blocks)*width)
	for b, a := range blocks {
		for i := range width {
			from := 64 * (i - o.source - 1)
			diagonals[b*width+i] = a.Window(from) | a.Window(from+r.Size())
		}
	}
	in, out := columns*o.source, (rows*o.result+group-1)/group*group
	o.src, o.dst = make([]byte, 8*in), make([]byte, 8*out)
	o.product = tier.NewProduct(1, out, in, func(k, w int) uint64 {
		if k >= rows*o.result {
			return 0
		}
		return diagonals[(k/o.result*columns+w/o.source)*width+k%o.result-w%o.source+o.source]
	})
	return o
}

// load sets block j of the vector to multiply.
func (o *operator) load(j int, a Poly) {
	block := o.src[8*j*o.source:][:8*o.source]
	for w, word := range a.words {
		binary.LittleEndian.PutUint64(block[8*w:], word)
	}
	clear(block[8*len(a.words):])
}

// plus returns a plus block i of the product, stored in the given words.
func (o *operator) plus(a Poly, i int, words []uint64) Poly {
	block := o.dst[8*(i*o.result+1):]
	for w := range words {
		words[w] = binary.LittleEndian.Uint64(block[8*w:])
	}
	words[len(words)-1] &= ^uint64(0) >> (-o.ring.Size() & 63)
	for w, word := range a.words {
		words[w] ^= word
	}
	return trimmed(words)
}

// dots returns the product of each vector with a fixed one.
func (r *worker) dots(vectors [][]Poly, fixed []Poly) []Poly {
	sums := make([]Poly, len(vectors))
	var places, users []int
	var common []Poly
	for j, a := range fixed {
		if users = users[:0]; a.IsZero() {
			continue
		}
		for i, v := range vectors {
			if !v[j].IsZero() {
				users = append(users, i)
			}
		}
		if r.tabulates(len(common)+1, len(users)) {
			places, common = append(places, j), append(common, a)
			continue
		}
		for _, i := range users {
			r.tick()
			sums[i] = sums[i].Add(r.Mul(vectors[i][j], a))
		}
	}
	if common == nil {
		return sums
	}
	o := r.newOperator(1, common)
	for i, v := range vectors {
		for at, j := range places {
			o.load(at, v[j])
		}
		r.tick()
		o.product.Run(o.dst, o.src)
		sums[i] = o.plus(sums[i], 0, make([]uint64, r.words()))
	}
	return sums
}

// addMultiples replaces each vector by itself plus its factor times a fixed one.
func (r *worker) addMultiples(vectors [][]Poly, factors, fixed []Poly) {
	var places []int
	var blocks []Poly
	for j, a := range fixed {
		if !a.IsZero() {
			places, blocks = append(places, j), append(blocks, a)
		}
	}
	if !r.tabulates(len(blocks), len(slices.DeleteFunc(slices.Clone(factors), Poly.IsZero))) {
		for i, factor := range factors {
			vectors[i] = r.mix(one(), vectors[i], factor, fixed)
		}
		return
	}
	o, size := r.newOperator(len(blocks), blocks), r.words()
	for i, factor := range factors {
		if factor.IsZero() {
			continue
		}
		o.load(0, factor)
		r.tick()
		o.product.Run(o.dst, o.src)
		sum, words := slices.Clone(vectors[i]), make([]uint64, len(places)*size)
		for at, j := range places {
			sum[j] = o.plus(sum[j], at, words[at*size:][:size:size])
		}
		vectors[i] = sum
	}
}
