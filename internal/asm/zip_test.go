package asm

import (
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func TestZipRowsAndItsInverse(t *testing.T) {
	eachTier(t, func(h *harness) {
		v := h.tier.VectorBytes()
		for i, n := range []int{v, 2 * v, 5 * v, maxSliceColumns, 2*maxSliceColumns + v} {
			stride := n + i%2*37
			name, rowBytes := fmt.Sprintf("%d bytes, stride %d", n, stride), (ZippedRows-1)*stride+n
			h.compare("zip "+name, comparison{
				dstBytes: ZippedRows * n, srcBytes: rowBytes,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.ZipRows(dst, src, stride, n) },
				twin:   func(dst, src []byte) { zipRowsGeneric(dst, src, stride, n) },
				naive:  func(dst, src []byte) { naiveTranspose(dst, ZippedRows, src, stride, ZippedRows, n) },
			})
			h.compare("unzip "+name, comparison{
				dstBytes: rowBytes, srcBytes: ZippedRows * n,
				kernel: func(dst, src []byte, _ guard.Edge) { h.tier.UnzipRows(dst, stride, src, n) },
				twin:   func(dst, src []byte) { unzipRowsGeneric(dst, stride, src, n) },
				naive:  func(dst, src []byte) { naiveTranspose(dst, stride, src, ZippedRows, n, ZippedRows) },
			})
		}
	})
}
