package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/printable"
)

func (f *simulateFlags) newCurve(c *code.Code, points []decoder.Point) curve.Curve {
	r := curve.Curve{
		Code: c.Name(), Digest: curve.Digest(c), N: c.N(), K: c.K(),
		Decoder: f.decoder.algorithm, Schedule: f.decoder.schedule, Iterations: f.decoder.iterations, Seed: f.simulation.Seed,
	}
	if c.K() < c.N() {
		r.ShannonLimit = new(stats.ShannonLimit(float64(c.K()) / float64(c.N())))
	}
	if f.decoder.isMinSum() {
		r.Normalization = f.decoder.normalization
	}
	for _, p := range points {
		r.Points = append(r.Points, curve.NewPoint(p, c.MessageBits()))
	}
	return r
}

// curveReport prints a curve.
type curveReport struct{ curve.Curve }

func (c curveReport) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s (%d,%d)", printable.String(c.Code), c.N, c.K)
	if c.ShannonLimit != nil {
		fmt.Fprintf(w, ", Shannon limit %.2f dB", *c.ShannonLimit)
	}
	fmt.Fprintf(w, "\n%s, seed %d\n", c.Settings(), c.Seed)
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
