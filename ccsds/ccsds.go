// Package ccsds builds what a spacecraft link sends around the LDPC codes:
// channel access data units for telemetry (CCSDS 131.0-B), and communications link
// transmission units for telecommand (CCSDS 231.0-B).
//
// The first bit sent is the most significant of the first byte. Wrong lengths and
// overlapping buffers are reported before anything is written.
package ccsds

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/chain"
)

// Errors returned by this package wrap one of these, catalog.ErrUnknown, or
// encoder.ErrNotApplicable for a tier that cannot run.
var (
	// ErrParameter reports a code, randomizer or tail that the standard does not allow.
	ErrParameter = chain.ErrParameter
	// ErrLength reports a buffer of the wrong size. It is code.ErrLength.
	ErrLength = code.ErrLength
	// ErrOverlap reports input and output that share memory. It is code.ErrOverlap.
	ErrOverlap = code.ErrOverlap
)

// Option changes how an encoder is made.
type Option func(*settings)

type settings = chain.Settings

// WithTier selects the kernels. The empty tier is [encoder.DefaultTier].
func WithTier(t encoder.Tier) Option { return func(s *settings) { s.Tier = t } }

// ldpc is the planned code of a chain.
type ldpc struct {
	code        *code.Code
	encoder     *encoder.Encoder
	tier        asm.Tier
	batchFrames int
}

func planCode(c *code.Code, opts []Option) (l ldpc, err error) {
	tier, err := chain.Tier(opts)
	if err != nil {
		return l, err
	}
	enc, err := chain.Plan(c, tier)
	if err != nil {
		return l, err
	}
	return ldpc{c, enc, tier, enc.BatchFrames()}, nil
}
