package layered

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// A few wrong bits that support each other are put right only while the answers of
// the other checks can grow. So a frame that still fails when many of those have
// reached their limit has all its numbers halved, which lowers the error floor.
const (
	sampledChecks  = 16
	crowdedChecks  = 12 // of those
	firstHalving   = 3  // iterations go before it, so that easy frames do not pay for it
	afterHalving   = 4  // iterations must be left, as it sets a frame back at first
	sampleStepping = 37 // from the row of one sample to that of the next
)

// planSamples notes where some checks of the first frame keep their answer to their last
// bit, which tends to be in few checks, and so to have room for all of it.
func (p *plan) planSamples(g *Graph) {
	p.samples = p.samples[:0]
	at := p.answers
	for i, layer := range g.Layers {
		for k := len(p.samples); k < sampledChecks && k*len(g.Layers)/sampledChecks == i; k++ {
			last := len(layer) - 1
			if i == 0 && g.Open {
				last = max(last-1, 0)
			}
			index := k * sampleStepping % g.Z * p.frames
			p.samples = append(p.samples, at+(index/p.lanes*len(layer)+p.listedAt(layer, last))*p.lanes+index%p.lanes)
		}
		at += len(layer) * roundUp(p.width, p.lanes)
	}
}

// crowded returns those of some frames in which many of the sampled answers are at the limit.
func (e *Engine) crowded(frames uint64) (crowded uint64) {
	for ; frames != 0; frames &= frames - 1 {
		memory, room := e.memory[bits.TrailingZeros64(frames):], 0
		for _, at := range e.samples {
			if x := int(int8(memory[at])); x*x != asm.MaxAnswer*asm.MaxAnswer {
				if room++; room > sampledChecks-crowdedChecks {
					break
				}
			}
		}
		if len(e.samples)-room >= crowdedChecks {
			crowded |= frames & -frames
		}
	}
	return crowded
}

// halve halves the beliefs and the answers of some frames, rounding towards zero.
func (e *Engine) halve(frames uint64) {
	var mask [line]byte
	for lanes := frames * e.everyFrame; lanes != 0; lanes &= lanes - 1 {
		mask[bits.TrailingZeros64(lanes)] = 0xff
	}
	e.tier.HalveSoft(e.memory[:e.zeros], &mask)
	e.tier.HalveSoft(e.memory[e.answers:e.words], &mask)
}
