package asm

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func TestRandomIsXoshiro(t *testing.T) {
	// The reference implementation gives these from the state 1, 2, 3, 4.
	want := []uint64{41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205}
	eachTier(t, func(h *harness) {
		for lane := range 4 {
			var g Generators
			for row := range g {
				g[row] = [4]uint64{h.random.Uint64(), h.random.Uint64(), h.random.Uint64(), h.random.Uint64()}
				g[row][lane] = uint64(row + 1)
			}
			twin, twinBytes := g, make([]byte, len(want)*RandomBytes)
			got := h.dst.Bytes(guard.Edges()[lane%2], len(twinBytes))
			h.tier.Random(got[:RandomBytes], &g)
			h.tier.Random(got[RandomBytes:], &g)
			if Generic.Random(twinBytes, &twin); g != twin || !bytes.Equal(got, twinBytes) {
				h.Fatal("the kernel and its twin differ")
			}
			for i, word := range want {
				if got := load(got[i*RandomBytes+8*lane:]); got != word {
					h.Errorf("word %d of generator %d is %d, want %d", i, lane, got, word)
				}
			}
		}
	})
}

func TestDraw(t *testing.T) {
	eachTier(t, func(h *harness) {
		table := AliasTable{[64]byte(randomBytes(h.random, 64)), [64]byte(randomBytes(h.random, 64))}
		for _, n := range []int{32, 64, 4096} {
			draw := func(t Tier, dst, src []byte) { t.Draw(dst, src, src[n:], src[2*n:], &table) }
			h.compare(fmt.Sprint(n, " draws"), comparison{
				dstBytes: n, srcBytes: 2*n + n/8,
				kernel: func(dst, src []byte, _ guard.Edge) { draw(h.tier, dst, src) },
				twin:   func(dst, src []byte) { draw(Generic, dst, src) },
				naive: func(dst, src []byte) {
					for i := range dst {
						slot := src[i] % 64
						dst[i] = []byte{slot - 32, Tie, table.Aliases[slot]}[1+bytes.Compare(src[n+i:][:1], table.Thresholds[slot:][:1])]
						if src[2*n+i/8]<<(i%8) >= 0x80 {
							dst[i] = -dst[i]
						}
					}
				},
			})
		}
	})
}
