package encoder

import (
	"math"
	"sync/atomic"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
)

func shortBitSlicedEncoder(t *testing.T) *Encoder {
	t.Helper()
	c, err := catalog.Lookup("nr-bg2-z7")
	if err != nil {
		t.Fatal(err)
	}
	enc, err := New(c, WithLayout(BitSliced), WithJobs(2))
	if err != nil {
		t.Fatal(err)
	}
	return enc
}

// Continuous frames of a bit or two come in such numbers on a 32-bit machine.
func TestSharesCoverTheLargestCount(t *testing.T) {
	var total atomic.Int64
	shortBitSlicedEncoder(t).share(math.MaxInt32, func(_, count int) { total.Add(int64(count)) })
	if total.Load() != math.MaxInt32 {
		t.Errorf("the shares hold %d frames", total.Load())
	}
}

// Repacking gives the same bits at half the speed, so no other test would notice.
func TestFullContinuousPassesAreNotRepacked(t *testing.T) {
	enc := shortBitSlicedEncoder(t)
	repacked, frames := 0, enc.BatchFrames()+8
	enc.repacking = func(_, _ []byte, frames int) error {
		repacked += frames
		return nil
	}
	if err := enc.EncodeContinuous(make([]byte, frames/8*enc.outBits), make([]byte, frames/8*enc.inBits), frames); err != nil || repacked != 8 {
		t.Errorf("%d of %d frames were repacked, want 8 (error %v)", repacked, frames, err)
	}
}
