package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/progress"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
)

type simulateFlags struct {
	code        codeFlags
	decoder     decoderFlags
	simulation  decoder.Simulation
	report      curveFlags
	ebN0, shard string
}

func newSimulateCommand() *cobra.Command {
	var f simulateFlags
	cmd := &cobra.Command{
		Use:   "simulate CODE...",
		Short: "Measure error rates over Gaussian noise",
		Long: `Measure error rates over Gaussian noise.

Encodes random messages, sends them by BPSK and decodes them. The frame and bit
error rates (FER, BER) count message bits, and come with 95% confidence intervals.
A seed gives the same result on any number of cores. Ctrl-C prints what there is.

For a binary code, --decoder fast is about a hundred times as fast as the default.

-o keeps the JSON report in a file as the run goes. The same command goes on from
that file, and may raise the limits or add points. To use several machines, give
each a --shard of the same --max-frames, and add them up with 'qcldpc merge'.`,
		Example: `  qcldpc simulate wifi-648-324 --ebn0 1:0.5:2
  qcldpc simulate wifi-648-324 wimax-672-336 --ebn0 1,2 --plot rates.svg
  qcldpc simulate ccsds-128-64 --ebn0 2:1:4 --decoder minsum --json > minsum.json
  qcldpc simulate wifi-648-324 --ebn0 2 --decoder fast --max-frames 20000 --shard 1/4 -o 1.json`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usageError(cmd, errNoCode)
			}
			return nil
		},
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
			return completeCode(cmd, nil, prefix)
		},
		RunE: f.run,
	}
	f.code.register(cmd)
	f.decoder.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.ebN0, "ebn0", "", "Eb/N0 in dB: a `LIST` of values and ranges FIRST:STEP:LAST, such as 1:0.5:2,2.2")
	flags.Int64Var(&f.simulation.FrameErrors, "frame-errors", 100, "end a point after `N` wrong frames; 0 for no limit")
	flags.Int64Var(&f.simulation.MaxFrames, "max-frames", 1_000_000, "end a point after `N` frames; 0 for no limit")
	flags.Uint64Var(&f.simulation.Seed, "seed", 1, "`SEED` of the messages and the noise")
	flags.IntVarP(&f.simulation.Jobs, "jobs", "j", 0, "use up to `N` cores; 0 for all")
	flags.StringVar(&f.shard, "shard", "", "simulate part `I/N` of --max-frames, with I from 1 and no limit on frame errors")
	f.report.register(cmd, "keep the JSON report in `FILE` while running, and resume from it")
	return cmd
}

func (f *simulateFlags) run(cmd *cobra.Command, args []string) (err error) {
	if f.simulation.EbN0, err = parseEbN0(f.ebN0); err != nil {
		return usageError(cmd, fmt.Errorf("--ebn0: %w", err))
	}
	if err := f.parseShard(cmd); err != nil {
		return usageError(cmd, err)
	}
	opts, err := f.decoder.options(cmd)
	if err != nil {
		return err
	}
	// Whatever can be refused is refused before hours of work.
	codes := make([]*code.Code, len(args))
	for i, arg := range args {
		if codes[i], err = f.code.resolve(arg); err != nil {
			return err
		}
		if _, err := decoder.New(codes[i], opts...); err != nil {
			return err
		}
	}
	if err := nameApart(codes, args); err != nil {
		return err
	}
	if err := f.report.check(cmd); err != nil {
		return err
	}
	log := runLog{report: &f.report}
	for _, c := range codes {
		log.curves = append(log.curves, f.newCurve(c))
	}
	if err := log.resume(); err != nil {
		return err
	}

	ctx, stop := catchInterrupt(cmd.Context())
	defer stop()
	var curves []curve.Curve
	for i := 0; i < len(codes) && err == nil; i++ {
		if err = f.simulate(ctx, cmd, codes[i], opts, &log, i); len(log.curves[i].Points) > 0 {
			curves = append(curves, log.curves[i])
			err = errors.Join(err, f.report.print(cmd, log.curves[i], i == 0))
		}
	}
	return errors.Join(err, log.close(), f.report.draw(cmd, curves))
}

func (f *simulateFlags) parseShard(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("shard") {
		return nil
	}
	s := &f.simulation
	above, below, _ := strings.Cut(f.shard, "/")
	var errAbove, errBelow error
	s.Shard, errAbove = strconv.Atoi(above)
	s.Shards, errBelow = strconv.Atoi(below)
	if errAbove != nil || errBelow != nil || s.Shard < 1 || s.Shard > s.Shards {
		return fmt.Errorf("--shard is %q, and must be I/N with I from 1 to N, such as 1/8", f.shard)
	}
	if !cmd.Flags().Changed("frame-errors") {
		s.FrameErrors = 0
	}
	return nil
}

// nameApart names codes by their arguments where different codes have one name.
func nameApart(codes []*code.Code, args []string) (err error) {
	original := slices.Clone(codes)
	for i, c := range original {
		for _, other := range original {
			if other.Name() == c.Name() && curve.Digest(other) != curve.Digest(c) {
				if codes[i], err = c.With(code.WithName(args[i])); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// simulate brings curve i of the log up to the limits.
func (f *simulateFlags) simulate(ctx context.Context, cmd *cobra.Command, c *code.Code, opts []decoder.Option, log *runLog, i int) error {
	ctx, abort := context.WithCancel(ctx)
	defer abort()
	var unsaved error
	s, show := f.simulation, func(float64, string) {}
	if progress.IsTerminal(cmd.ErrOrStderr()) {
		show = progress.NewBar(cmd.ErrOrStderr())
		defer cmd.PrintErr(progress.EraseLine)
	}
	s.Resume = slices.Clone(log.counts[i])
	s.Progress = func(p decoder.Point) {
		show(completion(s, p), fmt.Sprintf("%g dB: %d wrong of %s", p.EbN0, p.FrameErrors, plural(p.Frames, "frame")))
		if unsaved = log.progress(i, p); unsaved != nil {
			abort()
		}
	}
	points, err := s.Run(ctx, c, opts...)
	log.finish(i, points, err == nil)
	if errors.Is(err, context.Canceled) {
		return cmp.Or(unsaved, error(errInterrupted))
	}
	return err
}

// completion returns how near p is to the nearer limit of s, from 0 to 1.
func completion(s decoder.Simulation, p decoder.Point) (share float64) {
	if s.FrameErrors > 0 {
		share = float64(p.FrameErrors) / float64(s.FrameErrors)
	}
	if _, frames := s.Frames(); frames > 0 {
		share = max(share, float64(p.Frames)/float64(frames))
	}
	return share
}

// parseEbN0 reads a list of values and ranges FIRST:STEP:LAST.
func parseEbN0(list string) (values []float64, _ error) {
	if list == "" {
		return nil, errors.New("give the points in dB, such as 1,1.5,2 or 1:0.5:2")
	}
	for item := range strings.SplitSeq(list, ",") {
		var numbers []float64
		for text := range strings.SplitSeq(item, ":") {
			x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return nil, fmt.Errorf("%q is not a finite number", text)
			}
			numbers = append(numbers, x)
		}
		if len(numbers) == 1 {
			values = append(values, numbers[0])
			continue
		}
		const maxSteps, grain = 1000, 1e9
		steps := math.Floor((numbers[len(numbers)-1]-numbers[0])/numbers[1] + 1/grain)
		if len(numbers) != 3 || !(steps >= 1 && steps <= maxSteps) {
			return nil, fmt.Errorf("%q is not FIRST:STEP:LAST with 1 to %d steps, such as 1:0.5:3", item, maxSteps)
		}
		for i := range int(steps) + 1 {
			// A point's noise depends on its exact value, so 0.1+2×0.1 must be 0.3.
			x := math.Round((numbers[0]+float64(i)*numbers[1])*grain) / grain
			values = append(values, cmp.Or(x, 0)) // not -0
		}
	}
	return values, nil
}
