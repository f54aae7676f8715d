package encoder

import (
	"errors"
	"io"

	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// Errors of a Writer. They come wrapped, with the sizes involved.
var (
	// ErrPartialFrame reports a stream that ends within a message.
	ErrPartialFrame = bitstream.ErrPartialFrame
	// ErrSpareBits reports data between the messages of an aligned stream.
	ErrSpareBits = bitstream.ErrSpareBits
)

// Writer encodes a stream of any length in constant memory.
//
// Input and output are continuous streams of bits: a frame starts at the bit
// after the one before it, and zeros fill the last byte. Codes whose message or
// codeword is under 8 bits behave as with [WithAlignedFrames], because those
// zeros could pass for a frame.
//
// After an error every method returns that error. A Writer is not safe for
// concurrent use, but any number of them can share an Encoder.
type Writer struct {
	stream *bitstream.Stream
}

// WriterOption changes how a Writer frames its stream.
type WriterOption func(*writerOptions)

type writerOptions struct {
	packing bitstream.Packing
	pad     bool
}

// WithAlignedFrames starts every message and codeword on a byte. The spare bits
// of a message must be zero.
func WithAlignedFrames() WriterOption {
	return func(o *writerOptions) { o.packing = bitstream.Aligned }
}

// WithPaddedEnd makes Close fill a partial last message with zeros.
func WithPaddedEnd() WriterOption {
	return func(o *writerOptions) { o.pad = true }
}

// NewWriter returns a Writer that sends the codewords of its input to w.
// It gathers messages into batches, so the caller must call Close.
func NewWriter(w io.Writer, enc *Encoder, opts ...WriterOption) *Writer {
	if w == nil || enc == nil || enc.Code() == nil {
		return &Writer{bitstream.Failed(errors.New("NewWriter needs a destination and an Encoder made by New"))}
	}
	k, n := enc.Code().MessageBits(), enc.Code().CodewordBits()
	o := writerOptions{packing: bitstream.DefaultPacking(k, n)}
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return &Writer{bitstream.New(w, bitstream.Spec{
		In:          bitstream.Framing{Bits: k, Packing: o.packing},
		Out:         bitstream.Framing{Bits: n, Packing: o.packing},
		Transform:   enc.EncodeBatch,
		Continuous:  enc.EncodeContinuous,
		BatchFrames: enc.streamFrames(),
		Pad:         o.pad,
	})}
}

// streamFrames returns the unit of a Writer's batches: with several jobs, enough
// frames to give each of them a few shares.
func (e *Encoder) streamFrames() int {
	const sharesPerJob, maxJobs = 2, 64
	pass, jobs := e.BatchFrames(), min(e.settings.jobs, maxJobs)
	if jobs == 1 {
		return pass
	}
	return jobs * sharesPerJob * e.shareFrames()
}

// made returns w's stream, or for the zero Writer one that fails.
func (w *Writer) made() *bitstream.Stream {
	if w.stream == nil {
		return bitstream.Failed(frame.Unmade())
	}
	return w.stream
}

// Write adds p to the stream. It may end anywhere within a message.
func (w *Writer) Write(p []byte) (int, error) { return w.made().Write(p) }

// ReadFrom adds all of r to the stream, with one copy fewer than Write needs.
// An error from r is returned but leaves the Writer usable. So does
// [io.ErrNoProgress], for a reader that keeps returning no data and no error.
func (w *Writer) ReadFrom(r io.Reader) (int64, error) { return w.made().ReadFrom(r) }

// Flush encodes and sends every whole message written so far. Up to 7 bits of
// the last codeword wait for the rest of their byte.
func (w *Writer) Flush() error { return w.made().Flush() }

// Close sends the remaining codewords and leaves the underlying writer open.
// Up to 7 zero bits after the last message are taken as the filling of its byte.
// Anything else is [ErrPartialFrame], unless [WithPaddedEnd] was given.
func (w *Writer) Close() error { return w.made().Close() }
