// Package stats gives simulated error rates their confidence intervals, and the
// limits that they are compared with.
package stats

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/qcldpc/qcldpc/decoder"
)

// tail is the probability on each side of a 95% confidence interval.
const tail = 0.025

// Estimate is a rate with its confidence interval.
type Estimate struct{ Value, Low, High float64 }

// proportion returns the Clopper-Pearson interval of some events among trials.
// The counts need not be whole.
func proportion(events, trials float64) Estimate {
	e := Estimate{events / trials, 0, 1}
	if events > 0 {
		e.Low = mathext.InvRegIncBeta(events, trials-events+1, tail)
	}
	if events < trials {
		e.High = mathext.InvRegIncBeta(events+1, trials-events, 1-tail)
	}
	return e
}

// FrameErrorRate takes the frames of p as independent trials.
func FrameErrorRate(p decoder.Point) Estimate {
	return proportion(float64(p.FrameErrors), float64(p.Frames))
}

// BitErrorRate allows for the bursts in which bits fail. It scales the counts down
// to those of independent trials with the same variance (Korn and Graubard).
func BitErrorRate(p decoder.Point, messageBits int) Estimate {
	if p.BitErrors == 0 {
		return FrameErrorRate(p) // a bound that holds for bursts of any length
	}
	wrong, frames := float64(p.BitErrors), float64(p.Frames)
	bits := frames * float64(messageBits)
	// One imagined good frame keeps a few equal frames from showing no variance.
	burst := max(1, (p.BitErrorSquares-wrong*wrong/(frames+1))/wrong)
	e := proportion(wrong/burst, bits/burst)
	e.Value = wrong / bits
	return e
}

// UncodedBER is the bit error rate of BPSK without a code.
func UncodedBER(ebN0 float64) float64 { return math.Erfc(math.Pow(10, ebN0/20)) / 2 }

// ShannonLimit returns the least Eb/N0, in dB, at which BPSK over Gaussian noise
// has the capacity for a rate below 1.
func ShannonLimit(rate float64) float64 {
	return bisect(-2, 20, func(ebN0 float64) bool { return capacity(rate*math.Pow(10, ebN0/10)) >= rate })
}

// CrossoverLimit returns the bit error probability at which the capacity of a
// binary symmetric channel falls to rate.
func CrossoverLimit(rate float64) float64 {
	return bisect(0, 0.5, func(p float64) bool { return -p*math.Log2(p)-(1-p)*math.Log2(1-p) >= 1-rate })
}

// capacity returns the bits that a BPSK symbol can carry at a given Es/N0. The
// log-likelihood ratio of a zero is normal, with mean 4·Es/N0 and twice that variance.
func capacity(esN0 float64) float64 {
	const step, reach = 1.0 / 16, 10
	loss := 0.0
	for z := -float64(reach); z <= reach; z += step {
		llr := 4*esN0 + z*math.Sqrt(8*esN0)
		loss += math.Exp(-z*z/2) * math.Log1p(math.Exp(-llr))
	}
	return 1 - loss*step/math.Sqrt(2*math.Pi)/math.Ln2
}

// bisect returns the point between low and high from which on reached holds.
func bisect(low, high float64, reached func(float64) bool) float64 {
	for range 40 {
		if middle := (low + high) / 2; reached(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
