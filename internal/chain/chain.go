// Package chain holds what the public packages of the standards' chains have in
// common above the encoder. Their stages are under internal/stream.
package chain

import (
	"errors"
	"fmt"
	"io"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// ErrParameter is that of every chain.
var ErrParameter = errors.New("invalid parameter")

// Invalid returns an error that wraps ErrParameter.
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrParameter, fmt.Sprintf(format, args...))
}

// Settings are what the options of a chain set.
type Settings struct{ Tier encoder.Tier }

// Tier returns the tier that options select.
func Tier[Option ~func(*Settings)](opts []Option) (asm.Tier, error) {
	var s Settings
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	tier, err := asm.Select(string(s.Tier))
	if err != nil {
		return tier, fmt.Errorf("%w: %w", encoder.ErrNotApplicable, err)
	}
	return tier, nil
}

// Plan returns the encoder of a code on a tier.
func Plan(c *code.Code, tier asm.Tier) (*encoder.Encoder, error) {
	return encoder.New(c, encoder.WithTier(encoder.Tier(tier.String())))
}

// NewWriter returns a stream of continuous frames, which fails if the sizes are
// those of a zero value.
func NewWriter(w io.Writer, inBits, outBits, batchFrames int, transform bitstream.Transform) io.WriteCloser {
	switch {
	case inBits == 0:
		return bitstream.Failed(frame.Unmade())
	case w == nil:
		return bitstream.Failed(errors.New("NewWriter needs a destination"))
	}
	return bitstream.New(w, bitstream.Spec{
		In:          bitstream.Framing{Bits: inBits, Packing: bitstream.Continuous},
		Out:         bitstream.Framing{Bits: outBits, Packing: bitstream.Continuous},
		Transform:   transform,
		BatchFrames: batchFrames,
	})
}
