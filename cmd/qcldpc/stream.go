package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/pipe"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/stream/bitstream"
)

// frameJob is what a command does to a stream of frames.
type frameJob struct {
	code            *code.Code // its sizes, or else those below, decide whether frames are aligned by default
	inBits, outBits int        // per frame; outBits is 0 if there is no output
	batchFrames     int        // batches are a multiple of this where possible
	transform       bitstream.Transform
	continuous      bitstream.ContinuousTransform // optional
	finish          func() error                  // if set, must succeed before the output file is replaced
}

// defaultJobs lets one batch be read or written while another is transformed.
const defaultJobs = 2

// dataFlags say where a command's data are, and in what format.
type dataFlags struct {
	input, output             string
	format                    formatFlag
	inputFormat, outputFormat formatFlag
}

func (f *dataFlags) registerInput(cmd *cobra.Command) {
	f.format = formatFlag(bitstream.Bin)
	flags := cmd.Flags()
	flags.StringVarP(&f.input, "input", "i", "", "read `FILE` instead of standard input")
	flags.Var(&f.format, "format", "`FORMAT` of the data: bin, lsb, hex, bits or unpacked")
	flags.Var(&f.inputFormat, "input-format", "`FORMAT` of the input alone")
}

func (f *dataFlags) registerOutput(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write `FILE` instead of standard output")
	flags.Var(&f.outputFormat, "output-format", "`FORMAT` of the output alone")
}

// streamFlags are the flags of the commands that read a stream of frames. Each
// command registers the groups that it has use for.
type streamFlags struct {
	dataFlags
	aligned, pad bool
	jobs         uint
	length       uint64
}

func (f *streamFlags) registerInput(cmd *cobra.Command) {
	f.dataFlags.registerInput(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.aligned, "aligned", false, "start every frame on a byte (the default if k or n is under 8 bits)")
	flags.UintVarP(&f.jobs, "jobs", "j", defaultJobs, "work on up to `N` batches at a time; 0 for one on every core")
}

func (f *streamFlags) registerPad(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.pad, "pad", false, "fill a partial last frame with zeros")
}

func (f *streamFlags) registerLength(cmd *cobra.Command) {
	cmd.Flags().Uint64Var(&f.length, "length", 0, "cut the output to `N` bytes (N bits in the formats bits and unpacked)")
}

// run applies job to the input and returns the number of frames that it completed.
func (f *streamFlags) run(cmd *cobra.Command, job frameJob) (frames int64, err error) {
	packing := f.packing(cmd, job)
	inFormat, outFormat := f.inputFormat.or(f.format), f.outputFormat.or(f.format)
	spec := bitstream.Spec{
		In:          inFormat.Framing(job.inBits, packing),
		Out:         outFormat.Framing(job.outBits, packing),
		Transform:   job.transform,
		Continuous:  job.continuous,
		BatchFrames: job.batchFrames,
		Pad:         f.pad,
	}
	err = withInput(cmd, f.input, func(r io.Reader) error {
		return withOutput(cmd, f.output, func(w io.Writer) error {
			formatted := outFormat.Writer(w, spec.Out)
			limited, checkLength := f.limit(cmd, formatted, spec.Out)
			stream := bitstream.New(limited, spec)
			r, finish := prepareInput(cmd, r, job.outBits > 0 && progress.IsTerminal(w))
			err := stream.Pump(inFormat.Reader(r, warner(cmd)), f.workers())
			finish()
			frames = stream.Frames()
			if err := cmp.Or(err, formatted.Close()); err != nil {
				return f.explain(cmd, err)
			}
			if job.finish != nil {
				if err := job.finish(); err != nil {
					return err
				}
			}
			return checkLength()
		})
	})
	return frames, err
}

func (f *streamFlags) packing(cmd *cobra.Command, job frameJob) bitstream.Packing {
	switch {
	case f.aligned:
		return bitstream.Aligned
	case cmd.Flags().Changed("aligned"):
		return bitstream.Continuous
	case job.code == nil:
		return bitstream.DefaultPacking(job.inBits, job.outBits)
	default:
		return bitstream.DefaultPacking(job.code.MessageBits(), job.code.CodewordBits())
	}
}

// workers returns --jobs, bounded by the cores: more would only cost memory.
func (f *streamFlags) workers() int {
	cores := uint(runtime.GOMAXPROCS(0))
	return int(min(cmp.Or(f.jobs, cores), cores))
}

// prepareInput readies r for a long read. Call finish before printing anything.
func prepareInput(cmd *cobra.Command, r io.Reader, terminalBusy bool) (_ io.Reader, finish func()) {
	size := int64(-1)
	if file, ok := r.(*os.File); ok {
		pipe.Widen(file)
		terminalBusy = terminalBusy || progress.IsTerminal(file)
		r, size = bitstream.FileReader(file), progress.KnownSize(file)
	}
	if terminalBusy || !progress.IsTerminal(cmd.ErrOrStderr()) {
		return r, func() {}
	}
	bar := progress.NewReader(r, size, cmd.ErrOrStderr())
	return bar, bar.Finish
}

// limit applies --length to w. Call check when the stream has ended.
func (f *streamFlags) limit(cmd *cobra.Command, w io.Writer, framing bitstream.Framing) (_ io.Writer, check func() error) {
	if !cmd.Flags().Changed("length") {
		return w, func() error { return nil }
	}
	unit := "bytes"
	if framing.Packing == bitstream.Unpacked {
		unit = "bits"
	}
	limiter := &bitstream.Limiter{W: w, Limit: int64(min(f.length, math.MaxInt64))}
	return limiter, func() error {
		if limiter.Seen < limiter.Limit {
			return fmt.Errorf("--length is %d, but the messages hold only %d %s", f.length, limiter.Seen, unit)
		}
		if limiter.DroppedData {
			cmd.PrintErrf("qcldpc: warning: --length kept %d of %d %s, and the rest was not all padding\n", f.length, limiter.Seen, unit)
		}
		return nil
	}
}

// explain restates an error of the stream in terms of the command line.
func (f *streamFlags) explain(cmd *cobra.Command, err error) error {
	batch, inBatch := errors.AsType[*bitstream.BatchError](err)
	frame, inFrame := errors.AsType[*code.FrameError](err)
	switch {
	case inBatch && inFrame:
		return &badFrameError{frame: batch.First + int64(frame.Frame)}
	case errors.Is(err, bitstream.ErrPartialFrame) && cmd.Flags().Lookup("pad") != nil:
		return fmt.Errorf("%w; --pad fills the last frame with zeros", err)
	case errors.Is(err, bitstream.ErrPartialFrame):
		return fmt.Errorf("%w; it is cut short, or was made with another code, format or --aligned", err)
	case errors.Is(err, bitstream.ErrSpareBits) && !f.aligned:
		return fmt.Errorf("%w; --aligned is implied because k or n is under 8 bits, and --aligned=false turns it off", err)
	case errors.Is(err, bitstream.ErrFormat) && f.inputFormat == "" && cmd.Flags().Lookup("output-format") != nil:
		return fmt.Errorf("%w; --format applies to input and output, --output-format to the output alone", err)
	default:
		return err
	}
}

// badFrameError names a frame of the stream that is not a codeword.
type badFrameError struct{ frame int64 }

func (e *badFrameError) Error() string {
	return fmt.Sprintf("frame %d is not a codeword (frames count from zero)", e.frame)
}

func (e *badFrameError) Unwrap() error { return code.ErrNotCodeword }

// formatFlag is a flag whose value is a format, or empty.
type formatFlag bitstream.Format

func (f *formatFlag) String() string { return string(*f) }
func (f *formatFlag) Type() string   { return "format" }

func (f *formatFlag) Set(name string) error {
	format, err := bitstream.ParseFormat(name)
	*f = formatFlag(format)
	return err
}

func (f *formatFlag) or(fallback formatFlag) bitstream.Format {
	return bitstream.Format(cmp.Or(*f, fallback))
}
