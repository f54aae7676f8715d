package bench_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/testkit/shapes"
)

// A setUp is the work that is timed, and a kind prepares one at 1 or 10 times its size.
type (
	setUp func(context.Context) error
	kind  struct {
		name    string
		prepare func(b *testing.B, scale int) setUp
	}
)

func must[T *code.Code | *code.Matrix | *gf2m.Field](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func planned(ctx context.Context, c *code.Code, err error) error {
	if err == nil {
		_, err = encoder.NewContext(ctx, c)
	}
	return err
}

func fromMatrix(name string, h func(scale int) *code.Matrix) kind {
	return kind{name, func(_ *testing.B, scale int) setUp {
		m := h(scale)
		return func(ctx context.Context) error {
			c, err := m.CodeContext(ctx)
			return planned(ctx, c, err)
		}
	}}
}

func fromSpec(name, format string, small, large int) kind {
	return kind{name, func(_ *testing.B, scale int) setUp {
		spec := fmt.Sprintf(format, map[int]int{1: small, 10: large}[scale])
		return func(ctx context.Context) error {
			c, err := catalog.LookupContext(ctx, spec)
			return planned(ctx, c, err)
		}
	}}
}

// regularBlocks has random values, over a field of so many bits.
func regularBlocks(bits, z, rows, columns, weight int) *code.Matrix {
	s, random := shapes.Irregular(1, z, rows, slices.Repeat([]int{weight}, columns)), rand.New(rand.NewPCG(1, 1))
	for i := range s.Circulants {
		s.Circulants[i].Value = gf2m.Element(1 + random.IntN(1<<bits-1))
	}
	return must(code.MatrixFromStructure(s, code.WithField(must(gf2m.New(bits)))))
}

func longCode(scale int) *code.Code {
	return must(catalog.Lookup(fmt.Sprint("ar3a:t=", 4096*scale)))
}

// stoppableKinds all take a context.
func stoppableKinds() []kind {
	return []kind{
		fromMatrix("more-blocks", func(scale int) *code.Matrix { return regularBlocks(1, 512, 100*scale, 200*scale, 3) }),
		fromMatrix("larger-blocks", func(scale int) *code.Matrix { return regularBlocks(1, 250*scale, 200, 400, 3) }),
		fromMatrix("lost-rank", func(scale int) *code.Matrix { return regularBlocks(1, 1023, 40*scale, 80*scale, 4) }),
		fromMatrix("3-by-6", func(scale int) *code.Matrix { return regularBlocks(1, 69_905*scale, 3, 6, 3) }),
		fromMatrix("gf64-blocks", func(scale int) *code.Matrix { return regularBlocks(6, 512, 20*scale, 40*scale, 3) }),
		fromMatrix("two-checks", func(scale int) *code.Matrix { return regularBlocks(1, 2, 1, 20_000*scale, 1) }),
		fromMatrix("random", func(scale int) *code.Matrix {
			return must(code.MatrixFromRows(20_000*scale, shapes.Regular(1, 20_000*scale, 3, 6)))
		}),
		fromSpec("nb-cycle", "nb-cycle:q=64,l=%d,k=12,h1=6", 4096, 40_960),
		fromSpec("ar4a", "ar4a:t=%d", 4096, 40_960),
		fromSpec("peg", "peg:n=%d,m=1000", 4000, 40_000),
		fromSpec("gld", "gld:n=%d", 6000, 60_000),
		fromSpec("rs-perm", "rs-perm:q=1024,gamma=4,rho=%d", 100, 1000),
		fromSpec("rs-qc", "rs-qc:q=1024,gamma=8,rho=%d", 100, 1000),
		{"alist", func(b *testing.B, scale int) setUp {
			var file bytes.Buffer
			if _, err := codefile.Write(&file, longCode(scale), codefile.Alist); err != nil {
				b.Fatal(err)
			}
			return func(ctx context.Context) error {
				_, err := codefile.ReadContext(ctx, bytes.NewReader(file.Bytes()))
				return err
			}
		}},
	}
}

func onCode(name string, work func(*code.Code) error) kind {
	return kind{name, func(_ *testing.B, scale int) setUp {
		c := longCode(scale)
		return func(context.Context) error { return work(c.Unpunctured()) }
	}}
}

func hardwareCost(arch hwmodel.Arch) kind {
	return kind{"hw-" + string(arch), func(_ *testing.B, scale int) setUp {
		c := must(code.FromShifts(16_384*scale, [][]int{{5, 900, 0, -1}, {4000, 77, 12, 0}}))
		return func(context.Context) error {
			m, err := hwmodel.New(c, arch)
			if err == nil {
				m.Cost()
			}
			return err
		}
	}}
}

// BenchmarkGrowth times each kind of set-up at one size and at ten times it.
func BenchmarkGrowth(b *testing.B) {
	for _, k := range append(stoppableKinds(),
		onCode("first-check", func(c *code.Code) error { return c.Check(make([]byte, c.CodewordBytes())) }),
		onCode("girth", func(c *code.Code) error { c.Girth(); return nil }),
		hardwareCost(hwmodel.RCE), hardwareCost(hwmodel.Iterative)) {
		for _, scale := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/x%d", k.name, scale), func(b *testing.B) {
				work := k.prepare(b, scale)
				stop := watchPeakMemory()
				defer func() { b.ReportMetric(float64(stop())/(1<<20), "peak-MiB") }()
				for b.Loop() {
					if err := work(b.Context()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkCancel cancels the larger size of each kind at moments that double. It gives
// the longest waits for the call to return, and for the dropped work to end.
func BenchmarkCancel(b *testing.B) {
	for _, k := range stoppableKinds() {
		b.Run(k.name, func(b *testing.B) {
			work := k.prepare(b, 10)
			var returned, ended time.Duration
			for b.Loop() {
				for wait := 15 * time.Millisecond; wait < 4*time.Second; wait *= 2 {
					goroutines, deadline := runtime.NumGoroutine(), time.Now().Add(wait)
					ctx, cancel := context.WithDeadline(b.Context(), deadline)
					err := work(ctx)
					if cancel(); err == nil {
						break
					} else if !errors.Is(err, context.DeadlineExceeded) {
						b.Fatal(err)
					}
					for returned = max(returned, time.Since(deadline)); runtime.NumGoroutine() > goroutines; {
						time.Sleep(time.Millisecond)
					}
					ended = max(ended, time.Since(deadline))
				}
			}
			b.ReportMetric(returned.Seconds()*1e3, "returned-ms")
			b.ReportMetric(ended.Seconds()*1e3, "ended-ms")
		})
	}
}
