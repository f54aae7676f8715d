// Package noise makes random messages and sends bits through Gaussian noise, for the fast decoder.
//
// That decoder sees only a ratio rounded to one of 61 soft values, so no Gaussian
// number is drawn. The soft value itself is, by Walker's alias method, with the
// probability that the Gaussian has between its bounds. The probabilities are
// multiples of 2^-63, so the tails are true out to nine deviations.
package noise

import (
	"bytes"
	"math"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

const (
	slots = 64
	// The kernel compares the first byte of a chance. The rest is drawn only if that ties.
	slotWeight = 1 << 57
	restBits   = 57 - 8
	// piece is how many values are drawn at a time. The streams depend on it.
	piece = 2048
)

// A Channel draws the soft values of BPSK at one signal-to-noise ratio.
type Channel struct {
	tier  asm.Tier
	table asm.AliasTable
	rests [slots]uint64 // of the thresholds

	random [2 * piece]byte
	values [piece]byte
	flips  [piece / 8]byte
}

// New returns a channel that must be Set before it sends. All tiers draw the same values.
func New(tier asm.Tier) *Channel { return &Channel{tier: tier} }

// weights returns the probability of each slot's value if a 0 is sent, times 2^63.
func weights(variance float64) (w [slots]uint64) {
	gain, below := asm.SoftScale*2/variance, uint64(0)
	for value := -asm.MaxSoft; value < asm.MaxSoft; value++ {
		// The smaller tail is worked out directly, so that it keeps its precision.
		deviations := ((float64(value)+0.5)/gain - 1) / math.Sqrt(variance)
		upTo := uint64(math.Erfc(math.Abs(deviations)/math.Sqrt2) * (1 << 62))
		if deviations > 0 {
			upTo = 1<<63 - upTo
		}
		upTo = max(upTo, below)
		w[value+slots/2], below = upTo-below, upTo
	}
	w[asm.MaxSoft+slots/2] = 1<<63 - below
	return w
}

// Set readies c for noise of a variance, where the signal is ±1.
func (c *Channel) Set(variance float64) {
	w := weights(variance)
	var filled [slots]bool
	for range slots {
		// The heaviest value fills what the lightest leaves of its slot.
		light, heavy := -1, -1
		for i := range w {
			if !filled[i] && (light < 0 || w[i] < w[light]) {
				light = i
			}
			if !filled[i] && (heavy < 0 || w[i] >= w[heavy]) {
				heavy = i
			}
		}
		first := min(w[light]>>restBits, math.MaxUint8)
		c.table.Thresholds[light], c.rests[light] = byte(first), w[light]-first<<restBits
		c.table.Aliases[light], filled[light] = byte(heavy-slots/2), true
		w[heavy] -= slotWeight - w[light]
	}
}

// Fill draws random bytes.
func (c *Channel) Fill(b []byte, source *Source) {
	for len(b) > 0 {
		c.tier.Random(c.random[:whole(min(len(b), piece))], &source.generators)
		b = b[copy(b, c.random[:piece]):]
	}
}

func whole(n int) int { return (n + asm.RandomBytes - 1) / asm.RandomBytes * asm.RandomBytes }

// Send writes a soft value for each of the first len(soft) bits of codeword.
func (c *Channel) Send(soft []int8, codeword []byte, source *Source) {
	for out := asm.BytesOf(soft); len(out) > 0; {
		n := whole(min(len(out), piece))
		codeword = codeword[copy(c.flips[:], codeword):]
		c.tier.Random(c.random[:2*n], &source.generators)
		c.tier.Draw(c.values[:n], c.random[:], c.random[n:], c.flips[:], &c.table)
		for i := 0; ; {
			next := bytes.IndexByte(c.values[i:n], asm.Tie)
			if next < 0 {
				break
			}
			i += next
			c.values[i] = c.breakTie(c.random[i]%slots, source.next()) * (1 - 2*bitvec.Get(c.flips[:], i))
		}
		out = out[copy(out, c.values[:n]):]
	}
}

func (c *Channel) breakTie(slot byte, random uint64) byte {
	if random>>(64-restBits) < c.rests[slot] {
		return slot - slots/2
	}
	return c.table.Aliases[slot]
}
