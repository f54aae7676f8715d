package bitstream

import "sync"

// Repacking makes a ContinuousTransform of a Transform, whose batches are then a
// multiple of batchFrames where possible. The result is safe for concurrent use
// if the Transform is.
func Repacking(t Transform, inBits, outBits, batchFrames int) ContinuousTransform {
	s := &Spec{In: Framing{inBits, Continuous}, Out: Framing{outBits, Continuous}, Transform: t, BatchFrames: batchFrames}
	full := (s.framesPerBatch() + 7) &^ 7 // so that every batch starts on a byte
	reserve := &sync.Pool{New: func() any { return new(scratch) }}
	return func(dst, src []byte, frames int) error {
		mem, _ := reserve.Get().(*scratch)
		defer reserve.Put(mem)
		inRest, outRest := batch{0, frames, src}, batch{0, frames, dst}
		for inRest.frames > 0 {
			var in, out batch
			in, inRest = s.In.divide(inRest, min(full, inRest.frames))
			out, outRest = s.Out.divide(outRest, in.frames)
			if err := s.transform(out, in, mem); err != nil {
				return err
			}
		}
		return nil
	}
}
