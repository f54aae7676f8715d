package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func naiveCopyRows(dst []byte, dstStride int, src []byte, srcStride, rows, n int) {
	for i := range rows * n {
		dst[i/n*dstStride+i%n] = src[i/n*srcStride+i%n]
	}
}

func TestCopyRows(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, n := range lengths(1, 130, 191, 192, 193, 1000, maxCallBytes-1, maxCallBytes, maxCallBytes+1) {
			rows, dstStride, srcStride := 1+(n+1)%5, n+h.random.IntN(3), n+h.random.IntN(70)
			h.compare(fmt.Sprintf("%d rows of %d", rows, n), comparison{
				dstBytes: (rows-1)*dstStride + n, srcBytes: (rows-1)*srcStride + n,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.CopyRows(dst, dstStride, src, srcStride, rows, n) },
				twin:   func(dst, src []byte) { copyRowsGeneric(dst, dstStride, src, srcStride, rows, n) },
				naive:  func(dst, src []byte) { naiveCopyRows(dst, dstStride, src, srcStride, rows, n) },
			})
			ahead := h.random.IntN(70)
			h.compare(fmt.Sprintf("%d bytes from %d ahead", n, ahead), comparison{
				dstBytes: n + ahead, inPlace: true,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.CopyRows(dst, 0, src[ahead:], 0, 1, n) },
				twin:   func(dst, src []byte) { copyRowsGeneric(dst, 0, src[ahead:], 0, 1, n) },
				naive:  func(dst, src []byte) { naiveCopyRows(dst, 0, src[ahead:], 0, 1, n) },
			})
		}
	})
}
