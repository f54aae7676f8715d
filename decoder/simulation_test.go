package decoder

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

func simulate(t *testing.T, s Simulation, c *code.Code) []Point {
	t.Helper()
	points, err := s.Run(t.Context(), c)
	must(t, err)
	return points
}

func TestOnlyTheSeedChangesTheResult(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(7))
	c := lookup(t, "ccsds-128-64")
	s := Simulation{EbN0: []float64{1, 2.5, 6}, FrameErrors: 10, MaxFrames: 400, Seed: 5, Jobs: 1}
	want := simulate(t, s, c)
	if want[0].FrameErrors != 10 || want[0].Frames > 100 || want[2].Frames != 400 {
		t.Errorf("the limits were not kept: %+v", want)
	}
	for _, s.Jobs = range []int{2, 3, 0} {
		if got := simulate(t, s, c); !slices.Equal(got, want) {
			t.Errorf("%d jobs give %+v, and one gives %+v", s.Jobs, got, want)
		}
	}
	s.EbN0 = s.EbN0[1:2]
	if got := simulate(t, s, c); got[0] != want[1] {
		t.Errorf("alone, a point is %+v, and among others %+v", got[0], want[1])
	}
	s.Seed++
	if got := simulate(t, s, c); got[0] == want[1] {
		t.Error("another seed gives the same result")
	}
}

// Repetition gains nothing over plain BPSK, and a punctured copy costs nothing.
func TestRepetitionHasTheUncodedRate(t *testing.T) {
	c, err := code.FromRows(4, [][]int{{0, 1}, {1, 2}, {2, 3}}, code.WithPunctured([]int{0}))
	must(t, err)
	const frames, ebN0 = 3 * roundFrames, 2
	p := simulate(t, Simulation{EbN0: []float64{ebN0}, MaxFrames: frames}, c)[0]
	want := frames * math.Erfc(math.Sqrt(math.Pow(10, ebN0/10.0))) / 2
	if math.Abs(float64(p.BitErrors)-want) > 3*math.Sqrt(want) || p.Frames != frames {
		t.Errorf("%d errors in %d frames, want about %.0f", p.BitErrors, p.Frames, want)
	}
	if p.FrameErrors != p.BitErrors || p.Undetected != p.BitErrors || p.BitErrorSquares != float64(p.BitErrors) || p.Unconverged != 0 {
		t.Errorf("every error should be of one bit, and undetected: %+v", p)
	}
}

func TestCancelKeepsWhatWasCounted(t *testing.T) {
	c, err := code.FromRows(3, [][]int{{0, 1, 2}})
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := Simulation{EbN0: []float64{-10, 4, 5}, FrameErrors: 5000, Progress: func(p Point) {
		if p.EbN0 == 4 {
			cancel()
		}
	}}
	points, err := s.Run(ctx, c)
	if !errors.Is(err, context.Canceled) || len(points) != 2 || points[0].FrameErrors != 5000 {
		t.Fatalf("got %+v, %v", points, err)
	}
	if want := simulate(t, Simulation{EbN0: []float64{4}, MaxFrames: points[1].Frames}, c)[0]; points[1] != want {
		t.Errorf("the last point is %+v, and a run of that length gives %+v", points[1], want)
	}
}

func TestBadSimulations(t *testing.T) {
	for text, s := range map[string]Simulation{
		"no Eb/N0":                 {MaxFrames: 1},
		"not NaN":                  {EbN0: []float64{1, math.NaN()}, MaxFrames: 1},
		"not 1000":                 {EbN0: []float64{1000}, MaxFrames: 1},
		"needs a limit":            {EbN0: []float64{1}},
		"no shard 3 of 2":          {EbN0: []float64{1}, MaxFrames: 9, Shard: 3, Shards: 2},
		"no limit on frame errors": {EbN0: []float64{1}, MaxFrames: 9, FrameErrors: 1, Shard: 1, Shards: 2},
		"impossible counts":        {EbN0: []float64{1}, MaxFrames: 9, Resume: []Point{{Frames: -1}}},
		"negative":                 {EbN0: []float64{1}, FrameErrors: -1},
	} {
		_, err := s.Run(t.Context(), lookup(t, "ccsds-128-64"))
		wantError(t, err, ErrInvalid, text)
	}
}

func TestFastCountsDependOnNeitherCoresNorTier(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	c := lookup(t, "nr-bg2-z7")
	s := Simulation{EbN0: []float64{0, 3}, FrameErrors: 25, MaxFrames: 301}
	var want []Point
	for i, tier := range encoder.Tiers() {
		t.Setenv("QCLDPC_KERNELS", string(tier))
		for _, s.Jobs = range []int{1, 3} {
			got, err := s.Run(t.Context(), c, WithAlgorithm(Fast))
			if must(t, err); i == 0 && s.Jobs == 1 {
				want = got
			}
			if !slices.Equal(got, want) || got[0].FrameErrors != 25 || got[1].Frames != 301 {
				t.Errorf("%s with %d jobs gives %+v, and plain Go %+v", tier, s.Jobs, got, want)
			}
		}
	}
}

// The limits are about twice the rates of the best open decoders on 8 bits.
func TestFastErrorRatesAtTenIterations(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow under emulation")
	}
	for _, c := range []struct {
		name         string
		ebN0         float64
		frames, most int64
	}{{"nr-bg1-z384", 1, 100, 4}, {"nr-bg2-z52", 1.5, 1000, 5}, {"dvbs2-64800-32400", 1.8, 100, 4}} {
		points, err := Simulation{EbN0: []float64{c.ebN0}, MaxFrames: c.frames}.Run(t.Context(), lookup(t, c.name), WithAlgorithm(Fast), WithIterations(10))
		if must(t, err); points[0].FrameErrors > c.most {
			t.Errorf("%s: %+v", c.name, points[0])
		}
	}
}
