package encoder

import (
	"errors"
	"fmt"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method/gft"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// NonSystematicEncoder is Algorithm 1 of Zhang, Tang, Huang and Wang, "Low Complexity
// Encoding Algorithm of RS-based QC-LDPC Codes". It is not systematic: the
// message lies in the Fourier spectrum of the codeword. Its words belong to the
// code and pass Check, but they are not those that an [Encoder] gives for the
// same messages, and only its own Extract gets the messages back.
//
// It is safe for concurrent use. Each direction is compiled on its first use.
type NonSystematicEncoder struct {
	code                 *code.Code
	encoding, extraction func() (*Encoder, error)
}

// NewNonSystematic returns the non-systematic encoder of a code whose H is that of
// some "rs-gft" spec, however it was made, and which sends every column as it is.
// Of the options, only WithTier and WithJobs apply.
func NewNonSystematic(c *code.Code, opts ...Option) (*NonSystematicEncoder, error) {
	if c == nil || c.K() == 0 {
		return nil, fmt.Errorf("%w: there is no code to encode", code.ErrInvalid)
	}
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if s.method != "" || s.layout != "" || s.measure {
		return nil, fmt.Errorf("%w: the non-systematic encoder has no methods or layouts to choose from or to measure", ErrNotApplicable)
	}
	rs, err := reedSolomonOf(c)
	if err != nil {
		return nil, fmt.Errorf("%w: the non-systematic encoder needs a code such as rs-gft:q=31,n=31,m=5, and this is none: %w", ErrNotApplicable, err)
	}
	if err := rs.CheckSize(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNotApplicable, err)
	}
	lazily := func(compile func() *program.Program, in, out side) func() (*Encoder, error) {
		return sync.OnceValues(func() (*Encoder, error) {
			team, err := layout.NewTeam(compile(), s.tier)
			if err != nil {
				return nil, err
			}
			return &Encoder{newRunner(c, s, team, in, out)}, nil
		})
	}
	message, word := side{"message", c.MessageBits()}, side{"codeword", c.CodewordBits()}
	return &NonSystematicEncoder{
		code:       c,
		encoding:   lazily(rs.Encoder, message, word),
		extraction: lazily(rs.Extractor, word, message),
	}, nil
}

func reedSolomonOf(c *code.Code) (*gft.ReedSolomon, error) {
	switch {
	case c.Field().Bits() > 1:
		return nil, fmt.Errorf("it is over %v", c.Field())
	case len(c.ExtraChecks()) > 0:
		return nil, errors.New("it has extra checks")
	case equations.Of(c).Blocks == nil:
		return nil, errors.New("its H is not made of circulants")
	case c.N() != c.Columns() || c.Padding() > 0:
		return nil, errors.New("it is shortened, punctured or padded")
	}
	return gft.NewReedSolomon(*equations.Of(c).Blocks)
}

// compiled returns the encoder of one direction, which the zero value lacks.
func compiled(direction func() (*Encoder, error)) (*Encoder, error) {
	if direction == nil {
		return nil, frame.Unmade()
	}
	return direction()
}

// Code returns the code that e encodes.
func (e *NonSystematicEncoder) Code() *code.Code { return e.code }

// Encode writes the codeword of one message. The message may lie at the start of
// dst; any other overlap is an error.
func (e *NonSystematicEncoder) Encode(dst, message []byte) error {
	r, err := compiled(e.encoding)
	if err != nil {
		return err
	}
	return r.Encode(dst, message)
}

// EncodeBatch encodes any number of messages, which lie back to back, as the
// codewords will. The two buffers must not overlap.
func (e *NonSystematicEncoder) EncodeBatch(dst, messages []byte) error {
	r, err := compiled(e.encoding)
	if err != nil {
		return err
	}
	return r.runBatch(dst, messages)
}

// Extract writes the message of one codeword. It does not check the frame and
// corrects no errors. The buffers must not overlap.
func (e *NonSystematicEncoder) Extract(message, codeword []byte) error {
	r, err := compiled(e.extraction)
	if err != nil {
		return err
	}
	if err := r.shape.One(message, codeword); err != nil {
		return err
	}
	return r.runBatch(message, codeword)
}

// ExtractBatch is Extract for any number of frames.
func (e *NonSystematicEncoder) ExtractBatch(messages, codewords []byte) error {
	r, err := compiled(e.extraction)
	if err != nil {
		return err
	}
	return r.runBatch(messages, codewords)
}
