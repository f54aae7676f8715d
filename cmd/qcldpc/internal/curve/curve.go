// Package curve holds error-rate curves in the form in which simulate saves them.
package curve

import (
	"fmt"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
	"github.com/qcldpc/qcldpc/decoder"
)

// Curve is the report on the simulation of one code.
type Curve struct {
	Code          string   `json:"code"`
	Digest        string   `json:"digest,omitempty"` // tells codes of one name apart; older reports have none
	N             int      `json:"n"`
	K             int      `json:"k"`
	ShannonLimit  *float64 `json:"shannon_limit,omitempty"` // in dB; rate 1 has none
	Decoder       string   `json:"decoder"`
	Normalization float64  `json:"normalization,omitempty"`
	Schedule      string   `json:"schedule"`
	Iterations    int      `json:"iterations"`
	Seed          uint64   `json:"seed"`
	Points        []Point  `json:"points"`
}

// Point is the result at one Eb/N0.
type Point struct {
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

// NewPoint turns the counts of a simulation into rates.
func NewPoint(p decoder.Point, messageBits int) Point {
	fer, ber := stats.FrameErrorRate(p), stats.BitErrorRate(p, messageBits)
	return Point{
		EbN0: p.EbN0, Frames: p.Frames,
		FrameErrors: p.FrameErrors, FER: fer.Value, FERLow: fer.Low, FERHigh: fer.High,
		BitErrors: p.BitErrors, BER: ber.Value, BERLow: ber.Low, BERHigh: ber.High,
		Unconverged: p.Unconverged, Undetected: p.Undetected, MeanIterations: float64(p.Iterations) / float64(p.Frames),
	}
}

// FrameErrorRate returns FER with its interval.
func (p Point) FrameErrorRate() stats.Estimate {
	return stats.Estimate{Value: p.FER, Low: p.FERLow, High: p.FERHigh}
}

// BitErrorRate returns BER with its interval.
func (p Point) BitErrorRate() stats.Estimate {
	return stats.Estimate{Value: p.BER, Low: p.BERLow, High: p.BERHigh}
}

// Settings describes the decoder.
func (c Curve) Settings() string {
	algorithm, unit := c.Decoder, "iterations"
	if c.Normalization != 0 {
		algorithm += fmt.Sprintf(" ×%g", c.Normalization)
	}
	if c.Iterations == 1 {
		unit = "iteration"
	}
	return fmt.Sprintf("%s, %s, at most %d %s", algorithm, c.Schedule, c.Iterations, unit)
}
