package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// naiveRemainder continues a long division by x^64 + low, a bit at a time.
func naiveRemainder(low, remainder uint64, data []byte, bits int) uint64 {
	for i := range bits {
		top := remainder >> 63
		remainder = remainder<<1 | uint64(data[i/8]>>(7-i%8)&1)
		if top == 1 {
			remainder ^= low
		}
	}
	return remainder
}

func TestRemainders(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, low := range []uint64{h.random.Uint64() | 1<<63, h.random.Uint64() >> 1} {
			m := NewModulus(low)
			for _, n := range lengths(0, 200, 1053, 1056, MaxRemainderBytes-1, MaxRemainderBytes) {
				before := h.random.Uint64()
				on := func(tier Tier, dst, src []byte) {
					own, joined := tier.Remainders(m, before, src)
					store(dst, own)
					store(dst[8:], joined)
				}
				h.compare(fmt.Sprintf("%d bytes", n), comparison{
					dstBytes: 16, srcBytes: n,
					kernel: func(dst, src []byte, _ guard.Edge) { on(h.tier, dst, src) },
					twin:   func(dst, src []byte) { on(Generic, dst, src) },
					naive: func(dst, src []byte) {
						store(dst, naiveRemainder(low, 0, src, 8*n))
						store(dst[8:], naiveRemainder(low, before, src, 8*n))
					},
				})
			}
		}
	})
}

func TestModulusAppend(t *testing.T) {
	const low, before, value = 0xc96c5795d7870f42, 0xfedcba9876543210, 0xb5
	m := NewModulus(low)
	for bits := range 9 {
		got, want := m.Append(before, byte(value)>>(8-bits), bits), naiveRemainder(low, before, []byte{value}, bits)
		if got != want {
			t.Errorf("%d bits: got %#x, want %#x", bits, got, want)
		}
	}
}
