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
		for groups := range 6 {
			for _, n := range lengths(1, 9, 24) {
				h.compareProduct(groups, n)
			}
		}
		if h.tier != Generic {
			// These take several assembly calls, joined by a carry.
			h.compareProduct(41, 300)
			h.compareProduct(3, 9001)
		}
	})
}

func (h *harness) compareProduct(groups, n int) {
	rows := h.tier.ProductRows()
	table := randomWords(h.random, groups*rows*n)
	h.compare(fmt.Sprintf("%d rows of %d words", groups*rows, n), comparison{
		dstBytes: 8 * groups * rows, srcBytes: 8 * n,
		kernel: func(dst, src []byte, edge guard.Edge) {
			h.tier.CarrylessProduct(dst, src, guarded(h.tables, edge, table))
		},
		twin:  func(dst, src []byte) { productGeneric(dst, src, table, rows) },
		naive: func(dst, src []byte) { naiveProduct(dst, src, table, rows) },
	})
}
