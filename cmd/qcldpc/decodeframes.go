package main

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

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// llrInput turns a frame of the input into log-likelihood ratios.
type llrInput struct {
	frameBytes int
	convert    func(llr []float32, frame []byte)
}

func hardInput(c *code.Code, crossover float64) llrInput {
	strength := float32(math.Log((1 - crossover) / crossover))
	byBit := [2]float32{strength, -strength}
	return llrInput{c.CodewordBytes(), func(llr []float32, frame []byte) {
		for i := range llr {
			llr[i] = byBit[bitvec.Get(frame, i)]
		}
	}}
}

func softInput(c *code.Code) llrInput {
	return llrInput{4 * c.CodewordBits(), func(llr []float32, frame []byte) {
		for i := range llr {
			llr[i] = math.Float32frombits(binary.LittleEndian.Uint32(frame[4*i:]))
		}
	}}
}

// frameDecoder decodes the batches of a stream, which must come in order.
type frameDecoder struct {
	input        llrInput
	messageBytes int
	workers      []decodeWorker
	keepFailed   bool
	log          io.Writer // is told the numbers of the frames that fail

	results      []error // of each frame of a batch
	done, failed int64
}

type decodeWorker struct {
	decoder *decoder.Decoder
	llr     []float32
}

func newFrameDecoder(c *code.Code, input llrInput, workers int, opts []decoder.Option) (*frameDecoder, error) {
	d := &frameDecoder{input: input, messageBytes: c.MessageBytes()}
	for range workers {
		dec, err := decoder.New(c, opts...)
		if err != nil {
			return nil, err
		}
		d.workers = append(d.workers, decodeWorker{dec, make([]float32, c.CodewordBits())})
	}
	return d, nil
}

// decode is a bitstream.Transform. A frame that does not converge is no error.
func (d *frameDecoder) decode(messages, frames []byte) error {
	count := len(frames) / d.input.frameBytes
	d.results = slices.Grow(d.results[:0], count)[:count]
	var claimed atomic.Int32
	var group sync.WaitGroup
	for _, w := range d.workers {
		group.Go(func() {
			for i := int(claimed.Add(1)) - 1; i < count; i = int(claimed.Add(1)) - 1 {
				message := messages[i*d.messageBytes:][:d.messageBytes]
				d.input.convert(w.llr, frames[i*d.input.frameBytes:])
				if _, d.results[i] = w.decoder.Decode(message, w.llr); d.results[i] != nil && !d.keepFailed {
					clear(message)
				}
			}
		})
	}
	group.Wait()

	var failed []int64
	for _, err := range d.results {
		if errors.Is(err, decoder.ErrNotConverged) {
			failed = append(failed, d.done)
		} else if err != nil {
			return fmt.Errorf("frame %d: %w", d.done, err)
		}
		d.done++
	}
	d.report(failed)
	return nil
}

// report names failed frames at once, as an endless stream has no end to wait for.
func (d *frameDecoder) report(failed []int64) {
	if len(failed) == 0 {
		return
	}
	d.failed += int64(len(failed))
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
	if isTerminal(d.log) {
		line = eraseLine + line
	}
	_, _ = fmt.Fprintln(d.log, line) // the exit status tells of the failure even if this cannot
}
