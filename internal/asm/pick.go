package asm

import "math/bits"

// A Pick is one bit of each of a run of bytes. The assembly knows its layout.
type Pick struct{ offset, mask uint32 }

// NewPick takes the given bit, 0 being the least significant, of the bytes from an offset on.
func NewPick(offset, bit int) Pick { return Pick{uint32(offset), 0x01010101 << bit} }

// PickBytes returns the number that PickBits's rows must be a multiple of.
func (t Tier) PickBytes() int { return min(t.VectorBytes(), AVX2.VectorBytes()) }

// PickBits fills dst with a row of n bytes for each eight picks. Bit i of each byte
// comes from pick i, which reads n bytes of src. The caller checks the offsets.
func (t Tier) PickBits(dst, src []byte, picks []Pick, n int) {
	for step := 8 * max(maxCallBytes/8/n, 1); len(picks) > step; picks = picks[step:] {
		t.PickBits(dst, src, picks[:step], n)
		dst = dst[step/8*n:]
	}
	dst = dst[: len(picks)/8*n : len(dst)]
	racePicks(src, picks, n)
	raceWrite(dst)
	switch t {
	case AVX512, AVX2:
		pickBitsAVX2(start(dst), start(src), &picks[0].offset, len(picks)/8, n)
	case NEON:
		pickBitsNEON(start(dst), start(src), &picks[0].offset, len(picks)/8, n)
	default:
		pickBitsGeneric(dst, src, picks, n)
	}
}

func pickBitsGeneric(dst, src []byte, picks []Pick, n int) {
	clear(dst[:len(picks)/8*n])
	for i, pick := range picks {
		row, from := dst[i/8*n:][:n], src[pick.offset:][:n]
		mask, left := uint64(pick.mask)<<32|uint64(pick.mask), i%8-bits.TrailingZeros32(pick.mask)
		for ; len(row) >= 8 && len(from) >= 8; row, from = row[8:], from[8:] {
			store(row, load(row)|bits.RotateLeft64(load(from)&mask, left))
		}
	}
}
