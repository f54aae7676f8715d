package asm

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func naiveRotateSum(dst []byte, stride int, src []byte, sums []RotatedSum, frames, blockBytes int) {
	for _, sum := range sums {
		for f := range frames {
			for bit := range 8 * blockBytes {
				var value [1]byte
				for _, term := range sum.Terms {
					from := (bit + term.Shift) % (8 * blockBytes)
					value[0] ^= src[term.Offset+f*RotateSlot+from/8] << (from % 8)
				}
				copyOneBit(dst[sum.To+f*stride:], bit, value[:], 0)
			}
		}
	}
}

// randomRotatedSums reads one half of the memory and writes the other, in turn,
// as randomOps does. A half is two blocks of each frame.
func randomRotatedSums(random *rand.Rand, stride, frames, blockBytes int) (sums []RotatedSum, bytes int) {
	half, pin := 2*frames*RotateSlot, func() int { return (random.IntN(5) - 2) / 2 }
	for i, count := range random.Perm(7) {
		sum := RotatedSum{To: (i+1)%2*half + pick(random, half-(frames-1)*stride-blockBytes+1, pin())}
		for range count + 1 {
			sum.Terms = append(sum.Terms, RotatedBlock{i%2*half + 8*pick(random, half/16+1, pin()), pick(random, 8*blockBytes, pin())})
		}
		sums = append(sums, sum)
	}
	return sums, 2 * half
}

func (h *harness) compareRotations(name string, c comparison, sums []RotatedSum, stride, frames, blockBytes int) {
	r := NewRotations(blockBytes, sums)
	c.kernel = func(dst, src []byte, _ guard.Edge) { h.tier.RotateSum(dst, stride, src, r, frames) }
	c.twin = func(dst, src []byte) { rotateSumGeneric(dst, stride, src, r, frames) }
	c.naive = func(dst, src []byte) { naiveRotateSum(dst, stride, src, sums, frames, blockBytes) }
	h.compare(fmt.Sprintf("%s: %d frames of %d bytes", name, frames, blockBytes), c)
}

func TestRotateSum(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, blockBytes := range lengths(1, MaxRotateBytes) {
			for _, frames := range lengths(1, MaxRotateFrames) {
				stride := blockBytes + h.random.IntN(RotateSlot)
				sums, bytes := randomRotatedSums(h.random, stride, frames, blockBytes)
				h.compareRotations("random", comparison{dstBytes: bytes, srcBytes: bytes, inPlace: (blockBytes+frames)%2 == 0}, sums, stride, frames, blockBytes)
			}
		}
		const far = 70001
		last := RotatedBlock{MaxRotateOffset, 383}
		h.compareRotations("far", comparison{dstBytes: far + MaxRotateBytes, srcBytes: MaxRotateOffset + RotateSlot},
			[]RotatedSum{{far, []RotatedBlock{last, {0, 1}, last, {MaxRotateOffset, 9}}}}, 0, 1, MaxRotateBytes)
		h.compareRotations("empty", comparison{dstBytes: 1, srcBytes: 1}, nil, 0, 1, 1)
	})
}
