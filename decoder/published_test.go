package decoder

import (
	"errors"
	"math"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func lookup(tb testing.TB, name string) *code.Code {
	tb.Helper()
	c, err := catalog.Lookup(name)
	must(tb, err)
	return c
}

func newTestLink(tb testing.TB, c *code.Code, opts ...Option) *link {
	tb.Helper()
	enc, err := encoder.New(c)
	must(tb, err)
	dec, err := New(c, opts...)
	must(tb, err)
	return newLink(enc, dec)
}

// leftShiftedWiMAX is the (576,288) code of AFF3CT's reference curves, which
// shifts the standard's circulants the other way.
func leftShiftedWiMAX(tb testing.TB) *code.Code {
	tb.Helper()
	s, _ := lookup(tb, "wimax-576-288").Structure()
	for i := range s.Circulants {
		s.Circulants[i].Shift = (s.Z - s.Circulants[i].Shift) % s.Z
	}
	c, err := code.FromStructure(s)
	must(tb, err)
	return c
}

// published is a point of flooding sum-product from aff3ct/error_rate_references.
type published struct {
	iterations     int
	ebN0, fer, ber float64
}

// reproduce simulates the point and allows three standard deviations of the two
// samples together. The published one has about 100 frame errors.
func (want published) reproduce(t *testing.T, c *code.Code, frameErrors int64) {
	t.Helper()
	s := Simulation{EbN0: []float64{want.ebN0}, FrameErrors: frameErrors, Seed: 1}
	points, err := s.Run(t.Context(), c, WithIterations(want.iterations))
	must(t, err)
	p := points[0]
	failed, bitErrors := float64(p.FrameErrors), float64(p.BitErrors)
	fer, ber := failed/float64(p.Frames), bitErrors/float64(p.Frames)/float64(c.MessageBits())
	ferDeviation := math.Sqrt((1 - fer) * (1/failed + 1.0/100))
	berDeviation := math.Sqrt((failed*p.BitErrorSquares/(bitErrors*bitErrors) - fer) * (1/failed + 1.0/100))
	ferOff, berOff := math.Log(fer/want.fer)/ferDeviation, math.Log(ber/want.ber)/berDeviation
	t.Logf("%d of %d frames: FER %.3g for %.3g (%+.1fσ), BER %.3g for %.3g (%+.1fσ)",
		p.FrameErrors, p.Frames, fer, want.fer, ferOff, ber, want.ber, berOff)
	if !(math.Abs(ferOff) < 3 && math.Abs(berOff) < 3) {
		t.Error("the rates are not the published ones")
	}
}

func TestPublishedPoint(t *testing.T) {
	frameErrors := int64(200)
	if testing.Short() {
		frameErrors = 30
	}
	published{iterations: 100, ebN0: 1.5, fer: 0.116, ber: 0.00864}.reproduce(t, leftShiftedWiMAX(t), frameErrors)
}

// BenchmarkDecode times noisy frames on one core, those that fail included.
func BenchmarkDecode(b *testing.B) {
	run := func(name string, c *code.Code, algorithm Algorithm, schedule Schedule) {
		b.Run(name+"/"+string(algorithm)+"/"+string(schedule), func(b *testing.B) {
			const ebN0 = 2
			l := newTestLink(b, c, WithAlgorithm(algorithm), WithSchedule(schedule), WithIterations(100))
			frames := make([][]float32, 2000)
			for i := range frames {
				must(b, l.transmit(1, ebN0, int64(i)))
				frames[i] = append(frames[i], l.llr...)
			}
			b.ReportAllocs()
			iterations := 0
			for i := 0; b.Loop(); i++ {
				n, err := l.decoder.Decode(l.decoded, frames[i%len(frames)])
				if err != nil && !errors.Is(err, ErrNotConverged) {
					b.Fatal(err)
				}
				iterations += n
			}
			b.ReportMetric(float64(b.N)*float64(c.MessageBits())/b.Elapsed().Seconds()/1e6, "Mbit/s")
			b.ReportMetric(float64(iterations)/float64(b.N), "iterations/frame")
		})
	}
	for _, schedule := range []Schedule{Flooding, Layered} {
		run("wimax-576-leftshift", leftShiftedWiMAX(b), SumProduct, schedule)
		run("wimax-576-leftshift", leftShiftedWiMAX(b), MinSum, schedule)
		run("gld-420", lookup(b, "gld:n=420"), SumProduct, schedule)
		run("gf64-168", lookup(b, "nb-cycle:example=168-84"), SumProduct, schedule)
	}
}
