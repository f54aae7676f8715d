// Package framedecode shares the frames of a stream among decoders, and counts those that fail.
package framedecode

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// Input turns a frame of the input into log-likelihood ratios.
type Input struct {
	FrameBytes int
	convert    func(llr []float32, frame []byte)
}

// HardInput takes packed bits, each wrong with the probability crossover.
func HardInput(c *code.Code, crossover float64) Input {
	strength := float32(math.Log((1 - crossover) / crossover))
	byBit := [2]float32{strength, -strength}
	return Input{c.CodewordBytes(), func(llr []float32, frame []byte) {
		for i := range llr {
			llr[i] = byBit[bitvec.Get(frame, i)]
		}
	}}
}

// SoftInput takes a little-endian float32 for each bit.
func SoftInput(c *code.Code) Input {
	return Input{4 * c.CodewordBits(), func(llr []float32, frame []byte) {
		for i := range llr {
			llr[i] = math.Float32frombits(binary.LittleEndian.Uint32(frame[4*i:]))
		}
	}}
}

// Decoder decodes the batches of a stream, which must come in order.
type Decoder struct {
	KeepFailed   bool      // leave the guess at a frame that fails, instead of zeros
	Log          io.Writer // is told the numbers of the frames that fail
	Done, Failed int64     // frames so far

	input        Input
	messageBytes int
	workers      []worker
	results      []error // of each frame of a batch
}

type worker struct {
	decoder *decoder.Decoder
	llr     []float32
}

// New returns a Decoder that works on so many frames at a time. Set its Log before use.
func New(c *code.Code, input Input, workers int, opts []decoder.Option) (*Decoder, error) {
	d := &Decoder{input: input, messageBytes: c.MessageBytes()}
	for range workers {
		dec, err := decoder.New(c, opts...)
		if err != nil {
			return nil, err
		}
		d.workers = append(d.workers, worker{dec, make([]float32, c.CodewordBits())})
	}
	return d, nil
}

// Decode is a bitstream.Transform. A frame that does not converge is no error.
func (d *Decoder) Decode(messages, frames []byte) error {
	count := len(frames) / d.input.FrameBytes
	d.results = slices.Grow(d.results[:0], count)[:count]
	var claimed atomic.Int32
	var group sync.WaitGroup
	for _, w := range d.workers {
		group.Go(func() {
			for i := int(claimed.Add(1)) - 1; i < count; i = int(claimed.Add(1)) - 1 {
				message := messages[i*d.messageBytes:][:d.messageBytes]
				d.input.convert(w.llr, frames[i*d.input.FrameBytes:])
				if _, d.results[i] = w.decoder.Decode(message, w.llr); d.results[i] != nil && !d.KeepFailed {
					clear(message)
				}
			}
		})
	}
	group.Wait()

	var failed []int64
	for _, err := range d.results {
		if errors.Is(err, decoder.ErrNotConverged) {
			failed = append(failed, d.Done)
		} else if err != nil {
			return fmt.Errorf("frame %d: %w", d.Done, err)
		}
		d.Done++
	}
	d.report(failed)
	return nil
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
