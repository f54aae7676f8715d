package stats

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/decoder"
)

func TestPublishedLimitsAndIntervals(t *testing.T) {
	for what, v := range map[string]struct{ got, want, tolerance float64 }{
		"limit at rate 1/3":     {ShannonLimit(1.0 / 3), -0.495, 0.002},
		"limit at rate 1/2":     {ShannonLimit(0.5), 0.187, 0.002},
		"limit at rate 7/8":     {ShannonLimit(0.875), 2.85, 0.01},
		"limit at no rate":      {ShannonLimit(1e-5), 10 * math.Log10(math.Ln2), 0.001},
		"uncoded at 10.53 dB":   {UncodedBER(10.53), 1e-6, 1e-8},
		"low of 5 in 20":        {proportion(5, 20).Low, 0.0866, 1e-4},
		"high of 5 in 20":       {proportion(5, 20).High, 0.4910, 1e-4},
		"low of all of 10":      {proportion(10, 10).Low, math.Pow(tail, 0.1), 1e-9},
		"Poisson low of 10":     {proportion(10, 1e9).Low * 1e9, 4.795, 0.01},
		"Poisson high of 10":    {proportion(10, 1e9).High * 1e9, 18.39, 0.01},
		"Poisson high of one":   {proportion(1, 1e11).High * 1e11, 5.572, 0.01},
		"high with no bit lost": {BitErrorRate(decoder.Point{Frames: 10}, 99).High, 1 - math.Pow(tail, 0.1), 1e-9},
	} {
		if !(math.Abs(v.got-v.want) <= v.tolerance) {
			t.Errorf("%s: got %v, want %v", what, v.got, v.want)
		}
	}
}

// An interval that took bit errors as independent would cover about a third of the time.
func TestBitErrorIntervalCoversBursts(t *testing.T) {
	const runs, frames, bits, fer, longest = 300, 500, 200, 0.04, 39
	const ber = fer * (longest + 1) / 2 / bits
	random, covered := rand.New(rand.NewPCG(1, 1)), 0
	for range runs {
		p := decoder.Point{Frames: frames}
		for range frames {
			if random.Float64() < fer {
				burst := 1 + random.Int64N(longest)
				p.BitErrors += burst
				p.BitErrorSquares += float64(burst * burst)
			}
		}
		if e := BitErrorRate(p, bits); e.Low <= ber && ber <= e.High {
			covered++
		}
	}
	if covered < 0.92*runs || covered > 0.99*runs {
		t.Errorf("%d of %d intervals hold the true rate", covered, runs)
	}
}
