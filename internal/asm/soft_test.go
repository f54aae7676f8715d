package asm

import (
	"fmt"
	"math"
	"testing"
	"unsafe"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func viewAs[T int8 | float32](b []byte) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&b[0])), len(b)/int(unsafe.Sizeof(T(0))))
}

func TestSoftValuesInAndOut(t *testing.T) {
	eachTier(t, func(h *harness) {
		each := func(name string, dstBytes, srcBytes int, kernel func(t Tier, dst, src []byte), naive func(src []byte, i int) byte) {
			h.compare(fmt.Sprint(name, " of ", srcBytes), comparison{
				dstBytes: dstBytes, srcBytes: srcBytes,
				kernel: func(dst, src []byte, _ guard.Edge) { kernel(h.tier, dst, src) },
				twin:   func(dst, src []byte) { kernel(Generic, dst, src) },
				naive: func(dst, src []byte) {
					for i := range dst {
						dst[i] = naive(src, i)
					}
				},
			})
		}
		for _, n := range lengths(1, 70, maxCallBytes+3) {
			each("clamp", n, n, func(t Tier, dst, src []byte) { t.ClampSoft(dst, viewAs[int8](src)) },
				func(src []byte, i int) byte { return byte(min(max(int8(src[i]), -30), 30)) })
			each("zip", 2*n, 2*n, func(t Tier, dst, src []byte) { t.ZipBytes(dst, src[:n], src[n:]) },
				func(src []byte, i int) byte { return src[i%2*n+i/2] })
		}
		var mask [64]byte
		for i := range mask {
			mask[i] = -byte(min(i%5, 1))
		}
		for _, n := range []int{64, 128, maxCallBytes + 64} {
			each("halve", n, n, func(t Tier, dst, src []byte) { t.HalveSoft(dst[:copy(dst, src)], &mask) },
				func(src []byte, i int) byte { return byte(int8(src[i]) / int8(1+min(i%64%5, 1))) })
		}
		for _, n := range []int{8, 16, 40, maxCallBytes/8 + 8} {
			each("signs", n, 8*n, func(t Tier, dst, src []byte) { t.PackSigns(dst, src) }, func(src []byte, i int) (signs byte) {
				for _, b := range src[8*i:][:8] {
					signs = signs<<1 | b>>7
				}
				return signs
			})
		}
	})
}

func TestQuantize(t *testing.T) {
	infinity := float32(math.Inf(1))
	cases := []struct {
		llr  float32
		want int8
	}{
		{0, 0}, {0.125, 0}, {0.126, 1}, {0.375, 2}, {-0.375, -2}, {-0.625, -2}, {1, 4}, {7.3, 29}, {7.75, 30}, {8, 30}, {-8, -30},
		{40, 30}, {1e4, 30}, {-1e4, -30}, {3e38, 30}, {-3e38, -30}, {infinity, 30}, {-infinity, -30}, {1e-42, 0},
	}
	eachTier(t, func(h *harness) {
		for _, n := range lengths(1, 70, maxCallBytes/4+5) {
			for _, edge := range guard.Edges() {
				dst, src := h.dst.Bytes(edge, n), viewAs[float32](h.src.Bytes(edge, 4*n))
				for i := range src {
					src[i] = cases[(i+n)%len(cases)].llr
				}
				if !h.tier.Quantize(dst, src) {
					h.Fatalf("%d numbers are taken for NaN", n)
				}
				for i, b := range dst {
					if c := cases[(i+n)%len(cases)]; int8(b) != c.want {
						h.Fatalf("value %d of %d: %v gives %d, want %d", i, n, c.llr, int8(b), c.want)
					}
				}
				if src[h.random.IntN(n)] = float32(math.NaN()); h.tier.Quantize(dst, src) {
					h.Fatalf("a NaN among %d is missed", n)
				}
			}
		}
	})
}
