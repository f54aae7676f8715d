package bench_test

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/speed"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func load(b *testing.B, name string) *code.Code {
	b.Helper()
	open := catalog.Lookup
	if strings.HasSuffix(name, ".alist") {
		open = func(name string) (*code.Code, error) { return codefile.Open(vectors.External(b, "matrices", name)) }
	}
	c, err := open(name)
	if err != nil {
		b.Fatal(err)
	}
	return c
}

func plan(b *testing.B, c *code.Code, opts ...encoder.Option) *encoder.Encoder {
	b.Helper()
	enc, err := encoder.New(c, opts...)
	if err != nil {
		b.Fatal(err)
	}
	return enc
}

func eachCode(b *testing.B, names []string, run func(*testing.B, *code.Code)) {
	for _, name := range names {
		// Spec names have signs that benchstat would take for keys.
		b.Run("code="+strings.NewReplacer("=", "", ",", "-").Replace(name), func(b *testing.B) { run(b, load(b, name)) })
	}
}

func headline() []string {
	return append(speed.Headline(), "mackay-8000.alist", "10gbase-t-2048.alist")
}

func rate(b *testing.B, name string, w speed.Workload) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if err := w.Run(); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(w.Bits*float64(b.N)/float64(b.Elapsed()), "Gbit/s")
	})
}

func singleAndFull(b *testing.B, enc *encoder.Encoder) {
	rate(b, "batch=1", speed.Encoding(enc, 1, 0))
	rate(b, "batch=full", speed.Encoding(enc, speed.FullBatch(enc), 0))
}

// BenchmarkCopy is the figure by which rates from other machines are scaled.
func BenchmarkCopy(b *testing.B) { rate(b, "bytes=16384", speed.Copy(16<<10, 8*16<<10)) }

func BenchmarkEncode(b *testing.B) {
	eachCode(b, headline(), func(b *testing.B, c *code.Code) {
		for _, method := range append([]encoder.Method{""}, encoder.Methods()...) {
			for _, tier := range encoder.Tiers() {
				b.Run(fmt.Sprintf("method=%s/tier=%s", cmp.Or(method, "auto"), tier), func(b *testing.B) {
					enc, err := encoder.New(c, encoder.WithMethod(method), encoder.WithTier(tier))
					if method != "" && errors.Is(err, encoder.ErrNotApplicable) {
						b.Skip(err)
					}
					if err != nil {
						b.Fatal(err)
					}
					singleAndFull(b, enc)
				})
			}
		}
		rate(b, "method=copy-limit/tier=none/batch=full", speed.CopyLimit(c))
		plain, err := speed.NewPlain(c)
		if err != nil {
			b.Fatal(err)
		}
		rate(b, "method=byte-per-bit/tier=none/batch=1", plain.Workload())
	})
}

// BenchmarkAwkward looks for cliffs: batches just past a pass, buffers off their
// alignment, and data far larger than the caches.
func BenchmarkAwkward(b *testing.B) {
	eachCode(b, headline(), func(b *testing.B, c *code.Code) {
		enc := plan(b, c)
		for _, frames := range []int{1, 3, 9, 65, 513} {
			rate(b, fmt.Sprintf("batch=%d/offset=0", frames), speed.Encoding(enc, frames, 0))
		}
		rate(b, "batch=full/offset=0", speed.Encoding(enc, speed.FullBatch(enc), 0))
		rate(b, "batch=full/offset=1", speed.Encoding(enc, speed.FullBatch(enc), 1))
		rate(b, "batch=512MiB/offset=0", speed.Encoding(enc, 512<<20/c.CodewordBytes(), 0))
	})
}

func BenchmarkEveryNRCode(b *testing.B) {
	eachCode(b, family("nr-"), func(b *testing.B, c *code.Code) { singleAndFull(b, plan(b, c)) })
}

func family(prefix string) (names []string) {
	for _, entry := range catalog.List() {
		if strings.HasPrefix(entry.Name, prefix) {
			names = append(names, entry.Name)
		}
	}
	return names
}

func BenchmarkJobs(b *testing.B) {
	eachCode(b, []string{"ccsds-32768-16384", "ccsds-2048-1024", "nr-bg1-z384"}, func(b *testing.B, c *code.Code) {
		for _, jobs := range []int{1, 2} {
			rate(b, fmt.Sprintf("jobs=%d", jobs), speed.Encoding(plan(b, c, encoder.WithJobs(jobs)), 16<<20/c.CodewordBytes(), 0))
		}
	})
}
