// Package curve holds error-rate curves in the form in which simulate saves them.
package curve

import (
	"cmp"
	"errors"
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
	SymbolBits    int      `json:"symbol_bits,omitempty"`   // over GF(2^b) only
	ShannonLimit  *float64 `json:"shannon_limit,omitempty"` // in dB; rate 1 has none
	Decoder       string   `json:"decoder"`
	Normalization float64  `json:"normalization,omitempty"`
	Offset        float64  `json:"offset,omitempty"`
	Schedule      string   `json:"schedule"`
	Iterations    int      `json:"iterations"`
	Seed          uint64   `json:"seed"`
	// A shard is one of so many parts of the ShardedFrames frames of each point.
	Shard         int     `json:"shard,omitempty"`
	Shards        int     `json:"shards,omitempty"`
	ShardedFrames int64   `json:"sharded_frames,omitempty"`
	Unfinished    bool    `json:"unfinished,omitempty"` // the run has been cut short, or is going on
	Partial       bool    `json:"partial,omitempty"`    // it adds up only some frames of the shards
	Points        []Point `json:"points"`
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
	// The two sums let counts be added to. The reports of the first release lack them.
	TotalIterations *int64   `json:"total_iterations,omitempty"`
	BitErrorSquares *float64 `json:"bit_error_squares,omitempty"`
}

// NewPoint turns the counts of a simulation into rates.
func NewPoint(p decoder.Point, messageBits int) Point {
	fer, ber := stats.FrameErrorRate(p), stats.BitErrorRate(p, messageBits)
	return Point{
		EbN0: p.EbN0, Frames: p.Frames,
		FrameErrors: p.FrameErrors, FER: fer.Value, FERLow: fer.Low, FERHigh: fer.High,
		BitErrors: p.BitErrors, BER: ber.Value, BERLow: ber.Low, BERHigh: ber.High,
		Unconverged: p.Unconverged, Undetected: p.Undetected, MeanIterations: float64(p.Iterations) / float64(p.Frames),
		TotalIterations: &p.Iterations, BitErrorSquares: &p.BitErrorSquares,
	}
}

// Counts returns what the points were made from, if they still tell.
func (c Curve) Counts() (counts []decoder.Point, _ error) {
	for _, p := range c.Points {
		switch {
		case p.TotalIterations == nil || p.BitErrorSquares == nil:
			return nil, errors.New("it is from an older version, and lacks the sums that are needed to add to it")
		case c.K < 1 || c.N < c.K || p.Frames < 1 || *p.TotalIterations < 0 || *p.BitErrorSquares < float64(p.BitErrors) ||
			min(p.FrameErrors, p.Unconverged, p.Undetected) < 0 || max(p.FrameErrors, p.Unconverged, p.Undetected) > p.Frames || p.BitErrors < p.FrameErrors:
			return nil, fmt.Errorf("its counts at %g dB are impossible", p.EbN0)
		}
		counts = append(counts, decoder.Point{
			EbN0: p.EbN0, Frames: p.Frames, FrameErrors: p.FrameErrors, BitErrors: p.BitErrors, BitErrorSquares: *p.BitErrorSquares,
			Unconverged: p.Unconverged, Undetected: p.Undetected, Iterations: *p.TotalIterations,
		})
	}
	return counts, nil
}

// WithCounts returns c with the points of some counts in place of its own.
func (c Curve) WithCounts(counts []decoder.Point) Curve {
	c.Points = nil
	for _, p := range counts {
		c.Points = append(c.Points, NewPoint(p, c.K*max(c.SymbolBits, 1)))
	}
	return c
}

// Differs names the first thing that keeps the frames of two curves from being
// counted together, as c has it and as other does. It is nil if there is none.
func (c Curve) Differs(other Curve) error {
	code := func(c Curve) string { return fmt.Sprintf("%s (digest %s)", c.Code, cmp.Or(c.Digest, "unknown")) }
	switch {
	case c.Digest != other.Digest || c.N != other.N || c.K != other.K:
		return fmt.Errorf("different codes: %s and %s", code(c), code(other))
	case c.Settings() != other.Settings():
		return fmt.Errorf("different decoder settings: (%s) and (%s)", c.Settings(), other.Settings())
	case c.Seed != other.Seed:
		return fmt.Errorf("different seeds: %d and %d", c.Seed, other.Seed)
	case c.Shards != other.Shards:
		return fmt.Errorf("different numbers of shards: %d and %d", max(c.Shards, 1), max(other.Shards, 1))
	case c.ShardedFrames != other.ShardedFrames:
		return fmt.Errorf("different numbers of frames to share: %d and %d", c.ShardedFrames, other.ShardedFrames)
	}
	return nil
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
	if c.Offset != 0 {
		algorithm += fmt.Sprintf(" −%g", c.Offset)
	}
	if c.Normalization != 0 {
		algorithm += fmt.Sprintf(" ×%g", c.Normalization)
	}
	if c.Iterations == 1 {
		unit = "iteration"
	}
	return fmt.Sprintf("%s, %s, at most %d %s", algorithm, c.Schedule, c.Iterations, unit)
}
