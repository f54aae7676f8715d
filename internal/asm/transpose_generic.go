package asm

// transposeByteSquare transposes 8 rows of 8 bytes, storing rows in ascending order.
func transposeByteSquare(dst []byte, dstStride int, src []byte, srcStride int) {
	const fours, twos, ones = 0x00000000ffffffff, 0x0000ffff0000ffff, 0x00ff00ff00ff00ff
	a, e := exchange(load(src), load(src[4*srcStride:]), fours, 32)
	b, f := exchange(load(src[srcStride:]), load(src[5*srcStride:]), fours, 32)
	c, g := exchange(load(src[2*srcStride:]), load(src[6*srcStride:]), fours, 32)
	d, h := exchange(load(src[3*srcStride:]), load(src[7*srcStride:]), fours, 32)
	a, c = exchange(a, c, twos, 16)
	b, d = exchange(b, d, twos, 16)
	e, g = exchange(e, g, twos, 16)
	f, h = exchange(f, h, twos, 16)
	a, b = exchange(a, b, ones, 8)
	store(dst, a)
	store(dst[dstStride:], b)
	c, d = exchange(c, d, ones, 8)
	store(dst[2*dstStride:], c)
	store(dst[3*dstStride:], d)
	e, f = exchange(e, f, ones, 8)
	store(dst[4*dstStride:], e)
	store(dst[5*dstStride:], f)
	g, h = exchange(g, h, ones, 8)
	store(dst[6*dstStride:], g)
	store(dst[7*dstStride:], h)
}

func transposeGeneric(dst []byte, dstStride int, src []byte, srcStride, rows, cols int) {
	for r := rows - 8; r >= 0; r -= 8 {
		for c := 0; c < cols; c += 8 {
			transposeByteSquare(dst[c*dstStride+r:], dstStride, src[r*srcStride+c:], srcStride)
		}
	}
}

// transposeBitSquares transposes each word in place as a square of bits whose
// rows are its bytes, most significant bit first.
func transposeBitSquares(words *[64]byte) {
	for at := 0; at <= len(words)-8; at += 8 {
		w := load(words[at:])
		differ := (w ^ w>>9) & 0x0055005500550055
		w ^= differ ^ differ<<9
		differ = (w ^ w>>18) & 0x0000333300003333
		w ^= differ ^ differ<<18
		differ = (w ^ w>>36) & 0x000000000f0f0f0f
		store(words[at:], w^differ^differ<<36)
	}
}

// slice8Generic takes eight columns at a time; the last eight may overlap their neighbours.
func slice8Generic(dst, src []byte, stride, n int) {
	if n < 8 {
		var block [64]byte
		for r := range 8 {
			for c, b := range src[r*stride:][:n] {
				block[8*c+r] = b
			}
		}
		transposeBitSquares(&block)
		copy(dst[:8*n], block[:])
		return
	}
	for c := 0; c < n; c += 8 {
		c = min(c, n-8)
		block := (*[64]byte)(dst[8*c:])
		transposeByteSquare(block[:], 8, src[c:], stride)
		transposeBitSquares(block)
	}
}

func unslice8Generic(dst []byte, stride int, src []byte, n int) {
	var block [64]byte
	if n < 8 {
		copy(block[:], src[:8*n])
		transposeBitSquares(&block)
		for r := range 8 {
			for c := range n {
				dst[r*stride+c] = block[8*c+r]
			}
		}
		return
	}
	for c := 0; c < n; c += 8 {
		c = min(c, n-8)
		block = [64]byte(src[8*c:])
		transposeBitSquares(&block)
		transposeByteSquare(dst[c:], stride, block[:], 8)
	}
}
