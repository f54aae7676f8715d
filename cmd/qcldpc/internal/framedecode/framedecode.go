// Package framedecode shares the frames of a stream among decoders, and counts those that fail.
package framedecode

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/asm"
)

// Decoder decodes the batches of a stream, which must come in order.
type Decoder struct {
	KeepFailed   bool      // leave the guess at a frame that fails, instead of zeros
	Log          io.Writer // is told the numbers of the frames that fail
	Done, Failed int64     // frames so far

	input           Input
	n, messageBytes int
	share           int // the frames that a worker takes at a time
	workers         []worker
	outcomes        []decoder.Outcome // of each frame of a batch
	faults          []error           // of each share
}

type worker struct {
	decoder *decoder.Decoder
	llrs    []float32
}

// New returns a Decoder with so many workers. Set its Log before use.
func New(c *code.Code, input Input, workers int, opts []decoder.Option) (*Decoder, error) {
	d := &Decoder{input: input, n: c.CodewordBits(), messageBytes: c.MessageBytes()}
	for range workers {
		dec, err := decoder.New(c, opts...)
		if err != nil {
			return nil, err
		}
		d.share = dec.BatchFrames()
		d.workers = append(d.workers, worker{dec, make([]float32, d.share*d.n+7)}) // hard input fills whole bytes
	}
	return d, nil
}

// BatchFrames returns how many frames keep every worker busy.
func (d *Decoder) BatchFrames() int { return d.share * len(d.workers) }

// Decode is a bitstream.Transform. A frame that does not converge is no error.
func (d *Decoder) Decode(messages, frames []byte) error {
	count := len(frames) / d.input.FrameBytes
	shares := (count + d.share - 1) / d.share
	d.outcomes, d.faults = slices.Grow(d.outcomes[:0], count)[:count], slices.Grow(d.faults[:0], shares)[:shares]
	var claimed atomic.Int32
	var group sync.WaitGroup
	for _, w := range d.workers {
		group.Go(func() {
			for i := int(claimed.Add(1)) - 1; i < shares; i = int(claimed.Add(1)) - 1 {
				d.faults[i] = d.decodeShare(w, messages, frames, i*d.share, min((i+1)*d.share, count))
			}
		})
	}
	group.Wait()
	if err := cmp.Or(d.faults...); err != nil {
		return err
	}

	var failed []int64
	for i, o := range d.outcomes {
		if !o.Converged {
			failed = append(failed, d.Done)
			if !d.KeepFailed {
				clear(messages[i*d.messageBytes:][:d.messageBytes])
			}
		}
		d.Done++
	}
	d.report(failed)
	return nil
}

func (d *Decoder) decodeShare(w worker, messages, frames []byte, first, end int) error {
	out, in, outcomes := messages[first*d.messageBytes:end*d.messageBytes], frames[first*d.input.FrameBytes:end*d.input.FrameBytes], d.outcomes[first:end]
	var err error
	if d.input.convert == nil {
		err = w.decoder.DecodeBatch8(out, asm.Signed(in), outcomes)
	} else {
		for i := range outcomes {
			d.input.convert(w.llrs[i*d.n:], in[i*d.input.FrameBytes:][:d.input.FrameBytes])
		}
		err = w.decoder.DecodeBatch(out, w.llrs[:len(outcomes)*d.n], outcomes)
	}
	switch {
	case err == nil || errors.Is(err, decoder.ErrNotConverged):
		return nil
	case len(outcomes) == 1:
		return fmt.Errorf("frame %d: %w", d.Done+int64(first), err)
	}
	// Taken one by one, the frames show which is at fault.
	return cmp.Or(d.decodeShare(w, messages, frames, first, first+1), d.decodeShare(w, messages, frames, first+1, end))
}

// report names failed frames at once, as an endless stream has no end to wait for.
func (d *Decoder) report(failed []int64) {
	if len(failed) == 0 {
		return
	}
	d.Failed += int64(len(failed))
	var runs []string
	for first, i := 0, 0; i < len(failed); i++ {
		if i+1 < len(failed) && failed[i+1] == failed[i]+1 {
			continue
		}
		run := fmt.Sprint(failed[first])
		if i > first {
			run += fmt.Sprintf("-%d", failed[i])
		}
		runs, first = append(runs, run), i+1
	}
	line := "qcldpc: failed frames: " + strings.Join(runs, ", ")
	if progress.IsTerminal(d.Log) {
		line = progress.EraseLine + line
	}
	_, _ = fmt.Fprintln(d.Log, line) // the exit status tells of the failure even if this cannot
}
