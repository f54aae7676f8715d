package encoder

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Layout is how frames lie in memory while a program runs.
type Layout string

// The layouts.
const (
	// Word holds each circulant block of one binary frame in 64-bit words.
	Word Layout = "word"
	// Packed looks one frame up, four bits at a time, in a generator table.
	Packed Layout = "packed"
	// Lanes holds several circulant blocks of one short binary frame in a vector.
	Lanes Layout = "lanes"
	// Register rotates each circulant block of 1 to 8 binary frames in vectors, just
	// as the frame has it. It needs frames of whole blocks of whole bytes: on AVX512
	// about 900 blocks of up to 48 bytes, and elsewhere 62 or more of 16 to 54.
	Register Layout = "register"
	// ByteSliced holds a position of 8 binary frames in a byte.
	ByteSliced Layout = "byte-sliced"
	// WordSliced holds a position of 32 binary frames in 4 bytes.
	WordSliced Layout = "word-sliced"
	// BitSliced holds a position of 64 to 512 binary frames in a vector.
	BitSliced Layout = "bit-sliced"
	// Symbol holds each symbol of one non-binary frame in a byte.
	Symbol Layout = "symbol"
	// SymbolSliced holds a position of 8 to 64 non-binary frames in a vector.
	SymbolSliced Layout = "symbol-sliced"
)

// Layouts returns every layout.
func Layouts() []Layout {
	return []Layout{Word, Packed, Lanes, Register, ByteSliced, WordSliced, BitSliced, Symbol, SymbolSliced}
}

// Tier is a set of kernels for one family of CPUs.
type Tier string

// The tiers.
const (
	// Generic is plain Go.
	Generic Tier = "generic"
	// AVX2 needs Haswell's instructions.
	AVX2 Tier = "avx2"
	// AVX512 needs Ice Lake's or Zen 4's, GFNI and VPCLMULQDQ among them.
	AVX512 Tier = "avx512"
	// NEON runs on any arm64.
	NEON Tier = "neon"
)

// Tiers returns the tiers that this CPU and build can run, the best last.
func Tiers() []Tier {
	var tiers []Tier
	for _, t := range asm.Available() {
		tiers = append(tiers, Tier(t.String()))
	}
	return tiers
}

// DefaultTier returns the tier that the environment variable QCLDPC_KERNELS
// names or, if it is not set, the best one.
func DefaultTier() (Tier, error) {
	t, err := findTier("")
	if err != nil {
		return "", err
	}
	return Tier(t.String()), nil
}

func findTier(name Tier) (t asm.Tier, err error) {
	if name == "" {
		t, err = asm.Default()
	} else {
		t, err = asm.Parse(string(name))
	}
	if err != nil {
		return t, fmt.Errorf("%w: %w", ErrNotApplicable, err)
	}
	return t, nil
}

// Option changes how New plans.
type Option func(*settings)

type settings struct {
	method   Method
	layout   Layout
	tierName Tier
	tier     asm.Tier
	measure  bool
	jobs     int
	memory   int64
	report   func(code.Progress)
}

// WithMethod allows only one method. The empty method leaves the choice open.
func WithMethod(m Method) Option { return func(s *settings) { s.method = m } }

// WithLayout allows only one layout. The empty layout leaves the choice open.
func WithLayout(l Layout) Option { return func(s *settings) { s.layout = l } }

// WithTier selects the kernels. The empty tier is DefaultTier.
func WithTier(t Tier) Option { return func(s *settings) { s.tierName = t } }

// WithMeasurement builds and times every candidate instead of estimating, which
// takes some tens of milliseconds for each.
func WithMeasurement() Option { return func(s *settings) { s.measure = true } }

// WithJobs spreads large batches, and the work on a large dense core, over n
// goroutines, or over all cores if n is 0.
func WithJobs(n int) Option { return func(s *settings) { s.jobs = n } }

// WithProgress has report called during planning, on the goroutine that asked for
// the encoder. The encoder does not keep it.
func WithProgress(report func(code.Progress)) Option { return func(s *settings) { s.report = report } }

// WithMemoryLimit bounds the memory of planning. A candidate that is estimated to need
// more is passed over, and if none is left the error wraps [code.ErrTooLarge]. The
// default, which 0 also selects, is the code's: see [code.WithMemoryLimit].
func WithMemoryLimit(bytes int64) Option { return func(s *settings) { s.memory = bytes } }

func (s settings) terms() setup.Terms {
	terms := setup.Terms{Memory: s.memory, Cores: s.jobs}
	if s.report != nil {
		terms.Report = func(p setup.Progress) { s.report(code.Progress(p)) }
	}
	return terms
}

func newSettings(opts []Option) (s settings, err error) {
	s.jobs = 1
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	switch {
	case s.method != "" && !slices.Contains(Methods(), s.method):
		return s, fmt.Errorf("%w: unknown method %q; the methods are %v", ErrNotApplicable, s.method, Methods())
	case s.layout != "" && !slices.Contains(Layouts(), s.layout):
		return s, fmt.Errorf("%w: unknown layout %q; the layouts are %v", ErrNotApplicable, s.layout, Layouts())
	case s.memory < 0:
		return s, fmt.Errorf("%w: the memory limit is %d bytes; give more than 0, or 0 for the default", ErrNotApplicable, s.memory)
	case s.jobs < 0:
		return s, fmt.Errorf("%w: %d jobs; give 1 or more, or 0 for all cores", ErrNotApplicable, s.jobs)
	case s.jobs == 0:
		s.jobs = runtime.GOMAXPROCS(0)
	}
	s.tier, err = findTier(s.tierName)
	return s, err
}
