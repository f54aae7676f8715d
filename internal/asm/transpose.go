package asm

// maxSliceColumns is how many bytes of each row one assembly call takes.
const maxSliceColumns = maxCallBytes / 8

// Slice8 interleaves the bits of 8 rows of n >= 1 bytes, row r being at
// src[r*stride:], into 8n bytes: bit 7-r of dst[p] is bit p of row r, where the
// most significant bit of a byte comes first.
func (t Tier) Slice8(dst, src []byte, stride, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.Slice8(dst, src, stride, maxSliceColumns)
		dst, src = dst[maxCallBytes:], src[maxSliceColumns:]
	}
	_, _ = dst[8*n-1], src[7*stride+n-1]
	raceReadRows(src, stride, 8, n)
	raceWrite(dst[:8*n])
	switch {
	case t == AVX512:
		slice8AVX512(start(dst), start(src), stride, n)
	case t == AVX2 && n >= 8:
		slice8AVX2(start(dst), start(src), stride, n)
	case t == NEON && n >= 8:
		slice8NEON(start(dst), start(src), stride, n)
	default:
		slice8Generic(dst, src, stride, n)
	}
}

// Unslice8 is the inverse of Slice8. It leaves the bytes between rows alone.
func (t Tier) Unslice8(dst []byte, stride int, src []byte, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.Unslice8(dst, stride, src, maxSliceColumns)
		dst, src = dst[maxSliceColumns:], src[maxCallBytes:]
	}
	_, _ = dst[7*stride+n-1], src[8*n-1]
	raceRead(src[:8*n])
	raceWriteRows(dst, stride, 8, n)
	switch {
	case t == AVX512:
		unslice8AVX512(start(src), start(dst), stride, n)
	case t == AVX2 && n >= 8:
		unslice8AVX2(start(src), start(dst), stride, n)
	case t == NEON && n >= 8:
		unslice8NEON(start(src), start(dst), stride, n)
	default:
		unslice8Generic(dst, stride, src, n)
	}
}

// TransposeRows returns the number that TransposeBytes's rows must be a multiple of.
func (t Tier) TransposeRows() int { return min(t.VectorBytes(), AVX2.VectorBytes()) }

// TransposeColumns returns the number that TransposeBytes's cols must be a multiple of.
func (t Tier) TransposeColumns() int { return min(t.VectorBytes(), 16) }

// TransposeBytes sets dst[c*dstStride+r] = src[r*srcStride+c], where rows is a
// multiple of TransposeRows and cols of TransposeColumns.
//
// It takes strips of source rows from the last to the first, and stores each
// strip's destination rows in ascending order. So dstStride may be less than
// rows: what hangs over the end of a row is overwritten by the rows after it.
//
// A stride that is a large power of two crowds the rows into a few cache sets
// and is several times slower: pad scratch space to avoid it.
func (t Tier) TransposeBytes(dst []byte, dstStride int, src []byte, srcStride, rows, cols int) {
	if rows == 0 || cols == 0 {
		return
	}
	if t == AVX512 && rows%t.VectorBytes() != 0 {
		whole := rows - t.TransposeRows()
		AVX2.TransposeBytes(dst[whole:], dstStride, src[whole*srcStride:], srcStride, rows-whole, cols)
		t.TransposeBytes(dst, dstStride, src, srcStride, whole, cols)
		return
	}
	if rows*cols > maxCallBytes {
		t.transposeInPieces(dst, dstStride, src, srcStride, rows, cols)
		return
	}
	_, _ = dst[(cols-1)*dstStride+rows-1], src[(rows-1)*srcStride+cols-1]
	raceReadRows(src, srcStride, rows, cols)
	raceWriteRows(dst, dstStride, cols, rows)
	switch t {
	case AVX512:
		transposeAVX512(start(dst), dstStride, start(src), srcStride, rows, cols)
	case AVX2:
		transposeAVX2(start(dst), dstStride, start(src), srcStride, rows, cols)
	case NEON:
		transposeNEON(start(dst), dstStride, start(src), srcStride, rows, cols)
	default:
		transposeGeneric(dst, dstStride, src, srcStride, rows, cols)
	}
}

// transposeInPieces keeps the order of stores: a piece is whole strips, or a part of one.
func (t Tier) transposeInPieces(dst []byte, dstStride int, src []byte, srcStride, rows, cols int) {
	v := t.VectorBytes()
	width := min(cols, maxCallBytes/v)
	height := maxCallBytes / v / width * v
	for end := rows; end > 0; end -= height {
		r := max(0, end-height)
		for c := 0; c < cols; c += width {
			t.TransposeBytes(dst[c*dstStride+r:], dstStride, src[r*srcStride+c:], srcStride, end-r, min(width, cols-c))
		}
	}
}
