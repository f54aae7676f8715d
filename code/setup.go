package code

import (
	"context"
	"fmt"
	"runtime"

	"github.com/qcldpc/qcldpc/internal/setup"
)

// Progress says how far one stage of set-up has come. A stage may come more than once.
type Progress struct {
	Stage string  // for people to read; the wording may change
	Share float64 // of the stage, from 0 to 1
}

// WithProgress has report called while the code is made, on the goroutine that asked
// for it. Packages catalog and codefile report their own stages to it too. The code
// does not keep it.
func WithProgress(report func(Progress)) Option {
	return func(s *settings) {
		if setup.Of(s).Report = nil; report != nil {
			setup.Of(s).Report = func(p setup.Progress) { report(Progress(p)) }
		}
	}
}

// WithMemoryLimit bounds the memory of finding the message positions, and later of
// planning an encoder or compiling checks. A step that is estimated to need more is
// refused with [ErrTooLarge] before it starts. The default, which 0 also selects, is 2 GiB.
func WithMemoryLimit(bytes int64) Option { return func(s *settings) { setup.Of(s).Memory = bytes } }

// WithJobs spreads the work on a large dense core, in those same steps, over n
// goroutines, or over all cores if n is 0.
func WithJobs(n int) Option {
	if n == 0 {
		n = runtime.GOMAXPROCS(0)
	}
	return func(s *settings) { setup.Of(s).Cores = n }
}

// CodeContext returns the code whose H is m, as [FromEntries] or [FromStructure]
// would. Once ctx ends it returns ctx's error at once, and the work in hand is
// dropped in the background.
func (m *Matrix) CodeContext(ctx context.Context, opts ...Option) (*Code, error) {
	if m.h.matrix == nil {
		return nil, fmt.Errorf("%w: the matrix is empty", ErrInvalid)
	}
	return newCodeContext(ctx, m.h, settings{field: m.field}.with(opts))
}

func newCode(h checks, s settings) (*Code, error) { return newCodeContext(context.Background(), h, s) }

func newCodeContext(ctx context.Context, h checks, s settings) (*Code, error) {
	if err := s.checkTerms(); err != nil {
		return nil, err
	}
	return setup.Run(ctx, *setup.Of(&s.terms), func(job *setup.Job) (*Code, error) { return define(job, h, s) })
}

func (s *settings) checkTerms() error {
	switch asked := setup.Of(s); {
	case asked.Memory < 0:
		return fmt.Errorf("%w: the memory limit is %d bytes; give more than 0, or 0 for the default", ErrInvalid, asked.Memory)
	case asked.Cores < 0:
		return fmt.Errorf("%w: %d jobs; give 1 or more, or 0 for all cores", ErrInvalid, asked.Cores)
	}
	return nil
}
