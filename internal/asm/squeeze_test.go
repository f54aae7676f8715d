package asm

import (
	"fmt"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func TestSqueeze(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, bits := range []int{1, 7, 8, 47, 48, 49, 191, 192, 193, 384, 385, 409, 577, 3001, 8*SqueezedStep*(maxSqueezeSteps+3) + 5} {
			for _, spacing := range [][2]int{{8, 8}, {8, 11}, {15, 15}, {8, 300}} {
				from := h.random.IntN(20)
				var kept, omitted []int
				for i, next := from, from+h.random.IntN(9); len(kept) < bits; i++ {
					if i == next {
						omitted, next = append(omitted, i), i+spacing[0]+h.random.IntN(1+spacing[1]-spacing[0])
					} else {
						kept = append(kept, i)
					}
				}
				s := NewSqueezer(from, bits, omitted)
				h.compare(fmt.Sprintf("%d bits with gaps every %v", bits, spacing), comparison{
					dstBytes: (bits + 7) / 8, srcBytes: slices.Max(kept)/8 + 1 + SqueezeSlack,
					kernel: func(dst, src []byte, _ guard.Edge) { h.tier.Squeeze(s, dst, src) },
					twin:   func(dst, src []byte) { Generic.Squeeze(s, dst, src) },
					naive: func(dst, src []byte) {
						clear(dst)
						for to, i := range kept {
							copyOneBit(dst, to, src, i)
						}
					},
				})
			}
		}
	})
}
