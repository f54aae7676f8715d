package asm

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// MaxRemainderBytes is the most data that [Tier.Remainders] takes: the largest
// 5G code block, in whole vectors.
const MaxRemainderBytes = 17 * 64

// A Modulus is a polynomial over GF(2) of degree 64, with what the kernels need
// to divide by it. Bit i of a word is the coefficient of x^i.
type Modulus struct {
	weights  [MaxRemainderBytes / 8]uint64 // the remainders of ..., x^128, x^64, 1
	powers   [MaxRemainderBytes + 1]uint64 // those of 1, x^8, x^16, ...
	overflow [8][256]uint64                // that of b times x^(64+8i)
	barrett  [2]uint64                     // x^128 over the modulus, and the modulus, each less x^64
}

// NewModulus returns the modulus x^64 + low.
func NewModulus(low uint64) *Modulus {
	m := &Modulus{barrett: [2]uint64{0, low}}
	power := low
	for bit := range 64 {
		row, one := &m.overflow[bit/8], 1<<(bit%8)
		for below := range one {
			row[one|below] = row[below] ^ power
		}
		m.barrett[0] = m.barrett[0]<<1 | power>>63
		power = power<<1 ^ low&-(power>>63)
	}
	m.powers[0] = 1
	for i := range MaxRemainderBytes {
		m.powers[i+1] = m.Append(m.powers[i], 0, 8)
	}
	for i := range m.weights {
		m.weights[len(m.weights)-1-i] = m.powers[8*i]
	}
	return m
}

// Append takes the remainder of some bits to that of the same bits followed by
// value, a number of 0 to 8 bits.
func (m *Modulus) Append(remainder uint64, value byte, bits int) uint64 {
	return remainder<<bits ^ uint64(value) ^ m.overflow[0][byte(remainder>>(64-bits))]
}

// Remainders divides data, whose first bit is the highest power, by m. It
// returns the remainder of data on its own, and that of data joined to the end
// of earlier bits whose remainder was before.
func (t Tier) Remainders(m *Modulus, before uint64, data []byte) (own, joined uint64) {
	n, power := len(data), m.powers[len(data)]
	weights := func(operandBytes int) *uint64 { return &m.weights[(MaxRemainderBytes-n)&-operandBytes/8] }
	raceRead(data)
	var moved uint64
	switch {
	case t == AVX512 && n > 0:
		own, moved = remaindersAVX512(start(data), n, weights(64), &m.barrett, before, power)
	case t == AVX2 && n >= 16:
		own, moved = remaindersAVX2(start(data), n, weights(16), &m.barrett, before, power)
	case t == NEON && n >= 16 && cpu.ARM64.HasPMULL:
		own, moved = remaindersNEON(start(data), n, weights(16), &m.barrett, before, power)
	default:
		own, moved = m.remainderGeneric(data), m.multiply(before, power)
	}
	return own, own ^ moved
}

func (m *Modulus) remainderGeneric(data []byte) (r uint64) {
	head := len(data) % 8
	for _, b := range data[:head] {
		r = r<<8 | uint64(b)
	}
	for data = data[head:]; len(data) >= 8; data = data[8:] {
		r = m.carry(r) ^ binary.BigEndian.Uint64(data)
	}
	return r
}

// multiply returns the remainder of a times b.
func (m *Modulus) multiply(a, b uint64) uint64 {
	if a == 0 {
		return 0
	}
	var multiples window
	multiples.fill(b)
	low, high := multiples.times(a)
	return low ^ m.carry(high)
}

// carry returns the remainder of w times x^64.
func (m *Modulus) carry(w uint64) uint64 {
	t := &m.overflow
	return (t[0][byte(w)] ^ t[1][byte(w>>8)]) ^ (t[2][byte(w>>16)] ^ t[3][byte(w>>24)]) ^
		((t[4][byte(w>>32)] ^ t[5][byte(w>>40)]) ^ (t[6][byte(w>>48)] ^ t[7][byte(w>>56)]))
}
