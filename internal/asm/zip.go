package asm

// ZippedRows is how many rows ZipRows interleaves.
const ZippedRows = 4

// ZipRows sets dst[c*ZippedRows+r] = src[r*stride+c] for rows of n bytes, where
// n is a positive multiple of V.
func (t Tier) ZipRows(dst, src []byte, stride, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.ZipRows(dst, src, stride, maxSliceColumns)
		dst, src = dst[ZippedRows*maxSliceColumns:], src[maxSliceColumns:]
	}
	_, _ = dst[ZippedRows*n-1], src[(ZippedRows-1)*stride+n-1]
	raceReadRows(src, stride, ZippedRows, n)
	raceWrite(dst[:ZippedRows*n])
	switch t {
	case AVX512:
		zipRowsAVX512(start(dst), start(src), stride, n)
	case AVX2:
		zipRowsAVX2(start(dst), start(src), stride, n)
	case NEON:
		zipRowsNEON(start(dst), start(src), stride, n)
	default:
		zipRowsGeneric(dst, src, stride, n)
	}
}

// UnzipRows is the inverse of ZipRows. It leaves the bytes between rows alone.
func (t Tier) UnzipRows(dst []byte, stride int, src []byte, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.UnzipRows(dst, stride, src, maxSliceColumns)
		dst, src = dst[maxSliceColumns:], src[ZippedRows*maxSliceColumns:]
	}
	_, _ = dst[(ZippedRows-1)*stride+n-1], src[ZippedRows*n-1]
	raceRead(src[:ZippedRows*n])
	raceWriteRows(dst, stride, ZippedRows, n)
	switch t {
	case AVX512:
		unzipRowsAVX512(start(src), start(dst), stride, n)
	case AVX2:
		unzipRowsAVX2(start(src), start(dst), stride, n)
	case NEON:
		unzipRowsNEON(start(src), start(dst), stride, n)
	default:
		unzipRowsGeneric(dst, stride, src, n)
	}
}

func zipRowsGeneric(dst, src []byte, stride, n int) {
	for r := range ZippedRows {
		for c, b := range src[r*stride:][:n] {
			dst[c*ZippedRows+r] = b
		}
	}
}

func unzipRowsGeneric(dst []byte, stride int, src []byte, n int) {
	for r := range ZippedRows {
		row := dst[r*stride:][:n]
		for c := range row {
			row[c] = src[c*ZippedRows+r]
		}
	}
}
