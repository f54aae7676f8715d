package bitstream

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// spaced is frames that start stride bits apart, the first at bit.
type spaced struct {
	data        []byte
	bit, stride int
}

func (s spaced) start(frame int) int { return s.bit + frame*s.stride }

// roomy returns how many frames leave a vector copy room to spill after them.
func (s spaced) roomy() int { return (8*(len(s.data)-asm.MoveSlack-1) - s.bit) / s.stride }

// respace copies frames of the given bits. Most of the cost of an exact copy of a
// short frame is in its ragged ends, so the kernel copies whole vectors, and each
// frame overwrites what the one before it spilled. Only the frames at the ends of
// a buffer are copied exactly. The bits between frames are left in any state.
func respace(dst, src spaced, bits, frames int) {
	exactly := func(from, to int) {
		for f := from; f < to; f++ {
			bitvec.Copy(dst.data, dst.start(f), src.data, src.start(f), bits)
		}
	}
	done := min(7/src.stride+1, frames) // the kernel reads the byte before a frame
	exactly(0, done)

	// Eight frames are whole bytes on both sides, so one list of moves serves all.
	var list [64]asm.BitMove
	moves := list[:min(len(list), max(64<<10/bits, 1)*8)]
	for f := range moves {
		moves[f] = asm.BitMove{To: uint32(f * dst.stride), From: uint32(8 + src.start(done)%8 + f*src.stride), Bits: uint32(bits)}
	}
	for tier, last := kernels().ForBytes(bitvec.Bytes(bits+7)), min(frames, dst.roomy(), src.roomy()); done < last; {
		count, to := min(len(moves), last-done), dst.start(done)
		tier.MoveBits(dst.data[to/8:], to%8, src.data[src.start(done)/8-1:], nil, moves[:count])
		done += count
	}
	exactly(done, frames)
}

// splitContinuous fills frames from the stream, in which they start at the given bit.
func splitContinuous(frames, stream []byte, bit, frameBits int) {
	size := bitvec.Bytes(frameBits)
	respace(spaced{frames, 0, 8 * size}, spaced{stream, bit, frameBits}, frameBits, len(frames)/size)
	used := byte(0xff) << (-frameBits & 7)
	for last := size - 1; last < len(frames); last += size {
		frames[last] &= used
	}
}

// joinContinuous puts frames into the stream from the given bit on, with zeros
// before and after them.
func joinContinuous(stream, frames []byte, bit, frameBits int) {
	size := bitvec.Bytes(frameBits)
	to := spaced{stream, bit, frameBits}
	stream[0] = 0
	respace(to, spaced{frames, 0, 8 * size}, frameBits, len(frames)/size)
	stream[len(stream)-1] &= 0xff << (-to.start(len(frames)/size) & 7)
}
