package asm

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// SeriesRounding is what [Tier.Series] may round its length up to a multiple of.
const SeriesRounding = 64

// Series multiplies a power series in 1/x by a polynomial, and writes the first
// 1 <= n <= 64 KiB bytes of the fraction of the product. Word i of the series
// ends with its term in 1/x^(64i+64). With n rounded up, dst must have so many
// bytes, of which those after the n are spoilt, and the series one more word.
func (t Tier) Series(dst []byte, series []uint64, factor uint64, n int) {
	room := (n + SeriesRounding - 1) &^ (SeriesRounding - 1)
	_, _ = dst[room-1], series[room/8]
	raceWrite(dst[:room])
	switch {
	case t == AVX512:
		seriesAVX512(start(dst), &series[0], n, factor)
	case t == AVX2:
		seriesAVX2(start(dst), &series[0], n, factor)
	case t == NEON && cpu.ARM64.HasPMULL:
		seriesNEON(start(dst), &series[0], n, factor)
	default:
		seriesGeneric(dst, series, factor, n)
	}
}

func seriesGeneric(dst []byte, series []uint64, factor uint64, n int) {
	var multiples window
	multiples.fill(factor)
	before, _ := multiples.times(series[0])
	for i, word := range series[1:][:(n+7)/8] {
		low, high := multiples.times(word)
		binary.BigEndian.PutUint64(dst[8*i:], before^high)
		before = low
	}
}

// GoldPolynomial is (x^31 + x^3 + 1)(x^31 + x^3 + x^2 + x + 1), whose recurrence
// the scrambling sequences of 5G obey. Squaring a polynomial over GF(2) only
// spreads its terms, so their bytes and whole vectors obey it too.
const (
	GoldDegree     = 62
	GoldPolynomial = 1<<GoldDegree | 1<<33 | 1<<32 | 1<<6 | 1<<5 | 1<<4 | 1<<2 | 1<<1 | 1
)

// AddGold adds a sequence to data, which is whole vectors and at most 64 KiB.
// It is given GoldDegree vectors of the sequence, and writes len(data) more
// bytes of it after them.
func (t Tier) AddGold(data, sequence []byte) {
	if len(data) == 0 {
		return
	}
	sequence = sequence[: GoldDegree*t.VectorBytes()+len(data) : len(sequence)]
	raceWrite(data)
	raceWrite(sequence)
	switch t {
	case AVX512:
		addGoldAVX512(start(data), start(sequence), len(data))
	case AVX2:
		addGoldAVX2(start(data), start(sequence), len(data))
	case NEON:
		addGoldNEON(start(data), start(sequence), len(data))
	default:
		addGoldGeneric(data, sequence, t.VectorBytes())
	}
}

func addGoldGeneric(data, sequence []byte, v int) {
	for at := 0; at < len(data); at += 8 {
		s := func(i int) uint64 { return loadAt(sequence, uint32(at+i*v)) }
		store(data[at:], load(data[at:])^s(0))
		store(sequence[at+GoldDegree*v:], s(0)^s(1)^s(2)^s(4)^s(5)^s(6)^s(32)^s(33))
	}
}
