package asm

// ZippedRows is how many rows ZipRows interleaves.
const ZippedRows = 4

// Zips reports whether the tier has kernels for ZipRows and UnzipRows.
func (t Tier) Zips() bool { return t == AVX512 }

// ZipRows sets dst[c*ZippedRows+r] = src[r*stride+c] for rows of n bytes, where
// n is a positive multiple of V.
func (t Tier) ZipRows(dst, src []byte, stride, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.ZipRows(dst, src, stride, maxSliceColumns)
		dst, src = dst[ZippedRows*maxSliceColumns:], src[maxSliceColumns:]
	}
	_, _ = dst[ZippedRows*n-1], src[(ZippedRows-1)*stride+n-1]
	if !t.Zips() {
		zipRowsGeneric(dst, src, stride, n)
		return
	}
	raceReadRows(src, stride, ZippedRows, n)
	raceWrite(dst[:ZippedRows*n])
	zipRowsAVX512(start(dst), start(src), stride, n)
}

// UnzipRows is the inverse of ZipRows. It leaves the bytes between rows alone.
func (t Tier) UnzipRows(dst []byte, stride int, src []byte, n int) {
	for ; n > maxSliceColumns; n -= maxSliceColumns {
		t.UnzipRows(dst, stride, src, maxSliceColumns)
		dst, src = dst[maxSliceColumns:], src[ZippedRows*maxSliceColumns:]
	}
	_, _ = dst[(ZippedRows-1)*stride+n-1], src[ZippedRows*n-1]
	if !t.Zips() {
		unzipRowsGeneric(dst, stride, src, n)
		return
	}
	raceRead(src[:ZippedRows*n])
	raceWriteRows(dst, stride, ZippedRows, n)
	unzipRowsAVX512(start(src), start(dst), stride, n)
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
