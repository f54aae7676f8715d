package curve

import (
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/stats"
)

// Read returns the JSON reports in r, of which there must be at least one.
func Read(r io.Reader) (curves []Curve, _ error) {
	for input := json.NewDecoder(r); ; {
		var c Curve
		err := input.Decode(&c)
		switch {
		case errors.Is(err, io.EOF) && len(curves) > 0:
			return curves, nil
		case err != nil && !errors.Is(err, io.EOF):
			return nil, err
		case len(c.Points) == 0:
			return nil, errors.New("it has no points")
		case slices.ContainsFunc(c.Points, outOfRange) || c.ShannonLimit != nil && !plottableEbN0(*c.ShannonLimit):
			return nil, errors.New("it has a rate or an Eb/N0 out of range")
		}
		curves = append(curves, c)
	}
}

func plottableEbN0(ebN0 float64) bool { return -100 <= ebN0 && ebN0 <= 100 }

func outOfRange(p Point) bool {
	return !plottableEbN0(p.EbN0) || !plottable(p.FrameErrorRate()) || !plottable(p.BitErrorRate())
}

// plottable reports whether e is zero, which is left out, or fits a logarithmic axis.
func plottable(e stats.Estimate) bool {
	return e.Value == 0 || 1e-30 < e.Value && 0 <= e.Low && e.Low <= e.Value && e.Value <= e.High && e.High <= 1
}
