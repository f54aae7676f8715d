package bitstream

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

// Stream applies a Spec to the bytes it is given and writes the result. After
// an error every method returns that error. It is not safe for concurrent use.
type Stream struct {
	spec Spec
	full int // frames in a full batch
	mem  scratch
	err  error

	next    int64  // the first frame not yet cut from the input
	pending []byte // the input from the byte in which that frame starts

	w       io.Writer
	written int64 // frames
	carry   byte  // the output's last byte, while it is incomplete
}

// New returns a Stream that writes to w.
func New(w io.Writer, spec Spec) *Stream {
	s := &Stream{spec: spec, w: w, err: spec.validate()}
	if s.err == nil {
		s.full = spec.framesPerBatch()
	}
	return s
}

// Failed returns a Stream whose every method returns err.
func Failed(err error) *Stream { return &Stream{err: err} }

// Frames returns how many frames have been transformed and written.
func (s *Stream) Frames() int64 { return s.written }

// Write transforms the batches that p completes and keeps the rest.
func (s *Stream) Write(p []byte) (int, error) {
	size := len(p)
	for s.err == nil && len(p) > 0 {
		missing := s.fullBytes() - len(s.pending)
		if len(s.pending) == 0 && len(p) >= missing {
			var b batch
			b, p = s.cut(p)
			s.process(b)
			continue
		}
		n := min(missing, len(p))
		s.pending, p = append(s.pending, p[:n]...), p[n:]
		if n == missing {
			s.drain()
		}
	}
	return size - len(p), s.err
}

// ReadFrom is like Write for all that r holds. An error from r does not end the Stream.
func (s *Stream) ReadFrom(r io.Reader) (total int64, err error) {
	if r == nil {
		err = errors.New("the reader is nil")
	}
	for s.err == nil && err == nil {
		var n int
		s.pending, n, err = readMore(r, s.pending, s.fullBytes())
		total += int64(n)
		if len(s.pending) == s.fullBytes() {
			s.drain()
		}
	}
	if s.err != nil || isEnd(err) {
		return total, s.err
	}
	return total, err
}

// readMore appends to buf, up to a length of limit, the result of the next Read
// that has any.
func readMore(r io.Reader, buf []byte, limit int) ([]byte, int, error) {
	const patience = 100 // that of package bufio
	buf = slices.Grow(buf, limit-len(buf))
	for range patience {
		switch n, err := r.Read(buf[len(buf):limit]); {
		case n < 0 || n > limit-len(buf):
			return buf, 0, fmt.Errorf("the reader claims to have read %d bytes into a buffer of %d", n, limit-len(buf))
		case n > 0 || err != nil:
			return buf[:len(buf)+n], n, err
		}
	}
	return buf, 0, io.ErrNoProgress
}

// isEnd reports whether an error from Read is the proper end of the input.
func isEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // A wrapped io.EOF is a failure, as it is to io.Copy.
}

// Flush transforms and writes every whole frame. Up to 7 bits of output wait
// for the rest of their byte.
func (s *Stream) Flush() error {
	if s.err == nil {
		s.drain()
	}
	return s.err
}

// Close ends the input and writes all that remains. The whole frames are written
// even if a partial one follows them. A second Close does nothing.
func (s *Stream) Close() error {
	if errors.Is(s.err, errClosed) {
		return nil
	}
	if err := s.Flush(); err != nil {
		return err
	}
	partial := s.partialFrame()
	if partial != nil && s.spec.Pad {
		partial = nil
		s.pending = append(s.pending, make([]byte, s.spec.In.span(s.next, 1)-len(s.pending))...)
		s.process(batch{first: s.next, frames: 1, data: s.pending})
	}
	if s.err == nil && s.spec.Out.offset(s.written) != 0 {
		s.err = s.write([]byte{s.carry})
	}
	if s.err == nil {
		s.err = partial
	}
	if s.err != nil {
		return s.err
	}
	s.err = errClosed
	return nil
}

var errClosed = errors.New("write after Close")

// partialFrame describes what follows the last whole frame, unless that is
// nothing or the zeros that fill a byte.
func (s *Stream) partialFrame() error {
	in := s.spec.In
	offset := in.offset(s.next)
	bits := 8*len(s.pending) - offset
	if bits == 0 || bits < 8 && s.pending[0]<<offset == 0 {
		return nil
	}
	total := s.next*int64(in.Stride()) + int64(bits)
	switch in.Packing {
	case Aligned:
		return fmt.Errorf("%w: the input has %d bytes and a frame of %d bits takes %d bytes, which leaves %d over",
			ErrPartialFrame, total/8, in.Bits, in.bytes(), bits/8)
	case Unpacked:
		return fmt.Errorf("%w: the input has %d bits and a frame has %d, which leaves %d over",
			ErrPartialFrame, total/8, in.Bits, bits/8)
	default:
		return fmt.Errorf("%w: the input has %d bits (%d bytes) and a frame has %d bits (%.10g bytes), which leaves %d bits over",
			ErrPartialFrame, total, total/8, in.Bits, float64(in.Bits)/8, bits)
	}
}

// fullBytes returns how much input the next batch needs to be full.
func (s *Stream) fullBytes() int { return s.spec.In.span(s.next, s.full) }

// cut takes up to a batch of whole frames from the start of data. A byte that
// the last of them shares with the next frame is in both results.
func (s *Stream) cut(data []byte) (b batch, rest []byte) {
	in := s.spec.In
	frames := (8*min(len(data), s.fullBytes()) - in.offset(s.next)) / in.Stride()
	b, after := in.divide(batch{s.next, frames, data}, frames)
	s.next = after.first
	return b, after.data
}

// drain processes the whole frames that are pending.
func (s *Stream) drain() {
	b, rest := s.cut(s.pending)
	s.process(b)
	s.pending = append(s.pending[:0], rest...)
}

func (s *Stream) process(in batch) {
	var out batch
	if out, s.err = s.spec.convert(in, &s.mem); s.err == nil {
		s.err = s.emit(out)
	}
}

// emit writes the next batch of output, less an incomplete last byte.
func (s *Stream) emit(b batch) error {
	if data := b.data; len(data) > 0 {
		data[0] |= s.carry
		s.carry = 0
		if s.spec.Out.offset(b.first+int64(b.frames)) != 0 {
			data, s.carry = data[:len(data)-1], data[len(data)-1]
		}
		if err := s.write(data); err != nil {
			return err
		}
	}
	s.written += int64(b.frames)
	return nil
}

func (s *Stream) write(data []byte) error {
	n, err := s.w.Write(data)
	if err == nil && n < len(data) {
		return io.ErrShortWrite
	}
	return err
}
