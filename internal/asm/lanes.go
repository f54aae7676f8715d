package asm

import (
	"encoding/binary"
	"math/bits"
)

// The sizes of a LanePlan.
const (
	LaneBytes    = 7 // that a 64-bit lane holds; the eighth makes room for a shift
	MaxCellLanes = 8
	// LaneGroup frames run together, faster, if each needs no more than LaneGroupScratch.
	LaneGroup        = 4
	LaneGroupScratch = StackScratch/LaneGroup - 64
)

// A LaneShape is how a tier's vectors divide. A cell is the lanes that one byte
// shuffle can reach, which are stored side by side.
type LaneShape struct {
	CellLanes int
	Cells     int // in an op
}

// LaneShape returns two cells of two lanes, or for AVX512 one of eight.
func (t Tier) LaneShape() LaneShape {
	if t == AVX512 {
		return LaneShape{CellLanes: MaxCellLanes, Cells: 1}
	}
	return LaneShape{CellLanes: 2, Cells: 2}
}

// CellBytes returns the size of a window, and of the store of a cell.
func (s LaneShape) CellBytes() int { return 8 * s.CellLanes }

// A LaneField is what a step adds to a lane: eight bytes of the scratch, the most
// significant first, shifted left by 0 to 7 bits and masked. The bytes that the
// mask needs must lie in the lane's windows. The mask's low byte is zero.
type LaneField struct {
	Bytes [8]int16
	Shift uint8
	Mask  uint64
}

// A LaneStep reads two windows of the scratch. With two cells each has its own.
type LaneStep struct {
	Windows [2]int
	Fields  [MaxCellLanes]LaneField
}

// A LaneOp adds up one or more steps, and stores each cell in turn: the top seven
// bytes of its lanes, the most significant first, and then junk up to CellBytes.
type LaneOp struct {
	To    [2]int
	Steps []LaneStep
}

// A LanePlan maps one frame to another. The input is copied to the start of the
// scratch, and its head from there to the start of the output. Then the ops run,
// and last the output's tail is copied from the scratch.
type LanePlan struct {
	Framing
	ScratchBytes        int      // up to StackScratch
	Kept, Sent          []LaneOp // store to the scratch, and to the output
	TailFrom, TailBytes int
}

// Lanes is a LanePlan made ready to run on a tier.
type Lanes struct {
	tier              Tier
	inBytes, outBytes int
	grouped           bool
	ops, windows      []uint32
	picks, controls   []byte // a vector for each step
}

// NewLanes encodes a plan. As with op lists, the caller checks the offsets and
// keeps the plan short.
func (t Tier) NewLanes(p *LanePlan) *Lanes {
	l, shape := &Lanes{tier: t, inBytes: p.InBytes, outBytes: p.OutBytes, grouped: p.ScratchBytes <= LaneGroupScratch}, t.LaneShape()
	l.ops = p.header(p.TailFrom, p.OutBytes-p.TailBytes, p.TailBytes)
	for _, ops := range [][]LaneOp{p.Kept, p.Sent} {
		for _, op := range ops {
			for i := range op.Steps {
				l.appendStep(&op.Steps[i], shape)
			}
			l.ops = append(l.ops, uint32(4*len(l.windows)), uint32(op.To[0]), uint32(op.To[1]))
		}
		l.ops = append(l.ops, 0)
	}
	l.windows = append(l.windows, 0) // so that even an empty list has an address
	l.picks, l.controls = append(AlignedBytes(len(l.picks))[:0], l.picks...), append(AlignedBytes(len(l.controls))[:0], l.controls...)
	return l
}

// appendStep puts a lane's shift in the low byte of its mask, where no result lies.
func (l *Lanes) appendStep(step *LaneStep, shape LaneShape) {
	l.windows = append(l.windows, uint32(step.Windows[0]), uint32(step.Windows[1]))
	size := shape.CellBytes()
	for lane, field := range step.Fields[:shape.Cells*shape.CellLanes] {
		for i := range field.Bytes {
			address := int(field.Bytes[7-i])
			pick := address - step.Windows[lane/shape.CellLanes]
			if shape.Cells == 1 && uint(pick) >= uint(size) {
				pick = address - step.Windows[1] + size
			}
			l.picks = append(l.picks, byte(pick&(2*size/shape.Cells-1)))
		}
		l.controls = binary.LittleEndian.AppendUint64(l.controls, field.Mask|uint64(field.Shift))
	}
}

// Run maps so many frames, which lie back to back. The buffers of a lone frame may overlap.
func (l *Lanes) Run(dst, src []byte, frames int) {
	for frames > 0 {
		n := 1
		if l.grouped && frames >= LaneGroup {
			n = LaneGroup
		}
		l.run(dst, src, n)
		dst, src, frames = dst[n*l.outBytes:], src[n*l.inBytes:], frames-n
	}
}

// RunOne is Run for one frame.
func (l *Lanes) RunOne(dst, src []byte) { l.run(dst, src, 1) }

func (l *Lanes) run(dst, src []byte, frames int) {
	dst, src = dst[:frames*l.outBytes:len(dst)], src[:frames*l.inBytes:len(src)]
	raceRead(src)
	raceWrite(dst)
	switch l.tier {
	case AVX512:
		laneSumAVX512(start(dst), start(src), &l.ops[0], &l.windows[0], start(l.picks), start(l.controls), frames)
	case AVX2:
		laneSumAVX2(start(dst), start(src), &l.ops[0], &l.windows[0], start(l.picks), start(l.controls), frames)
	case NEON:
		laneSumNEON(start(dst), start(src), &l.ops[0], &l.windows[0], start(l.picks), start(l.controls), frames)
	default:
		for f := range frames {
			l.runGeneric(dst[f*l.outBytes:][:l.outBytes], src[f*l.inBytes:][:l.inBytes])
		}
	}
}

func (l *Lanes) runGeneric(dst, src []byte) {
	var scratch [StackScratch]byte
	copy(scratch[:], src)
	headFrom, headBytes, tailFrom, tailTo, ops := l.ops[2], l.ops[3], l.ops[4], l.ops[5], l.ops[7:]
	copy(dst[:headBytes], scratch[headFrom:])
	shape, step := l.tier.LaneShape(), 0
	for _, into := range [][]byte{scratch[:], dst} {
		for ; ops[0] != 0; ops = ops[3:] {
			var sums [MaxCellLanes]uint64
			for ; step < int(ops[0]/8); step++ {
				l.addStep(sums[:shape.Cells*shape.CellLanes], &scratch, step, shape)
			}
			for cell, to := range ops[1:][:shape.Cells] {
				for i, sum := range sums[cell*shape.CellLanes:][:shape.CellLanes] {
					binary.BigEndian.PutUint64(into[int(to)+i*LaneBytes:], sum)
				}
			}
		}
		ops = ops[1:]
	}
	copy(dst[tailTo:], scratch[tailFrom:])
}

func (l *Lanes) addStep(sums []uint64, scratch *[StackScratch]byte, step int, shape LaneShape) {
	size := shape.CellBytes()
	for lane := range sums {
		var word uint64
		at := 8 * (step*len(sums) + lane)
		for i, pick := range l.picks[at:][:8] {
			window := l.windows[2*step+lane/shape.CellLanes+int(pick)/size]
			word |= uint64(scratch[int(window)+int(pick)%size]) << (8 * i)
		}
		control := load(l.controls[at:])
		sums[lane] ^= bits.RotateLeft64(word, int(control&7)) & control
	}
}
