package asm

import "crypto/subtle"

// AddBytes sets dst[i] = a[i] ^ b[i] for each byte of a, at most 64 KiB. dst may
// be a, and must not otherwise overlap either.
func (t Tier) AddBytes(dst, a, b []byte) {
	n := len(a)
	dst, b = dst[:n:len(dst)], b[:n:len(b)]
	// The standard library has vectors of 16 bytes, which is all that NEON has too.
	if t != AVX2 && t != AVX512 || n < 32 {
		subtle.XORBytes(dst, a, b)
		return
	}
	raceRead(a)
	raceRead(b)
	raceWrite(dst)
	addBytesAVX2(start(dst), start(a), start(b), n)
}
