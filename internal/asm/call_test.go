package asm

import "testing"

// smallKernels each map 16 bytes to 64.
func smallKernels(tier Tier) (*Product, *Table, *Lanes, *Blocks) {
	f := Framing{InBytes: 16, OutBytes: 64}
	return tier.NewProduct(1, 8, 2, func(_, _ int) uint64 { return 1 }), tier.NewTable(16, 64, 64),
		tier.NewLanes(&LanePlan{Framing: f}), tier.NewBlocks(&BlockPlan{Framing: f, BlockBytes: 16})
}

// Buffers on the stack would move to the heap if a kernel let them escape.
func TestKernelsDoNotAllocate(t *testing.T) {
	for _, tier := range Available() {
		v, modulus := tier.VectorBytes(), NewModulus(1)
		rotations := NewRotations(3, []RotatedSum{{0, []RotatedBlock{{0, 1}}}})
		product, table, lanes, blocks := smallKernels(tier)
		shuffles := tier.NewShuffles([][]int{{0}}, 1)
		allocations := testing.AllocsPerRun(5, func() {
			var dst, src [1024]byte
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
			product.Run(dst[:], src[:])
			table.Run(dst[:], src[:], 2)
			lanes.Run(dst[:], src[:], 5)
			blocks.Run(dst[:], src[:], 5)
			shuffles.Run(dst[:], src[:], 64, 3)
			tier.PickBits(dst[:], src[:], make([]Pick, 8), 32)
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
		product, table, lanes, blocks := smallKernels(tier)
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
			"Product dst":         func() { product.Run(buffer(63), buffer(16)) },
			"Product src":         func() { product.Run(buffer(64), buffer(15)) },
			"Table dst":           func() { table.Run(buffer(127), buffer(32), 2) },
			"Table src":           func() { table.Run(buffer(128), buffer(31), 2) },
			"Lanes dst":           func() { lanes.Run(buffer(255), buffer(64), 4) },
			"Lanes src":           func() { lanes.Run(buffer(256), buffer(63), 4) },
			"Blocks dst":          func() { blocks.Run(buffer(255), buffer(64), 4) },
			"Blocks src":          func() { blocks.RunOne(buffer(64), buffer(15)) },
			"Squeeze dst":         func() { tier.Squeeze(NewSqueezer(0, 800, nil), buffer(99), buffer(200)) },
			"Squeeze src":         func() { tier.Squeeze(NewSqueezer(0, 800, nil), buffer(100), buffer(100)) },
			"InterleaveBits dst":  func() { tier.InterleaveBits(buffer(127), buffer(200), []uint32{0, 256, 512, 768}, 32) },
			"InterleaveBits src":  func() { tier.InterleaveBits(buffer(128), buffer(128), []uint32{0, 258, 512, 768}, 32) },
			"WideRemainder dst":   func() { tier.WideRemainder(NewWideModulus(Wide{1}, 800), buffer(99), buffer(100), buffer(100)) },
			"WideRemainder b":     func() { tier.WideRemainder(NewWideModulus(Wide{1}, 800), buffer(100), buffer(100), buffer(99)) },
			"AddGold":             func() { tier.AddGold(buffer(100), buffer(99), new(GoldSeries), 1) },
			"PickBits":            func() { tier.PickBits(buffer(63), buffer(64), make([]Pick, 8), 64) },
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
