package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/printable"
)

// newCurve returns a curve that has no points yet.
func (f *simulateFlags) newCurve(c *code.Code) curve.Curve {
	r := curve.Curve{
		Code: c.Name(), Digest: curve.Digest(c), N: c.N(), K: c.K(),
		Decoder: f.decoder.algorithm, Schedule: f.decoder.schedule, Iterations: f.decoder.iterations, Seed: f.simulation.Seed,
	}
	if c.K() < c.N() {
		r.ShannonLimit = new(stats.ShannonLimit(float64(c.K()) / float64(c.N())))
	}
	if f.decoder.isMinSum() {
		r.Normalization, r.Offset = f.decoder.normalization, f.decoder.offset
	}
	if bits := c.Field().Bits(); bits > 1 {
		r.SymbolBits = bits
	}
	if s := f.simulation; s.Shards > 0 {
		r.Shard, r.Shards, r.ShardedFrames = s.Shard, s.Shards, s.MaxFrames
	}
	return r
}

// curveFlags say what to do with curves.
type curveFlags struct {
	plot, output string
	csv          bool
}

func (f *curveFlags) register(cmd *cobra.Command, outputUsage string) {
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", outputUsage)
	flags.StringVar(&f.plot, "plot", "", "draw the curves in `FILE`, which ends in .svg or .png")
	flags.BoolVar(&f.csv, "csv", false, "print the report as CSV")
	addJSONFlag(cmd)
	excludeEachOther(cmd, "csv", "json")
}

// check refuses what could not be written later.
func (f *curveFlags) check(cmd *cobra.Command) error {
	if isStandardOutput(f.output) {
		f.output = ""
	}
	if f.output != "" && f.csv {
		return usageError(cmd, errors.New("-o always writes JSON; for a file of CSV, use the shell's >"))
	}
	if f.plot != "" {
		return checkPlotPath(f.plot)
	}
	return nil
}

// print writes a curve to standard output, unless that would repeat the JSON of -o.
func (f *curveFlags) print(cmd *cobra.Command, c curve.Curve, first bool) error {
	if asJSON, _ := cmd.Flags().GetBool("json"); asJSON && f.output != "" {
		return nil
	}
	if f.csv {
		return curveReport{c}.writeCSV(cmd.OutOrStdout(), first)
	}
	return cmp.Or(separate(cmd.OutOrStdout(), first), printReport(cmd, curveReport{c}))
}

// separate puts an empty line before each report but the first.
func separate(w io.Writer, first bool) (err error) {
	if !first {
		_, err = fmt.Fprintln(w)
	}
	return err
}

// save replaces the file of -o by those curves that have points.
func (f *curveFlags) save(curves []curve.Curve) error {
	if f.output == "" {
		return nil
	}
	file, err := outfile.Create(f.output)
	if err != nil {
		return err
	}
	defer file.Discard()
	for i, c := range curves {
		if len(c.Points) == 0 {
			continue
		}
		if err := cmp.Or(separate(file, i == 0), writeJSON(file, curveReport{c})); err != nil {
			return err
		}
	}
	return file.Commit()
}

func (f *curveFlags) draw(cmd *cobra.Command, curves []curve.Curve) error {
	if f.plot == "" || len(curves) == 0 {
		return nil
	}
	return writePlot(cmd, f.plot, "", curves)
}

// readCurves returns the reports in a file, or in standard input for "-".
func readCurves(cmd *cobra.Command, path string) (curves []curve.Curve, _ error) {
	err := withInput(cmd, path, func(r io.Reader) (err error) {
		if curves, err = curve.Read(r); err != nil {
			return fmt.Errorf("%s is not from 'qcldpc simulate --json': %w", path, err)
		}
		return nil
	})
	return curves, err
}

// curveReport prints a curve.
type curveReport struct{ curve.Curve }

func (c curveReport) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s (%d,%d)", printable.String(c.Code), c.N, c.K)
	if c.ShannonLimit != nil {
		fmt.Fprintf(w, ", Shannon limit %.2f dB", *c.ShannonLimit)
	}
	fmt.Fprintf(w, "\n%s, seed %d", printable.String(c.Settings()), c.Seed)
	if c.Shards > 0 {
		fmt.Fprintf(w, ", shard %d of %d", c.Shard, c.Shards)
	}
	w.WriteByte('\n')
	rows := [][]string{{"Eb/N0", "frames", "wrong", "FER", "95% interval", "BER", "95% interval", "undetected", "iterations"}}
	for _, p := range c.Points {
		rows = append(rows, []string{
			fmt.Sprint(p.EbN0), fmt.Sprint(p.Frames), fmt.Sprint(p.FrameErrors),
			fmt.Sprintf("%.2e", p.FER), fmt.Sprintf("%.1e..%.1e", p.FERLow, p.FERHigh),
			fmt.Sprintf("%.2e", p.BER), fmt.Sprintf("%.1e..%.1e", p.BERLow, p.BERHigh),
			fmt.Sprint(p.Undetected), fmt.Sprintf("%.1f", p.MeanIterations),
		})
	}
	writeTable(w, rows)
}

func (c curveReport) writeCSV(w io.Writer, header bool) error {
	var rows [][]string
	if header {
		rows = append(rows, []string{
			"code", "ebn0", "frames", "frame_errors", "fer", "fer_low", "fer_high",
			"bit_errors", "ber", "ber_low", "ber_high", "unconverged", "undetected", "mean_iterations",
		})
	}
	short := func(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }
	for _, p := range c.Points {
		rows = append(rows, []string{
			printable.Cell(c.Code), fmt.Sprint(p.EbN0), fmt.Sprint(p.Frames), fmt.Sprint(p.FrameErrors), short(p.FER), short(p.FERLow), short(p.FERHigh),
			fmt.Sprint(p.BitErrors), short(p.BER), short(p.BERLow), short(p.BERHigh),
			fmt.Sprint(p.Unconverged), fmt.Sprint(p.Undetected), short(p.MeanIterations),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
