// Package bitstream cuts a stream into frames of any number of bits, passes
// them in batches through a function and joins the results, in constant memory.
package bitstream

import (
	"errors"
	"fmt"
)

// Errors in the input stream.
var (
	ErrPartialFrame = errors.New("partial frame")
	ErrSpareBits    = errors.New("spare bits are set")
	ErrShrunk       = errors.New("the input file became shorter while it was read")
)

// BatchError is an error from a Transform, with its place in the stream.
type BatchError struct {
	First int64 // the number of the batch's first frame
	Err   error
}

func (e *BatchError) Error() string { return e.Err.Error() }

// Unwrap returns the Transform's error.
func (e *BatchError) Unwrap() error { return e.Err }

// Transform fills dst with one frame for each frame of src, which it must not
// change. In both, frames start on a byte and spare bits are zero.
type Transform func(dst, src []byte) error

// ContinuousTransform is a Transform for frames with no gap between them. It
// ignores the bits after the last frame in src, and clears those in dst.
type ContinuousTransform func(dst, src []byte, frames int) error

// Spec says what a Stream does.
type Spec struct {
	In, Out     Framing // Out.Bits is 0 for a Transform that only inspects
	Transform   Transform
	Continuous  ContinuousTransform // optional; it spares the Stream the repacking
	BatchFrames int                 // batches are a multiple of this where possible; 0 for no preference
	Pad         bool                // fill a partial last frame with zeros
}

const (
	// idealBatchBytes keeps the buffers of a batch in the second-level cache.
	idealBatchBytes = 768 << 10
	// maxBatchBytes bounds them when BatchFrames asks for more.
	maxBatchBytes = 8 << 20
	// maxFrameBits keeps the bit offsets within a batch under 2^31.
	maxFrameBits = 1<<28 - 1
)

func (s *Spec) validate() error {
	if s.In.Bits < 1 || s.Out.Bits < 0 || max(s.In.Bits, s.Out.Bits) > maxFrameBits {
		return fmt.Errorf("cannot stream frames of %d bits in and %d bits out", s.In.Bits, s.Out.Bits)
	}
	return nil
}

// framesPerBatch returns the size of a full batch.
func (s *Spec) framesPerBatch() int {
	frameBytes := 0
	for _, f := range []Framing{s.In, s.Out} {
		frameBytes += f.bytes()
		if !f.direct() {
			frameBytes += f.Stride()/8 + 1
		}
	}
	// A batch that ends on a byte lets Write take the next one straight from its caller.
	unit := max(s.BatchFrames, 1)
	for s.In.offset(int64(unit)) != 0 {
		unit *= 2
	}
	if limit := maxBatchBytes / frameBytes; unit > limit {
		return max(limit, 1)
	}
	return unit * max(idealBatchBytes/frameBytes/unit, 1)
}

// batch is a run of frames as they lie in a stream. Its first and last bytes
// may be shared with its neighbours.
type batch struct {
	first  int64
	frames int
	data   []byte
}

// scratch is the memory that one goroutine needs to convert batches.
type scratch struct{ src, dst, out []byte }

// convert turns a batch of input into one of output, which lies in mem.
func (s *Spec) convert(in batch, mem *scratch) (batch, error) {
	out := batch{first: in.first, frames: in.frames}
	if in.frames == 0 {
		return out, nil
	}
	if err := s.In.checkSpareBits(in); err != nil {
		return out, err
	}
	out.data = resize(&mem.out, s.Out.span(in.first, in.frames))
	lead := s.leadingFrames(in)
	inLead, inRest := s.In.divide(in, lead)
	outLead, outRest := s.Out.divide(out, lead)
	if lead > 0 {
		if err := s.transform(outLead, inLead, mem); err != nil {
			return out, &BatchError{First: in.first, Err: err}
		}
	}
	if inRest.frames > 0 {
		if err := s.Continuous(outRest.data, inRest.data, inRest.frames); err != nil {
			return out, &BatchError{First: inRest.first, Err: err}
		}
	}
	return out, nil
}

// leadingFrames returns how many frames of b come before those that go to
// s.Continuous. Every eighth frame starts on a byte on both sides.
func (s *Spec) leadingFrames(b batch) int {
	if s.Continuous == nil || s.In.Packing != Continuous || s.Out.Packing != Continuous || s.In.direct() && s.Out.direct() {
		return b.frames
	}
	return min(int(-b.first&7), b.frames)
}

// transform fills out through s.Transform, repacking each side that needs it.
func (s *Spec) transform(out, in batch, mem *scratch) error {
	src := in.data
	if !s.In.direct() {
		src = resize(&mem.src, in.frames*s.In.bytes())
		s.In.split(src, in)
	}
	if len(out.data) == 0 || s.Out.direct() {
		return s.Transform(out.data, src)
	}
	dst := resize(&mem.dst, in.frames*s.Out.bytes())
	if err := s.Transform(dst, src); err != nil {
		return err
	}
	s.Out.join(out, dst)
	return nil
}

// resize gives *buf the length n, with any content, and returns it.
func resize(buf *[]byte, n int) []byte {
	if cap(*buf) < n {
		// The extra byte serves a batch of the same size that starts within a byte.
		*buf = make([]byte, max(n+1, 2*cap(*buf)))
	}
	return (*buf)[:n]
}
