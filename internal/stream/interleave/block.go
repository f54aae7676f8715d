package interleave

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// Margin is how many bytes a [Block] needs on each side of its frame.
const Margin = 128

// A Block interleaves frames of one size. It cuts a frame into rows of equal
// length, and reads a bit of each in turn.
type Block struct {
	tier    asm.Tier
	columns int
	starts  []uint32      // the byte at which each row is read
	moves   []asm.BitMove // lay the rows out in a table; none if they can be read where they are
	stride  int           // of that table
}

// NewBlock returns the interleaver that reads the given rows, of at least 8 bits
// each. A row may be named twice.
func NewBlock(tier asm.Tier, columns int, order []int) *Block {
	b := &Block{tier: tier, columns: columns}
	// Read's kernels for 2 and 8 rows need them evenly spaced.
	if columns%8 != 0 || len(order) == 2 || len(order) == 8 {
		b.stride = (bitvec.Bytes(columns) + asm.MoveSlack + 63) &^ 63
	}
	for i, row := range order {
		from, to := 8*Margin+row*columns, 8*i*b.stride
		if b.stride == 0 {
			to = from
		} else {
			b.moves = append(b.moves, asm.BitMove{To: uint32(to), From: uint32(from), Bits: uint32(columns)})
		}
		b.starts = append(b.starts, uint32(to/8))
	}
	return b
}

// TableBytes returns the size of the working memory that Interleave needs.
func (b *Block) TableBytes() int { return len(b.starts) * b.stride }

// Interleave writes the bits of the frame at src[Margin:], and clears the spare
// bits of their last byte.
func (b *Block) Interleave(dst, src, table []byte) {
	rows, whole := len(b.starts), b.columns/8
	if b.moves == nil {
		b.tier.InterleaveBits(dst, src, b.starts, whole)
		return
	}
	b.tier.MoveBits(table, 0, src, nil, b.moves)
	Read(b.tier, dst, table, b.stride, rows, whole)
	rest := dst[rows*whole : bitvec.Bytes(rows*b.columns)]
	clear(rest)
	for row, start := range b.starts {
		last := table[int(start)+whole]
		for column := range b.columns % 8 {
			at := uint(column*rows + row)
			rest[at/8] |= last << column & 0x80 >> (at % 8)
		}
	}
}
