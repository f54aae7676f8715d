package bench_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/decoder"
)

// BenchmarkDecode times the fast decoder from signed bytes to packed messages, at
// exactly 10 iterations: the input is noise, on which it never converges.
func BenchmarkDecode(b *testing.B) {
	for _, row := range []struct {
		name   string
		frames int
	}{
		{"nr-bg1-z384", 1}, {"nr-bg2-z52", 1}, {"nr-bg2-z52", 8}, {"wifi-1944-972", 1}, {"wifi-1944-972", 6}, {"wifi-1944-972", 8},
		{"epon-17664-14592", 1}, {"dvbs2-64800-32400", 1}, {"ccsds-8176-7154", 1}, {"peg:n=1008,m=504", 1}, {"peg:n=1008,m=504", 64},
	} {
		b.Run(fmt.Sprintf("%s/x%d", row.name, row.frames), func(b *testing.B) {
			c, err := catalog.Lookup(row.name)
			if err != nil {
				b.Fatal(err)
			}
			dec, err := decoder.New(c, decoder.WithAlgorithm(decoder.Fast), decoder.WithIterations(10))
			if err != nil {
				b.Fatal(err)
			}
			llrs, random := make([]int8, row.frames*c.N()), rand.New(rand.NewPCG(1, 2))
			for i := range llrs {
				llrs[i] = int8(random.IntN(41) - 20)
			}
			messages, outcomes := make([]byte, row.frames*c.MessageBytes()), make([]decoder.Outcome, row.frames)
			for b.Loop() {
				if err := dec.DecodeBatch8(messages, llrs, outcomes); !errors.Is(err, decoder.ErrNotConverged) {
					b.Fatal(err)
				}
			}
			for _, o := range outcomes {
				if o.Iterations != 10 {
					b.Fatalf("a frame took %d iterations", o.Iterations)
				}
			}
			b.ReportMetric(float64(b.N*row.frames)*float64(c.K())/b.Elapsed().Seconds()/1e6, "Mbit/s")
		})
	}
}
