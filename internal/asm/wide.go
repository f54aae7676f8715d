package asm

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// Wide is a polynomial over GF(2) of degree under 192, its highest word first.
type Wide [3]uint64

// Plus returns the sum of two polynomials.
func (w Wide) Plus(v Wide) Wide { return Wide{w[0] ^ v[0], w[1] ^ v[1], w[2] ^ v[2]} }

// Shifted multiplies by x^bits, for 0 to 63 bits, and drops what overflows.
func (w Wide) Shifted(bits uint) Wide {
	return Wide{w[0]<<bits | w[1]>>(64-bits), w[1]<<bits | w[2]>>(64-bits), w[2] << bits}
}

// wideGroup is the bytes of data that the kernels take at a time.
const wideGroup = 64

// A WideModulus is a polynomial of degree 192, with what the kernels need to
// divide messages of one length by it.
//
// Each word of a message has a weight, the remainder of its place, and the
// kernels add up the words times their weights. Winograd's identity saves a
// third of the multiplications: for words a and b with weights v and w,
// av + bw = (a+w)(b+v) + ab + vw. Here ab serves all three words of the
// weights, and vw is known beforehand.
type WideModulus struct {
	bits     int
	words    int       // 2 if the modulus is a multiple of x^64, which leaves the last word of every weight zero
	overflow [256]Wide // the remainder of b times x^192
	weights  []uint64  // for each group and word of Wide, a word for each of the group's; neighbours are swapped
	constant [3][2]uint64
}

// NewWideModulus returns the modulus x^192 + low for messages of 1 to 2^19 bits.
func NewWideModulus(low Wide, bits int) *WideModulus {
	m := &WideModulus{bits: bits, words: len(low)}
	if low[2] == 0 {
		m.words--
	}
	for one, power := 1, low; one < len(m.overflow); one *= 2 {
		for below := range one {
			m.overflow[one|below] = m.overflow[below].Plus(power)
		}
		power = m.append(power, 0, 1)
	}
	const groupWords = wideGroup / 8
	m.weights = make([]uint64, len(low)*m.Bytes()/8)
	place := func(word, part int) *uint64 {
		return &m.weights[(word/groupWords*len(low)+part)*groupWords+(word%groupWords^1)]
	}
	// The last word runs past the message, so its place is under x^192.
	weight := low
	if spare := -bits & 63; spare > 0 {
		weight = Wide{1 << (64 - spare)}
	}
	for word := (bits - 1) / 64; word >= 0; word-- {
		for part := range weight {
			*place(word, part) = weight[part]
			if word%2 == 0 {
				var multiples window
				multiples.fill(weight[part])
				low, high := multiples.times(*place(word+1, part))
				m.constant[part][0] ^= low
				m.constant[part][1] ^= high
			}
		}
		for range 8 {
			weight = m.append(weight, 0, 8)
		}
	}
	return m
}

// Bytes returns how many bytes [Tier.WideRemainder] reads.
func (m *WideModulus) Bytes() int { return (m.bits + 8*wideGroup - 1) / (8 * wideGroup) * wideGroup }

// append takes the result for some bits to that for the same bits followed by
// value, a number of 0 to 8 bits.
func (m *WideModulus) append(r Wide, value byte, bits uint) Wide {
	return r.Shifted(bits).Plus(m.overflow[byte(r[0]>>(64-bits))^value])
}

// WideRemainder returns the remainder of a message times x^192. The first bit of
// data is the highest power. The message must be followed by zeros up to a
// multiple of 64 bits, and then by any bytes up to m.Bytes().
func (t Tier) WideRemainder(m *WideModulus, data []byte) Wide {
	data = data[:m.Bytes():len(data)]
	raceRead(data)
	var sums [3][2]uint64
	switch {
	case t == AVX512:
		wideSumsAVX512(&sums, start(data), &m.weights[0], len(data), m.words)
	case t == AVX2:
		wideSumsAVX2(&sums, start(data), &m.weights[0], len(data), m.words)
	case t == NEON && cpu.ARM64.HasPMULL:
		wideSumsNEON(&sums, start(data), &m.weights[0], len(data), m.words)
	default:
		return m.remainderGeneric(data)
	}
	clear(sums[m.words:])
	for i, c := range &m.constant {
		sums[i][0] ^= c[0]
		sums[i][1] ^= c[1]
	}
	var top [8]byte
	binary.BigEndian.PutUint64(top[:], sums[0][1])
	return m.ofBytes(top[:]).Plus(Wide{sums[0][0] ^ sums[1][1], sums[1][0] ^ sums[2][1], sums[2][0]})
}

func (m *WideModulus) remainderGeneric(data []byte) Wide {
	r := m.ofBytes(data[:m.bits/8])
	if rest := uint(m.bits % 8); rest > 0 {
		r = m.append(r, data[m.bits/8]>>(8-rest), rest)
	}
	return r
}

// ofBytes is append for each byte, in variables that stay in registers as an array does not.
func (m *WideModulus) ofBytes(data []byte) Wide {
	var high, middle, low uint64
	for _, b := range data {
		over := &m.overflow[byte(high>>56)^b]
		high, middle, low = (high<<8|middle>>56)^over[0], (middle<<8|low>>56)^over[1], low<<8^over[2]
	}
	return Wide{high, middle, low}
}
