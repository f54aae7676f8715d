package layout

import (
	"math/rand/v2"
	"time"

	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/speed/stopwatch"
)

// Work returns what the weights multiply, by kind: for a pass, and for each frame in it.
func (e *Engine) Work(c program.Counts) (pass, frame []float64) {
	perPass, perFrame, _ := e.work(c)
	return perPass[:], perFrame[:]
}

// Measure returns the estimate with its times replaced by the clock's.
func (e *Engine) Measure(estimate Cost) Cost {
	const budget = 10 * time.Millisecond
	// A table's speed depends on the data, so single frames must not repeat soon.
	frames := e.frames
	if e.layout == Packed {
		frames = 256
	}
	src, dst := make([]byte, frames*e.inBytes), make([]byte, frames*e.outBytes)
	_, _ = rand.NewChaCha8([32]byte{}).Read(src) // it never fails
	full := stopwatch.Fastest(budget, func() { e.Run(dst, src, frames) }) * float64(e.frames) / float64(frames)
	estimate.PassNs, estimate.FrameNs, estimate.spareNs = full, 0, 0
	if e.frames > 1 {
		one := min(max(stopwatch.Fastest(budget, func() { e.Run(dst, src, 1) }), full/float64(e.frames)), full)
		estimate.FrameNs = (full - one) / float64(e.frames-1)
		estimate.PassNs = one - estimate.FrameNs
	}
	return estimate
}
