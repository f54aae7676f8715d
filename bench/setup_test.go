package bench_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// BenchmarkSetup times the way from a matrix file to an encoder.
func BenchmarkSetup(b *testing.B) {
	for _, name := range []string{"mackay-8000.alist", "long-32800.qc"} {
		b.Run(name, func(b *testing.B) { timeSetup(b, vectors.External(b, "matrices", name)) })
	}
	b.Run("dvbs2-64800-32400.alist", func(b *testing.B) {
		timeSetup(b, savedAsAlist(b, func() (*code.Code, error) { return catalog.Lookup("dvbs2-64800-32400") }))
	})
	b.Run("random-100000.alist", func(b *testing.B) {
		timeSetup(b, savedAsAlist(b, func() (*code.Code, error) { return code.FromRows(100000, randomRegularRows(100000)) }))
	})
}

func timeSetup(b *testing.B, path string) {
	stop := watchPeakMemory()
	defer func() { b.ReportMetric(float64(stop())/(1<<20), "peak-MiB") }()
	for b.Loop() {
		c, err := codefile.Open(path)
		if err != nil {
			b.Fatal(err)
		}
		if _, err := encoder.New(c); err != nil {
			b.Fatal(err)
		}
	}
}

func savedAsAlist(b *testing.B, build func() (*code.Code, error)) string {
	c, err := build()
	if err != nil {
		b.Fatal(err)
	}
	f, err := os.Create(filepath.Join(b.TempDir(), "h.alist"))
	if err != nil {
		b.Fatal(err)
	}
	if _, err := codefile.Write(f, c, codefile.Alist); err != nil {
		b.Fatal(err)
	}
	if err := f.Close(); err != nil {
		b.Fatal(err)
	}
	return f.Name()
}

// randomRegularRows deals three copies of each column into rows of six, and
// deals again until no row has a column twice.
func randomRegularRows(columns int) [][]int {
	random, sockets := rand.New(rand.NewPCG(3, 6)), slices.Repeat(code.Range(0, columns), 3)
	repeats := func(row []int) bool { slices.Sort(row); return len(slices.Compact(slices.Clone(row))) < len(row) }
	for {
		random.Shuffle(len(sockets), func(i, j int) { sockets[i], sockets[j] = sockets[j], sockets[i] })
		if rows := slices.Collect(slices.Chunk(sockets, 6)); !slices.ContainsFunc(rows, repeats) {
			return rows
		}
	}
}

// watchPeakMemory samples what the process holds from the operating system, until
// stop returns the most. Memory is given back slowly, so sampling misses little.
func watchPeakMemory() (stop func() uint64) {
	debug.FreeOSMemory()
	done, result := make(chan struct{}), make(chan uint64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		ticker, peak := time.NewTicker(5*time.Millisecond), uint64(0)
		defer ticker.Stop()
		for {
			metrics.Read(samples)
			peak = max(peak, samples[0].Value.Uint64()-samples[1].Value.Uint64())
			select {
			case <-ticker.C:
			case <-done:
				result <- peak
				return
			}
		}
	}()
	return func() uint64 { close(done); return <-result }
}
