package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func TestPickBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		v := h.tier.PickBytes()
		for _, shape := range [][2]int{{1, v}, {3, 2 * v}, {7, 5 * v}, {5, maxCallBytes / 16}} {
			rows, n := shape[0], shape[1]
			var picks []Pick
			var offsets, bits []int
			for i := range 8 * rows {
				offsets, bits = append(offsets, pick(h.random, 100, i%3-1)), append(bits, h.random.IntN(8))
				picks = append(picks, NewPick(offsets[i], bits[i]))
			}
			h.compare(fmt.Sprintf("%d rows of %d bytes", rows, n), comparison{
				dstBytes: rows * n, srcBytes: 99 + n,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.PickBits(dst, src, picks, n) },
				twin:   func(dst, src []byte) { pickBitsGeneric(dst, src, picks, n) },
				naive: func(dst, src []byte) {
					for i := range picks {
						for at := range n {
							setHighFirst(dst[i/8*n+at:], 7-i%8, src[offsets[i]+at]>>bits[i]&1)
						}
					}
				},
			})
		}
	})
}
