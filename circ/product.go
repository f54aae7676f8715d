package circ

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// The words in the shorter factor from which each way to multiply pays.
const (
	leastKernelWords    = 16
	leastKaratsubaWords = 192
)

// times returns the product in GF(2)[x].
func (a Poly) times(b Poly) Poly {
	if a.IsZero() || b.IsZero() {
		return Poly{}
	}
	if a.Weight() > b.Weight() {
		a, b = b, a
	}
	product := make([]uint64, len(a.words)+len(b.words)+1)
	if a.Weight() > 16+min(8*len(a.words), len(a.words)/2+112, 1024) {
		denseProduct(product, a.words, b.words)
		return trimmed(product)
	}
	for w, word := range a.words {
		for ; word != 0; word &= word - 1 {
			addShifted(product, b.words, 64*w+bits.TrailingZeros64(word))
		}
	}
	return trimmed(product)
}

// denseProduct writes a·b over zeros, which have a word more than both.
func denseProduct(product, a, b []uint64) {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case len(a) < leastKernelWords:
		combProduct(product, a, b)
	case len(a) < leastKaratsubaWords:
		kernelProduct(product, a, b)
	default:
		karatsubaProduct(product, a, b)
	}
}

// karatsubaProduct takes three products of half the length. a is the shorter.
func karatsubaProduct(product, a, b []uint64) {
	half := (len(b) + 1) / 2
	split := func(words []uint64) (low, high Poly) {
		return trimmed(words[:min(half, len(words))]), trimmed(words[min(half, len(words)):])
	}
	aLow, aHigh := split(a)
	bLow, bHigh := split(b)
	low, high := aLow.times(bLow), aHigh.times(bHigh)
	middle := aLow.Add(aHigh).times(bLow.Add(bHigh)).Add(low).Add(high)
	for i, part := range []Poly{low, middle, high} {
		for w, word := range part.words {
			product[i*half+w] ^= word
		}
	}
}

// kernelProduct tabulates a for the carry-less multiplier, and takes b a few words at a time.
func kernelProduct(product, a, b []uint64) {
	const chunk = 8
	tier, _ := asm.Default() // Generic, on an error
	rows := (len(a) + 2*chunk - 1) / chunk * chunk
	kernel := tier.NewProduct(1, rows, chunk, func(k, i int) uint64 {
		if k < i || k-i >= len(a) {
			return 0
		}
		return a[k-i]
	})
	memory := make([]byte, 8*(chunk+rows))
	src, dst := memory[:8*chunk], memory[8*chunk:]
	for first := 0; first < len(b); first += chunk {
		clear(src)
		for i, word := range b[first:min(first+chunk, len(b))] {
			binary.LittleEndian.PutUint64(src[8*i:], word)
		}
		kernel.Run(dst, src)
		for i := range min(rows, len(product)-first) {
			product[first+i] ^= binary.LittleEndian.Uint64(dst[8*i:])
		}
	}
}

// combProduct multiplies four bits of every word of a at a time, from a table
// of the small multiples of b, so that only 16 shifts are needed in all.
func combProduct(product, a, b []uint64) {
	width := len(b) + 1
	multiples := make([]uint64, 16*width)
	for m := 1; m < 16; m++ {
		row := multiples[m*width:][:width]
		copy(row, multiples[(m&(m-1))*width:])
		addShifted(row, b, bits.TrailingZeros(uint(m)))
	}
	for shift := 60; shift >= 0; shift -= 4 {
		for i := len(product) - 1; i > 0; i-- {
			product[i] = product[i]<<4 | product[i-1]>>60
		}
		product[0] <<= 4
		for w, word := range a {
			target := product[w:][:width]
			for i, m := range multiples[int(word>>shift&15)*width:][:width] {
				target[i] ^= m
			}
		}
	}
}
