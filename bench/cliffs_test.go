package bench_test

import (
	"slices"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/speed"
)

// cliffBatches lie at, and next to, each size of pass.
var cliffBatches = []int{1, 2, 3, 4, 5, 8, 9, 16, 24, 32, 33, 64, 128, 257, 512}

// tolerated is how much slower than an alternative a call may be.
const tolerated = 1.1

// BenchmarkCliffs sweeps the standard codes and the batch sizes. It reports the worst
// ratio of the default tier's time to a narrower one's, and of a batch's time to
// that of single calls on the same frames, and logs each that is not tolerated.
func BenchmarkCliffs(b *testing.B) {
	eachCode(b, family(""), func(b *testing.B, c *code.Code) {
		tiers := encoder.Tiers()
		encoders := make([]*encoder.Encoder, len(tiers))
		for i, tier := range tiers {
			encoders[i] = plan(b, c, encoder.WithTier(tier))
		}
		widest := encoders[len(tiers)-1]
		var worstTier, worstBatch float64
		for b.Loop() {
			for _, frames := range cliffBatches {
				batch := speed.Encoding(widest, frames, 0)
				for i, narrower := range encoders[:len(tiers)-1] {
					worstTier = max(worstTier, compare(b, frames, batch, speed.Encoding(narrower, frames, 0), string(tiers[i])))
				}
				if frames > 1 {
					worstBatch = max(worstBatch, compare(b, frames, batch, oneByOne(widest, frames), "single calls"))
				}
			}
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(worstTier, "tier-x")
		b.ReportMetric(worstBatch, "batch-x")
	})
}

// oneByOne fills the same memory as a batch does.
func oneByOne(enc *encoder.Encoder, frames int) speed.Workload {
	c := enc.Code()
	messages := slices.Collect(slices.Chunk(speed.Random(frames*c.MessageBytes()), c.MessageBytes()))
	codewords := slices.Collect(slices.Chunk(speed.Random(frames*c.CodewordBytes()), c.CodewordBytes()))
	return speed.Workload{Bits: float64(frames * c.MessageBits()), Run: func() error {
		for i, message := range messages {
			if err := enc.Encode(codewords[i], message); err != nil {
				return err
			}
		}
		return nil
	}}
}

// compare returns how many times slower the first workload is. Noise only slows
// a sample, so a pair that looks bad is timed again, for longer.
func compare(b *testing.B, frames int, ours, other speed.Workload, otherName string) (ratio float64) {
	var best [2]float64
	for budget := 200 * time.Microsecond; budget < 50*time.Millisecond; budget *= 2 {
		for i, w := range []speed.Workload{ours, other} {
			gbps, err := w.Gbps(budget)
			if err != nil {
				b.Fatal(err)
			}
			best[i] = max(best[i], gbps)
		}
		if ratio = best[1] / best[0]; ratio <= 1.03 {
			break
		}
	}
	if ratio > tolerated {
		b.Logf("cliff at %d frames: %.1f Gbit/s, against %.1f for %s", frames, best[0], best[1], otherName)
	}
	return ratio
}
