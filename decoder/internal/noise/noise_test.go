package noise

import (
	"math"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// send returns a random word and what becomes of it.
func send(tier asm.Tier, variance float64, bits int) (codeword []byte, soft []int8) {
	var source Source
	source.Seed(1, 2, 3)
	c := New(tier)
	c.Set(variance)
	codeword, soft = make([]byte, (bits+7)/8), make([]int8, bits)
	c.Fill(codeword, &source)
	c.Send(soft, codeword, &source)
	return codeword, soft
}

func TestTiersDrawTheSame(t *testing.T) {
	for _, bits := range []int{1, 100, piece + 5, 20 * piece} {
		_, want := send(asm.Generic, 1, bits)
		for _, tier := range asm.Available() {
			if _, got := send(tier, 1, bits); !slices.Equal(got, want) {
				t.Errorf("%v draws other values for %d bits", tier, bits)
			}
		}
	}
}

// mass integrates the density of the soft value of a 0, before it is rounded.
func mass(variance, from, to float64) (sum float64) {
	const steps = 2000
	mean, deviation, step := 8/variance, 8/math.Sqrt(variance), (to-from)/steps
	for i := range steps {
		z := (from + (float64(i)+0.5)*step - mean) / deviation
		sum += math.Exp(-z*z/2) * step / deviation / math.Sqrt(2*math.Pi)
	}
	return sum
}

func TestValuesAreGaussianForEitherBit(t *testing.T) {
	const bytes = 1 << 17
	for _, variance := range []float64{0.2, 1, 4} {
		codeword, soft := send(slices.Max(asm.Available()), variance, 8*bytes)
		counts, neighbours := map[int8]float64{}, 0.0
		for i := range soft {
			soft[i] *= 1 - 2*int8(codeword[i/8]>>(7-i%8)&1)
			counts[soft[i]]++
			if i > 0 && soft[i] < 0 && soft[i-1] < 0 {
				neighbours++
			}
		}
		near := func(what string, value int, got, probability float64) {
			if want := 8 * bytes * probability; math.Abs(got-want) > 4.5*math.Sqrt(want)+1 {
				t.Errorf("variance %v: %s %d comes %v times, want about %.1f", variance, what, value, got, want)
			}
		}
		near("the value", -30, counts[-30], mass(variance, -200, -29.5))
		near("the value", 30, counts[30], mass(variance, 29.5, 200))
		for value := -29; value <= 29; value++ {
			near("the value", value, counts[int8(value)], mass(variance, float64(value)-0.5, float64(value)+0.5))
		}
		near("a run of errors of length", 2, neighbours, math.Pow(mass(variance, -200, -0.5), 2))
	}
}

// No sample reaches so far, so this adds up the chances that the table gives each value.
func TestFarTailsAreGaussian(t *testing.T) {
	const variance = 0.015 // the wrong values are over eight deviations out
	c := New(asm.Generic)
	c.Set(variance)
	chances := map[int8]uint64{}
	for slot, threshold := range c.table.Thresholds {
		// Find how many of the draws that tie give the slot's own value.
		low, high := uint64(0), uint64(1)<<restBits
		for low < high {
			if middle := (low + high) / 2; int8(c.breakTie(byte(slot), middle<<(64-restBits))) == int8(slot-32) {
				low = middle + 1
			} else {
				high = middle
			}
		}
		own := uint64(threshold)<<restBits + low
		chances[int8(slot-32)] += own
		chances[int8(c.table.Aliases[slot])] += slotWeight - own
	}
	var sum uint64
	for value := int8(-32); value < 30; value++ {
		sum += chances[value]
		want := mass(variance, float64(value)-100, float64(value)+0.5) * (1 << 63)
		if value < -30 {
			want = 0
		}
		if math.Abs(float64(sum)-want) > 0.001*want+1 {
			t.Errorf("up to %d there are %d chances in 2^63, want %.0f", value, sum, want)
		}
	}
}

func TestExtremeRatios(t *testing.T) {
	codeword, soft := send(asm.Generic, 1e-11, 2000)
	_, silent := send(asm.Generic, 1e15, 2000)
	for i := range soft {
		if want := 30 - 60*int8(codeword[i/8]>>(7-i%8)&1); soft[i] != want || silent[i] != 0 {
			t.Fatalf("value %d is %d without noise and %d without signal", i, soft[i], silent[i])
		}
	}
}

func BenchmarkSend(b *testing.B) {
	var source Source
	source.Seed(1, 2, 3)
	c, codeword, soft := New(slices.Max(asm.Available())), make([]byte, 1024), make([]int8, 8192)
	c.Set(0.25)
	b.SetBytes(int64(len(soft)))
	for b.Loop() {
		c.Send(soft, codeword, &source)
	}
}
