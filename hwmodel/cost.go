package hwmodel

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/gf2m"
)

// Cost is the time and hardware that a model takes. Correction comes on top of
// the other figures.
type Cost struct {
	// Clocks is the period of back-to-back codewords when nothing stalls.
	Clocks int
	// Latency and LatencyToLast are the clocks from a message's first beat to its
	// codeword's first and last.
	Latency, LatencyToLast int
	// FlipFlops counts every register, control included.
	FlipFlops int
	// AccumulatorFlipFlops is the share of FlipFlops in which parity is summed.
	AccumulatorFlipFlops int
	// XORGates counts the datapath's two-input gates, with those inside
	// Multipliers and Adders, and with no sharing.
	XORGates int
	// Multipliers and Adders work on symbols of a field larger than GF(2).
	Multipliers, Adders int
	// StoredBits is the size of the constants, whether in logic or in a ROM.
	StoredBits int
	// MemoryBits is the size of a RAM. Its output register, like a ROM's, is not among the FlipFlops.
	MemoryBits int
	// Multiplexers counts the two-input ones of a barrel shifter.
	Multiplexers int

	Correction Correction
	Operations Operations
}

// Correction is what RCE and SRAA add for a message that does not fill whole
// blocks: a stored word for each of its Positions in a partly filled block. It
// takes no clock.
type Correction struct {
	Positions, FlipFlops, XORGates, StoredBits int
}

// Operations is the work of DMU on one codeword.
type Operations struct {
	// Calls counts the uses of the multiplication unit.
	Calls int
	// Shifts counts the runs of adjacent bits that the barrel shifter moves.
	Shifts int
	// RowProducts counts the rows of the dense matrix, which software multiplies.
	RowProducts int
}

// Cost counts the model's registers and logic, and times it by running its control.
func (m *Model) Cost() Cost {
	if m.design == nil {
		return Cost{}
	}
	cost, machine := m.design.logic(), m.design.start()
	cost.FlipFlops = -cost.Correction.FlipFlops
	for _, r := range machine.registers() {
		cost.FlipFlops += r.flipFlops()
	}

	machine.dropData()
	const frames = 2
	var firstIn, firstOut, lastOut []int // the clocks of these beats in each frame
	s := m.newStreams(make([]byte, frames*m.code.MessageBytes()), frames)
	for clock := 0; !s.done(); clock++ {
		in := s.offer()
		out := machine.step(in)
		if in.Valid && out.Ready && s.sent%s.InputBeats == 0 {
			firstIn = append(firstIn, clock)
		}
		if out.Valid && s.received%s.OutputBeats == 0 {
			firstOut = append(firstOut, clock)
		}
		if out.Valid && out.Last {
			lastOut = append(lastOut, clock)
		}
		s.count(in, out)
	}
	cost.Clocks = lastOut[1] - lastOut[0]
	cost.Latency, cost.LatencyToLast = max(firstOut[0]-firstIn[0], 0), max(lastOut[0]-firstIn[0], 0)
	return cost
}

func (c *Cost) addAdders(f *gf2m.Field, count int) {
	c.Adders += count
	c.XORGates += count * f.Bits()
}

// addFixedMultiplier counts a multiplier by a constant. That is a binary matrix,
// each of whose rows takes one gate less than it has ones.
func (c *Cost) addFixedMultiplier(f *gf2m.Field, factor gf2m.Element) {
	if factor == 0 {
		return
	}
	c.Multipliers++
	c.StoredBits += f.Bits()
	for b := range f.Bits() {
		c.XORGates += bits.OnesCount32(uint32(f.Mul(factor, 1<<b))) - 1
	}
}

// addMultipliers counts multipliers of two variables. Each forms the multiples
// of one by x, x², ... and adds up those that the other selects.
func (c *Cost) addMultipliers(f *gf2m.Field, count int) {
	timesX := bits.OnesCount32(f.Polynomial()) - 2
	c.Multipliers += count
	c.XORGates += count * (f.Bits() - 1) * (timesX + f.Bits())
}
