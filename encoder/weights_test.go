package encoder

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/equations"
)

var calibrationCodes = strings.Fields(`
	nr-bg1-z384 nr-bg2-z384 nr-bg2-z256 nr-bg1-z208 nr-bg2-z144 nr-bg1-z104 nr-bg2-z88 nr-bg1-z64 nr-bg2-z52 nr-bg1-z44 nr-bg2-z32
	nr-bg1-z26 nr-bg1-z18 nr-bg2-z7 nr-bg1-z3 ccsds-2048-1024 ccsds-1280-1024 ccsds-8192-4096 ccsds-6144-4096 ccsds-5120-4096
	ccsds-20480-16384 ccsds-24576-16384 ccsds-8176-7154 ccsds-512-256 ccsds-128-64 dvbs2-64800-32400 dvbs2-64800-58320
	dvbs2-16200-3240 dvbs2-16200-13320 wifi-1944-972 wifi-648-540 wifi-1296-864 wimax-576-288 wimax-2304-1920 wimax-1440-720
	beidou-200-100 beidou-88-44 nb-cycle:example=168-84 nb-cycle:q=64,l=100,k=12,h1=6 rs-perm:q=32,gamma=10,rho=32
	rs-qc:q=32,gamma=10,rho=32 array:p=31,gamma=4,rho=20 rs-gft:q=63,n=63,m=30 rs-gft:q=255,n=17,m=4 eg:s=4 eg:s=6 pg:s=5
	ar4a:t=128,seed=1 gld:n=420,seed=1 masked:q=128 peg:n=2000,m=1000,dv=3 peg:n=8000,m=4000,dv=3 peg:n=20000,m=10000,dv=3
	peg:n=300,m=150,dv=3,q=16 nr-bg1-z320 nr-bg1-z192 nr-bg2-z128 nr-bg2-z15 ccsds-256-128 peg:n=500,m=250,dv=3
	peg:n=2000,m=200,dv=4`)

// timing is one equation of the fit: the work times the weights should be ns.
type timing struct {
	work       []float64
	ns         float64
	importance float64
}

// times are the least nanoseconds seen so far for a contender.
type times struct{ perFrame, single float64 }

const fitRounds = 4

// BenchmarkFitWeights times every candidate of many codes, and prints each tier's
// entry for internal/layout/weights.go. It takes a minute or two for a tier.
func BenchmarkFitWeights(b *testing.B) {
	for _, tier := range asm.Available() {
		b.Run("tier="+tier.String(), func(b *testing.B) {
			var timings []timing
			for b.Loop() {
				fastest := make([][]times, len(calibrationCodes))
				for range fitRounds { // far apart, since a neighbour's load lasts for seconds
					timings = nil
					for i, name := range calibrationCodes {
						timings = append(timings, timeContenders(b, name, tier, &fastest[i])...)
					}
				}
			}
			weights := fitWeights(timings)
			var entries []string
			for i, name := range workNames(b)[:len(weights)] {
				if weights[i] >= 0.005 {
					entries = append(entries, fmt.Sprintf("%s: %.2g,", name, weights[i]))
				}
			}
			b.Log(strings.Join(entries, " "))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(100*medianError(timings, weights), "median-error-%")
		})
	}
}

// timeContenders times a full pass and a single frame of each. Those near the
// fastest matter most, since the planner must tell them apart.
func timeContenders(b *testing.B, name string, tier asm.Tier, fastest *[]times) (timings []timing) {
	const maxBytes = 20 << 20
	c, err := catalog.Lookup(name)
	if err != nil {
		b.Fatal(err)
	}
	p := newPlanner(nil, c, equations.Encoding(c, c.Transmitted()), settings{tier: tier})
	built := slices.DeleteFunc(slices.Clone(p.contenders), func(o *contender) bool {
		if p.weighGuess(o); o.cost.Bytes <= maxBytes {
			p.build(o)
		}
		return o.engine == nil
	})
	if *fastest == nil {
		*fastest = slices.Repeat([]times{{math.Inf(1), math.Inf(1)}}, len(built))
	}
	var perFrame, single []float64
	for i, o := range built {
		cost, best := o.engine.Measure(o.cost), &(*fastest)[i]
		*best = times{min(best.perFrame, cost.Ns(cost.Frames)/float64(cost.Frames)), min(best.single, cost.Ns(1))}
		perFrame, single = append(perFrame, best.perFrame), append(single, best.single)
	}
	for i, o := range built {
		add := func(frames int, ns float64, near bool) {
			work, frame := o.engine.Work(o.counts)
			for kind := range work {
				work[kind] += float64(frames) * frame[kind]
			}
			t := timing{work, ns, 0.3}
			if near {
				t.importance = 1
			}
			timings = append(timings, t)
		}
		frames, nearForOne := o.cost.Frames, single[i] < 2*slices.Min(single)
		add(frames, float64(frames)*perFrame[i], nearForOne || perFrame[i] < 2*slices.Min(perFrame))
		if frames > 1 {
			add(1, single[i], nearForOne)
		}
	}
	return timings
}

// fitWeights is non-negative least squares on relative error, by coordinate descent.
func fitWeights(timings []timing) []float64 {
	const sweeps = 20000
	weights, residuals := make([]float64, len(timings[0].work)), make([]float64, len(timings))
	for i, t := range timings {
		residuals[i] = t.importance
	}
	for range sweeps {
		for kind := range weights {
			var slope, norm float64
			for i, t := range timings {
				x := t.work[kind] * t.importance / t.ns
				slope, norm = slope+x*residuals[i], norm+x*x
			}
			if norm == 0 {
				continue
			}
			step := max(slope/norm, -weights[kind])
			weights[kind] += step
			for i, t := range timings {
				residuals[i] -= step * t.work[kind] * t.importance / t.ns
			}
		}
	}
	return weights
}

func medianError(timings []timing, weights []float64) float64 {
	var relative []float64
	for _, t := range timings {
		var ns float64
		for kind, weight := range weights {
			ns += weight * t.work[kind]
		}
		relative = append(relative, math.Abs(ns/t.ns-1))
	}
	slices.Sort(relative)
	return relative[len(relative)/2]
}

// workNames reads the kinds of work from the constants that declare them.
func workNames(tb testing.TB) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "../internal/layout/work.go", nil, 0)
	if err != nil {
		tb.Fatal(err)
	}
	ast.Inspect(file, func(node ast.Node) bool {
		if spec, ok := node.(*ast.ValueSpec); ok {
			names = append(names, spec.Names[0].Name)
		}
		return true
	})
	return names
}

func TestFitFindsTheBestWeightsThatAreNotNegative(t *testing.T) {
	for _, c := range []struct {
		timings []timing
		want    []float64
	}{
		{[]timing{{[]float64{1, 1, 0}, 5, 1}, {[]float64{4, 1, 0}, 11, 0.3}}, []float64{2, 3, 0}},
		// The exact solution is 2 and -1. Without the second, (w/2-1)² + (w-1)² is least at 1.2.
		{[]timing{{[]float64{1, 0}, 2, 1}, {[]float64{1, 1}, 1, 1}}, []float64{1.2, 0}},
	} {
		if got := fitWeights(c.timings); !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}
