// Package interleave holds the block interleavers of the chains, which write
// bits in rows and read them out by columns.
package interleave

import "github.com/qcldpc/qcldpc/internal/asm"

// Read fills rows*n bytes of dst with the columns of a table. It takes n >= 1
// bytes of each of 1 to 10 rows, which lie stride bytes apart.
func Read(tier asm.Tier, dst, table []byte, stride, rows, n int) {
	switch rows {
	case 1:
		copy(dst[:n], table)
	case 2:
		tier.ZipBits(dst, table[:n], table[stride:])
	case 8:
		tier.Slice8(dst, table, stride, n)
	default:
		var starts [asm.MaxInterleavedRows]uint32
		for row := range rows {
			starts[row] = uint32(8 * row * stride)
		}
		tier.InterleaveBits(dst, table, starts[:rows], n)
	}
}
