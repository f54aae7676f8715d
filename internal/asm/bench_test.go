package asm

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// A workbench has page-aligned buffers, so that timings repeat from run to run.
type workbench struct {
	*testing.B
	tier     Tier
	random   *rand.Rand
	dst, src []byte
}

func benchTiers(b *testing.B, cases func(w workbench)) {
	const size = 1 << 19
	for _, tier := range Available() {
		b.Run("tier="+tier.String(), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			// Half a page apart, loads are not mistaken for earlier stores.
			dst := guard.New(b, size).Bytes(guard.Head, size)[2048:]
			cases(workbench{b, tier, random, dst, guard.New(b, size).Copy(guard.Head, randomBytes(random, size))})
		})
	}
}

func (w workbench) time(name string, bytes int, call func()) {
	w.Run(name, func(b *testing.B) {
		b.SetBytes(int64(bytes))
		for range b.N {
			call()
		}
	})
}

// ops returns ops with the given counts whose results lie side by side, and their number of terms.
func (w workbench) ops(counts []int, size int, term func() []uint32) (ops []uint32, terms int) {
	for i, count := range counts {
		dst := uint32(i * size % (12 << 10))
		ops = append(ops, uint32(count), dst, dst)
		for range count {
			ops = append(ops, term()...)
		}
		terms += count
	}
	return ops, terms
}

// counts returns n numbers from low to high.
func (w workbench) counts(n, low, high int) []int {
	counts := make([]int, n)
	for i := range counts {
		counts[i] = low + w.random.IntN(high-low+1)
	}
	return counts
}

// The op kernels report the bytes of all their terms.
func BenchmarkSum(b *testing.B) {
	benchTiers(b, func(w workbench) {
		v := w.tier.VectorBytes()
		for _, c := range []struct {
			name        string
			counts      []int
			size, align int
		}{
			{"bytes", w.counts(2000, 2, 7), 1, 1},
			{"sliced", w.counts(2000, 2, 7), v, v},
			{"unaligned", w.counts(46, 3, 9), 6 * v, 1},
			{"generator", []int{500}, 2 * v, v},
		} {
			ops, terms := w.ops(c.counts, c.size, func() []uint32 { return []uint32{uint32(w.random.IntN(16<<10/c.align) * c.align)} })
			w.time("shape="+c.name, terms*c.size, func() { w.tier.Sum(w.dst, w.src, ops, c.size) })
		}
	})
}

// BenchmarkShiftSum has the shape of 5G's first base graph: 46 ops and 274 terms from 26 doubled blocks.
func BenchmarkShiftSum(b *testing.B) {
	counts := []int{17, 16, 17, 17, 2, 7, 8, 6, 9, 8, 6, 7, 6, 5, 6, 6, 5, 5, 5, 5, 5, 5, 4, 4, 5, 4, 4, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 3, 4, 4, 3, 4, 3, 4, 4, 7}
	benchTiers(b, func(w workbench) {
		v := w.tier.VectorBytes()
		for _, size := range []int{max(48, v), 8 * v} {
			ops, terms := w.ops(counts, size, func() []uint32 {
				return []uint32{uint32(w.random.IntN(26)*16*size + w.random.IntN(8*size))}
			})
			w.time(fmt.Sprint("size=", size), terms*size, func() { w.tier.ShiftSum(w.dst, w.src, ops, size) })
		}
	})
}

func BenchmarkMulSum(b *testing.B) {
	benchTiers(b, func(w workbench) {
		_, maps := randomMaps(w.random, 64)
		v := w.tier.VectorBytes()
		for _, size := range []int{1, v, 4 * v} {
			ops, terms := w.ops(w.counts(100, 2, 7), size, func() []uint32 {
				return []uint32{uint32(w.random.IntN(64) * size), uint32(w.random.IntN(len(maps)))}
			})
			w.time(fmt.Sprint("size=", size), terms*size, func() { w.tier.MulSum(w.dst, w.src, ops, size, maps) })
		}
	})
}

func BenchmarkRotateSum(b *testing.B) {
	benchTiers(b, func(w workbench) {
		var sums []RotatedSum
		terms := 0
		for i, count := range w.counts(46, 2, 9) {
			sum := RotatedSum{To: i * MaxRotateBytes}
			for range count {
				sum.Terms = append(sum.Terms, RotatedBlock{w.random.IntN(26) * (MaxRotateFrames + 1) * RotateSlot, w.random.IntN(8 * MaxRotateBytes)})
			}
			sums, terms = append(sums, sum), terms+count
		}
		r := NewRotations(MaxRotateBytes, sums)
		for _, frames := range []int{1, MaxRotateFrames} {
			w.time(fmt.Sprint("frames=", frames), frames*terms*MaxRotateBytes, func() { w.tier.RotateSum(w.dst, len(sums)*MaxRotateBytes, w.src, r, frames) })
		}
	})
}

func BenchmarkMatrixProduct(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, size := range []int{4, 72} {
			tiles := make([]Tile, size*size)
			w.time(fmt.Sprint("tiles=", len(tiles)), len(tiles)*MatrixRun, func() { w.tier.MatrixProduct(w.dst[:size*MatrixRun], w.src[:size*MatrixRun], tiles) })
		}
	})
}

func BenchmarkCarrylessProduct(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, shape := range [][2]int{{24, 16}, {32, 24}} {
			rows, n := shape[0], shape[1]
			product := w.tier.NewProduct(1, rows, n, randomFactors(w.random, rows, n))
			w.time(fmt.Sprintf("shape=%dx%d", rows, n), 8*rows*n, func() { product.Run(w.dst, w.src) })
		}
	})
}

func BenchmarkSlice8(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, n := range []int{9, 41, 1056} {
			w.time(fmt.Sprint("way=slice/n=", n), 8*n, func() { w.tier.Slice8(w.dst, w.src, n, n) })
			w.time(fmt.Sprint("way=unslice/n=", n), 8*n, func() { w.tier.Unslice8(w.dst, n, w.src, n) })
		}
	})
}

func BenchmarkTransposeBytes(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, shape := range [][2]int{{64, 256}, {128, 368}, {64, 2000}, {64, 2048}, {1984, 64}, {2048, 64}} {
			rows, cols := shape[0], shape[1]
			w.time(fmt.Sprintf("shape=%dx%d", rows, cols), rows*cols, func() { w.tier.TransposeBytes(w.dst, rows, w.src, cols, rows, cols) })
		}
	})
}

func BenchmarkReverseBits(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, n := range []int{50, 1056, 8000} {
			w.time(fmt.Sprint("n=", n), n, func() { w.tier.ReverseBits(w.dst, w.src[:n]) })
		}
	})
}

func BenchmarkSymbols(b *testing.B) {
	benchTiers(b, func(w workbench) {
		for _, bits := range []int{1, 6} {
			for _, n := range []int{100, 10000} {
				name := fmt.Sprintf("/bits=%d/n=%d", bits, n)
				w.time("way=unpack"+name, n, func() { w.tier.UnpackSymbols(w.dst[:n], w.src, bits) })
				w.time("way=pack"+name, n, func() { w.tier.PackSymbols(w.dst, w.src[:n], bits) })
			}
		}
	})
}
