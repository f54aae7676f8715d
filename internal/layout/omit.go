package layout

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// countOmitted adds the work of omitting bits from a finished frame.
func (g geometry) countOmitted(frame *work, c program.Counts) {
	if c.Omitted > 0 {
		frame[scalarWords] += 2 * float64(g.tailBytes()) / asm.SqueezedStep * float64(ceilDiv(32, g.tier.VectorBytes()))
	}
}

// buildOmitting returns an engine that makes whole frames in its memory, and sends
// all but the omitted bits. So no layout needs to know of them.
func (g geometry) buildOmitting(p *program.Program) (*Engine, error) {
	omitted, unabridged := p.Omitted, *p
	unabridged.Omitted = nil
	whole, err := g.layout.build(g, &unabridged)
	if err != nil {
		return nil, err
	}
	e := &Engine{geometry: whole.geometry}
	e.oneCall, e.outSymbols = false, e.outSymbols-len(omitted)
	e.outBytes, e.headBytes = bitvec.Bytes(e.outSymbols), 0
	same, at := min(omitted[0]/8, e.outBytes-1), roundUp(len(whole.own), cacheLine)
	squeezer := asm.NewSqueezer(8*same, e.outSymbols-8*same, omitted)
	e.own = asm.AlignedBytes(at + e.frames*whole.outBytes + asm.SqueezeSlack)
	load := func(memory, src []byte, frames int) {
		if whole.oneCall {
			whole.many(memory[at:], src, frames)
		} else {
			whole.run(&whole.aligned, memory[at:], src, frames, memory[:len(whole.own)])
		}
	}
	store := func(dst, memory []byte, frames int) {
		for f := range frames {
			out, frame := dst[f*e.outBytes:][:e.outBytes], memory[at+f*whole.outBytes:]
			copy(out[:same], frame)
			e.tier.Squeeze(squeezer, out[same:], frame)
		}
	}
	e.aligned = e.onBytes(load, store)
	return e, nil
}
