package asm

import (
	"encoding/binary"
	"math"
	"unsafe"
)

// forSoft returns the tier whose kernels take n soft values in or out of the decoder.
func (t Tier) forSoft(n int) Tier {
	if t == AVX512 {
		t = AVX2
	}
	if n < t.VectorBytes() {
		return Generic
	}
	return t
}

// BytesOf returns the memory of some soft values.
func BytesOf[T int8 | float32](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(T(0))))
}

// Signed returns the same memory as soft values.
func Signed(b []byte) []int8 {
	return unsafe.Slice((*int8)(unsafe.Pointer(unsafe.SliceData(b))), len(b))
}

// ClampSoft copies src to dst, within ±MaxSoft.
func (t Tier) ClampSoft(dst []byte, src []int8) {
	for ; len(src) > maxCallBytes; dst, src = dst[maxCallBytes:], src[maxCallBytes:] {
		t.ClampSoft(dst, src[:maxCallBytes])
	}
	dst = dst[:len(src):len(dst)]
	raceRead(BytesOf(src))
	raceWrite(dst)
	switch t.forSoft(len(src)) {
	case AVX2:
		clampSoftAVX2(start(dst), &src[0], len(src))
	case NEON:
		clampSoftNEON(start(dst), &src[0], len(src))
	default:
		for i, x := range src {
			dst[i] = byte(max(min(int(x), MaxSoft), -MaxSoft))
		}
	}
}

// Quantize turns log-likelihood ratios into soft values within ±MaxSoft, rounding
// halves to even. It reports false if one is NaN, whose byte is then undefined.
func (t Tier) Quantize(dst []byte, src []float32) bool {
	const piece = maxCallBytes / 4
	numbers := true
	for ; len(src) > piece; dst, src = dst[piece:], src[piece:] {
		numbers = t.Quantize(dst, src[:piece]) && numbers
	}
	dst = dst[:len(src):len(dst)]
	raceRead(BytesOf(src))
	raceWrite(dst)
	switch t.forSoft(len(src)) {
	case AVX2:
		return quantizeAVX2(start(dst), &src[0], len(src)) == 0 && numbers
	case NEON:
		return quantizeNEON(start(dst), &src[0], len(src)) == 0 && numbers
	}
	for i, llr := range src {
		x := SoftScale * float64(llr)
		numbers = numbers && !math.IsNaN(x)
		dst[i] = byte(int(math.RoundToEven(max(min(x, MaxSoft), -MaxSoft))))
	}
	return numbers
}

// HalveSoft halves the values that mask marks with 0xff in each line of 64, rounding
// towards zero. There must be whole lines.
func (t Tier) HalveSoft(values []byte, mask *[64]byte) {
	for ; len(values) > maxCallBytes; values = values[maxCallBytes:] {
		t.HalveSoft(values[:maxCallBytes], mask)
	}
	values = values[:len(values)&^63]
	raceWrite(values)
	switch t.forSoft(len(values)) {
	case AVX2:
		halveSoftAVX2(start(values), len(values), mask)
	case NEON:
		halveSoftNEON(start(values), len(values), mask)
	default:
		const everyByte, signs = 0x0101010101010101, 0x8080808080808080
		for i := 0; i < len(values); i += 8 {
			word := binary.LittleEndian.Uint64(values[i:])
			// Shift, add one to what is odd and negative, and put the sign back unless that carried.
			half := (word>>1&^signs + word>>7&word&everyByte) ^ word&signs
			binary.LittleEndian.PutUint64(values[i:], word^(word^half)&binary.LittleEndian.Uint64(mask[i&56:]))
		}
	}
}

// ZipBytes fills 2*len(a) bytes of dst with a byte of a and a byte of b in turn.
// dst must not overlap a or b.
func (t Tier) ZipBytes(dst, a, b []byte) {
	const piece = maxCallBytes / 2
	for ; len(a) > piece; dst, a, b = dst[2*piece:], a[piece:], b[piece:] {
		t.ZipBytes(dst, a[:piece], b)
	}
	dst, b = dst[:2*len(a):len(dst)], b[:len(a):len(b)]
	raceRead(a)
	raceRead(b)
	raceWrite(dst)
	switch t.forSoft(len(a)) {
	case AVX2:
		zipBytesAVX2(start(dst), start(a), start(b), len(a))
	case NEON:
		zipBytesNEON(start(dst), start(a), start(b), len(a))
	default:
		for i := range a {
			dst[2*i], dst[2*i+1] = a[i], b[i]
		}
	}
}

// PackSigns packs the top bit of each byte of src, most significant first. The
// length of src must be a multiple of 64.
func (t Tier) PackSigns(dst, src []byte) {
	for ; len(src) > maxCallBytes; dst, src = dst[maxCallBytes/8:], src[maxCallBytes:] {
		t.PackSigns(dst, src[:maxCallBytes])
	}
	dst = dst[: len(src)/8 : len(dst)]
	raceRead(src)
	raceWrite(dst)
	switch t.forSoft(len(src)) {
	case AVX2:
		packSignsAVX2(start(dst), start(src), len(src))
	case NEON:
		packSignsNEON(start(dst), start(src), len(src))
	default:
		for i := range dst {
			dst[i] = byte((load(src[8*i:]) >> 7 & 0x0101010101010101) * 0x8040201008040201 >> 56)
		}
	}
}
