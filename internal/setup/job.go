// Package setup lets the long steps of making a code or an encoder be watched,
// stopped, bounded in memory and spread over cores.
package setup

import (
	"context"
	"sync"
)

// DefaultMemory is the limit of a Job that names none.
const DefaultMemory = 1 << 30

// Progress says how far one stage of set-up has come. A stage may come more than once.
type Progress struct {
	Stage string  // for people to read; the wording may change
	Share float64 // of the stage, from 0 to 1
}

// Terms is what a caller asks of set-up. The zero value asks nothing.
type Terms struct {
	Report func(Progress)
	Memory int64 // in bytes, for the working data of any one step; 0 is DefaultMemory
	Cores  int
}

// Job is one run of set-up. A nil Job has the zero Terms and never stops.
type Job struct {
	terms Terms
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
	job := &Job{terms: terms, stop: ctx.Done()}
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
	if j == nil {
		return
	}
	select {
	case <-j.stop:
		panic(stopped{})
	default:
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

// Memory returns the bytes that the working data of one step may take.
func (j *Job) Memory() int64 {
	if j == nil || j.terms.Memory == 0 {
		return DefaultMemory
	}
	return j.terms.Memory
}

// Share calls do for each of so many independent parts, on the job's cores.
func (j *Job) Share(parts int, do func(part int)) {
	cores := 1
	if j != nil {
		cores = max(min(j.terms.Cores, parts), 1)
	}
	take := func(first int) {
		for part := first; part < parts; part += cores {
			do(part)
		}
	}
	var others sync.WaitGroup
	for first := 1; first < cores; first++ {
		others.Go(func() { take(first) })
	}
	take(0)
	others.Wait()
}
