package oracle

import "math/bits"

// field is GF(2^bits), computed without tables.
type field struct {
	polynomial uint32
	bits       int
}

func newField(polynomial uint32) field {
	if polynomial == 0 {
		polynomial = 0b11
	}
	return field{polynomial, bits.Len32(polynomial) - 1}
}

func (f field) multiply(a, b uint32) uint32 {
	var product uint32
	for ; a != 0 && b != 0; b >>= 1 {
		if b&1 != 0 {
			product ^= a
		}
		if a <<= 1; a>>f.bits != 0 {
			a ^= f.polynomial
		}
	}
	return product
}

// inverse returns a^(2^bits−2), which is a² · a⁴ · … · a^(2^(bits−1)).
func (f field) inverse(a uint32) uint32 {
	inverse := uint32(1)
	for range f.bits - 1 {
		a = f.multiply(a, a)
		inverse = f.multiply(inverse, a)
	}
	return inverse
}

// row is a dense vector. A binary one holds 64 elements a word, which makes
// codes of a few thousand bits quick; any other holds one.
type row struct {
	field field
	words []uint64
}

func (f field) newRow(length int) row {
	if f.bits == 1 {
		length = (length + 63) / 64
	}
	return row{f, make([]uint64, length)}
}

func (r row) at(i int) uint32 {
	if r.field.bits == 1 {
		return uint32(r.words[i/64] >> (i % 64) & 1)
	}
	return uint32(r.words[i])
}

func (r row) add(i int, value uint32) {
	if r.field.bits == 1 {
		r.words[i/64] ^= uint64(value) << (i % 64)
		return
	}
	r.words[i] ^= uint64(value)
}

// addMultiple adds factor·other to r. The factor is not zero.
func (r row) addMultiple(other row, factor uint32) {
	for i, w := range other.words {
		if factor != 1 {
			w = uint64(r.field.multiply(uint32(w), factor))
		}
		r.words[i] ^= w
	}
}

func (r row) dot(other row) uint32 {
	var sum uint32
	for i, w := range r.words {
		if r.field.bits == 1 {
			sum ^= uint32(bits.OnesCount64(w&other.words[i]) & 1)
		} else {
			sum ^= r.field.multiply(uint32(w), uint32(other.words[i]))
		}
	}
	return sum
}
