package asm

import (
	"crypto/subtle"
	"encoding/binary"
	"slices"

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

// The kernels take a group of data at a time.
const (
	wideGroupWords = 8
	wideGroup      = 8 * wideGroupWords
)

// A WideModulus is a polynomial of degree 192, with what the kernels need to
// divide messages of one length by it.
//
// Each word of a message has a weight, the remainder of its place, and the
// kernels add up the words times their weights. Winograd's identity saves a
// third of the multiplications: for words a and b with weights v and w,
// av + bw = (a+w)(b+v) + ab + vw. Here ab serves all three words of the
// weights, and vw is known beforehand.
type WideModulus struct {
	bits, bytes int
	words       int  // 2 if the modulus is a multiple of x^64, which leaves the last word of every weight zero
	constant    Wide // the remainder of all the vw
	// weights has, for each group and word of Wide, a word for each of the group's; neighbours are swapped.
	// The last group ends with the message, so a mask of its new bits follows. Then come the
	// quotient of x^256 by the modulus, and the modulus, each without its top term.
	weights  []uint64
	overflow [256]Wide // the remainder of b times x^192
}

// NewWideModulus returns the modulus x^192 + low for messages of 1 to 2^19 bits.
func NewWideModulus(low Wide, bits int) *WideModulus {
	m := &WideModulus{bits: bits, bytes: (bits + 7) / 8, words: len(low)}
	if low[2] == 0 {
		m.words--
	}
	for one, power := 1, low; one < len(m.overflow); one *= 2 {
		for below := range one {
			m.overflow[one|below] = m.overflow[below].Plus(power)
		}
		power = m.append(power, 0, 1)
	}
	var reciprocal uint64
	for i, rest := 0, low; i < 64; i++ {
		reciprocal, rest = reciprocal<<1|rest[0]>>63, m.append(rest, 0, 1)
	}
	if m.bytes >= wideGroup {
		m.weights = slices.Concat(m.weigh(), m.lastMask(), []uint64{reciprocal}, low[:])
	}
	return m
}

// weigh returns the weights of all groups, and sets the constant.
func (m *WideModulus) weigh() (weights []uint64) {
	endingAt := make([]Wide, m.bytes+1) // the weight of a word that ends before that byte
	// The last word may run past the message, which puts its place under x^192.
	endingAt[m.bytes] = m.append(Wide{1 << 56}, 0, uint(8-(8*m.bytes-m.bits)))
	for end := m.bytes; end > 0; end-- {
		endingAt[end-1] = m.append(endingAt[end], 0, 8)
	}
	var products [3][2]uint64
	for next := 0; next < m.bytes; next += wideGroup {
		group := endingAt[min(next, m.bytes-wideGroup):]
		for part := range products {
			for end := 8; end < wideGroup; end += 16 {
				v, w := group[end][part], group[end+8][part]
				var multiples window
				multiples.fill(v)
				low, high := multiples.times(w)
				products[part][0] ^= low
				products[part][1] ^= high
				weights = append(weights, w, v)
			}
		}
	}
	top := m.ofBytes(binary.BigEndian.AppendUint64(nil, products[0][1]))
	m.constant = top.Plus(Wide{products[0][0] ^ products[1][1], products[1][0] ^ products[2][1], products[2][0]})
	return weights
}

// lastMask has the bits of the message that are in the last group and no other.
func (m *WideModulus) lastMask() []uint64 {
	mask, first := make([]uint64, wideGroupWords), 8*(m.bytes-wideGroup)
	for bit := 8 * (-m.bytes & (wideGroup - 1)); first+bit < m.bits; bit++ {
		mask[bit/64] |= 1 << (63 - bit%64)
	}
	return mask
}

// append takes the result for some bits to that for the same bits followed by
// value, a number of 0 to 8 bits.
func (m *WideModulus) append(r Wide, value byte, bits uint) Wide {
	return r.Shifted(bits).Plus(m.overflow[byte(r[0]>>(64-bits))^value])
}

// WideRemainder writes the sum of two messages to dst, and returns the remainder
// of that sum times x^192. The first bit is the highest power, and the spare bits
// of the last byte do not count. dst must overlap neither message. The remainder
// comes as words, since an array would pass through memory and stall.
func (t Tier) WideRemainder(m *WideModulus, dst, a, b []byte) (high, middle, low uint64) {
	dst, a, b = dst[:m.bytes:len(dst)], a[:m.bytes:len(a)], b[:m.bytes:len(b)]
	raceWrite(dst)
	raceRead(a)
	raceRead(b)
	var sums [3][2]uint64
	switch {
	case m.bytes < wideGroup:
		return m.remainderGeneric(dst, a, b)
	case t == AVX512:
		wideSumsAVX512(&sums, start(dst), start(a), start(b), m.bytes, &m.weights[0], m.words)
	case t == AVX2:
		wideSumsAVX2(&sums, start(dst), start(a), start(b), m.bytes, &m.weights[0], m.words)
	case t == NEON && cpu.ARM64.HasPMULL:
		wideSumsNEON(&sums, start(dst), start(a), start(b), m.bytes, &m.weights[0], m.words)
	default:
		return m.remainderGeneric(dst, a, b)
	}
	return sums[0][0] ^ sums[1][1] ^ m.constant[0], sums[1][0] ^ sums[2][1] ^ m.constant[1], sums[2][0] ^ m.constant[2]
}

func (m *WideModulus) remainderGeneric(dst, a, b []byte) (high, middle, low uint64) {
	subtle.XORBytes(dst, a, b)
	r := m.ofBytes(dst[:m.bits/8])
	if rest := uint(m.bits % 8); rest > 0 {
		r = m.append(r, dst[m.bits/8]>>(8-rest), rest)
	}
	return r[0], r[1], r[2]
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
