package interleave

import "github.com/qcldpc/qcldpc/internal/asm"

// A Block interleaves frames of one size. It cuts a frame into rows of equal
// length, and reads a bit of each in turn.
type Block struct {
	tier    asm.Tier
	columns int
	starts  []uint32 // the bit at which each row starts
}

// NewBlock returns the interleaver that reads up to 8 rows in the given order. A row may be named twice.
func NewBlock(tier asm.Tier, columns int, order []int) *Block {
	b := &Block{tier: tier, columns: columns}
	for _, row := range order {
		b.starts = append(b.starts, uint32(row*columns))
	}
	return b
}

// Interleave writes the bits of a frame, and clears the spare bits of their last
// byte. It may read the byte after the frame.
func (b *Block) Interleave(dst, frame []byte) {
	whole := uint(b.columns) / 8
	b.tier.InterleaveBits(dst, frame, b.starts, int(whole))
	var rest uint64
	var bits uint
	for column := 8 * whole; column < uint(b.columns); column++ {
		for _, start := range b.starts {
			at := uint(start) + column
			rest, bits = rest<<1|uint64(frame[at/8]>>(^at%8)&1), bits+1
		}
	}
	dst, rest = dst[uint(len(b.starts))*whole:], rest<<(-bits%64)
	for i := range (bits + 7) / 8 {
		dst[i], rest = byte(rest>>56), rest<<8
	}
}
