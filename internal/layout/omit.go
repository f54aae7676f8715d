package layout

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// squeezedBytes is the output of one squeeze. With the 7 omitted bits that
// program.OmittedSpacing allows among them, it comes from a single load.
const squeezedBytes = 6

// squeeze closes the gaps in a word of a frame.
type squeeze struct {
	from  int       // the bit that comes first
	moves [3]uint64 // where bits arrive from 1, 2 and then 4 places further on
}

// countOmitted adds the work of omitting bits from a finished frame.
func (g geometry) countOmitted(frame *work, c program.Counts) {
	if c.Omitted > 0 {
		frame[scalarWords] += 2 * float64(g.tailBytes()) / squeezedBytes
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
	same, at := omitted[0]/8, roundUp(len(whole.own), cacheLine)
	squeezes, lastByte := planSqueezes(8*same, e.outSymbols, omitted), byte(0xff<<(-e.outSymbols&7))
	e.own = asm.AlignedBytes(at + e.frames*whole.outBytes + margin)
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
			// The last two would store beyond the frame.
			var end [squeezedBytes + 8]byte
			inside := max(len(squeezes)-2, 0)
			runSqueezes(out[same:], frame, squeezes[:inside])
			runSqueezes(end[:], frame, squeezes[inside:])
			copy(out[same+inside*squeezedBytes:], end[:])
			out[len(out)-1] &= lastByte
		}
	}
	e.aligned = e.onBytes(load, store)
	return e, nil
}

// planSqueezes covers the output from bit first, which no omitted bit precedes, to bit end.
func planSqueezes(first, end int, omitted []int) []squeeze {
	squeezes, from := make([]squeeze, ceilDiv(end-first, 8*squeezedBytes)), first
	for i := range squeezes {
		s := &squeezes[i]
		s.from = from
		for to := range 8 * squeezedBytes {
			if len(omitted) > 0 && omitted[0] == from {
				omitted, from = omitted[1:], from+1
			}
			place := from - s.from
			for stage, distance := 0, place-to; distance > 0; stage, distance = stage+1, distance/2 {
				if distance%2 == 1 {
					place -= 1 << stage
					s.moves[stage] |= 1 << (63 - place)
				}
			}
			from++
		}
	}
	return squeezes
}

func runSqueezes(dst, frame []byte, squeezes []squeeze) {
	for i := range squeezes {
		s := &squeezes[i]
		from, to := s.from>>3, i*squeezedBytes
		word := binary.BigEndian.Uint64(frame[from:from+8:from+8]) << (s.from & 7)
		word ^= (word ^ word<<1) & s.moves[0]
		word ^= (word ^ word<<2) & s.moves[1]
		word ^= (word ^ word<<4) & s.moves[2]
		binary.BigEndian.PutUint64(dst[to:to+8:to+8], word)
	}
}
