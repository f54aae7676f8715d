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

// WithProgress has report called while the message positions are found, on the
// goroutine that makes the code. The code does not keep it.
func WithProgress(report func(Progress)) Option {
	return func(s *settings) {
		if s.terms.Report = nil; report != nil {
			s.terms.Report = func(p setup.Progress) { report(Progress(p)) }
		}
	}
}

// WithMemoryLimit bounds each dense matrix that finding the message positions, or
// recovering punctured symbols, takes. One that would be larger is refused with
// [ErrTooLarge] before it is made. The default, which 0 also selects, is 1 GiB.
func WithMemoryLimit(bytes int64) Option { return func(s *settings) { s.terms.Memory = bytes } }

// WithJobs spreads the elimination of a large binary core over n goroutines, or
// over all cores if n is 0.
func WithJobs(n int) Option {
	if n == 0 {
		n = runtime.GOMAXPROCS(0)
	}
	return func(s *settings) { s.terms.Cores = n }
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
	switch {
	case s.terms.Memory < 0:
		return nil, fmt.Errorf("%w: the memory limit is %d bytes; give more than 0, or 0 for the default", ErrInvalid, s.terms.Memory)
	case s.terms.Cores < 0:
		return nil, fmt.Errorf("%w: %d jobs; give 1 or more, or 0 for all cores", ErrInvalid, s.terms.Cores)
	}
	return setup.Run(ctx, s.terms, func(job *setup.Job) (*Code, error) { return define(job, h, s) })
}
