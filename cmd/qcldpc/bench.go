package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/printable"
	"github.com/qcldpc/qcldpc/internal/speed"
)

// maxBenchBytes bounds the buffers that --batch can ask for.
const maxBenchBytes = 1 << 30

type benchFlags struct {
	codeFlags
	methods, tiers []string
	batches        []int
	budget         time.Duration
}

func newBenchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench [CODE...]",
		Short: "Measure encoding speed on this machine",
		Long: `Measure encoding speed on this machine.

Figures are Gbit/s of message on one core, the best of many short runs, beside two
baselines: copying finished codewords, and a plain encoder with a byte per bit.
Without CODE it measures a selection of standard codes.`,
		Example: `  qcldpc bench nr-bg1-z384 h.alist
  qcldpc bench ccsds-8176-7154 --method auto --tier avx2 --batch 1,9,65,513`,
		ValidArgsFunction: completeCode,
		RunE:              f.run,
	}
	f.register(cmd)
	addJSONFlag(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.methods, "method", nil, "`METHODS` to time, of auto, "+joinNames(encoder.Methods())+" (default all that apply)")
	flags.StringSliceVar(&f.tiers, "tier", nil, "kernel `TIERS` to time (default "+joinNames(encoder.Tiers())+")")
	flags.IntSliceVar(&f.batches, "batch", []int{1, 0}, "batch sizes in `FRAMES`; 0 is a full batch for each encoder")
	flags.DurationVar(&f.budget, "time", 20*time.Millisecond, "`TIME` to spend on each figure")
	return cmd
}

type benchReport struct {
	CPU      string      `json:"cpu"`
	CopyGbps float64     `json:"copy_gbps"`
	Codes    []benchCode `json:"codes"`
}

type benchCode struct {
	Code          string        `json:"code"`
	CopyLimitGbps float64       `json:"copy_limit_gbps"`
	PlainGbps     float64       `json:"byte_per_bit_gbps"`
	Results       []benchResult `json:"results"`
}

type benchResult struct {
	Method string  `json:"method"`
	Tier   string  `json:"tier"`
	Frames int     `json:"batch"`
	Gbps   float64 `json:"gbps"`
}

func (f *benchFlags) run(cmd *cobra.Command, args []string) (err error) {
	if f.budget <= 0 {
		return usageError(cmd, fmt.Errorf("--time %v: give a positive time, such as 50ms", f.budget))
	}
	if len(args) == 0 {
		args = speed.Headline()
	}
	if len(f.tiers) == 0 {
		f.tiers = asStrings(encoder.Tiers())
		slices.Reverse(f.tiers)
	}
	// Every argument is resolved first, so that a slip costs no waiting.
	codes := make([]*code.Code, len(args))
	for i, arg := range args {
		if codes[i], err = f.resolve(arg); err != nil {
			return err
		}
		most := maxBenchBytes / max(codes[i].CodewordBytes(), codes[i].MessageBytes())
		if at := slices.IndexFunc(f.batches, func(n int) bool { return n < 0 || n > most }); at >= 0 {
			return fmt.Errorf("--batch %d: give 0 to %d frames for %s", f.batches[at], most, arg)
		}
	}
	r := benchReport{CPU: asm.CPUName()}
	if r.CopyGbps, err = speed.Copy(16<<10, 8*16<<10).Gbps(f.budget); err != nil {
		return err
	}
	for _, c := range codes {
		measured, err := f.measure(c)
		if err != nil {
			return fmt.Errorf("%s: %w", printable.String(c.Name()), err)
		}
		r.Codes = append(r.Codes, measured)
	}
	return printReport(cmd, r)
}

func (f *benchFlags) measure(c *code.Code) (benchCode, error) {
	r, methods := benchCode{Code: c.Name()}, f.methods
	if len(methods) == 0 {
		methods = append([]string{automatic}, asStrings(encoder.Methods())...)
	}
	for _, tier := range f.tiers {
		for _, method := range methods {
			enc, err := (&encoderFlags{method: method, layout: automatic, tier: tierFlag(tier)}).newEncoder(c)
			if len(f.methods) == 0 && method != automatic && errors.Is(err, encoder.ErrNotApplicable) {
				continue
			}
			if err != nil {
				return r, err
			}
			for _, frames := range f.batches {
				if frames == 0 {
					frames = speed.FullBatch(enc)
				}
				gbps, err := speed.Encoding(enc, frames, 0).Gbps(f.budget)
				if err != nil {
					return r, err
				}
				r.Results = append(r.Results, benchResult{method, tier, frames, gbps})
			}
		}
	}
	plain, err := speed.NewPlain(c)
	if err != nil {
		return r, err
	}
	if r.PlainGbps, err = plain.Workload().Gbps(f.budget); err != nil {
		return r, err
	}
	r.CopyLimitGbps, err = speed.CopyLimit(c).Gbps(f.budget)
	return r, err
}

func (r benchReport) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s; copying 16 KiB runs at %.0f Gbit/s\n", r.CPU, r.CopyGbps)
	for _, c := range r.Codes {
		row := func(method, tier, frames string, gbps float64) []string {
			return []string{method, tier, frames, fmt.Sprintf("%8.2f", gbps), fmt.Sprintf("%5.1f%%", 100*gbps/c.CopyLimitGbps)}
		}
		rows := [][]string{{"METHOD", "TIER", "BATCH", "  GBIT/S", "OF COPY"}}
		for _, result := range c.Results {
			rows = append(rows, row(result.Method, result.Tier, strconv.Itoa(result.Frames), result.Gbps))
		}
		fmt.Fprintf(w, "\n%s\n", printable.String(c.Code))
		writeTable(w, append(rows, row("byte per bit", "", "1", c.PlainGbps), row("copy limit", "", "", c.CopyLimitGbps)))
	}
}
