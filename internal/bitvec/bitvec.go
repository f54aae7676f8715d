// Package bitvec works on bit strings packed most significant bit first.
package bitvec

import "encoding/binary"

// Bytes returns the number of bytes that hold n bits.
func Bytes(n int) int { return (n + 7) / 8 }

// Get returns bit i.
func Get(v []byte, i int) byte { return v[i/8] >> (7 - i%8) & 1 }

// Flip inverts bit i.
func Flip(v []byte, i int) { v[i/8] ^= 0x80 >> (i % 8) }

// ClearSpare zeroes the bits that follow the first n in their last byte.
func ClearSpare(v []byte, n int) {
	if n%8 != 0 {
		v[n/8] &^= 0xff >> (n % 8)
	}
}

// Field returns the width bits from bit i on as a number. width is at most 8.
func Field(v []byte, i, width int) byte {
	window := uint(v[i/8]) << 8
	if i%8+width > 8 {
		window |= uint(v[i/8+1])
	}
	return byte(window >> (16 - i%8 - width) & (1<<width - 1))
}

// Copy copies n bits from src, starting at srcBit, to dst, starting at dstBit.
// It leaves the other bits of dst alone. The two ranges must not overlap.
func Copy(dst []byte, dstBit int, src []byte, srcBit, n int) {
	if lead := min(-dstBit&7, n); lead > 0 {
		setField(dst, dstBit, lead, Field(src, srcBit, lead))
		dstBit, srcBit, n = dstBit+lead, srcBit+lead, n-lead
	}
	whole := n / 8
	copyBytes(dst[dstBit/8:][:whole], src[srcBit/8:], uint(srcBit%8))
	if rest := n % 8; rest > 0 {
		setField(dst, dstBit+8*whole, rest, Field(src, srcBit+8*whole, rest))
	}
}

// setField writes width bits that lie within one byte.
func setField(v []byte, i, width int, value byte) {
	shift := 8 - i%8 - width
	v[i/8] = v[i/8]&^((1<<width-1)<<shift) | value<<shift
}

// copyBytes fills dst from src less its first skip bits, skip being under 8.
func copyBytes(dst, src []byte, skip uint) {
	if skip == 0 {
		copy(dst, src)
		return
	}
	skip &= 7
	back := (8 - skip) & 7
	for len(dst) >= 32 && len(src) >= 33 {
		binary.BigEndian.PutUint64(dst, binary.BigEndian.Uint64(src)<<skip|uint64(src[8])>>back)
		binary.BigEndian.PutUint64(dst[8:], binary.BigEndian.Uint64(src[8:])<<skip|uint64(src[16])>>back)
		binary.BigEndian.PutUint64(dst[16:], binary.BigEndian.Uint64(src[16:])<<skip|uint64(src[24])>>back)
		binary.BigEndian.PutUint64(dst[24:], binary.BigEndian.Uint64(src[24:])<<skip|uint64(src[32])>>back)
		dst, src = dst[32:], src[32:]
	}
	for len(dst) >= 8 && len(src) >= 9 {
		binary.BigEndian.PutUint64(dst, binary.BigEndian.Uint64(src)<<skip|uint64(src[8])>>back)
		dst, src = dst[8:], src[8:]
	}
	for i := range dst {
		dst[i] = src[i]<<skip | src[i+1]>>back
	}
}

// IsZero reports whether v has no one bit.
func IsZero(v []byte) bool {
	var ones uint64
	for ; len(v) >= 8; v = v[8:] {
		ones |= binary.LittleEndian.Uint64(v)
	}
	for _, b := range v {
		ones |= uint64(b)
	}
	return ones == 0
}
