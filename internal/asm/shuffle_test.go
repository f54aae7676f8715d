package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func TestShuffles(t *testing.T) {
	eachTier(t, func(h *harness) {
		v, window := h.tier.VectorBytes(), h.tier.ShuffleWindow()
		for _, shape := range [][3]int{{1, 1, 0}, {1, 1, 3}, {v, window, 9}, {v + 1, window + 1, 1}, {3*v - 1, 700, 40}} {
			sums, n := make([][]int, shape[0]), shape[1]
			for i := range sums {
				for range h.random.IntN(shape[2] + 1) {
					sums[i] = append(sums[i], pick(h.random, n, (h.random.IntN(5)-2)/2))
				}
			}
			s := h.tier.NewShuffles(sums, n)
			dstBytes, srcBytes := (len(sums)+v-1)/v*v, (n+window-1)/window*window
			for rows := 1; rows <= 3; rows++ {
				stride := max(dstBytes, srcBytes) + rows
				naive := func(dst, src []byte) {
					for row := range rows {
						clear(dst[row*stride:][:dstBytes])
						for i, sum := range sums {
							for _, offset := range sum {
								dst[row*stride+i] ^= src[row*stride+offset]
							}
						}
					}
				}
				h.compare(fmt.Sprint(rows, " rows of shape ", shape), comparison{
					dstBytes: (rows-1)*stride + dstBytes, srcBytes: (rows-1)*stride + srcBytes, twin: naive, naive: naive,
					kernel: func(dst, src []byte, _ guard.Edge) { s.Run(dst, src, stride, rows) },
				})
			}
		}
	})
}
