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
	code       codeFlags
	decoder    decoderFlags
	simulation decoder.Simulation
	ebN0, plot string
	csv        bool
}

func newSimulateCommand() *cobra.Command {
	var f simulateFlags
	cmd := &cobra.Command{
		Use:   "simulate CODE...",
		Short: "Measure error rates over Gaussian noise",
		Long: `Measure error rates over Gaussian noise.

Encodes random messages, sends them by BPSK and decodes them. The frame and bit
error rates (FER, BER) count message bits, and come with 95% confidence intervals.
A seed gives the same result on any number of cores. Ctrl-C prints what there is.`,
		Example: `  qcldpc simulate wifi-648-324 --ebn0 1:0.5:2
  qcldpc simulate wifi-648-324 wimax-672-336 --ebn0 1,2 --plot rates.svg
  qcldpc simulate ccsds-128-64 --ebn0 2:1:4 --decoder minsum --json > minsum.json`,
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
	flags.StringVar(&f.plot, "plot", "", "draw the curves in `FILE`, which ends in .svg or .png")
	flags.BoolVar(&f.csv, "csv", false, "print the report as CSV")
	addJSONFlag(cmd)
	excludeEachOther(cmd, "csv", "json")
	return cmd
}

func (f *simulateFlags) run(cmd *cobra.Command, args []string) (err error) {
	if f.simulation.EbN0, err = parseEbN0(f.ebN0); err != nil {
		return usageError(cmd, fmt.Errorf("--ebn0: %w", err))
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
	if f.plot != "" {
		if err := checkPlotPath(f.plot); err != nil {
			return err
		}
	}

	ctx, stop := catchInterrupt(cmd.Context())
	defer stop()
	var curves []curve.Curve
	for i := 0; i < len(codes) && err == nil; i++ {
		var points []decoder.Point
		if points, err = f.simulate(ctx, cmd, codes[i], opts); len(points) > 0 {
			curves = append(curves, f.newCurve(codes[i], points))
			err = errors.Join(err, f.print(cmd, curveReport{curves[len(curves)-1]}, i == 0))
		}
	}
	if f.plot != "" && len(curves) > 0 {
		err = errors.Join(err, writePlot(cmd, f.plot, "", curves))
	}
	return err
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

func (f *simulateFlags) simulate(ctx context.Context, cmd *cobra.Command, c *code.Code, opts []decoder.Option) ([]decoder.Point, error) {
	s := f.simulation
	if progress.IsTerminal(cmd.ErrOrStderr()) {
		show := progress.NewBar(cmd.ErrOrStderr())
		defer cmd.PrintErr(progress.EraseLine)
		s.Progress = func(p decoder.Point) {
			show(completion(s, p), fmt.Sprintf("%g dB: %d wrong of %s", p.EbN0, p.FrameErrors, plural(p.Frames, "frame")))
		}
	}
	points, err := s.Run(ctx, c, opts...)
	if errors.Is(err, context.Canceled) {
		err = errInterrupted
	}
	return points, err
}

// completion returns how near p is to the nearer limit of s, from 0 to 1.
func completion(s decoder.Simulation, p decoder.Point) (share float64) {
	if s.FrameErrors > 0 {
		share = float64(p.FrameErrors) / float64(s.FrameErrors)
	}
	if s.MaxFrames > 0 {
		share = max(share, float64(p.Frames)/float64(s.MaxFrames))
	}
	return share
}

func (f *simulateFlags) print(cmd *cobra.Command, c curveReport, first bool) error {
	if f.csv {
		return c.writeCSV(cmd.OutOrStdout(), first)
	}
	if !first {
		if _, err := fmt.Fprintln(cmd.OutOrStdout()); err != nil {
			return err
		}
	}
	return printReport(cmd, c)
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
