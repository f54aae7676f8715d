package bitstream

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// Most of the cost of an exact copy of a short frame is in its ragged ends. So
// frames are copied in whole steps, and each overwrites what the one before it
// spilled. Only those at the end of a buffer, which have no room to spill, are
// copied exactly.

// step is the bytes that shiftUp moves at a time.
const step = 28

// shiftUp copies at least n bytes from src, less its first skip bits, to dst.
// Both must have n+step bytes, and skip is at most 8.
func shiftUp(dst, src []byte, n int, skip uint) {
	skip &= 15
	for i := 0; i < n; i += step {
		// A shifted word has seven good bytes, and the next store covers the eighth.
		out, in := (*[step + 1]byte)(dst[i:i+step+1]), (*[step + 1]byte)(src[i:i+step+1])
		binary.BigEndian.PutUint64(out[0:], binary.BigEndian.Uint64(in[0:])<<skip)
		binary.BigEndian.PutUint64(out[7:], binary.BigEndian.Uint64(in[7:])<<skip)
		binary.BigEndian.PutUint64(out[14:], binary.BigEndian.Uint64(in[14:])<<skip)
		binary.BigEndian.PutUint64(out[21:], binary.BigEndian.Uint64(in[21:])<<skip)
	}
}

// splitContinuous fills frames from the stream, in which they start at the given bit.
func splitContinuous(frames, stream []byte, bit, frameBits int) {
	size := (frameBits + 7) / 8
	used := byte(0xff) << (-frameBits & 7)
	for ; len(frames) > 0; frames, bit = frames[size:], bit+frameBits {
		if src := stream[bit>>3:]; min(len(frames), len(src)) >= size+step {
			shiftUp(frames, src, size, uint(bit&7))
		} else {
			bitvec.Copy(frames, 0, stream, bit, frameBits)
		}
		frames[size-1] &= used
	}
}

// joinContinuous puts frames into the stream from the given bit on, with zeros
// before and after them.
func joinContinuous(stream, frames []byte, bit, frameBits int) {
	size := (frameBits + 7) / 8
	stream[0] = 0
	for ; len(frames) > 0; frames, bit = frames[size:], bit+frameBits {
		if dst, taken := stream[bit>>3:], uint(bit&7); min(len(frames), len(dst)) > size+step {
			dst[0] = dst[0]&^(0xff>>taken) | frames[0]>>taken
			shiftUp(dst[1:], frames, size, 8-taken)
		} else {
			bitvec.Copy(stream, bit, frames, 0, frameBits)
		}
	}
	stream[len(stream)-1] &= 0xff << (-bit & 7)
}
