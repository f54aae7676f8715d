package asm

// The sizes of RotateSum.
const (
	RotateSlot      = 64 // from a block to that of the next frame
	MaxRotateBytes  = 48 // in a block
	MaxRotateFrames = 8
	MaxRotateOffset = 8 * (1<<16 - 1)
)

// Rotates reports whether the tier has a kernel for RotateSum.
func (t Tier) Rotates() bool { return t == AVX512 }

// A RotatedBlock is a term of a RotateSum. Its bit i is bit i+Shift, round the
// end, of the block at byte Offset, which is a multiple of 8. The most significant
// bit of a byte comes first.
type RotatedBlock struct{ Offset, Shift int }

// A RotatedSum is the XOR of one or more terms, stored at byte To.
type RotatedSum struct {
	To    int
	Terms []RotatedBlock
}

// Rotations is a list of sums, made ready for RotateSum.
type Rotations struct {
	sums       []RotatedSum
	blockBytes int
	ops        []uint16 // for each sum: count, first Offset/8, both halves of To, the other Offsets/8
	vectors    []byte   // one for each term
}

// NewRotations takes sums of blocks of 1 to MaxRotateBytes bytes, and keeps them.
func NewRotations(blockBytes int, sums []RotatedSum) *Rotations {
	r := &Rotations{sums: sums, blockBytes: blockBytes}
	for _, sum := range sums {
		r.ops = append(r.ops, uint16(len(sum.Terms)))
		for i, term := range sum.Terms {
			r.ops, r.vectors = append(r.ops, uint16(term.Offset/8)), appendRotation(r.vectors, term.Shift, blockBytes)
			if i == 0 {
				r.ops = append(r.ops, uint16(sum.To), uint16(sum.To>>16))
			}
		}
	}
	r.vectors = append(AlignedBytes(len(r.vectors))[:0], r.vectors...)
	return r
}

// appendRotation describes a shift both to a byte permute and to a word rotate.
// Each word gathers, from its top down, the seven bytes that hold six of the
// result. Its lowest byte, which is all that a rotate reads, has the odd bits.
func appendRotation(vectors []byte, shift, blockBytes int) []byte {
	const wordBytes = MaxRotateBytes / 8
	for w := range 8 {
		vectors = append(vectors, byte(shift%8))
		for i := wordBytes; i >= 0; i-- {
			vectors = append(vectors, byte((shift/8+w*wordBytes+i)%blockBytes))
		}
	}
	return vectors
}

// RotateSum runs the sums in order, on 1 to MaxRotateFrames frames. A term may
// read RotateSlot bytes for each frame. A result takes just a block's bytes, and
// those of the frames lie stride apart. As with op lists, the caller checks the
// frames and offsets, and keeps the list short.
func (t Tier) RotateSum(dst []byte, stride int, src []byte, r *Rotations, frames int) {
	if !t.Rotates() || len(r.ops) == 0 {
		rotateSumGeneric(dst, stride, src, r, frames)
		return
	}
	raceRotations(dst, stride, src, r, frames)
	ahead := 0
	if len(dst) > uncachedBytes {
		ahead = frames * stride
	}
	rotateSumAVX512(start(dst), stride, start(src), &r.ops[0], len(r.ops), start(r.vectors), frames, r.blockBytes, ahead)
}

// uncachedBytes is a destination so long that it must come from memory. Stores to
// several frames in turn defeat the CPU's prefetcher, so RotateSum then prefetches
// the next pass. On cached data that would cost up to a tenth.
const uncachedBytes = 8 << 20

func rotateSumGeneric(dst []byte, stride int, src []byte, r *Rotations, frames int) {
	n := r.blockBytes
	for _, sum := range r.sums {
		for f := range frames {
			var result [MaxRotateBytes]byte
			for _, term := range sum.Terms {
				block, from, up := src[term.Offset+f*RotateSlot:][:n], term.Shift/8, term.Shift%8
				for i := range n {
					result[i] ^= block[(from+i)%n]<<up | block[(from+i+1)%n]>>(8-up)
				}
			}
			copy(dst[sum.To+f*stride:][:n], result[:])
		}
	}
}
