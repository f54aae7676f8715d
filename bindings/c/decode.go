//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"errors"
	"flag"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/stream/scratch"
)

// openDecoder is a qcldpc_decoder. Each thread borrows a worker of its own.
type openDecoder struct {
	code    *code.Code
	workers scratch.Pool[worker]
}

type worker struct {
	decoder  *decoder.Decoder
	outcomes []decoder.Outcome
}

func decoderOptions(options C.span) (opts []decoder.Option) {
	var algorithm, schedule *string
	var iterations *int
	var normalization, offset *float64
	given := parseOptions(options, func(flags *flag.FlagSet) {
		algorithm, schedule = flags.String("decoder", "", ""), flags.String("schedule", "", "")
		iterations, normalization = flags.Int("iterations", 0, ""), flags.Float64("normalization", 0, "")
		offset = flags.Float64("offset", 0, "")
	})
	for name, option := range map[string]decoder.Option{
		"decoder": decoder.WithAlgorithm(decoder.Algorithm(*algorithm)), "schedule": decoder.WithSchedule(decoder.Schedule(*schedule)),
		"iterations": decoder.WithIterations(*iterations), "normalization": decoder.WithNormalization(*normalization),
		"offset": decoder.WithOffset(*offset),
	} {
		if given(name) {
			opts = append(opts, option)
		}
	}
	return opts
}

//export goDecoderOpen
func goDecoderOpen(id *uintptr, encoderID uintptr, options C.span) C.int {
	return open(id, func() (*openDecoder, error) {
		d, opts := &openDecoder{code: valueOf[openCode](encoderID).Code}, decoderOptions(options)
		d.workers.Init(func() *worker {
			made, err := decoder.New(d.code, opts...)
			if err != nil {
				refuse(statusOf(err), "%w", err)
			}
			return &worker{made, make([]decoder.Outcome, made.BatchFrames())}
		})
		return d, nil
	})
}

//export goDecoderClose
func goDecoderClose(id uintptr) C.int { return closeHandle[openDecoder](id) }

//export goDecode
func goDecode(id uintptr, messages, llrs, iterations C.span) C.int {
	return call(func() error {
		return decode(valueOf[openDecoder](id), messages, slice[float32](llrs, "llrs"), iterations, (*decoder.Decoder).DecodeBatch)
	})
}

//export goDecode8
func goDecode8(id uintptr, messages, llrs, iterations C.span) C.int {
	return call(func() error {
		return decode(valueOf[openDecoder](id), messages, slice[int8](llrs, "llrs"), iterations, (*decoder.Decoder).DecodeBatch8)
	})
}

func decode[Soft float32 | int8](d *openDecoder, messages C.span, soft []Soft, iterations C.span,
	batch func(*decoder.Decoder, []byte, []Soft, []decoder.Outcome) error,
) error {
	n, size := d.code.CodewordBits(), d.code.MessageBytes()
	frames := len(soft) / n
	if len(soft)%n != 0 {
		return fmt.Errorf("%w: %d log-likelihood ratios are not whole frames of %d", code.ErrLength, len(soft), n)
	}
	dst, counts := exactly[byte](messages, frames*size, "messages"), optional[int32](iterations, frames, "iterations")
	apart(dst, soft)
	apart(counts, soft)
	apart(counts, dst)
	w, failed := d.workers.Get(), 0
	defer d.workers.Put(w)
	for first := 0; first < frames; first += len(w.outcomes) {
		end := min(first+len(w.outcomes), frames)
		outcomes := w.outcomes[:end-first]
		err := batch(w.decoder, dst[first*size:end*size], soft[first*n:end*n], outcomes)
		if err != nil && !errors.Is(err, decoder.ErrNotConverged) {
			return fmt.Errorf("counting from frame %d: %w", first, err)
		}
		for i, outcome := range outcomes {
			if !outcome.Converged {
				outcome.Iterations, failed = -1, failed+1
			}
			if counts != nil {
				counts[first+i] = int32(outcome.Iterations)
			}
		}
	}
	if failed > 0 {
		return fmt.Errorf("%w on %d of %d frames", decoder.ErrNotConverged, failed, frames)
	}
	return nil
}
