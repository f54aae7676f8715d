package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// eachSliceShape covers every tail, and rows long enough for several assembly calls.
func eachSliceShape(test func(name string, stride, n int)) {
	for _, n := range lengths(1, 200, 1000, maxSliceColumns, maxSliceColumns+3) {
		for _, stride := range []int{n, n + 13} {
			test(fmt.Sprintf("n %d, stride %d", n, stride), stride, n)
		}
	}
}

func TestSlice8(t *testing.T) {
	eachTier(t, func(h *harness) {
		eachSliceShape(func(name string, stride, n int) {
			h.compare(name, comparison{
				dstBytes: 8*n + stride - n, srcBytes: 7*stride + n,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.Slice8(dst, src, stride, n) },
				twin:   func(dst, src []byte) { slice8Generic(dst, src, stride, n) },
				naive:  func(dst, src []byte) { naiveSlice8(dst, src, stride, n) },
			})
		})
	})
}

func TestUnslice8(t *testing.T) {
	eachTier(t, func(h *harness) {
		eachSliceShape(func(name string, stride, n int) {
			h.compare(name, comparison{
				dstBytes: 7*stride + n, srcBytes: 8 * n,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.Unslice8(dst, stride, src, n) },
				twin:   func(dst, src []byte) { unslice8Generic(dst, stride, src, n) },
				naive:  func(dst, src []byte) { naiveUnslice8(dst, stride, src, n) },
			})
		})
	})
}

func TestTransposeBytes(t *testing.T) {
	eachTier(t, func(h *harness) {
		v, unit := h.tier.TransposeRows(), h.tier.TransposeColumns()
		shapes := [][2]int{{v, unit}, {v, 5 * unit}, {3 * v, unit}, {2 * v, 4 * unit}, {128, 368}, {2 * v, 4112}, {4160, 32}, {3 * v, 4112}}
		for _, shape := range shapes {
			rows, cols := shape[0], shape[1]
			// Strides under rows leave an overhang that later stores must cover.
			for i, dstStride := range []int{rows, rows + 5, rows - 1, rows - v + 1, 3} {
				srcStride := cols + i%2*7
				h.compare(fmt.Sprintf("%d by %d, strides %d and %d", rows, cols, dstStride, srcStride), comparison{
					dstBytes: (cols-1)*dstStride + rows, srcBytes: (rows-1)*srcStride + cols,
					kernel: func(dst, src []byte, _ guard.Edge) {
						h.tier.TransposeBytes(dst, dstStride, src, srcStride, rows, cols)
					},
					twin:  func(dst, src []byte) { transposeGeneric(dst, dstStride, src, srcStride, rows, cols) },
					naive: func(dst, src []byte) { naiveTranspose(dst, dstStride, src, srcStride, rows, cols) },
				})
			}
		}
	})
}
