package encoder

import (
	"sync"
	"sync/atomic"
)

// shareBytes is the least output worth handing to a goroutine: some tens of
// microseconds of work.
const shareBytes = 256 << 10

func (r *runner) runBatch(dst, src []byte) error {
	frames, err := r.shape.Batch(dst, src)
	if err != nil {
		return err
	}
	if r.settings.jobs == 1 || frames <= r.shareFrames() {
		r.team.Run(dst, src, frames)
		return nil
	}
	r.runShared(dst, src, frames)
	return nil
}

func (r *runner) shareFrames() int {
	pass := r.team.Frames()
	return (shareBytes/r.shape.Out/pass + 1) * pass
}

// runShared deals out whole passes as goroutines come free, so that a slow core
// does not hold up the batch.
func (r *runner) runShared(dst, src []byte, frames int) {
	share := r.shareFrames()
	shares := (frames + share - 1) / share
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < shares; i = int(next.Add(1)) - 1 {
			first := i * share
			r.team.Run(dst[first*r.shape.Out:], src[first*r.shape.In:], min(share, frames-first))
		}
	}
	var others sync.WaitGroup
	for range min(r.settings.jobs, shares) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}
