package encoder

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// runner checks a caller's buffers and hands their frames to a team.
type runner struct {
	code            *code.Code
	settings        settings
	shape           frame.Shape
	inBits, outBits int
	team            *layout.Team
	repacking       bitstream.ContinuousTransform // for the continuous frames that the team leaves
	outcome         outcome
}

// side is the frames that a runner reads or writes.
type side struct {
	name string // for errors
	bits int
}

func newRunner(c *code.Code, s settings, team *layout.Team, in, out side) runner {
	s.report = nil
	inBytes := bitvec.Bytes(in.bits)
	run := func(dst, src []byte) error {
		team.Run(dst, src, len(src)/inBytes)
		return nil
	}
	return runner{code: c, settings: s, inBits: in.bits, outBits: out.bits, team: team,
		shape:     frame.Shape{In: inBytes, Out: bitvec.Bytes(out.bits), InName: in.name, OutName: out.name},
		repacking: bitstream.Repacking(run, in.bits, out.bits, team.Frames())}
}

// planRunner plans the map from messages to the columns that send lists.
func planRunner(ctx context.Context, c *code.Code, s settings, send func() []int, outName string) (*runner, error) {
	return setup.Run(ctx, s.terms(), func(job *setup.Job) (*runner, error) {
		task := equations.Encoding(c, send())
		team, outcome, err := newPlanner(job, c, task, s).choose(s)
		if err != nil {
			return nil, err
		}
		r := newRunner(c, s, team, side{"message", c.MessageBits()}, side{outName, len(task.Send) * c.Field().Bits()})
		r.outcome = outcome
		return &r, nil
	})
}

// shareBytes is the least output worth handing to a goroutine: some tens of
// microseconds of work.
const shareBytes = 256 << 10

func (r *runner) runBatch(dst, src []byte) error {
	frames, err := r.shape.Batch(dst, src)
	if err != nil {
		return err
	}
	if r.worthSharing(frames) {
		r.share(frames, func(first, count int) { r.team.Run(dst[first*r.shape.Out:], src[first*r.shape.In:], count) })
	} else {
		r.team.Run(dst, src, frames)
	}
	return nil
}

func (r *runner) runContinuous(dst, src []byte, frames int) error {
	if err := r.shape.Continuous(dst, src, frames, r.inBits, r.outBits); err != nil {
		return err
	}
	if r.worthSharing(frames) {
		r.share(frames, func(first, count int) { r.runContinuousPart(dst, src, first, count) })
	} else {
		r.runContinuousPart(dst, src, 0, frames)
	}
	return nil
}

// runContinuousPart needs first to be a multiple of 8, a frame that starts on a byte.
func (r *runner) runContinuousPart(dst, src []byte, first, frames int) {
	from := func(start int) (out, in []byte) { return dst[start/8*r.outBits:], src[start/8*r.inBits:] }
	out, in := from(first)
	if done := r.team.RunContinuous(out, in, frames); done < frames {
		out, in = from(first + done)
		_ = r.repacking(out, in, frames-done) // the team it calls cannot fail
	}
}

func (r *runner) worthSharing(frames int) bool {
	return r.settings.jobs > 1 && frames > r.shareFrames()
}

// shareFrames is whole passes, and whole bytes even of continuous frames.
func (r *runner) shareFrames() int {
	unit := max(r.team.Frames(), 8)
	return (shareBytes/r.shape.Out/unit + 1) * unit
}

// share deals out frames as goroutines come free, so that a slow core does not
// hold up the batch.
func (r *runner) share(frames int, run func(first, count int)) {
	size := r.shareFrames()
	shares := (frames-1)/size + 1
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < shares; i = int(next.Add(1)) - 1 {
			run(i*size, min(size, frames-i*size))
		}
	}
	var others sync.WaitGroup
	for range min(r.settings.jobs, shares) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
}
