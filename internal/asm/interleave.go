package asm

// MaxInterleavedRows is the most rows that [Tier.InterleaveBits] takes.
const MaxInterleavedRows = 10

// InterleaveBits fills n*len(starts) bytes of dst with a bit of each row in turn,
// most significant first. Row r is the 8n bits from bit starts[r] of src, and must
// not overlap dst. If any row starts inside a byte, each reads n+1 bytes. There are
// kernels for 4, 7 and 8 such rows, and otherwise for 2 to 6 rows and for 10.
func (t Tier) InterleaveBits(dst, src []byte, starts []uint32, n int) {
	rows := len(starts)
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.InterleaveBits(dst, src, starts, maxSliceColumns)
		dst, src = dst[rows*maxSliceColumns:], src[maxSliceColumns:]
	}
	var places, furthest uint32
	for _, first := range starts {
		places, furthest = places|first, max(furthest, first)
	}
	shifted := int(min(places%8, 1))
	dst, src = dst[:rows*n:len(dst)], src[:int(furthest/8)+n+shifted:len(src)]
	raceWrite(dst)
	raceRead(src)
	hasKernel := rows >= 2 && rows <= 6 || rows == 10
	if shifted == 1 {
		hasKernel = rows == 4 || rows == 7 || rows == 8
	}
	switch {
	case hasKernel && (t == AVX512 || t == AVX2) && n >= 32:
		interleaveBitsAVX2(start(dst), start(src), &starts[0], rows, n, shifted)
	case hasKernel && t == NEON && n >= 16:
		interleaveBitsNEON(start(dst), start(src), &starts[0], rows, n, shifted)
	default:
		interleaveBitsGeneric(dst, src, starts, n)
	}
}

// interleaveBitsGeneric goes by nibbles, since a byte of each row may not fit a word.
func interleaveBitsGeneric(dst, src []byte, starts []uint32, n int) {
	rows := uint(len(starts)) % 16
	var spread [16]uint64
	for nibble := 1; nibble < len(spread); nibble++ {
		spread[nibble] = spread[nibble>>1]<<rows | uint64(nibble&1)
	}
	for column := range n {
		var high, low uint64
		for _, first := range starts {
			b := src[int(first/8)+column]
			if shift := first % 8; shift > 0 {
				b = b<<shift | src[int(first/8)+column+1]>>(8-shift)
			}
			high, low = high<<1|spread[b>>4], low<<1|spread[b&15]
		}
		out := dst[column*len(starts):][:len(starts)]
		high, low = high>>(64-4*rows), high<<(4*rows)|low
		for i := len(out) - 1; i >= 0; i-- {
			out[i], low, high = byte(low), low>>8|high<<56, high>>8
		}
	}
}
