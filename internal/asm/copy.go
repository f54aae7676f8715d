package asm

// CopyRows copies n bytes from the start of each row. A row may overlap its own
// source if it starts no later.
func (t Tier) CopyRows(dst []byte, dstStride int, src []byte, srcStride, rows, n int) {
	if rows == 0 || n == 0 {
		return
	}
	_, _ = dst[(rows-1)*dstStride+n-1], src[(rows-1)*srcStride+n-1]
	// It takes masks to beat Go's copy.
	if t != AVX512 || n > maxCallBytes {
		copyRowsGeneric(dst, dstStride, src, srcStride, rows, n)
		return
	}
	if rows*n > maxCallBytes {
		half := rows / 2
		t.CopyRows(dst, dstStride, src, srcStride, half, n)
		t.CopyRows(dst[half*dstStride:], dstStride, src[half*srcStride:], srcStride, rows-half, n)
		return
	}
	raceReadRows(src, srcStride, rows, n)
	raceWriteRows(dst, dstStride, rows, n)
	copyRowsAVX512(start(dst), dstStride, start(src), srcStride, rows, n)
}

func copyRowsGeneric(dst []byte, dstStride int, src []byte, srcStride, rows, n int) {
	for r := range rows {
		copy(dst[r*dstStride:][:n], src[r*srcStride:])
	}
}
