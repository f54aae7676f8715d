package decoder

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// Algorithm is the rule by which a check answers its symbols.
type Algorithm string

// The algorithms.
const (
	// SumProduct is exact on a graph without cycles, and needs true log-likelihood
	// ratios. It takes those beyond ±30 as ±30.
	SumProduct Algorithm = "spa"
	// MinSum is normalised min-sum, for binary codes. It loses a little, but its
	// input may have any scale. It takes values beyond ±10^6 as ±10^6.
	MinSum Algorithm = "minsum"
)

// Schedule is the order in which an iteration updates the checks.
type Schedule string

// The schedules.
const (
	// Flooding updates all checks from the beliefs of the last iteration.
	Flooding Schedule = "flooding"
	// Layered updates them in the order of H, each seeing the work of those before
	// it. It needs about half as many iterations.
	Layered Schedule = "layered"
)

// The values that apply unless an option changes them.
const (
	DefaultIterations    = 50
	DefaultNormalization = 0.75
)

// Option changes how frames are decoded.
type Option func(*settings)

type settings struct {
	algorithm     Algorithm
	schedule      Schedule
	iterations    int
	normalization float64
}

// WithAlgorithm selects the algorithm. The default is SumProduct.
func WithAlgorithm(a Algorithm) Option { return func(s *settings) { s.algorithm = a } }

// WithSchedule selects the schedule. The default is Flooding.
func WithSchedule(order Schedule) Option { return func(s *settings) { s.schedule = order } }

// WithIterations sets the most iterations that a frame may take, at least 1.
func WithIterations(n int) Option { return func(s *settings) { s.iterations = n } }

// WithNormalization sets the factor, above 0 and at most 1, by which MinSum
// multiplies the answers of checks.
func WithNormalization(factor float64) Option {
	return func(s *settings) { s.normalization = factor }
}

func newSettings(c *code.Code, opts []Option) (settings, error) {
	s := settings{SumProduct, Flooding, DefaultIterations, DefaultNormalization}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	switch {
	case c == nil || c.K() == 0:
		return s, fmt.Errorf("%w: %w: the code is nil or empty", ErrInvalid, code.ErrInvalid)
	case s.algorithm != SumProduct && s.algorithm != MinSum:
		return s, fmt.Errorf("%w: the algorithm must be %s or %s, not %q", ErrInvalid, SumProduct, MinSum, s.algorithm)
	case s.algorithm == MinSum && c.Field().Bits() > 1:
		return s, fmt.Errorf("%w: %s decodes only binary codes; use %s over %v", ErrInvalid, MinSum, SumProduct, c.Field())
	case s.schedule != Flooding && s.schedule != Layered:
		return s, fmt.Errorf("%w: the schedule must be %s or %s, not %q", ErrInvalid, Flooding, Layered, s.schedule)
	case s.iterations < 1:
		return s, fmt.Errorf("%w: iterations must be at least 1, not %d", ErrInvalid, s.iterations)
	case !(s.normalization > 0 && s.normalization <= 1):
		return s, fmt.Errorf("%w: the normalization must be above 0 and at most 1, not %v", ErrInvalid, s.normalization)
	}
	return s, nil
}
