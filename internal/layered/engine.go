package layered

import (
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Certain is the belief in a bit that is known to be 0.
const Certain = 127

// Outcome is what became of a frame.
type Outcome struct {
	Iterations int
	Converged  bool
}

// An Engine decodes a few frames of one graph side by side.
type Engine struct {
	plan
	tier            asm.Tier
	memory          []byte
	signs, gathered []byte
	kept, unzipped  []uint64
	// A set of frames has a bit for each, and times everyFrame it is the set of their lanes.
	everyFrame, validLanes uint64
}

// Reset readies e for so many frames of g, a power of two up to the tier's lanes.
// It allocates only if e has not been as large before. After an error e is unusable.
func (e *Engine) Reset(tier asm.Tier, g *Graph, frames int) error {
	if err := e.build(g, frames, tier.SoftLanes()); err != nil {
		return err
	}
	if e.tier = tier; cap(e.memory) < e.size {
		e.memory = asm.AlignedBytes(e.size)
	}
	e.memory = e.memory[:e.size]
	clear(e.memory[e.zeros:e.answers])
	words := frames * roundUp(e.messageBits, 64) / 64
	e.signs, e.gathered = resize(e.signs, signsLead+e.signBytes/8+asm.MoveSlack), resize(e.gathered, 8*words+asm.MoveSlack)
	e.kept, e.unzipped = resize(e.kept, words), resize(e.unzipped, words)
	e.everyFrame = ^uint64(0) / lowBits(frames)
	e.validLanes = lowBits(min(e.width, e.lanes))
	return nil
}

func resize[T byte | uint64](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func lowBits(n int) uint64 { return 1<<n - 1 }

// Word returns the soft values of a frame, a slot each, for the caller to fill.
// They must be within ±asm.MaxSoft, or Certain. Decode leaves them as they are.
func (e *Engine) Word(frame int) []byte { return e.memory[e.words+frame*e.wordBytes:][:e.wordBytes] }

// Decode decodes a frame for each outcome, and writes their messages back to back.
// A frame stops once every bit is decided and every check holds.
func (e *Engine) Decode(messages []byte, outcomes []Outcome, iterations int) {
	e.load()
	var halved, halvedTwice uint64
	pending := lowBits(len(outcomes))
	for i := 0; pending != 0; i++ {
		if i > firstHalving && iterations-i+1 >= afterHalving {
			// What the channel said would not survive a third time.
			if crowded := e.crowded(pending &^ halvedTwice); crowded != 0 {
				e.halve(crowded)
				halved, halvedTwice = halved|crowded, halvedTwice|halved&crowded
			}
		}
		if i > 0 {
			e.iterate(i == 1)
		}
		good := e.test(pending)
		if good == 0 && i < iterations {
			continue
		}
		good &^= e.decide()
		for left := good; i > 0 && left != 0; left &= left - 1 {
			if frame := bits.TrailingZeros64(left); e.byChance(frame) {
				good &^= 1 << frame
			}
		}
		done := good
		if i == iterations {
			done = pending
		}
		if done != 0 {
			e.keep(done)
		}
		for pending &^= done; done != 0; done &= done - 1 {
			frame := bits.TrailingZeros64(done)
			outcomes[frame] = Outcome{i, good>>frame&1 == 1}
		}
	}
	e.deliver(messages, len(outcomes))
}

// load interleaves the words, by shuffling their two halves again and again, and fills the homes.
func (e *Engine) load() {
	half := e.frames * e.wordBytes / 2
	from, to, other := e.words, e.zipped, e.spare
	if bits.TrailingZeros(uint(e.frames))%2 == 0 {
		to, other = other, to
	}
	for n := e.frames; n > 1; n /= 2 {
		e.tier.ZipBytes(e.memory[to:], e.memory[from:][:half], e.memory[from+half:])
		from, to, other = to, other, to
	}
	e.tier.CopyVectors(e.memory, e.loads)
}

func (e *Engine) iterate(first bool) {
	done := step{answers: e.answers}
	for i, s := range e.steps {
		old := done.answers
		if first {
			old = e.zeros
		}
		var hidden hiddenBelief
		if i == 0 {
			e.hide(&hidden)
		}
		e.tier.UpdateLayers(e.memory, e.layers[done.layers:s.layers], e.width, done.answers, old)
		if i == 0 {
			e.restore(&hidden, e.gap.before)
			e.restore(&hidden, e.gap.after)
		}
		e.tier.AddChanges(e.memory, e.changes[done.changes:s.changes])
		e.tier.CopyVectors(e.memory, e.copies[done.copies:s.copies])
		done = s
	}
}

// test returns those of some frames whose checks all hold. It stops once all have failed.
func (e *Engine) test(frames uint64) uint64 {
	first := 0
	for i := 0; i < len(e.steps) && frames != 0; i++ {
		var hidden hiddenBelief
		if i == 0 {
			e.hide(&hidden)
		}
		for list := e.tests[first:e.steps[i].tests]; len(list) > 0 && frames != 0; {
			var failed uint64
			list, failed = e.tier.TestLayers(e.memory, list, e.width, frames*e.everyFrame&e.validLanes)
			frames &^= e.framesOf(failed)
		}
		if i == 0 {
			e.restore(&hidden, e.gap.before)
		}
		first = e.steps[i].tests
	}
	return frames
}

// framesOf returns the frames that have any of some lanes.
func (e *Engine) framesOf(lanes uint64) uint64 {
	for half := 32; half >= e.frames; half /= 2 {
		lanes |= lanes >> half
	}
	return lanes & lowBits(e.frames)
}

// hiddenBelief has the value of each frame in the gap of an open edge.
type hiddenBelief [64]byte

// hide makes the open edge's first check see a certain 0, which is as good as no edge.
func (e *Engine) hide(saved *hiddenBelief) {
	if !e.gap.open {
		return
	}
	var certain hiddenBelief
	for f := range e.frames {
		saved[f], certain[f] = e.memory[e.gap.before+f], Certain
	}
	e.restore(&certain, e.gap.before)
}

// restore writes a belief at an offset in a block, and where the block repeats it.
func (e *Engine) restore(belief *hiddenBelief, at int) {
	if !e.gap.open {
		return
	}
	copy(e.memory[at:], belief[:e.frames])
	if at == e.gap.after || at%e.stride < e.lanes {
		copy(e.memory[at+e.width:], belief[:e.frames])
	}
}
