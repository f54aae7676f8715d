package asm

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func naiveLanes(dst, src []byte, p *LanePlan, shape LaneShape) {
	scratch := make([]byte, StackScratch)
	copy(scratch, src[:p.InBytes])
	copy(dst[:p.HeadBytes], scratch[p.HeadFrom:])
	run := func(into []byte, op LaneOp) {
		sum := make([]byte, shape.Cells*shape.CellLanes*LaneBytes)
		for _, step := range op.Steps {
			for bit := range 8 * len(sum) {
				field, place := step.Fields[bit/(8*LaneBytes)], bit%(8*LaneBytes)
				if from := place + int(field.Shift); field.Mask>>(63-place)&1 != 0 {
					setHighFirst(sum, bit, highFirst(sum, bit)^highFirst(scratch[field.Bytes[from/8]:], from%8))
				}
			}
		}
		for cell := range shape.Cells {
			copy(into[op.To[cell]:], sum[cell*len(sum)/shape.Cells:][:len(sum)/shape.Cells])
		}
	}
	for _, op := range p.Kept {
		run(scratch, op)
	}
	for _, op := range p.Sent {
		run(dst, op)
	}
	copy(dst[p.OutBytes-p.TailBytes:p.OutBytes], scratch[p.TailFrom:])
}

// randomLanePlan has ops that each read what all the earlier ones stored. Their cells
// lie end to end, so that each covers the junk of the last.
func randomLanePlan(random *rand.Rand, shape LaneShape, inBytes int) *LanePlan {
	p := &LanePlan{Framing: Framing{InBytes: inBytes, HeadFrom: random.IntN(inBytes)}}
	p.HeadBytes = random.IntN(inBytes - p.HeadFrom + 1)
	known := inBytes
	newOp := func(to *int) (op LaneOp) {
		for range 1 + random.IntN(4) {
			step := LaneStep{Windows: [2]int{pick(random, known, random.IntN(3)-1), random.IntN(known)}}
			for lane := range shape.Cells * shape.CellLanes {
				field := LaneField{Shift: uint8(random.IntN(8)), Mask: random.Uint64() << 8}
				for i := range field.Bytes {
					window := step.Windows[lane/shape.CellLanes+random.IntN(2/shape.Cells)]
					field.Bytes[i] = int16(window + random.IntN(min(shape.CellBytes(), known-window)))
				}
				step.Fields[lane] = field
			}
			op.Steps = append(op.Steps, step)
		}
		for cell := range shape.Cells {
			op.To[cell], *to = *to, *to+shape.CellLanes*LaneBytes
		}
		return op
	}
	for range 1 + random.IntN(4) {
		p.Kept = append(p.Kept, newOp(&known))
	}
	p.OutBytes = p.HeadBytes
	for range random.IntN(4) {
		p.Sent = append(p.Sent, newOp(&p.OutBytes))
	}
	p.TailBytes = shape.CellLanes + random.IntN(known-shape.CellLanes)
	p.TailFrom, p.OutBytes, p.ScratchBytes = random.IntN(known-p.TailBytes+1), p.OutBytes+p.TailBytes, known+shape.CellBytes()
	return p
}

// compareFrames checks a kernel that maps whole frames against a naive map of one.
// A lone frame is also mapped in place.
func (h *harness) compareFrames(name string, f Framing, counts []int, run func(dst, src []byte, frames int), naive func(dst, src []byte)) {
	h.Helper()
	for _, frames := range counts {
		each := func(dst, src []byte) {
			for i := range frames {
				naive(dst[i*f.OutBytes:][:f.OutBytes], append([]byte(nil), src[i*f.InBytes:][:f.InBytes]...))
			}
		}
		c := comparison{dstBytes: frames * f.OutBytes, srcBytes: frames * f.InBytes, twin: each, naive: each,
			kernel: func(dst, src []byte, _ guard.Edge) { run(dst, src, frames) }}
		h.compare(fmt.Sprintf("%s, %d frames of %+v", name, frames, f), c)
		if c.dstBytes, c.inPlace = max(f.InBytes, f.OutBytes), true; frames == 1 {
			h.compare(fmt.Sprintf("%s in place, %+v", name, f), c)
		}
	}
}

func TestLanes(t *testing.T) {
	eachTier(t, func(h *harness) {
		shape, most := h.tier.LaneShape(), 140
		if testing.Short() {
			most = 34
		}
		for _, inBytes := range lengths(1, most, 200, LaneGroupScratch-300, LaneGroupScratch, StackScratch-300) {
			p := randomLanePlan(h.random, shape, inBytes)
			h.compareFrames("lanes", p.Framing, []int{1, inBytes % 10}, h.tier.NewLanes(p).Run, func(dst, src []byte) { naiveLanes(dst, src, p, shape) })
		}
	})
}
