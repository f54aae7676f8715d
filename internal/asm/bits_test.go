package asm

import (
	"fmt"
	"testing"
	"unsafe"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func copyOneBit(dst []byte, to int, src []byte, from int) {
	dst[to/8] = dst[to/8]&^(0x80>>(to%8)) | src[from/8]>>(7-from%8)&1<<(7-to%8)
}

func TestMoveBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, bits := range lengths(1, 18, 63, 64, 65, 127, 128, 129, 255, 256, 257, 505, 511, 512, 513, 1144) {
			for phases := range 64 {
				h.compareMoves(phases/8, []BitMove{{From: uint32(8 + phases%8), Bits: uint32(bits), Source: uint32(bits % 2)}})
			}
		}
		for range 200 {
			moves, to := make([]BitMove, 1+h.random.IntN(6)), uint32(0)
			for i := range moves {
				moves[i] = BitMove{To: to, From: 8 + h.random.Uint32N(300), Bits: 1 + h.random.Uint32N(700), Source: h.random.Uint32N(2)}
				to += moves[i].Bits
			}
			h.compareMoves(h.random.IntN(100), moves)
		}
	})
}

// compareMoves takes moves that leave no gaps, and gives them just the slack they may use.
func (h *harness) compareMoves(at int, moves []BitMove) {
	last := moves[len(moves)-1]
	end, srcBytes := at+int(last.To+last.Bits), 0
	for _, m := range moves {
		srcBytes = max(srcBytes, int(m.From+m.Bits+7)/8+MoveSlack)
	}
	second := randomBytes(h.random, srcBytes)
	tidy := func(dst []byte) {
		clear(dst[end/8+1:])
		dst[end/8] &^= 0xff >> (end % 8)
	}
	words := unsafe.Slice(&moves[0].To, 4*len(moves))
	h.compare(fmt.Sprintf("%v at %d", moves, at), comparison{
		dstBytes: (end+7)/8 + MoveSlack, srcBytes: srcBytes,
		kernel: func(dst, src []byte, edge guard.Edge) {
			list := unsafe.Slice((*BitMove)(unsafe.Pointer(&guarded(h.list, edge, words)[0])), len(moves))
			h.tier.MoveBits(dst, at, src, h.tables.Copy(edge, second), list)
			tidy(dst)
		},
		twin: func(dst, src []byte) {
			moveBitsGeneric(dst, at, src, second, moves)
			tidy(dst)
		},
		naive: func(dst, src []byte) {
			for _, m := range moves {
				for i := range int(m.Bits) {
					copyOneBit(dst, at+int(m.To)+i, [][]byte{src, second}[m.Source], int(m.From)+i)
				}
			}
			tidy(dst)
		},
	})
}

func TestZipBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, n := range lengths(0, 200, maxCallBytes/2+5) {
			b := randomBytes(h.random, n)
			h.compare(fmt.Sprintf("%d bytes", n), comparison{
				dstBytes: 2 * n, srcBytes: n,
				kernel: func(dst, a []byte, edge guard.Edge) { h.tier.ZipBits(dst, a, h.tables.Copy(edge, b)) },
				twin:   func(dst, a []byte) { zipBitsGeneric(dst, a, b) },
				naive: func(dst, a []byte) {
					for i := range 8 * n {
						copyOneBit(dst, 2*i, a, i)
						copyOneBit(dst, 2*i+1, b, i)
					}
				},
			})
		}
	})
}
