package hwmodel

import (
	"math/bits"
	"slices"
)

// wide is a long register. Bit i lies in word i/64, and there is always room
// for one bit beyond its length.
type wide []uint64

func newWide(length int) wide { return make(wide, length/64+1) }

func (v wide) at(i int) byte { return byte(v[i>>6] >> (i & 63) & 1) }

func (v wide) set(i int, value byte) { v[i>>6] ^= uint64(v.at(i)^value) << (i & 63) }

func (v wide) add(other wide) {
	for i, word := range other {
		v[i] ^= word
	}
}

// dot returns the sum of the bits that taps selects.
func (v wide) dot(taps wide) byte {
	var sum uint64
	for i, word := range taps {
		sum ^= v[i] & word
	}
	return byte(bits.OnesCount64(sum) & 1)
}

// shiftDown moves bit i+n to i.
func (v wide) shiftDown(n int) {
	if words := n / 64; words > 0 {
		clear(v[copy(v, v[words:]):])
	}
	var carry uint64
	for i, word := range slices.Backward(v) {
		v[i], carry = word>>(n&63)|carry, word<<1<<(63-n&63)
	}
}

// shiftUp moves bit i to i+1.
func (v wide) shiftUp() {
	var carry uint64
	for i, word := range v {
		v[i], carry = word<<1|carry, word>>63
	}
}

// rotateDown moves bit (i+1) mod size of each block to i.
func (v wide) rotateDown(size, blocks int) {
	lowest := v.at(0)
	v.shiftDown(1)
	for top := size - 1; top < size*blocks; top += size {
		next := v.at(top)
		v.set(top, lowest)
		lowest = next
	}
}

// rotateUp moves bit i of each block to (i+1) mod size.
func (v wide) rotateUp(size, blocks int) {
	v.shiftUp()
	for bottom := 0; bottom < size*blocks; bottom += size {
		v.set(bottom, v.at(bottom+size))
	}
	v.set(size*blocks, 0)
}

// insert adds length bits of src, from bit from on, at bit to.
func (v wide) insert(to int, src wide, from, length int) {
	for length > 0 {
		n := min(length, 64-to&63, 64-from&63)
		v[to>>6] ^= lowBits(src[from>>6]>>(from&63), n) << (to & 63)
		to, from, length = to+n, from+n, length-n
	}
}

func (v wide) register(name string, length int) Register {
	return cellRegister(name, 1, v.cells(0, length)...)
}

// cells returns length bits, one a byte.
func (v wide) cells(from, length int) []byte {
	cells := make([]byte, length)
	for i := range cells {
		cells[i] = v.at(from + i)
	}
	return cells
}

// blockRegisters shows each block as a register of its own.
func (v wide) blockRegisters(family string, size, blocks int) []Register {
	registers := make([]Register, blocks)
	for j := range registers {
		registers[j] = cellRegister(numbered(family, j), 1, v.cells(j*size, size)...)
	}
	return registers
}
