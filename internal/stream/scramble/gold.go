package scramble

import (
	"crypto/subtle"
	"math/bits"
	"slices"
	"strings"
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
)

const (
	// goldSkip is how many bits of its two registers 5G discards (TS 38.211, clause 5.2.1).
	goldSkip = 1600
	// goldPiece is the longest sequence that is kept, and the step of one that outruns the table.
	goldPiece = 64 << 10
	// The first register has x[i] = x[i-31] + x[i-28], as do its runs of 64 bytes.
	firstFar, firstNear = 31 * 64, 28 * 64
)

// goldTables have the first register's sequence, which is always the same. The
// second's is a fraction: a numerator that depends on cinit, over asm.GoldPolynomial.
type goldTables struct {
	first  []byte         // enough for any carrier of 5G
	series asm.GoldSeries // of one over the polynomial, less the bits that are discarded
	leap   uint64         // times a numerator, moves it on by goldPiece
}

var sharedGoldTables = sync.OnceValue(func() *goldTables {
	t := &goldTables{first: asm.AlignedBytes(asm.MaxGoldBytes), leap: 0b10}
	copy(t.first, Register{"1" + strings.Repeat("0", 30), []int{31, 28}}.Sequence(goldSkip, firstFar))
	extendFirst(t.first)
	rest := uint64(1)
	for i := -goldSkip; i < 64*len(t.series); i++ {
		if i >= 0 {
			t.series[i/64] = t.series[i/64]<<1 | rest>>(asm.GoldDegree-1)
		}
		rest = timesX(rest)
	}
	for moved := 1; moved < 8*goldPiece; moved *= 2 {
		t.leap = product(t.leap, t.leap)
	}
	return t
})

// extendFirst fills in the first register's sequence from its first firstFar bytes.
func extendFirst(s []byte) {
	for i := firstFar; i < len(s); i += firstNear {
		subtle.XORBytes(s[i:], s[i-firstFar:][:min(firstNear, len(s)-i)], s[i-firstNear:])
	}
}

// timesX and product work modulo asm.GoldPolynomial.
func timesX(a uint64) uint64 { return a<<1 ^ a>>(asm.GoldDegree-1)*asm.GoldPolynomial }

func product(a, b uint64) (sum uint64) {
	for ; b != 0; a, b = timesX(a), b>>1 {
		sum ^= b & 1 * a
	}
	return sum
}

// numerator is the whole part of the polynomial times the fraction whose digits
// start with the bits of cinit, the lowest first.
func numerator(cinit uint32) uint64 {
	digits := bits.Reverse32(cinit) >> 1
	return uint64(digits ^ digits>>28 ^ digits>>29 ^ digits>>30)
}

// Gold adds the scrambling sequences of 5G. It holds the memory of one call at a time.
type Gold struct {
	tier   asm.Tier
	tables *goldTables
	// The first known bytes of kept are the sequence of the last call's cinit.
	kept  []byte
	known int
	cinit uint32
}

// NewGold returns a scrambler that runs on a tier.
func NewGold(tier asm.Tier) Gold {
	return Gold{tier: tier, tables: sharedGoldTables(), kept: asm.AlignedBytes(goldPiece + firstFar)}
}

// Add adds to data the sequence of cinit, which is under 2^31. A cinit that comes
// twice running is likely to stay, so then its sequence is kept.
func (g *Gold) Add(data []byte, cinit uint32) {
	switch n := len(data); {
	case n > len(g.tables.first):
		g.addLong(data, cinit)
	case cinit != g.cinit || n > goldPiece:
		g.cinit, g.known = cinit, 0
		g.tier.AddGold(data, g.tables.first, &g.tables.series, numerator(cinit))
	case n > g.known:
		g.known = n
		clear(g.kept[:n])
		g.tier.AddGold(g.kept[:n], g.tables.first, &g.tables.series, numerator(cinit))
		fallthrough
	default:
		g.tier.AddBytes(data, data, g.kept)
	}
}

// addLong makes the first register's sequence as it goes.
func (g *Gold) addLong(data []byte, cinit uint32) {
	g.known = 0
	factor, next := numerator(cinit), g.tables.first
	for piece := range slices.Chunk(data, goldPiece) {
		copy(g.kept, next[:firstFar])
		extendFirst(g.kept)
		g.tier.AddGold(piece, g.kept, &g.tables.series, factor)
		factor, next = product(factor, g.tables.leap), g.kept[goldPiece:]
	}
}
