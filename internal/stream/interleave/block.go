package interleave

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// A Block interleaves frames of one size. It cuts a frame into rows of equal
// length, and reads a bit of each in turn.
type Block struct {
	tier   asm.Tier
	starts []uint32 // the bit at which each row starts
	// A row is whole bytes and then rest bits. spread puts each value of those where the first row's belong.
	whole, rest uint
	spread      []uint64
}

// NewBlock returns the interleaver that reads up to 8 rows in the given order. A row may be named twice.
func NewBlock(tier asm.Tier, columns int, order []int) *Block {
	b := &Block{tier: tier, whole: uint(columns / 8), rest: uint(columns % 8)}
	for _, row := range order {
		b.starts = append(b.starts, uint32(row*columns))
	}
	b.spread = make([]uint64, 1<<b.rest)
	for value := range b.spread {
		for column := range b.rest {
			b.spread[value] |= uint64(value>>(b.rest-1-column)&1) << (63 - int(column)*len(order))
		}
	}
	return b
}

// Interleave writes the bits of a frame, and clears the spare bits of their last
// byte. It may read the byte after the frame.
func (b *Block) Interleave(dst, frame []byte) {
	b.tier.InterleaveBits(dst, frame, b.starts, int(b.whole))
	if b.rest == 0 {
		return
	}
	var last uint64
	for row, start := range b.starts {
		bits := binary.BigEndian.Uint16(frame[uint(start/8)+b.whole:]) << (start % 8)
		last |= b.spread[bits>>((16-b.rest)%16)] >> (row & 7)
	}
	rows := uint(len(b.starts))
	for i := rows * b.whole; i < rows*b.whole+(rows*b.rest+7)/8; i++ {
		dst[i], last = byte(last>>56), last<<8
	}
}
