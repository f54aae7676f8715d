package asm

const hasX86, hasNEON = false, false

// MaxSumVectors is the largest size that Sum and ShiftSum take, in vectors.
const MaxSumVectors = 8

// MaxMulVectors is the largest size that MulSum takes, in vectors.
const MaxMulVectors = 4

// Sum runs an op list whose terms are byte offsets in src.
func (t Tier) Sum(dst, src []byte, ops []uint32, size int) {
	if size == 1 {
		sumBytes(dst, src, ops)
		return
	}
	sumGeneric(dst, src, ops, size)
}

// ShiftSum runs an op list whose terms are bit offsets in src.
func (t Tier) ShiftSum(dst, src []byte, ops []uint32, size int) { shiftSumGeneric(dst, src, ops, size) }

// MulSum runs an op list whose terms are a byte offset in src and an index in maps.
func (t Tier) MulSum(dst, src []byte, ops []uint32, size int, maps []ByteMap) {
	if size == 1 {
		mulSumBytes(dst, src, ops, maps)
		return
	}
	mulSumGeneric(dst, src, ops, size, maps)
}

// ProductRows returns how many rows CarrylessProduct's table interleaves.
func (t Tier) ProductRows() int {
	if t == AVX512 {
		return 8
	}
	return 4
}

// CarrylessProduct multiplies the words of src by a table of words.
func (t Tier) CarrylessProduct(dst, src []byte, table []uint64) {
	productGeneric(dst, src, table, t.ProductRows())
}

// Slice8 turns 8 rows of n bytes into 8n bytes of one bit from each row.
func (t Tier) Slice8(dst, src []byte, stride, n int) { slice8Generic(dst, src, stride, n) }

// Unslice8 is the inverse of Slice8.
func (t Tier) Unslice8(dst []byte, stride int, src []byte, n int) {
	unslice8Generic(dst, stride, src, n)
}

// TransposeColumns returns the number that TransposeBytes's cols must be a multiple of.
func (t Tier) TransposeColumns() int { return min(t.VectorBytes(), 16) }

// TransposeBytes sets dst[c*dstStride+r] = src[r*srcStride+c].
func (t Tier) TransposeBytes(dst []byte, dstStride int, src []byte, srcStride, rows, cols int) {
	transposeGeneric(dst, dstStride, src, srcStride, rows, cols)
}

// ReverseBits reverses the bits of every byte.
func (t Tier) ReverseBits(dst, src []byte) { reverseBitsGeneric(dst, src) }

// UnpackSymbols spreads len(dst) symbols, one to a byte.
func (t Tier) UnpackSymbols(dst, src []byte, bits int) { unpackGeneric(dst, src, bits) }

// PackSymbols is the inverse of UnpackSymbols.
func (t Tier) PackSymbols(dst, src []byte, bits int) { packGeneric(dst, src, bits) }
