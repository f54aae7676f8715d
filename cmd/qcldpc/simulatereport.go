package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/decoder"
)

// curve is the report on the simulation of one code.
type curve struct {
	Code          string       `json:"code"`
	N             int          `json:"n"`
	K             int          `json:"k"`
	ShannonLimit  *float64     `json:"shannon_limit,omitempty"` // in dB; rate 1 has none
	Decoder       string       `json:"decoder"`
	Normalization float64      `json:"normalization,omitempty"`
	Schedule      string       `json:"schedule"`
	Iterations    int          `json:"iterations"`
	Seed          uint64       `json:"seed"`
	Points        []curvePoint `json:"points"`
}

type curvePoint struct {
	EbN0           float64 `json:"ebn0"`
	Frames         int64   `json:"frames"`
	FrameErrors    int64   `json:"frame_errors"`
	FER            float64 `json:"fer"`
	FERLow         float64 `json:"fer_low"`
	FERHigh        float64 `json:"fer_high"`
	BitErrors      int64   `json:"bit_errors"`
	BER            float64 `json:"ber"`
	BERLow         float64 `json:"ber_low"`
	BERHigh        float64 `json:"ber_high"`
	Unconverged    int64   `json:"unconverged"`
	Undetected     int64   `json:"undetected"`
	MeanIterations float64 `json:"mean_iterations"`
}

func (f *simulateFlags) newCurve(c *code.Code, points []decoder.Point) curve {
	r := curve{
		Code: c.Name(), N: c.N(), K: c.K(),
		Decoder: f.decoder.algorithm, Schedule: f.decoder.schedule, Iterations: f.decoder.iterations, Seed: f.simulation.Seed,
	}
	if c.K() < c.N() {
		r.ShannonLimit = new(shannonLimit(float64(c.K()) / float64(c.N())))
	}
	if f.decoder.isMinSum() {
		r.Normalization = f.decoder.normalization
	}
	for _, p := range points {
		fer, ber := frameErrorRate(p), bitErrorRate(p, c.MessageBits())
		r.Points = append(r.Points, curvePoint{
			EbN0: p.EbN0, Frames: p.Frames,
			FrameErrors: p.FrameErrors, FER: fer.value, FERLow: fer.low, FERHigh: fer.high,
			BitErrors: p.BitErrors, BER: ber.value, BERLow: ber.low, BERHigh: ber.high,
			Unconverged: p.Unconverged, Undetected: p.Undetected, MeanIterations: float64(p.Iterations) / float64(p.Frames),
		})
	}
	return r
}

// settings describes the decoder.
func (c curve) settings() string {
	algorithm := c.Decoder
	if c.Normalization != 0 {
		algorithm += fmt.Sprintf(" ×%g", c.Normalization)
	}
	return fmt.Sprintf("%s, %s, at most %s", algorithm, c.Schedule, plural(c.Iterations, "iteration"))
}

func (c curve) writeText(w *strings.Builder) {
	fmt.Fprintf(w, "%s (%d,%d)", c.Code, c.N, c.K)
	if c.ShannonLimit != nil {
		fmt.Fprintf(w, ", Shannon limit %.2f dB", *c.ShannonLimit)
	}
	fmt.Fprintf(w, "\n%s, seed %d\n", c.settings(), c.Seed)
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

func (c curve) writeCSV(w io.Writer, header bool) error {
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
			c.Code, fmt.Sprint(p.EbN0), fmt.Sprint(p.Frames), fmt.Sprint(p.FrameErrors), short(p.FER), short(p.FERLow), short(p.FERHigh),
			fmt.Sprint(p.BitErrors), short(p.BER), short(p.BERLow), short(p.BERHigh),
			fmt.Sprint(p.Unconverged), fmt.Sprint(p.Undetected), short(p.MeanIterations),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
