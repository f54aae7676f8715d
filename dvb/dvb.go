// Package dvb takes baseband frames of DVB-S2, S2X and T2 to their coded bits:
// scrambler, BCH, LDPC and, for S2 and S2X, the bit interleaver of a modulation
// (ETSI EN 302 307-1 and -2, and EN 302 755). T2's own interleaver, the mapping
// of symbols and the physical-layer frame are not covered.
//
// Bits are packed most significant first. A frame takes whole bytes, whose spare
// low bits are ignored on input and zero on output. Wrong lengths and overlapping
// buffers are reported before anything is written.
package dvb

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/chain"
)

// Errors returned by this package wrap one of these, catalog.ErrUnknown, or
// encoder.ErrNotApplicable for a tier that cannot run.
var (
	// ErrParameter reports a code or a modulation that the standard does not allow.
	ErrParameter = chain.ErrParameter
	// ErrLength reports a buffer of the wrong size. It is code.ErrLength.
	ErrLength = code.ErrLength
	// ErrOverlap reports input and output that share memory. It is code.ErrOverlap.
	ErrOverlap = code.ErrOverlap
)

// Option changes what New makes.
type Option func(*settings)

type settings = chain.Settings

// WithTier selects the kernels. The empty tier is [encoder.DefaultTier].
func WithTier(t encoder.Tier) Option { return func(s *settings) { s.Tier = t } }
