package nr

import (
	"runtime"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
)

// bestRate returns the Gbit/s of the fastest of many short runs, which other work on the machine disturbs least.
func bestRate(bits int, work func()) float64 {
	calls, best := 1+1<<21/(bits+4096), time.Hour
	for range 200 {
		start := time.Now()
		for range calls {
			work()
		}
		best = min(best, max(time.Since(start), 1))
	}
	return float64(bits) * float64(calls) / float64(best)
}

// benchmarkEncode reports Gbit/s of transport block, on average and at best,
// beside those of a 16 KiB copy, by which to compare machines.
func benchmarkEncode(b *testing.B, v vector, opts ...Option) {
	e, src, dst := newEncoder(b, opts...), v.message(), bytesFor(v.G)
	encode := func() {
		if err := e.Encode(dst, src, v.Params); err != nil {
			b.Fatal(err)
		}
	}
	encode()
	b.ReportAllocs()
	for b.Loop() {
		encode()
	}
	if v.digest != nil && !v.matches(dst) {
		b.Fatal("wrong bits")
	}
	b.ReportMetric(float64(v.TBS)*float64(b.N)/float64(b.Elapsed()), "Gbit/s")
	b.ReportMetric(bestRate(v.TBS, encode), "best-Gbit/s")
	from, into := make([]byte, 16<<10), make([]byte, 16<<10)
	b.ReportMetric(bestRate(8*len(from), func() { copy(into, from) }), "copy-Gbit/s")
}

func BenchmarkEncode(b *testing.B) {
	for _, v := range pinnedVectors(b) {
		b.Run(v.name, func(b *testing.B) { benchmarkEncode(b, v) })
	}
}

// BenchmarkPeak varies nr-tb-16, the peak downlink case, one thing at a time.
func BenchmarkPeak(b *testing.B) {
	peak := pinnedVectors(b)[15]
	for _, tier := range encoder.Tiers() {
		b.Run(string(tier), func(b *testing.B) { benchmarkEncode(b, peak, WithTier(tier)) })
	}
	for _, variant := range []struct {
		name   string
		change func(p *Params)
	}{
		{"qm1", func(p *Params) { p.Qm = 1 }},
		{"qm2", func(p *Params) { p.Qm = 2 }},
		{"qm4", func(p *Params) { p.Qm = 4 }},
		{"qm6", func(p *Params) { p.Qm = 6 }},
		{"qm10", func(p *Params) { p.Qm, p.G = 10, p.G/40*40 }},
		{"rv2", func(p *Params) { p.RV = 2 }},
		{"rv3", func(p *Params) { p.RV = 3 }},
		{"odd-g", func(p *Params) { p.Layers, p.G = 1, p.G-8*50 }},
		{"odd-tbs", func(p *Params) { p.TBS -= 36 }},
		{"third-rate", func(p *Params) { p.Qm, p.G = 2, 3*p.TBS }},
	} {
		v := vector{name: peak.name, Params: peak.Params}
		variant.change(&v.Params)
		b.Run(variant.name, func(b *testing.B) { benchmarkEncode(b, v) })
	}
}

// BenchmarkScrambling reports how much longer a transmission takes when it is scrambled, for one
// user and for a new one on every call. The target is 15% at most.
func BenchmarkScrambling(b *testing.B) {
	for _, v := range pinnedVectors(b) {
		for step, users := range []string{"same", "new"} {
			b.Run(v.name+"/"+users, func(b *testing.B) {
				e, src, dst, cinit := newEncoder(b), v.message(), bytesFor(v.G), uint32(587235828)
				plain, scrambled := chaintest.Race(b,
					func() error { return e.Encode(dst, src, v.Params) },
					func() error {
						cinit = (cinit + uint32(step)<<15) & maxCInit
						return e.EncodeScrambled(dst, src, v.Params, cinit)
					})
				b.ReportMetric(100*(scrambled/plain-1), "%more")
			})
		}
	}
}

// BenchmarkWarm plans everything, and reports the memory that then stays in use.
func BenchmarkWarm(b *testing.B) {
	for _, tier := range encoder.Tiers() {
		b.Run(string(tier), func(b *testing.B) { benchmarkWarm(b, tier) })
	}
}

func benchmarkWarm(b *testing.B, tier encoder.Tier) {
	const documentedMiB = 64
	live := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / (1 << 20)
	}
	var e *Encoder
	before := live()
	for b.Loop() {
		e = newEncoder(b, WithTier(tier))
		for _, graph := range []BaseGraph{BG1, BG2} {
			if err := e.Warm(graph); err != nil {
				b.Fatal(err)
			}
		}
	}
	used := live() - before
	runtime.KeepAlive(e)
	b.ReportMetric(used, "MiB")
	if used > documentedMiB {
		b.Errorf("the plans take %.1f MiB, and the manual says under %d", used, documentedMiB)
	}
}
