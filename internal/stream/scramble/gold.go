package scramble

import (
	"encoding/binary"
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
)

const (
	// goldSkip is how many bits of its two registers 5G discards (TS 38.211, clause 5.2.1).
	goldSkip = 1600
	// goldPiece is how much of a long sequence is in memory, besides the vectors it grows from.
	// A sequence that fits is kept for the next call.
	goldPiece = 64 << 10
	// maxSeedBytes is those vectors on the widest tier.
	maxSeedBytes = asm.GoldDegree * 64
)

// goldTables describe each sequence as a fraction: a numerator that depends on
// cinit, times the series of one over asm.GoldPolynomial.
type goldTables struct {
	numerators [4][256]uint64 // to be summed over the bytes of cinit
	series     [maxSeedBytes/8 + 1]uint64
}

var sharedGoldTables = sync.OnceValue(func() *goldTables {
	t := new(goldTables)
	fixed := numerator(1, 31, 28)
	for i := range t.numerators[0] {
		t.numerators[0][i] = fixed
	}
	for bit := range 31 {
		row, one, term := &t.numerators[bit/8], 1<<(bit%8), numerator(1<<bit, 31, 30, 29, 28)
		for below := range one {
			row[one|below] = row[below] ^ term
		}
	}
	rest := uint64(1)
	for i := range 64 * len(t.series) {
		rest <<= 1
		digit := rest >> asm.GoldDegree
		t.series[i/64], rest = t.series[i/64]<<1|digit, rest^digit*asm.GoldPolynomial
	}
	return t
})

// numerator returns that of one register, whose first bit is the lowest of start.
func numerator(start uint32, delays ...int) (whole uint64) {
	var digits [31]byte
	for i := range digits {
		digits[i] = '0' + byte(start>>i&1)
	}
	fraction := binary.BigEndian.Uint64(Register{string(digits[:]), delays}.Sequence(goldSkip, 8))
	for power := 1; power <= asm.GoldDegree; power++ {
		if uint64(asm.GoldPolynomial)>>power&1 != 0 {
			whole ^= fraction >> (64 - power)
		}
	}
	return whole
}

// Gold adds the scrambling sequences of 5G. It holds the memory of one call at a time.
type Gold struct {
	tier     asm.Tier
	tables   *goldTables
	sequence []byte
	// The first known bytes of sequence are those of cinit, which a user keeps from slot to slot.
	cinit uint32
	known int
}

// NewGold returns a scrambler that runs on a tier.
func NewGold(tier asm.Tier) Gold {
	return Gold{tier: tier, tables: sharedGoldTables(), sequence: asm.AlignedBytes(asm.GoldDegree*tier.VectorBytes() + goldPiece)}
}

// Add adds to data the sequence of cinit, which is under 2^31. Its start is a
// carry-less product, and the rest comes from that by the recurrence, which is quicker.
func (g *Gold) Add(data []byte, cinit uint32) {
	if cinit == g.cinit && len(data) <= g.known || len(data) == 0 {
		g.tier.AddBytes(data, data, g.sequence)
		return
	}
	g.cinit, g.known = cinit, len(data)
	v, rows := g.tier.VectorBytes(), &g.tables.numerators
	seed := asm.GoldDegree * v
	factor := rows[0][byte(cinit)] ^ rows[1][byte(cinit>>8)] ^ rows[2][byte(cinit>>16)] ^ rows[3][cinit>>24]
	g.tier.Series(g.sequence, g.tables.series[:], factor, min(len(data), seed))
	ahead := g.sequence
	for len(data) > seed {
		if len(ahead) < len(g.sequence) {
			copy(g.sequence, ahead[:seed])
			g.known = 0
		}
		n := min((len(data)-seed+v-1)&-v, goldPiece)
		g.tier.AddGold(data[:n], g.sequence)
		data, ahead = data[n:], g.sequence[n:]
	}
	g.tier.AddBytes(data, data, ahead)
}
