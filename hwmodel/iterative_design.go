package hwmodel

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// levelsPerStage is how many levels of the barrel shifter lie between registers.
const levelsPerStage = 3

// maxInstructions bounds the schedule, which a dense inverse makes long.
const maxInstructions = 1 << 14

// iterativeDesign is Iterative: a schedule, and the sizes of what runs it.
type iterativeDesign struct {
	z, width, k, n int
	messageBlocks  int
	schedule       []instruction
	lengths        []int // of what is sent at once; the first stands for nothing
	depth          int   // of the memory, in blocks

	// The parity of a staircase is a running sum over a bit of each of tileRows blocks
	// in turn. A tile gathers the next few bits of all of them. The instructions
	// from loopStart to loopEnd make and send every tile but the last.
	tileRows, tiles    int
	loopStart, loopEnd int
}

func (d *iterativeDesign) stages() int { return ceilDiv(counterBits(d.z), levelsPerStage) }

// latency is the least distance from an instruction that stores a block to one that reads it.
func (d *iterativeDesign) latency() int { return d.stages() + 3 }

func (d *iterativeDesign) tileColumns() int { return min(d.width, d.z) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func newIterativeDesign(c *code.Code, width int) (design, error) {
	a, err := newArrayOrStaircase(c)
	if err != nil {
		return nil, err
	}
	if err := a.checkPrefixes(); err != nil {
		return nil, err
	}
	d := &iterativeDesign{z: a.z, width: width, k: c.K(), n: c.N(), messageBlocks: ceilDiv(c.K(), a.z), lengths: []int{0}}
	s := scheduler{iterativeDesign: d, solution: newSolution(a), formed: map[int]int{}}
	if a.staircase {
		d.tileRows, d.tiles = len(a.checks), ceilDiv(a.z, width)
	} else if err := s.solution.solve(); err != nil {
		return nil, err
	}
	s.scheduleFrame()
	if d.depth == 0 {
		return nil, errors.New("its parity needs no memory")
	}
	if len(d.schedule) > maxInstructions {
		return nil, fmt.Errorf("its schedule would have over %d instructions", maxInstructions)
	}
	return d, nil
}

// checkPrefixes requires what the loader and the sender need: the message at the
// front, and each block sent from its start.
func (a *array) checkPrefixes() error {
	sendsParity := false
	for j, b := range a.blocks {
		for i, c := range b {
			switch {
			case c.isMessage() && c.message != j*a.z+i:
				return errors.New("its message is not the first columns of H")
			case c.isParity() != b[0].isParity():
				return errors.New("its parity does not fill whole blocks")
			case i > 0 && c.isSent() && !b[i-1].isSent(), a.staircase && c.isParity() && !c.isSent():
				return fmt.Errorf("it punctures bits within block %d", j)
			case a.staircase && c.isParity() != (j >= len(a.blocks)-len(a.checks)):
				return errors.New("its parity is not the staircase")
			}
			sendsParity = sendsParity || c.isParity() && c.isSent()
		}
	}
	if !sendsParity {
		return errors.New("it sends no parity")
	}
	return nil
}

func (d *iterativeDesign) ports() Ports {
	return Ports{InputLanes: d.width, InputBeats: ceilDiv(d.k, d.width), OutputLanes: d.width, OutputBeats: ceilDiv(d.n, d.width)}
}

func (d *iterativeDesign) position(beat, lane int) int {
	if at := beat*d.width + lane; at < d.n {
		return at
	}
	return -1
}

func (d *iterativeDesign) logic() Cost {
	cost := Cost{
		AccumulatorFlipFlops: d.z, XORGates: 2 * d.z, Multiplexers: d.z * counterBits(d.z),
		MemoryBits: d.depth * d.z, StoredBits: len(d.schedule) * len(d.encode(instruction{})),
	}
	if d.tiles > 0 {
		cost.XORGates += d.width
	}
	return cost
}
