package asm

import "golang.org/x/sys/cpu"

// ProductRows returns R, the number of rows that CarrylessProduct's table interleaves.
func (t Tier) ProductRows() int {
	if t == AVX512 {
		return 8
	}
	return 4
}

// CarrylessProduct multiplies a table by the n >= 1 little-endian 64-bit words
// of src. The words of dst, a multiple of R, become
//
//	dst[k] = low(P[k]) ^ high(P[k-1]), where P[-1] = 0 and
//	P[k]   = XOR over i < n of clmul(src[i], table[(k/R*n+i)*R + k%R])
//
// dst and src must not overlap.
func (t Tier) CarrylessProduct(dst, src []byte, table []uint64) {
	if t == Generic || t == NEON && !cpu.ARM64.HasPMULL {
		productGeneric(dst, src, table, t.ProductRows())
		return
	}
	raceRead(src)
	raceWrite(dst)
	n, rows := len(src)/8, len(dst)/8
	table = table[: rows*n : len(table)]
	step := rows
	if len(table) > maxCallBytes/8 {
		step = max(1, maxCallBytes/8/n/t.ProductRows()) * t.ProductRows()
	}
	var carry uint64
	for row := 0; row < rows; row += step {
		carry = t.productPiece(&dst[8*row], &src[0], &table[row*n], min(step, rows-row), n, carry)
	}
}

//go:noinline
func (t Tier) productPiece(dst, src *byte, table *uint64, rows, n int, carry uint64) uint64 {
	switch t {
	case AVX512:
		return productAVX512(dst, src, table, rows, n, carry)
	case NEON:
		return productNEON(dst, src, table, rows, n, carry)
	default:
		return productAVX2(dst, src, table, rows, n, carry)
	}
}
