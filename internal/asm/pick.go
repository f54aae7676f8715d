package asm

import "math/bits"

// A Pick is one bit of each of a run of bytes. The assembly knows its layout.
type Pick struct{ offset, mask uint32 }

// NewPick takes the given bit, 0 being the least significant, of the bytes from an offset on.
func NewPick(offset, bit int) Pick { return Pick{uint32(offset), 0x01010101 << bit} }

// PickBytes returns the number that PickBits's rows must be a multiple of.
func (t Tier) PickBytes() int { return min(max(t.VectorBytes(), 16), 32) }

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

// pickBitsGeneric takes two words per pass over a row's picks.
func pickBitsGeneric(dst, src []byte, picks []Pick, n int) {
	for ; len(picks) >= 8; dst, picks = dst[n:], picks[8:] {
		for at := uint32(0); int(at) < n; at += 16 {
			var a, b uint64
			for i := 7; i >= 0; i-- {
				in, bit := (*[16]byte)(run(src, picks[i].offset+at, 16)), bits.TrailingZeros32(picks[i].mask|0x80)
				a, b = 2*a+load(in[:])>>bit&everyByte, 2*b+load(in[8:])>>bit&everyByte
			}
			storeAt(dst, at, a)
			storeAt(dst, at+8, b)
		}
	}
}
