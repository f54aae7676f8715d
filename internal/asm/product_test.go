package asm

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func randomWords(random *rand.Rand, n int) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = random.Uint64()
	}
	return words
}

func TestCarrylessProduct(t *testing.T) {
	eachTier(t, func(h *harness) {
		for groups := 1; groups <= 5; groups++ {
			for _, n := range []int{2, 4, 6, 10, 24} {
				h.compareProduct(1+n%3, groups, n)
			}
		}
		// These take several assembly calls, joined by a carry.
		h.compareProduct(2, 160/h.tier.ProductRows(), 60)
		if !testing.Short() {
			h.compareProduct(1, 3, 4100)
		}
	})
}

// randomFactors are constant along the diagonal of each square of four, and no further.
func randomFactors(random *rand.Rand, rows, n int) func(k, i int) uint64 {
	words := randomWords(random, rows*n)
	return func(k, i int) uint64 { return words[(k-k&i&1)*n+i-k&i&1] }
}

func (h *harness) compareProduct(rings, groups, n int) {
	ring := groups * h.tier.ProductRows()
	factor := randomFactors(h.random, rings*ring, n)
	p := h.tier.NewProduct(rings, ring, n, factor)
	table := p.table
	h.compare(fmt.Sprintf("%d rings of %d rows of %d words", rings, ring, n), comparison{
		dstBytes: 8 * rings * ring, srcBytes: 8 * n,
		kernel: func(dst, src []byte, edge guard.Edge) {
			p.table = guarded(h.tables, edge, table)
			p.Run(dst, src)
		},
		twin:  Generic.NewProduct(rings, ring, n, factor).Run,
		naive: func(dst, src []byte) { naiveProduct(dst, src, ring, factor) },
	})
}
