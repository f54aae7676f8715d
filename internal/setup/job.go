// Package setup lets the long steps of making a code or an encoder be watched,
// stopped, bounded in memory and spread over cores.
package setup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// DefaultMemory is the limit of a Job that names none.
const DefaultMemory = 2 << 30

// ErrTooLarge reports work that is beyond a limit.
var ErrTooLarge = errors.New("too large")

// Progress says how far one stage of set-up has come. A stage may come more than once.
type Progress struct {
	Stage string  // for people to read; the wording may change
	Share float64 // of the stage, from 0 to 1
}

// Terms is what a caller asks of set-up. The zero value asks nothing.
type Terms struct {
	Report func(Progress)
	Memory int64 // in bytes, for all that set-up holds at once; 0 is DefaultMemory
	Cores  int
}

// Holder lends Terms to this module's packages. Options embed one, and so share them
// without exporting anything.
type Holder struct{ held Terms }

func (h *Holder) terms() *Terms { return &h.held }

type holder interface{ terms() *Terms }

var _ holder = &Holder{}

// Of returns the terms that some settings hold.
func Of(settings holder) *Terms { return settings.terms() }

// Asked returns the terms that some options set.
func Asked[S any, P interface {
	*S
	holder
}, O ~func(P)](opts []O) Terms {
	settings := P(new(S))
	for _, opt := range opts {
		if opt != nil {
			opt(settings)
		}
	}
	return *Of(settings)
}

// Job is one run of set-up. A nil Job has the zero Terms and never stops.
type Job struct {
	terms Terms
	ctx   context.Context
	stop  <-chan struct{}
	last  Progress
}

// Unwatched returns a job that never stops.
func Unwatched(terms Terms) *Job { return &Job{terms: terms} }

// stopped is the panic that unwinds a cancelled job. It never leaves Run.
type stopped struct{}

// Run returns the result of work, or ctx's error as soon as it has one. The work
// then ends at its next Step, so it must not touch what the caller may change.
// Reports come on the caller's goroutine, and never after Run has returned.
func Run[T any](ctx context.Context, terms Terms, work func(*Job) (*T, error)) (*T, error) {
	job := &Job{terms: terms, ctx: ctx, stop: ctx.Done()}
	if job.stop == nil {
		return work(job)
	}
	reports, ended := make(chan Progress), make(chan struct{})
	if terms.Report != nil {
		job.terms.Report = func(p Progress) {
			select {
			case reports <- p:
			case <-job.stop:
			}
		}
	}
	var result *T
	var err error
	var fault any
	go func() {
		defer close(ended)
		defer func() { fault = recover() }()
		job.Check()
		result, err = work(job)
	}()
	for ctx.Err() == nil {
		select {
		case p := <-reports:
			terms.Report(p)
		case <-job.stop:
		case <-ended:
			if fault == nil {
				return result, err
			}
			if _, ok := fault.(stopped); !ok {
				panic(fault) // where the caller can recover it, as without a context
			}
		}
	}
	return nil, ctx.Err()
}

// Check does not return if the job is cancelled. Call it only on the work's own
// goroutine, and not while making something that outlives the job.
func (j *Job) Check() {
	if j.isStopped() {
		panic(stopped{})
	}
}

func (j *Job) isStopped() bool {
	if j == nil || j.stop == nil {
		return false
	}
	select {
	case <-j.stop:
		return true
	default:
		return false
	}
}

// Step is Check, and reports each new stage and each new hundredth of it.
func (j *Job) Step(stage string, done, total int) {
	if j.Check(); j == nil || j.terms.Report == nil {
		return
	}
	if p := (Progress{stage, float64(100*int64(done)/int64(max(total, 1))) / 100}); p != j.last {
		j.last = p
		j.terms.Report(p)
	}
}

// Quietly returns the job for a part of a stage, which reports nothing of its own.
func (j *Job) Quietly() *Job {
	if j == nil {
		return nil
	}
	quiet := *j
	quiet.terms.Report = nil
	return &quiet
}

// Inherit gives the job another's limit if it names none, and as many cores at least.
func (j *Job) Inherit(other *Job) {
	if j == nil {
		return
	}
	j.terms.Memory, j.terms.Cores = cmp.Or(j.terms.Memory, other.Memory()), max(j.Cores(), other.Cores())
}

// Context returns the context that stops the job.
func (j *Job) Context() context.Context {
	if j == nil || j.ctx == nil {
		return context.Background()
	}
	return j.ctx
}

// Memory returns the bytes that set-up may hold at once.
func (j *Job) Memory() int64 {
	if j == nil || j.terms.Memory == 0 {
		return DefaultMemory
	}
	return j.terms.Memory
}

// Fit refuses a step that would hold more than the job's memory, with all that earlier
// steps have left. Before a large one it collects their garbage, which the runtime
// would let grow to as much again.
func (j *Job) Fit(bytes int64, what string, args ...any) error {
	const large = 64 << 20
	if bytes > j.Memory() {
		return fmt.Errorf("%w: %s would take %s, and the limit is %s", ErrTooLarge, fmt.Sprintf(what, args...), size(bytes), size(j.Memory()))
	}
	if bytes > max(j.Memory()/4, large) {
		debug.FreeOSMemory()
	}
	return nil
}

func size(bytes int64) string {
	if bytes < 10<<20 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	return fmt.Sprintf("%d MiB", bytes>>20)
}

// Cores returns how many goroutines Share may use.
func (j *Job) Cores() int {
	if j == nil {
		return 1
	}
	return max(j.terms.Cores, 1)
}

// Share calls do for each of so many independent parts, on the job's cores.
// It is also a Check.
func (j *Job) Share(parts int, do func(part int)) {
	var next atomic.Int64
	take := func() {
		for part := int(next.Add(1)) - 1; part < parts && !j.isStopped(); part = int(next.Add(1)) - 1 {
			do(part)
		}
	}
	var others sync.WaitGroup
	for range min(j.Cores(), parts) - 1 {
		others.Go(take)
	}
	take()
	others.Wait()
	j.Check()
}
