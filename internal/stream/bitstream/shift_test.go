package bitstream

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// Long batches reach the kernel, which may spill and so must stay clear of the ends.
func TestSplitAndJoinBetweenGuardPages(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	streams, batches := guard.New(t, 1<<18), guard.New(t, 1<<18)
	for _, bits := range []int{1, 3, 7, 9, 70, 511, 540, 7154, 70001} {
		for first := range 8 {
			count, size := 1+random.IntN(min(1<<19/bits, 700)), bitvec.Bytes(bits)
			stream, frames := make([]byte, bitvec.Bytes(first+count*bits)), make([]byte, count*size)
			for i := range count * bits {
				if random.IntN(2) == 1 {
					bitvec.Flip(stream, first+i)
					bitvec.Flip(frames[i/bits*size:], i%bits)
				}
			}
			for _, edge := range guard.Edges() {
				split := batches.Copy(edge, bytes.Repeat([]byte{0xff}, len(frames)))
				if splitContinuous(split, streams.Copy(edge, stream), first, bits); !bytes.Equal(split, frames) {
					t.Fatalf("splitting %d frames of %d bits from bit %d", count, bits, first)
				}
				joined := streams.Copy(edge, bytes.Repeat([]byte{0xff}, len(stream)))
				if joinContinuous(joined, split, first, bits); !bytes.Equal(joined, stream) {
					t.Fatalf("joining %d frames of %d bits from bit %d", count, bits, first)
				}
			}
		}
	}
}
