// Package chaintest holds what the tests and benchmarks of the chains share.
package chaintest

import (
	"math"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/speed/stopwatch"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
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

// Relative races a chain against so many single frames of its bare code, and
// reports its rate as a share of theirs, and in Gbit/s of input.
func Relative(b *testing.B, c *code.Code, frames, inputBits int, chain func() error) {
	bare := Must(encoder.New(c))(b)
	message, codeword := vectors.Message(c.Name(), c.K()), make([]byte, c.CodewordBytes())
	bareNs, chainNs := Race(b, func() (err error) {
		for range frames {
			err = bare.Encode(codeword, message)
		}
		return err
	}, chain)
	rate := float64(inputBits) / chainNs
	b.ReportMetric(rate, "Gbit/s")
	b.ReportMetric(100*rate*bareNs/float64(frames*c.K()), "%bare")
}
