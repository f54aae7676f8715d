package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/framedecode"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
)

type decodeFlags struct {
	stream     streamFlags
	decoder    decoderFlags
	soft       softFlags
	keepFailed bool
	crossover  float64
}

func newDecodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decode CODE",
		Short: "Correct errors and recover the messages",
		Long: `Correct errors and recover the messages.

The input is codewords as 'encode' writes them. With --llr it is a little-endian
float32 for each of their bits: ln(P(0)/P(1)), so positive for a likely 0, negative
for a likely 1 and zero for an erasure. With --llr8 it is a signed byte, four times that.

For a binary code, --decoder fast is about a hundred times as fast as the default.

Frames that cannot be decoded are named on standard error, counting from zero, and
the status is 1. Zeros take their place in the output, which is otherwise complete.`,
		Example: `  qcldpc decode ccsds-2048-1024 -i photo.ldpc -o copy.jpg --length $(wc -c < photo.jpg)
  qcldpc decode wifi-648-324 --llr8 --decoder fast < soft.s8 > data.bin`,
	}
	var f decodeFlags
	f.stream.registerInput(cmd)
	f.stream.registerOutput(cmd)
	f.stream.registerLength(cmd)
	f.decoder.register(cmd)
	flags := cmd.Flags()
	flags.Lookup("jobs").Usage = "work on up to `N` frames at a time; 0 for one on every core"
	f.soft.register(cmd)
	flags.Float64Var(&f.crossover, "crossover", 0, "`PROBABILITY` that an input bit is wrong (default a third of the most that the rate allows)")
	flags.BoolVar(&f.keepFailed, "keep-failed", false, "write the decoder's guess for a failed frame instead of zeros")
	excludeEachOther(cmd, "llr", "crossover")
	excludeEachOther(cmd, "llr8", "crossover")
	takeCode(cmd, f.run)
	return cmd
}

func (f *decodeFlags) run(cmd *cobra.Command, c *code.Code) error {
	opts, err := f.decoder.options(cmd)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("crossover") {
		f.crossover = defaultCrossover(c)
	} else if !(f.crossover > 0 && f.crossover < 0.5) {
		return usageError(cmd, fmt.Errorf("--crossover must be above 0 and below 0.5, not %v", f.crossover))
	}
	packing, inFormat := f.stream.packing(cmd, frameJob{code: c}), f.stream.inputFormat.or(f.stream.format)
	input, in := framedecode.HardInput(c, f.crossover), inFormat.Framing(c.CodewordBits(), packing)
	if f.soft.given() {
		input, inFormat = framedecode.SoftInput(c), bitstream.Bin
		if f.soft.bytes {
			input = framedecode.ByteInput(c)
		}
		in = inFormat.Framing(8*input.FrameBytes, bitstream.Aligned)
	}
	frames, err := framedecode.New(c, input, f.stream.workers(), opts)
	if err != nil {
		return err
	}
	frames.KeepFailed, frames.Log = f.keepFailed, cmd.ErrOrStderr()

	outFormat := f.stream.outputFormat.or(f.stream.format)
	spec := bitstream.Spec{In: in, Out: outFormat.Framing(c.MessageBits(), packing), Transform: frames.Decode, BatchFrames: frames.BatchFrames()}
	err = withInput(cmd, f.stream.input, func(r io.Reader) error {
		return withOutput(cmd, f.stream.output, func(w io.Writer) error {
			r, finish := prepareInput(cmd, r, progress.IsTerminal(w))
			defer finish()
			formatted := outFormat.Writer(w, spec.Out)
			limited, checkLength := f.stream.limit(cmd, formatted, spec.Out)
			if err := cmp.Or(feedInOrder(bitstream.New(limited, spec), inFormat.Reader(r, warner(cmd))), formatted.Close()); err != nil {
				return f.explain(cmd, c, err)
			}
			return checkLength()
		})
	})
	if err != nil || frames.Failed == 0 {
		return err
	}
	filler := "zeros"
	if f.keepFailed {
		filler = "guesses"
	}
	return fmt.Errorf("%w on %d of %s (counted from zero); the output has %s in their place",
		decoder.ErrNotConverged, frames.Failed, plural(frames.Done, "frame"), filler)
}

func (f *decodeFlags) explain(cmd *cobra.Command, c *code.Code, err error) error {
	if f.soft.given() && errors.Is(err, bitstream.ErrPartialFrame) {
		return fmt.Errorf("%w; with %s a frame is %s", err, f.soft.flag(), f.soft.count(c.CodewordBits()))
	}
	return f.stream.explain(cmd, err)
}

// defaultCrossover is a third of the bit error probability at which the capacity
// of the channel falls to the rate of c. No one value suits all rates: where a
// code of high rate is told to expect too many errors, it corrects none.
func defaultCrossover(c *code.Code) float64 {
	return stats.CrossoverLimit(float64(c.K())/float64(c.N())) / 3
}

// feedInOrder passes r through s and closes it. Unlike Pump, it transforms the
// batches in their order, which lets the transform number its frames.
func feedInOrder(s *bitstream.Stream, r io.Reader) error {
	buf := make([]byte, 1<<20)
	for {
		n, readErr := r.Read(buf)
		if _, err := s.Write(buf[:n]); err != nil {
			return err
		}
		if errors.Is(readErr, io.EOF) {
			return s.Close()
		}
		if err := cmp.Or(s.Flush(), readErr); err != nil {
			return err
		}
	}
}
