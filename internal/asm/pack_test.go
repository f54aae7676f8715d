package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// runLengths covers every tail, and runs long enough for several assembly calls.
func runLengths() []int { return lengths(0, 330, 1000, maxCallBytes+77) }

func TestReverseBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, n := range runLengths() {
			for _, spare := range []int{0, 70} {
				for _, inPlace := range []bool{false, true} {
					h.compare(fmt.Sprintf("%d bytes, %d spare, in place %t", n, spare, inPlace), comparison{
						dstBytes: n + spare, srcBytes: n, inPlace: inPlace,
						kernel: func(dst, src []byte, _ guard.Edge) { h.tier.ReverseBits(dst, src[:n]) },
						twin:   func(dst, src []byte) { reverseBitsGeneric(dst, src[:n]) },
						naive:  func(dst, src []byte) { naiveReverseBits(dst, src[:n]) },
					})
				}
			}
		}
	})
}

func eachSymbolShape(test func(name string, symbols, width, packed int)) {
	for width := 1; width <= 8; width++ {
		for _, symbols := range runLengths() {
			test(fmt.Sprintf("%d symbols of %d bits", symbols, width), symbols, width, (symbols*width+7)/8)
		}
	}
}

func TestUnpackSymbols(t *testing.T) {
	eachTier(t, func(h *harness) {
		eachSymbolShape(func(name string, symbols, width, packed int) {
			h.compare(name, comparison{
				dstBytes: symbols, srcBytes: packed,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.UnpackSymbols(dst, src, width) },
				twin:   func(dst, src []byte) { unpackGeneric(dst, src, width) },
				naive:  func(dst, src []byte) { naiveUnpack(dst, src, width) },
			})
		})
	})
}

func TestPackSymbols(t *testing.T) {
	eachTier(t, func(h *harness) {
		eachSymbolShape(func(name string, symbols, width, packed int) {
			for _, spare := range []int{0, 70} {
				h.compare(name, comparison{
					dstBytes: packed + spare, srcBytes: symbols,
					kernel: func(dst, src []byte, _ guard.Edge) { h.tier.PackSymbols(dst, src, width) },
					twin:   func(dst, src []byte) { packGeneric(dst, src, width) },
					naive:  func(dst, src []byte) { naivePack(dst, src, width) },
				})
			}
		})
	})
}
