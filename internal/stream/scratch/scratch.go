// Package scratch lends working memory to the calls of a shared encoder.
package scratch

import (
	"sync"
	"sync/atomic"
)

// A Pool holds one workspace for good, so that a lone caller never allocates,
// even after a garbage collection has emptied the reserve that others use.
type Pool[T any] struct {
	busy    atomic.Bool
	own     *T
	reserve sync.Pool
}

// Init makes the first workspace, and says how to make more.
func (p *Pool[T]) Init(create func() *T) {
	p.own, p.reserve.New = create(), func() any { return create() }
}

// Get returns a workspace that no one else has.
func (p *Pool[T]) Get() *T {
	if p.busy.CompareAndSwap(false, true) {
		return p.own
	}
	return p.reserve.Get().(*T)
}

// Put gives a workspace back.
func (p *Pool[T]) Put(w *T) {
	if w == p.own {
		p.busy.Store(false)
	} else {
		p.reserve.Put(w)
	}
}
