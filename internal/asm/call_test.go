package asm

import "testing"

// Buffers on the stack would move to the heap if a kernel let them escape.
func TestKernelsDoNotAllocate(t *testing.T) {
	for _, tier := range Available() {
		v, modulus := tier.VectorBytes(), NewModulus(1)
		rotations := NewRotations(3, []RotatedSum{{0, []RotatedBlock{{0, 1}}}})
		allocations := testing.AllocsPerRun(5, func() {
			var dst, src [1024]byte
			var table [16]uint64
			var maps [1]ByteMap
			var tiles [4]Tile
			for _, size := range [...]int{1, v} {
				tier.Sum(dst[:], src[:], []uint32{1, 0, 0, 0}, size)
				tier.MulSum(dst[:], src[:], []uint32{1, 0, 0, 0, 0}, size, maps[:])
			}
			tier.ShiftSum(dst[:], src[:], []uint32{1, 0, 0, 3}, v)
			tier.RotateSum(dst[:], 3, src[:], rotations, 2)
			tier.MatrixProduct(dst[:], src[:], tiles[:])
			tier.ZipRows(dst[:], src[:], v, v)
			tier.UnzipRows(dst[:], v, src[:], v)
			tier.CopyRows(dst[:], 70, src[:], 80, 2, 70)
			tier.CarrylessProduct(dst[:64], src[:16], table[:])
			tier.TransposeBytes(dst[:], v, src[:], 16, v, 16)
			for _, n := range [...]int{3, 101} {
				tier.Slice8(dst[:], src[:], n, n)
				tier.Unslice8(dst[:], n, src[:], n)
				tier.ReverseBits(dst[:], src[:n])
				tier.ZipBits(dst[:], src[:n], src[n:])
				tier.MoveBits(dst[:], n, src[:], src[:], []BitMove{{From: 8, Bits: 900}})
				tier.Remainders(modulus, 1, src[:n])
				for bits := 1; bits <= 8; bits++ {
					tier.UnpackSymbols(dst[:n], src[:], bits)
					tier.PackSymbols(dst[:], src[:n], bits)
				}
			}
		})
		if allocations != 0 {
			t.Errorf("%v allocates %v times", tier, allocations)
		}
	}
}

// A caller's mistake must not reach assembly, even if the slice has spare capacity.
func TestShortBuffersPanic(t *testing.T) {
	buffer := func(n int) []byte { return make([]byte, n, n+64) }
	for _, tier := range Available() {
		for name, call := range map[string]func(){
			"Slice8 dst":          func() { tier.Slice8(buffer(159), buffer(160), 20, 20) },
			"Slice8 src":          func() { tier.Slice8(buffer(160), buffer(159), 20, 20) },
			"Unslice8 dst":        func() { tier.Unslice8(buffer(159), 20, buffer(160), 20) },
			"Unslice8 src":        func() { tier.Unslice8(buffer(160), 20, buffer(159), 20) },
			"TransposeBytes dst":  func() { tier.TransposeBytes(buffer(1023), 64, buffer(1024), 16, 64, 16) },
			"TransposeBytes src":  func() { tier.TransposeBytes(buffer(1024), 64, buffer(1023), 16, 64, 16) },
			"ZipRows dst":         func() { tier.ZipRows(buffer(255), buffer(256), 64, 64) },
			"ZipRows src":         func() { tier.ZipRows(buffer(256), buffer(255), 64, 64) },
			"UnzipRows dst":       func() { tier.UnzipRows(buffer(255), 64, buffer(256), 64) },
			"UnzipRows src":       func() { tier.UnzipRows(buffer(256), 64, buffer(255), 64) },
			"CopyRows dst":        func() { tier.CopyRows(buffer(39), 20, buffer(40), 20, 2, 20) },
			"CopyRows src":        func() { tier.CopyRows(buffer(40), 20, buffer(39), 20, 2, 20) },
			"MatrixProduct dst":   func() { tier.MatrixProduct(buffer(3*MatrixRun), buffer(MatrixRun), make([]Tile, 4)) },
			"MatrixProduct tiles": func() { tier.MatrixProduct(buffer(2*MatrixRun), buffer(MatrixRun), make([]Tile, 1, 2)) },
			"ReverseBits":         func() { tier.ReverseBits(buffer(99), buffer(100)) },
			"ZipBits dst":         func() { tier.ZipBits(buffer(199), buffer(100), buffer(100)) },
			"ZipBits b":           func() { tier.ZipBits(buffer(200), buffer(100), buffer(99)) },
			"UnpackSymbols":       func() { tier.UnpackSymbols(buffer(100), buffer(37), 3) },
			"PackSymbols":         func() { tier.PackSymbols(buffer(37), buffer(100), 3) },
			"CarrylessProduct":    func() { tier.CarrylessProduct(buffer(64), buffer(16), make([]uint64, 15, 16)) },
		} {
			if !panics(call) {
				t.Errorf("%v: %s accepts a short buffer", tier, name)
			}
		}
	}
}

func panics(call func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	call()
	return false
}
