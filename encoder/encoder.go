// Package encoder turns messages into codewords.
//
// [New] plans once for a code: it compiles the code by each method that applies,
// weighs the operations of each program on this CPU, and keeps the cheapest for
// single frames and for batches. Every method, layout, tier and batch size gives
// the same bits; the plan changes only the speed.
//
// Frames are packed as package code describes. An encoder is safe for concurrent
// use, does not allocate per call, and starts no goroutine unless [WithJobs]
// asks for them. Wrong lengths and overlapping buffers are reported before
// anything is written.
package encoder

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// Errors returned by this package wrap one of these, or one of package code, or are a context's.
var (
	// ErrLength reports a buffer that is not the size of its frames. It is
	// code.ErrLength.
	ErrLength = code.ErrLength
	// ErrOverlap reports input and output that share memory. It is
	// code.ErrOverlap.
	ErrOverlap = code.ErrOverlap
	// ErrNotApplicable reports a method, layout or tier that does not exist or
	// does not suit the code or the CPU.
	ErrNotApplicable = errors.New("not applicable")
)

// Encoder encodes one code. Make one with New.
type Encoder struct {
	runner
}

// New plans an encoder for c.
func New(c *code.Code, opts ...Option) (*Encoder, error) {
	return NewContext(context.Background(), c, opts...)
}

// NewContext is New for planning that may be given up. Once ctx ends it returns
// ctx's error at once, and the work in hand is dropped in the background. The
// encoder does not keep ctx.
func NewContext(ctx context.Context, c *code.Code, opts ...Option) (*Encoder, error) {
	if c == nil || c.K() == 0 {
		return nil, fmt.Errorf("%w: there is no code to encode", code.ErrInvalid)
	}
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	r, err := planRunner(ctx, c, s, c.Transmitted, "codeword")
	if err != nil {
		return nil, err
	}
	return &Encoder{*r}, nil
}

// Code returns the code that e encodes.
func (e *Encoder) Code() *code.Code { return e.code }

// Encode writes the codeword of one message. dst must have CodewordBytes and
// message MessageBytes. The message may lie at the start of dst; any other
// overlap is an error.
func (e *Encoder) Encode(dst, message []byte) error {
	if err := e.shape.OneInPlace(dst, message); err != nil {
		return err
	}
	e.team.RunOne(dst, message)
	return nil
}

// EncodeBatch encodes any number of messages, which lie back to back, as the
// codewords will. The two buffers must not overlap.
func (e *Encoder) EncodeBatch(dst, messages []byte) error { return e.runBatch(dst, messages) }

// EncodeContinuous is EncodeBatch for frames with no spare bits between them.
// Each buffer must have just the bytes that hold so many frames. Bits after the
// last frame are ignored in messages and zero in dst.
func (e *Encoder) EncodeContinuous(dst, messages []byte, frames int) error {
	return e.runContinuous(dst, messages, frames)
}

// BatchFrames returns how many frames the encoder works on at once. Batches of
// a multiple of this run fastest.
func (e *Encoder) BatchFrames() int {
	if e.code == nil {
		return 0
	}
	return e.team.Frames()
}

// ParityEncoder computes only the transmitted symbols that are not message:
// parity in the order of its columns, then any padding.
type ParityEncoder struct {
	runner
}

// ParityOnly plans, with e's options, an encoder that leaves the message out.
func (e *Encoder) ParityOnly() (*ParityEncoder, error) {
	return e.ParityOnlyContext(context.Background())
}

// ParityOnlyContext is ParityOnly for planning that may be given up, as in [NewContext].
func (e *Encoder) ParityOnlyContext(ctx context.Context) (*ParityEncoder, error) {
	if e.code == nil {
		return nil, frame.Unmade()
	}
	isMessage := make([]bool, e.code.Columns())
	for _, column := range e.code.MessagePositions() {
		isMessage[column] = true
	}
	send := slices.DeleteFunc(e.code.Transmitted(), func(column int) bool { return isMessage[column] })
	if len(send) == 0 {
		return nil, fmt.Errorf("%w: the code transmits no parity", ErrNotApplicable)
	}
	r, err := planRunner(ctx, e.code, e.settings, func() []int { return send }, "parity")
	if err != nil {
		return nil, err
	}
	return &ParityEncoder{*r}, nil
}

// ParityBits returns the length of the parity of one frame in bits.
func (p *ParityEncoder) ParityBits() int { return p.outBits }

// ParityBytes returns the size of a parity frame.
func (p *ParityEncoder) ParityBytes() int { return p.shape.Out }

// Encode writes the parity of one message. The buffers must not overlap.
func (p *ParityEncoder) Encode(dst, message []byte) error {
	if err := p.shape.One(dst, message); err != nil {
		return err
	}
	return p.runBatch(dst, message)
}

// EncodeBatch is Encode for any number of frames.
func (p *ParityEncoder) EncodeBatch(dst, messages []byte) error { return p.runBatch(dst, messages) }

// EncodeContinuous is Encoder.EncodeContinuous for parity.
func (p *ParityEncoder) EncodeContinuous(dst, messages []byte, frames int) error {
	return p.runContinuous(dst, messages, frames)
}
