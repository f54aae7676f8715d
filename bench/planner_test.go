package bench_test

import (
	"slices"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/speed"
)

// everyFamily avoids most of the codes that the cost model's weights were fitted on.
var everyFamily = []string{
	"nr-bg1-z352", "nr-bg1-z120", "nr-bg1-z11", "nr-bg2-z288", "nr-bg2-z72", "nr-bg2-z15",
	"ccsds-1536-1024", "ccsds-32768-16384", "ccsds-8160-7136", "ccsds-256-128",
	"dvbs2-64800-43200", "dvbs2-16200-7200", "wifi-648-324", "wifi-1944-1620", "wimax-2304-1152", "wimax-960-720a",
	"beidou-162-81", "beidou-96-48", "nb-cycle:example=168-84",
	"rs-perm:q=32,gamma=16,rho=32", "rs-qc:q=32,gamma=32,rho=32", "array:p=61,gamma=5,rho=40",
	"rs-gft:q=31,n=31,m=5", "rs-gft:q=127,n=127,m=6", "rs-gft:q=63,n=63,m=30", "eg:s=5", "pg:s=4", "eg-array:s=3",
	"masked:q=256", "ar3a:t=128,seed=1", "ar4a:t=16,seed=1", "gld:n=4035,seed=1",
	"peg:n=1008,m=504,dv=3", "peg:n=168,m=84,dv=2,q=64",
}

// BenchmarkPlannerChoice reports how many times slower the default choice is
// than the fastest candidate, for batches and for single frames.
func BenchmarkPlannerChoice(b *testing.B) {
	eachCode(b, everyFamily, func(b *testing.B, c *code.Code) {
		chosen, measured := plan(b, c), plan(b, c, encoder.WithMeasurement())
		workloads := []speed.Workload{
			speed.Encoding(chosen, speed.FullBatch(chosen), 0), speed.Encoding(measured, speed.FullBatch(measured), 0),
			speed.Encoding(chosen, 1, 0), speed.Encoding(measured, 1, 0),
		}
		best := make([]float64, len(workloads))
		for b.Loop() {
			for i, w := range workloads {
				gbps, err := w.Gbps(10 * time.Millisecond)
				if err != nil {
					b.Fatal(err)
				}
				best[i] = max(best[i], gbps)
			}
		}
		b.ReportMetric(0, "ns/op")
		choice, fastest := chosen.Plan(), measured.Plan()
		b.ReportMetric(slowdown(choice.Batch, fastest.Batch, best[1]/best[0]), "batch-x")
		b.ReportMetric(slowdown(choice.Single, fastest.Single, best[3]/best[2]), "single-x")
		b.Logf("fastest: %s/%s for batches, %s/%s for one frame", fastest.Batch.Method, fastest.Batch.Layout, fastest.Single.Method, fastest.Single.Layout)
	})
}

// slowdown does not let noise tell a candidate from itself.
func slowdown(choice, fastest encoder.Candidate, ratio float64) float64 {
	if choice.Method == fastest.Method && choice.Layout == fastest.Layout && choice.Ops == fastest.Ops {
		return 1
	}
	return max(ratio, 1)
}

// BenchmarkPlanning builds each standard code anew, since the catalog keeps the
// ones it has looked up, and plans an encoder for it.
func BenchmarkPlanning(b *testing.B) {
	eachCode(b, family(""), func(b *testing.B, c *code.Code) {
		opts := []code.Option{code.WithField(c.Field()), code.WithPunctured(c.Punctured()), code.WithShortened(c.Shortened()),
			code.WithPadding(c.Padding()), code.WithExtraChecks(c.ExtraChecks())}
		build := func() (*code.Code, error) {
			if s, ok := c.Structure(); ok {
				return code.FromStructure(s, opts...)
			}
			return code.FromEntries(c.Rows(), c.Columns(), slices.Collect(c.Entries()), opts...)
		}
		for b.Loop() {
			fresh, err := build()
			if err != nil {
				b.Fatal(err)
			}
			plan(b, fresh)
		}
	})
}
