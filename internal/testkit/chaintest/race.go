// Package chaintest holds what the tests and benchmarks of the chains share.
package chaintest

import (
	"math"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/internal/speed/stopwatch"
)

// Race times a chain and its baseline in turn, so that both meet the same
// disturbances. It reports and returns the best nanoseconds of each.
func Race(b *testing.B, baseline, chain func() error) (baselineNs, chainNs float64) {
	fastest := func(work func() error) float64 {
		return stopwatch.Fastest(2*time.Millisecond, func() {
			if err := work(); err != nil {
				b.Fatal(err)
			}
		})
	}
	baselineNs, chainNs = math.Inf(1), math.Inf(1)
	for b.Loop() {
		baselineNs, chainNs = min(baselineNs, fastest(baseline)), min(chainNs, fastest(chain))
	}
	b.ReportMetric(chainNs, "ns/op")
	b.ReportMetric(baselineNs, "baseline-ns")
	return baselineNs, chainNs
}
