package decoder

import (
	"fmt"
	"math"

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
	// Fast is layered offset min-sum on signed bytes in vectors, for binary codes. It
	// is about a hundred times as fast as the others, and its results are the same on
	// every CPU and at every batch size. It needs true log-likelihood ratios, which
	// it rounds to quarters and takes as ±7.5 at most.
	Fast Algorithm = "fast"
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
	offset        float64
	scheduled     bool // an option chose the schedule
}

// WithAlgorithm selects the algorithm. The default is SumProduct.
func WithAlgorithm(a Algorithm) Option { return func(s *settings) { s.algorithm = a } }

// WithSchedule selects the schedule. The default is Flooding, but Fast is always Layered.
func WithSchedule(order Schedule) Option {
	return func(s *settings) { s.schedule, s.scheduled = order, true }
}

// WithIterations sets the most iterations that a frame may take, at least 1.
func WithIterations(n int) Option { return func(s *settings) { s.iterations = n } }

// WithNormalization sets the factor, above 0 and at most 1, by which MinSum
// multiplies the answers of checks.
func WithNormalization(factor float64) Option {
	return func(s *settings) { s.normalization = factor }
}

// WithOffset sets what MinSum takes off the size of a check's answers, down to zero,
// before it multiplies them. The default is 0. For plain offset min-sum on true
// log-likelihood ratios, try 0.5 with a normalization of 1.
func WithOffset(offset float64) Option { return func(s *settings) { s.offset = offset } }

func newSettings(c *code.Code, opts []Option) (settings, error) {
	s := settings{algorithm: SumProduct, schedule: Flooding, iterations: DefaultIterations, normalization: DefaultNormalization}
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	switch {
	case c == nil || c.K() == 0:
		return s, fmt.Errorf("%w: %w: the code is nil or empty", ErrInvalid, code.ErrInvalid)
	case s.algorithm != SumProduct && s.algorithm != MinSum && s.algorithm != Fast:
		return s, fmt.Errorf("%w: the algorithm must be %s, %s or %s, not %q", ErrInvalid, SumProduct, MinSum, Fast, s.algorithm)
	case s.algorithm != SumProduct && c.Field().Bits() > 1:
		return s, fmt.Errorf("%w: %s decodes only binary codes; use %s over %v", ErrInvalid, s.algorithm, SumProduct, c.Field())
	case s.schedule != Flooding && s.schedule != Layered:
		return s, fmt.Errorf("%w: the schedule must be %s or %s, not %q", ErrInvalid, Flooding, Layered, s.schedule)
	case s.algorithm == Fast && s.scheduled && s.schedule != Layered:
		return s, fmt.Errorf("%w: %s is always %s; use %s or %s for %s", ErrInvalid, Fast, Layered, SumProduct, MinSum, s.schedule)
	case !(s.offset >= 0 && s.offset <= math.MaxFloat32):
		return s, fmt.Errorf("%w: the offset must be a finite number from 0 up, not %v", ErrInvalid, s.offset)
	case s.iterations < 1:
		return s, fmt.Errorf("%w: iterations must be at least 1, not %d", ErrInvalid, s.iterations)
	case !(s.normalization > 0 && s.normalization <= 1):
		return s, fmt.Errorf("%w: the normalization must be above 0 and at most 1, not %v", ErrInvalid, s.normalization)
	}
	return s, nil
}
