package linear

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
)

// The kernels take vectors as cells: packed bits over GF(2), and a byte for each
// element over the larger fields up to GF(256).

// cellBits returns the bits that an element takes.
func cellBits(f *gf2m.Field) int {
	if f.Bits() == 1 {
		return 1
	}
	return 8
}

// CellBytes returns the size of a vector of n elements as cells.
func CellBytes(f *gf2m.Field, n int) int { return planeBytes(n) * cellBits(f) }

// Cells fills dst with v's cells from byte from on, as far as both go. Over a larger
// field from and the length of dst are multiples of 8.
func (v Vector) Cells(dst []byte, from int) {
	if v.field.Bits() == 1 {
		copy(dst, v.planes[from:])
		return
	}
	for at := from / 8; at < v.stride && len(dst) > 0; at, dst = at+1, dst[8:] {
		var square uint64
		for plane := range v.field.Bits() {
			square |= uint64(v.planes[plane*v.stride+at]) << (8 * plane)
		}
		binary.LittleEndian.PutUint64(dst, transposed(square))
	}
}

// SetCells is the reverse of Cells.
func (v Vector) SetCells(src []byte, from int) {
	if v.field.Bits() == 1 {
		copy(v.planes[from:], src)
		return
	}
	for at := from / 8; at < v.stride && len(src) > 0; at, src = at+1, src[8:] {
		square := transposed(binary.LittleEndian.Uint64(src))
		for plane := range v.field.Bits() {
			v.planes[plane*v.stride+at] = byte(square >> (8 * plane))
		}
	}
}

// transposed takes a square of 8 by 8 bits, a byte for each row.
func transposed(x uint64) uint64 {
	moved := (x ^ x>>7) & 0x00aa00aa00aa00aa
	x ^= moved ^ moved<<7
	moved = (x ^ x>>14) & 0x0000cccc0000cccc
	x ^= moved ^ moved<<14
	moved = (x ^ x>>28) & 0x00000000f0f0f0f0
	return x ^ moved ^ moved<<28
}

// Multipliers returns, for each element of a field, the map that multiplies a cell by it.
func Multipliers(f *gf2m.Field) []asm.ByteMap {
	maps := make([]asm.ByteMap, f.Size())
	for scale := range maps {
		var images [8]byte
		for i := range f.Bits() {
			images[i] = byte(f.Mul(gf2m.Element(scale), 1<<i))
		}
		maps[scale] = asm.NewByteMap(images)
	}
	return maps
}
