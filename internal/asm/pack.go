package asm

// ReverseBits reverses the bits of every byte of src into dst, which is at
// least as long and may be src itself.
func (t Tier) ReverseBits(dst, src []byte) {
	for len(src) > maxCallBytes {
		t.ReverseBits(dst, src[:maxCallBytes])
		dst, src = dst[maxCallBytes:], src[maxCallBytes:]
	}
	dst = dst[:len(src):len(dst)]
	raceRead(src)
	raceWrite(dst)
	switch {
	case t == AVX512:
		reverseBitsAVX512(start(dst), start(src), len(src))
	case t == AVX2 && len(src) >= 16:
		reverseBitsAVX2(start(dst), start(src), len(src))
	case t == NEON && len(src) >= 16:
		reverseBitsNEON(start(dst), start(src), len(src))
	default:
		reverseBitsGeneric(dst, src)
	}
}

// UnpackSymbols reads len(dst) symbols of 1 to 8 bits, most significant bit
// first, into a byte each. dst and src must not overlap.
func (t Tier) UnpackSymbols(dst, src []byte, bits int) {
	for len(dst) > maxCallBytes {
		t.UnpackSymbols(dst[:maxCallBytes], src, bits)
		dst, src = dst[maxCallBytes:], src[maxCallBytes/8*bits:]
	}
	src = src[:packedBytes(len(dst), bits):len(src)]
	raceRead(src)
	raceWrite(dst)
	done := 0
	switch {
	case bits == 8 || len(dst) == 0:
		done = copy(dst, src)
	case t == AVX512 && bits == 1:
		done = unpackBitsAVX512(start(dst), start(src), len(dst))
	case t == AVX512:
		done = unpackAVX512(start(dst), start(src), len(dst), len(src), bits)
	case t == AVX2 && bits == 1:
		done = unpackBitsAVX2(start(dst), start(src), len(dst))
	case t == AVX2:
		done = unpackAVX2(start(dst), start(src), len(dst), len(src), bits)
	case t == NEON && bits == 1:
		done = unpackBitsNEON(start(dst), start(src), len(dst))
	case t == NEON:
		done = unpackNEON(start(dst), start(src), len(dst), len(src), bits)
	}
	if done < len(dst) {
		unpackGeneric(dst[done:], src[done>>3*bits:], bits)
	}
}

// PackSymbols is the inverse of UnpackSymbols for len(src) symbols. It ignores
// the high bits of each source byte and zeroes the spare bits of its last byte.
func (t Tier) PackSymbols(dst, src []byte, bits int) {
	for len(src) > maxCallBytes {
		t.PackSymbols(dst, src[:maxCallBytes], bits)
		dst, src = dst[maxCallBytes/8*bits:], src[maxCallBytes:]
	}
	dst = dst[:packedBytes(len(src), bits):len(dst)]
	raceRead(src)
	raceWrite(dst)
	done := 0
	switch {
	case bits == 8 || len(src) == 0:
		done = copy(dst, src)
	case t == AVX512 && bits == 1:
		done = packBitsAVX512(start(dst), start(src), len(src))
	case t == AVX512:
		done = packAVX512(start(dst), start(src), len(src), len(dst), bits)
	case t == AVX2 && bits == 1:
		done = packBitsAVX2(start(dst), start(src), len(src))
	case t == AVX2:
		done = packAVX2(start(dst), start(src), len(src), len(dst), bits)
	case t == NEON && bits == 1:
		done = packBitsNEON(start(dst), start(src), len(src))
	case t == NEON:
		done = packNEON(start(dst), start(src), len(src), len(dst), bits)
	}
	if done < len(src) {
		packGeneric(dst[done>>3*bits:], src[done:], bits)
	}
}
