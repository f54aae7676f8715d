package belief

import (
	"math"

	"github.com/qcldpc/qcldpc/internal/construct/gld"
)

// states is the number of syndromes of a GLD constituent.
const states = 1 << gld.Checks

// trellis decodes a constituent by the forward-backward algorithm. Element i
// weighs each syndrome that the bits before bit i can have. A codeword is a path
// from syndrome 0 back to 0, on which a one adds its bit's label.
type trellis [gld.Length + 1][states]float64

// sumProduct replaces the likelihood ratio of each bit by what the other bits
// say of it: the extrinsic output of a MAP decoder.
func (t *trellis) sumProduct(ratios []float64, labels []uint8) {
	t[0] = [states]float64{1}
	for i, ratio := range ratios {
		one := 1 / (1 + ratio)
		zero, label := ratio*one, int(labels[i])
		from, to := &t[i], &t[i+1]
		for s := range states {
			to[s] = zero*from[s] + one*from[(s^label)&(states-1)]
		}
	}
	rest, next := &[states]float64{1}, &[states]float64{}
	for i := len(ratios) - 1; i >= 0; i-- {
		one := 1 / (1 + ratios[i])
		zero, label := ratios[i]*one, int(labels[i])
		var ifZero, ifOne float64
		from := &t[i]
		for s := range states {
			stay, move := rest[s], rest[(s^label)&(states-1)]
			ifZero += from[s] * stay
			ifOne += from[s] * move
			next[s] = zero*stay + one*move
		}
		ratios[i] = clamp(ifZero/ifOne, 1/maxMessageRatio, maxMessageRatio)
		rest, next = next, rest
	}
}

// minSum is sumProduct for log-likelihood ratios, with the cheapest path standing
// for all (max-log-MAP) and the output multiplied by scale.
func (t *trellis) minSum(llrs []float64, labels []uint8, scale float64) {
	fill(t[0][:], math.Inf(1))
	t[0][0] = 0
	for i, llr := range llrs {
		for s := range states {
			t[i+1][s] = min(t[i][s], t[i][s^int(labels[i])]+llr)
		}
	}
	rest := t[0]
	for i := len(llrs) - 1; i >= 0; i-- {
		ifZero, ifOne := math.Inf(1), math.Inf(1)
		var next [states]float64
		for s := range states {
			stay, move := rest[s], rest[s^int(labels[i])]
			ifZero, ifOne = min(ifZero, t[i][s]+stay), min(ifOne, t[i][s]+move)
			next[s] = min(stay, move+llrs[i])
		}
		llrs[i] = scale * clamp(ifOne-ifZero, -maxMinSumMessage, maxMinSumMessage)
		rest = next
	}
}
