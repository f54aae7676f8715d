package asm

import (
	"encoding/binary"
	"math/bits"
)

// RandomBytes is what the lengths of Random and Draw must be a multiple of.
const RandomBytes = 32

// Generators are four of Blackman and Vigna's xoshiro256++, with a row for each word of their states.
type Generators [4][4]uint64

// Random fills dst with a little-endian word from each generator in turn. Like
// Draw, it is for pieces of a few thousand bytes, and does not cut longer ones.
func (t Tier) Random(dst []byte, g *Generators) {
	dst = dst[:len(dst)/RandomBytes*RandomBytes]
	raceWrite(dst)
	switch t.forSoft(len(dst)) {
	case AVX2:
		randomAVX2(start(dst), len(dst), &g[0])
	case NEON:
		randomNEON(start(dst), len(dst), &g[0])
	default:
		for lane := range 4 {
			a, b, c, d := g[0][lane], g[1][lane], g[2][lane], g[3][lane]
			for at := 8 * lane; at < len(dst); at += RandomBytes {
				binary.LittleEndian.PutUint64(dst[at:], bits.RotateLeft64(a+d, 23)+a)
				a, b, c, d = a^d^b, b^c^a, c^a^b<<17, bits.RotateLeft64(d^b, 45)
			}
			g[0][lane], g[1][lane], g[2][lane], g[3][lane] = a, b, c, d
		}
	}
}

// An AliasTable has 64 slots, of which slot i owns the signed byte i-32. The assembly knows the layout.
type AliasTable struct{ Thresholds, Aliases [64]byte }

// Tie is what Draw writes where a chance equals its threshold.
const Tie = 0x80

// Draw picks a slot by the low six bits of each byte of slots. It writes the slot's own
// value if the byte of chances is below its threshold, and its alias if that is above.
// It negates the value where flips, most significant bit first, has a one.
func (t Tier) Draw(dst, slots, chances, flips []byte, table *AliasTable) {
	n := len(dst) / RandomBytes * RandomBytes
	dst, slots, chances, flips = dst[:n], slots[:n:len(slots)], chances[:n:len(chances)], flips[:n/8:len(flips)]
	raceRead(slots)
	raceRead(chances)
	raceRead(flips)
	raceWrite(dst)
	switch t.forSoft(n) {
	case AVX2:
		drawAVX2(start(dst), start(slots), start(chances), start(flips), n, &table.Thresholds)
	case NEON:
		drawNEON(start(dst), start(slots), start(chances), start(flips), n, &table.Thresholds)
	default:
		for i := range dst {
			slot := slots[i] & 63
			value, threshold := table.Aliases[slot], table.Thresholds[slot]
			if chances[i] < threshold {
				value = slot - 32
			}
			if chances[i] == threshold {
				value = Tie
			}
			flip := -(flips[i/8] >> (7 - i%8) & 1)
			dst[i] = (value ^ flip) - flip
		}
	}
}
