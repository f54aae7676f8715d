// Package wifi fits the payload of an 802.11n or 802.11ac packet into LDPC
// codewords: it chooses their number and length, and shortens, punctures and
// repeats them (IEEE 802.11n-2009, 20.3.11.6.5). The scrambler comes before it,
// and stream parsing after it.
//
// Bits are packed most significant first. A buffer takes whole bytes, whose spare
// low bits are ignored on input and zero on output. Bad parameters, wrong lengths
// and overlapping buffers are reported before anything is written.
package wifi

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/chain"
)

// Errors returned by this package wrap one of these, or
// encoder.ErrNotApplicable for a tier that cannot run.
var (
	// ErrParameter reports a parameter that the standard does not allow.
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
