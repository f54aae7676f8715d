package asm

import (
	"encoding/binary"
	"math/bits"
)

// opHeader is the number of words before an op's terms.
const opHeader = 3

// sumBytes is Sum for a size of one. It steps through the list
// word by word, so that no op waits for the last one's count to load.
func sumBytes(dst, src []byte, ops []uint32) {
	for i := 0; i < len(ops)-opHeader; {
		count, first, second := ops[i], ops[i+1], ops[i+2]
		sum := src[ops[i+opHeader]]
		for i += opHeader + 1; count > 1; i, count = i+1, count-1 {
			sum ^= src[ops[i]]
		}
		dst[first], dst[second] = sum, sum
	}
}

// sumHalfWords is sumBytes for a size of four, which word-sliced programs use.
func sumHalfWords(dst, src []byte, ops []uint32) {
	for i := 0; i < len(ops)-opHeader; {
		count, first, second := ops[i], ops[i+1], ops[i+2]
		var sum uint32
		for i += opHeader; count > 0; i, count = i+1, count-1 {
			sum ^= binary.LittleEndian.Uint32(run(src, ops[i], 4))
		}
		binary.LittleEndian.PutUint32(run(dst, first, 4), sum)
		binary.LittleEndian.PutUint32(run(dst, second, 4), sum)
	}
}

// sumWords is sumBytes for a size of one word, which bit-sliced programs use.
func sumWords(dst, src []byte, ops []uint32) {
	for i := 0; i < len(ops)-opHeader; {
		count, first, second := ops[i], ops[i+1], ops[i+2]
		sum := loadAt(src, ops[i+opHeader])
		for i += opHeader + 1; count > 1; i, count = i+1, count-1 {
			sum ^= loadAt(src, ops[i])
		}
		storeAt(dst, first, sum)
		if first != second {
			storeAt(dst, second, sum)
		}
	}
}

// repeatResult copies the result of the first op in ops to its second destination.
func repeatResult(dst []byte, ops []uint32, size int) {
	if ops[1] != ops[2] {
		copy(dst[ops[2]:][:size], dst[ops[1]:])
	}
}

func sumGeneric(dst, src []byte, ops []uint32, size int) {
	switch size {
	case 1:
		sumBytes(dst, src, ops)
	case 4:
		sumHalfWords(dst, src, ops)
	case 8:
		sumWords(dst, src, ops)
	default:
		sumRuns(dst, src, ops, size)
	}
}

// sumRuns takes four words per pass over the terms, then single words, of
// which the last may overlap its neighbour.
func sumRuns(dst, src []byte, ops []uint32, size int) {
	for len(ops) > opHeader {
		end := opHeader + int(ops[0])
		terms, out := ops[opHeader:end], dst[ops[1]:][:size]
		at := 0
		for ; at+32 <= size; at += 32 {
			sumFourWords((*[32]byte)(out[at:]), src[at:], terms)
		}
		for ; at < size; at += 8 {
			at = min(at, size-8)
			from := src[at:]
			var sum uint64
			for _, term := range terms {
				sum ^= loadAt(from, term)
			}
			store(out[at:], sum)
		}
		repeatResult(dst, ops, size)
		ops = ops[end:]
	}
}

func sumFourWords(out *[32]byte, src []byte, terms []uint32) {
	var a, b, c, d uint64
	for _, term := range terms {
		in := (*[32]byte)(run(src, term, 32))
		a ^= load(in[:])
		b ^= load(in[8:])
		c ^= load(in[16:])
		d ^= load(in[24:])
	}
	storeFourWords(out, a, b, c, d)
}

func storeFourWords(out *[32]byte, a, b, c, d uint64) {
	store(out[:], a)
	store(out[8:], b)
	store(out[16:], c)
	store(out[24:], d)
}

// shiftSumGeneric splits the size as sumRuns does.
func shiftSumGeneric(dst, src []byte, ops []uint32, size int) {
	for len(ops) > opHeader {
		end := opHeader + int(ops[0])
		terms, out := ops[opHeader:end], dst[ops[1]:][:size]
		at := 0
		for ; at+32 <= size; at += 32 {
			shiftSumFourWords((*[32]byte)(out[at:]), src[at:], terms)
		}
		for ; at < size; at += 8 {
			at = min(at, size-8)
			store(out[at:], shiftSumWord(src[at:], terms))
		}
		repeatResult(dst, ops, size)
		ops = ops[end:]
	}
}

func shiftSumWord(src []byte, terms []uint32) (sum uint64) {
	for _, term := range terms {
		in := (*[16]byte)(run(src, term/64*8, 16))
		sum ^= load(in[:])>>(term%64) | load(in[8:])<<1<<(^term%64)
	}
	return sum
}

// shiftSumFourWords rotates each word once, where a funnel shift would shift it
// twice, and then takes the bits that wrapped round from the next word.
func shiftSumFourWords(out *[32]byte, src []byte, terms []uint32) {
	var a, b, c, d uint64
	for _, term := range terms {
		in := (*[40]byte)(run(src, term/64*8, 40))
		own, left := ^uint64(0)>>(term%64), -int(term%64)
		even, odd := bits.RotateLeft64(load(in[:]), left), bits.RotateLeft64(load(in[8:]), left)
		a ^= odd ^ (even^odd)&own
		even = bits.RotateLeft64(load(in[16:]), left)
		b ^= even ^ (even^odd)&own
		odd = bits.RotateLeft64(load(in[24:]), left)
		c ^= odd ^ (even^odd)&own
		even = bits.RotateLeft64(load(in[32:]), left)
		d ^= even ^ (even^odd)&own
	}
	storeFourWords(out, a, b, c, d)
}
