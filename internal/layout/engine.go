package layout

import (
	"sync"
	"sync/atomic"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Engine is a program made ready to run. It is safe for concurrent use.
type Engine struct {
	geometry
	// A layout whose pass is one call sets these two.
	one  func(dst, src []byte)
	many func(dst, src []byte, frames int)

	// Otherwise a pass is a framing's load, the steps, then its store.
	steps      []step
	aligned    framing
	continuous framing // for full passes; empty in most layouts

	// One memory is held for good, so that a lone caller never allocates. Once
	// callers meet, they try the pool first, which keeps a memory in its core's cache.
	busy, shared atomic.Bool
	own          []byte
	reserve      sync.Pool
}

// framing is how a pass finds its frames in a caller's buffers.
type framing struct {
	inBits, outBits int // from one frame to the next
	load            func(memory, src []byte, frames int)
	store           func(dst, memory []byte, frames int)
}

// onBytes returns a framing in which every frame starts on a byte.
func (g geometry) onBytes(load func(memory, src []byte, frames int), store func(dst, memory []byte, frames int)) framing {
	return framing{8 * g.inBytes, 8 * g.outBytes, load, store}
}

// step is one kernel call, or a loop in Go, on the scratch memory.
type step func(memory []byte)

// Frames returns how many frames one pass takes.
func (e *Engine) Frames() int { return e.frames }

// Run transforms so many frames. The caller has checked the lengths, and that
// the buffers are apart or are a single frame that starts at the same byte.
func (e *Engine) Run(dst, src []byte, frames int) {
	if e.oneCall {
		e.many(dst, src, frames)
	} else {
		e.runFramed(&e.aligned, dst, src, frames)
	}
}

// Single returns the shortest way to run one frame.
func (e *Engine) Single() func(dst, src []byte) {
	if e.oneCall {
		return e.one
	}
	return e.runOne
}

// runOne spares a lone caller's lone frame the loops of runFramed.
func (e *Engine) runOne(dst, src []byte) {
	if e.shared.Load() || e.headBytes == e.outBytes || !e.busy.CompareAndSwap(false, true) {
		e.runFramed(&e.aligned, dst, src, 1)
		return
	}
	e.aligned.load(e.own, src, 1)
	copy(dst[:e.headBytes], src[e.headFrom:])
	for _, step := range e.steps {
		step(e.own)
	}
	e.aligned.store(dst, e.own, 1)
	e.busy.Store(false)
}

// RunContinuous is Run for frames with no gap between them. It takes the full
// passes, if the layout can, and returns their frames: a multiple of 8.
func (e *Engine) RunContinuous(dst, src []byte, frames int) (done int) {
	if e.continuous.load == nil {
		return 0
	}
	done = frames / e.frames * e.frames
	e.runFramed(&e.continuous, dst, src, done)
	return done
}

func (e *Engine) runFramed(f *framing, dst, src []byte, frames int) {
	var borrowed *[]byte
	if e.shared.Load() {
		borrowed, _ = e.reserve.Get().(*[]byte)
	}
	if borrowed == nil && e.busy.CompareAndSwap(false, true) {
		e.run(f, dst, src, frames, e.own)
		e.busy.Store(false)
		return
	}
	if borrowed == nil {
		e.shared.Store(true)
		borrowed = new(asm.AlignedBytes(len(e.own)))
	}
	e.run(f, dst, src, frames, *borrowed)
	e.reserve.Put(borrowed)
}

func (e *Engine) run(f *framing, dst, src []byte, frames int, memory []byte) {
	for frames > 0 {
		n := min(frames, e.frames)
		f.load(memory, src, n)
		if e.headBytes > 0 {
			e.tier.CopyRows(dst, e.outBytes, src[e.headFrom:], e.inBytes, n, e.headBytes)
		}
		if e.headBytes < e.outBytes {
			for _, step := range e.steps {
				step(memory)
			}
			f.store(dst, memory, n)
		}
		dst, src, frames = dst[n*f.outBits/8:], src[n*f.inBits/8:], frames-n
	}
}
