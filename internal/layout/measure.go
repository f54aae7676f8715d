package layout

import (
	"math"
	"math/rand/v2"
	"time"
)

// Measure returns the estimate with its times replaced by the clock's.
func (e *Engine) Measure(estimate Cost) Cost {
	// A table's speed depends on the data, so single frames must not repeat soon.
	frames := e.frames
	if e.kind == Packed {
		frames = 256
	}
	src, dst := make([]byte, frames*e.inBytes), make([]byte, frames*e.outBytes)
	_, _ = rand.NewChaCha8([32]byte{}).Read(src) // it never fails
	full := fastest(func() { e.Run(dst, src, frames) }) * float64(e.frames) / float64(frames)
	estimate.PassNs, estimate.FrameNs = full, 0
	if e.frames > 1 {
		one := min(fastest(func() { e.Run(dst, src, 1) }), full)
		estimate.FrameNs = (full - one) / float64(e.frames-1)
		estimate.PassNs = one - estimate.FrameNs
	}
	return estimate
}

// fastest returns the nanoseconds that f takes in the best of several samples,
// since whatever else the machine does can only add time.
func fastest(f func()) float64 {
	const sample, budget = 200 * time.Microsecond, 10 * time.Millisecond
	f()
	best, calls := math.Inf(1), 1
	for begin := time.Now(); math.IsInf(best, 1) || time.Since(begin) < budget; {
		start := time.Now()
		for range calls {
			f()
		}
		if elapsed := time.Since(start); elapsed < sample {
			calls *= 2
		} else {
			best = min(best, float64(elapsed)/float64(calls))
		}
	}
	return best
}
