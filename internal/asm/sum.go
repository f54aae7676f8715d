package asm

// The largest size of an op, in vectors.
const (
	MaxSumVectors = 8 // for Sum and ShiftSum
	MaxMulVectors = 4 // for MulSum
)

// Sum runs an op list whose terms are byte offsets in src.
// The size is 1, 4, or from V to MaxSumVectors*V.
func (t Tier) Sum(dst, src []byte, ops []uint32, size int) {
	if len(ops) == 0 {
		return
	}
	raceOps(dst, src, ops, size, byteTerms)
	if size <= ZippedRows {
		t.smallSum(dst, src, ops, size)
		return
	}
	switch t {
	case AVX512:
		sumAVX512(start(dst), start(src), &ops[0], len(ops), size)
	case AVX2:
		sumAVX2(start(dst), start(src), &ops[0], len(ops), size)
	case NEON:
		sumNEON(start(dst), start(src), &ops[0], len(ops), size)
	default:
		sumGeneric(dst, src, ops, size)
	}
}

func (t Tier) smallSum(dst, src []byte, ops []uint32, size int) {
	switch t {
	case AVX512, AVX2:
		smallSumAVX2(start(dst), start(src), &ops[0], len(ops), size)
	case NEON:
		smallSumNEON(start(dst), start(src), &ops[0], len(ops), size)
	default:
		sumGeneric(dst, src, ops, size)
	}
}

// minLineVectors is the shortest op on which LineSum beats Sum.
const minLineVectors = 4

// PrefersLines reports whether LineSum is worth rounding a size up to whole vectors.
func (t Tier) PrefersLines(size int) bool {
	return t == AVX512 && size > (minLineVectors-1)*t.VectorBytes()
}

// LineSum is Sum for terms that mostly start off a vector boundary. A term b may
// read size+V bytes from b rounded down to a multiple of V.
func (t Tier) LineSum(dst, src []byte, ops []uint32, size int) {
	if len(ops) == 0 || !t.PrefersLines(size) || size%t.VectorBytes() != 0 {
		t.Sum(dst, src, ops, size)
		return
	}
	raceOps(dst, src, ops, size, lineTerms)
	lineSumAVX512(start(dst), start(src), &ops[0], len(ops), size)
}

// ShiftSum runs an op list whose terms are bit offsets in src, where the least
// significant bit of a byte comes first. A term b may read size+8 bytes from
// byte b/64*8. The size is from V to MaxSumVectors*V.
func (t Tier) ShiftSum(dst, src []byte, ops []uint32, size int) {
	if len(ops) == 0 {
		return
	}
	raceOps(dst, src, ops, size, bitTerms)
	switch t {
	case AVX512:
		shiftSumAVX512(start(dst), start(src), &ops[0], len(ops), size)
	case AVX2:
		shiftSumAVX2(start(dst), start(src), &ops[0], len(ops), size)
	case NEON:
		shiftSumNEON(start(dst), start(src), &ops[0], len(ops), size)
	default:
		shiftSumGeneric(dst, src, ops, size)
	}
}

// MulSum runs an op list whose terms are two words each: a byte offset in src,
// and the index of the map that those bytes go through. The size is 1, or from
// V to MaxMulVectors*V.
func (t Tier) MulSum(dst, src []byte, ops []uint32, size int, maps []ByteMap) {
	if size == 1 || len(ops) == 0 {
		mulSumBytes(dst, src, ops, maps)
		return
	}
	raceOps(dst, src, ops, size, mappedTerms)
	switch t {
	case AVX512:
		mulSumAVX512(start(dst), start(src), &ops[0], len(ops), size, &maps[0].low)
	case AVX2:
		mulSumAVX2(start(dst), start(src), &ops[0], len(ops), size, &maps[0].low)
	case NEON:
		mulSumNEON(start(dst), start(src), &ops[0], len(ops), size, &maps[0].low)
	default:
		mulSumGeneric(dst, src, ops, size, maps)
	}
}
