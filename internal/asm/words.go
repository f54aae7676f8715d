package asm

import "encoding/binary"

// everyByte times a byte repeats that byte across a word.
const everyByte = 0x0101010101010101

// load returns the little-endian word at the start of b.
func load(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

// store writes a little-endian word at the start of b.
func store(b []byte, w uint64) { binary.LittleEndian.PutUint64(b, w) }

// run returns n bytes at an offset. With a constant n it compiles to less than
// b[offset:], which must allow for an empty result.
func run(b []byte, offset uint32, n uint) []byte {
	return b[uint(offset) : uint(offset)+n : uint(offset)+n]
}

func loadAt(b []byte, offset uint32) uint64 { return load(run(b, offset, 8)) }

func storeAt(b []byte, offset uint32, w uint64) { store(run(b, offset, 8), w) }

// exchange swaps the bits of b under mask with the bits of a under mask<<shift.
func exchange(a, b, mask uint64, shift uint) (uint64, uint64) {
	differ := (a>>shift ^ b) & mask
	return a ^ differ<<shift, b ^ differ
}
