package asm

import (
	"crypto/subtle"
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// GoldPolynomial is x^31 + x^3 + x^2 + x + 1, whose recurrence the second register
// of 5G's scrambler obeys. Squaring a polynomial over GF(2) only spreads its terms,
// so the words and the vectors of the sequence obey it too.
const (
	GoldDegree     = 31
	GoldPolynomial = 1<<GoldDegree | 0b1111
)

// goldRing is how many words or vectors of the sequence a kernel holds.
const goldRing = GoldDegree + 1

// A GoldSeries is a sequence that obeys GoldPolynomial, each word's highest bit
// first. It is enough to fill the ring of the widest tier.
type GoldSeries [goldRing*64/8 + 1]uint64

// MaxGoldBytes is the most that [Tier.AddGold] takes.
const MaxGoldBytes = 256 << 10

// AddGold adds two sequences to data. One is fixed. Bit i of the other is the sum
// of the bits i+p of the series, carried on without end, for each bit p of factor.
// That starts as a carry-less product, and goes on by the recurrence, which is quicker.
func (t Tier) AddGold(data, fixed []byte, series *GoldSeries, factor uint64) {
	if len(data) == 0 {
		return
	}
	fixed = fixed[:len(data):len(fixed)]
	raceWrite(data)
	raceRead(fixed)
	switch {
	case t == AVX512:
		addGoldAVX512(start(data), start(fixed), &series[0], len(data), factor)
	case t == AVX2:
		addGoldAVX2(start(data), start(fixed), &series[0], len(data), factor)
	case t == NEON && cpu.ARM64.HasPMULL:
		addGoldNEON(start(data), start(fixed), &series[0], len(data), factor)
	default:
		addGoldGeneric(data, fixed, series, factor)
	}
}

func addGoldGeneric(data, fixed []byte, series *GoldSeries, factor uint64) {
	subtle.XORBytes(data, data, fixed)
	var ring [goldRing]uint64
	var multiples window
	multiples.fill(factor)
	before, _ := multiples.times(series[0])
	for i := uint(0); len(data) > 0; i++ {
		word := ring[(i-28)%goldRing] ^ ring[(i-29)%goldRing] ^ ring[(i-30)%goldRing] ^ ring[(i-31)%goldRing]
		if i < GoldDegree {
			low, high := multiples.times(series[i+1])
			word, before = before^high, low
		}
		if ring[i%goldRing] = word; len(data) < 8 {
			for j := range data {
				data[j] ^= byte(word >> (56 - 8*j))
			}
			return
		}
		binary.BigEndian.PutUint64(data, binary.BigEndian.Uint64(data)^word)
		data = data[8:]
	}
}
