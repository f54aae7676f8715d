package asm

// The oracles restate each kernel's contract one bit or byte at a time.

// highFirst returns bit p of b, counting from the most significant bit of each byte.
func highFirst(b []byte, p int) byte { return b[p/8] >> (7 - p%8) & 1 }

func setHighFirst(b []byte, p int, bit byte) {
	b[p/8] = b[p/8]&^(0x80>>(p%8)) | bit<<(7-p%8)
}

// naiveOps runs an op list in which termByte gives byte i of a term of termWords words.
func naiveOps(dst []byte, ops []uint32, size, termWords int, termByte func(term []uint32, i int) byte) {
	for len(ops) > 0 {
		count, first, second := ops[0], ops[1], ops[2]
		ops = ops[3:]
		sum := make([]byte, size)
		for range count {
			for i := range sum {
				sum[i] ^= termByte(ops, i)
			}
			ops = ops[termWords:]
		}
		copy(dst[first:], sum)
		copy(dst[second:], sum)
	}
}

func naiveSum(dst, src []byte, ops []uint32, size int) {
	naiveOps(dst, ops, size, 1, func(term []uint32, i int) byte { return src[int(term[0])+i] })
}

func naiveShiftSum(dst, src []byte, ops []uint32, size int) {
	naiveOps(dst, ops, size, 1, func(term []uint32, i int) (b byte) {
		for bit := range 8 {
			p := int(term[0]) + 8*i + bit
			b |= src[p/8] >> (p % 8) & 1 << bit
		}
		return b
	})
}

func naiveMulSum(dst, src []byte, ops []uint32, size int, images [][8]byte) {
	naiveOps(dst, ops, size, 2, func(term []uint32, i int) (b byte) {
		for bit, image := range images[term[1]] {
			b ^= src[int(term[0])+i] >> bit & 1 * image
		}
		return b
	})
}

func naiveProduct(dst, src []byte, ring int, factor func(k, i int) uint64) {
	clear(dst)
	for k := range len(dst) / 8 {
		for p := range 8 * len(src) {
			if src[p/8]>>(p%8)&1 == 0 {
				continue
			}
			word := factor(k, p/64)
			for bit := range 64 {
				q := k/ring*ring*64 + (64*k+p%64+bit)%(64*ring)
				dst[q/8] ^= byte(word>>bit&1) << (q % 8)
			}
		}
	}
}

func naiveSlice8(dst, src []byte, stride, n int) {
	for r := range 8 {
		for p := range 8 * n {
			setHighFirst(dst, 8*p+r, highFirst(src[r*stride:], p))
		}
	}
}

func naiveUnslice8(dst []byte, stride int, src []byte, n int) {
	for r := range 8 {
		for p := range 8 * n {
			setHighFirst(dst[r*stride:], p, highFirst(src, 8*p+r))
		}
	}
}

// naiveTranspose goes in the contract's order, with strips of one row.
func naiveTranspose(dst []byte, dstStride int, src []byte, srcStride, rows, cols int) {
	for r := rows - 1; r >= 0; r-- {
		for c := range cols {
			dst[c*dstStride+r] = src[r*srcStride+c]
		}
	}
}

func naiveReverseBits(dst, src []byte) {
	for i, b := range src {
		for bit := range 8 {
			setHighFirst(dst, 8*i+bit, b>>bit&1)
		}
	}
}

func naiveUnpack(dst, src []byte, width int) {
	clear(dst)
	for p := range len(dst) * width {
		dst[p/width] = dst[p/width]<<1 | highFirst(src, p)
	}
}

func naivePack(dst, src []byte, width int) {
	clear(dst[:(len(src)*width+7)/8])
	for p := range len(src) * width {
		setHighFirst(dst, p, src[p/width]>>(width-1-p%width)&1)
	}
}
