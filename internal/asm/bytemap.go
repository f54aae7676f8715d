package asm

// A ByteMap is a GF(2)-linear map of bytes, such as a product with a constant
// of GF(2^b), in the form each tier applies. The assembly knows its layout.
type ByteMap struct {
	low, high [16]byte // the images of the low and the high nibble
	affine    uint64   // GF2P8AFFINEQB's matrix: byte 7-i selects the inputs of output bit i
	images    [8]byte
}

// NewByteMap returns the linear map that takes 1<<i to images[i].
func NewByteMap(images [8]byte) ByteMap {
	m := ByteMap{images: images}
	for bit := range 4 {
		for below := range 1 << bit {
			m.low[1<<bit|below] = m.low[below] ^ images[bit]
			m.high[1<<bit|below] = m.high[below] ^ images[4+bit]
		}
	}
	for in, image := range images {
		for out := range 8 {
			m.affine |= uint64(image>>out&1) << (8*(7-out) + in)
		}
	}
	return m
}

// mulSumBytes is MulSum for a size of one, on every tier.
func mulSumBytes(dst, src []byte, ops []uint32, maps []ByteMap) {
	for i := 0; i < len(ops)-opHeader; {
		count, first, second := ops[i], ops[i+1], ops[i+2]
		var sum byte
		for i += opHeader; count > 0; i, count = i+2, count-1 {
			m, b := &maps[ops[i+1]], src[ops[i]]
			sum ^= m.low[b&15] ^ m.high[b>>4]
		}
		dst[first], dst[second] = sum, sum
	}
}

func mulSumGeneric(dst, src []byte, ops []uint32, size int, maps []ByteMap) {
	for len(ops) > opHeader {
		end := opHeader + 2*int(ops[0])
		out := dst[ops[1]:][:size]
		for at := 0; at < size; at += 8 {
			at = min(at, size-8)
			store(out[at:], mulSumWord(src[at:], ops[opHeader:end], maps))
		}
		repeatResult(dst, ops, size)
		ops = ops[end:]
	}
}

// mulSumWord maps eight bytes at once: an integer product copies the image of
// a bit into each byte that has the bit.
func mulSumWord(src []byte, terms []uint32, maps []ByteMap) (sum uint64) {
	for ; len(terms) >= 2; terms = terms[2:] {
		w, image := loadAt(src, terms[0]), &maps[terms[1]].images
		sum ^= (w&everyByte)*uint64(image[0]) ^ (w>>1&everyByte)*uint64(image[1]) ^
			(w>>2&everyByte)*uint64(image[2]) ^ (w>>3&everyByte)*uint64(image[3]) ^
			(w>>4&everyByte)*uint64(image[4]) ^ (w>>5&everyByte)*uint64(image[5]) ^
			(w>>6&everyByte)*uint64(image[6]) ^ (w>>7&everyByte)*uint64(image[7])
	}
	return sum
}
