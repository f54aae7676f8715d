package asm

import (
	"fmt"
	"math/bits"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func naiveMatrixProduct(dst, src []byte, tiles []Tile) {
	columns := len(src) / MatrixRun
	for at := range dst {
		dst[at] = 0
		for c := range columns {
			tile, in := tiles[TileIndex(at/MatrixRun, c, columns)], src[c*MatrixRun+at%MatrixRun]
			for i := range 8 {
				dst[at] ^= byte(bits.OnesCount8(byte(tile>>(8*(7-i)))&in)%2) << i
			}
		}
	}
}

func TestMatrixProduct(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, rows := range []int{MatrixRows, 3 * MatrixRows} {
			for _, columns := range []int{1, 2, 7} {
				tiles := make([]Tile, rows*columns)
				for i := range tiles {
					tiles[i] = Tile(h.random.Uint64())
				}
				h.compare(fmt.Sprintf("%d by %d tiles", rows, columns), comparison{
					dstBytes: rows * MatrixRun, srcBytes: columns * MatrixRun,
					kernel: func(dst, src []byte, edge guard.Edge) { h.tier.MatrixProduct(dst, src, guarded(h.tables, edge, tiles)) },
					twin:   func(dst, src []byte) { Generic.MatrixProduct(dst, src, tiles) },
					naive:  func(dst, src []byte) { naiveMatrixProduct(dst, src, tiles) },
				})
			}
		}
	})
}
