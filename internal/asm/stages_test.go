package asm

import (
	"encoding/binary"
	"fmt"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

func bitAt(data []byte, i int) byte { return data[i/8] >> (7 - i%8) & 1 }

func TestInterleaveBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		for rows := 1; rows <= MaxInterleavedRows; rows++ {
			for _, n := range lengths(14, 34, 0, 1, 63, 64, 65, 100, maxSliceColumns*(rows/MaxInterleavedRows)+3) {
				for shifted := range 2 {
					var starts []uint32
					for i, place := range h.random.Perm(rows) {
						shift := max(h.random.IntN(8), 1-i) * shifted
						starts = append(starts, uint32(8*place*(n+1)+shift))
					}
					h.compare(fmt.Sprintf("%d bytes of the rows at %v", n, starts), comparison{
						dstBytes: rows * n, srcBytes: rows*(n+1) - 1 + shifted,
						kernel: func(dst, src []byte, edge guard.Edge) {
							h.tier.InterleaveBits(dst, src, guarded(h.list, edge, starts), n)
						},
						twin: func(dst, src []byte) { interleaveBitsGeneric(dst, src, starts, n) },
						naive: func(dst, src []byte) {
							for i := range 8 * len(dst) {
								copyOneBit(dst, i, src, int(starts[i%rows])+i/rows)
							}
						},
					})
				}
			}
		}
	})
}

func TestWideRemainder(t *testing.T) {
	eachTier(t, func(h *harness) {
		sizes := lengths(1, 10, 64, 504, 505, 511, 512, 513, 520, 583, 1016, 1023, 1024, 1025, 1536, 5660)
		for i, bits := range append(sizes, sizes...) {
			low := randomBytes(h.random, 24)
			if i >= len(sizes) {
				clear(low[16:])
			}
			word := func(i int) uint64 { return binary.BigEndian.Uint64(low[8*i:]) }
			m := NewWideModulus(Wide{word(0), word(1), word(2)}, bits)
			n := (bits + 7) / 8
			other := randomBytes(h.random, n)
			// The comparison's destination is the remainder and then the sum.
			on := func(tier Tier, m WideModulus, dst, src []byte, edge guard.Edge) {
				m.weights = guarded(h.list, edge, m.weights)
				high, middle, low := tier.WideRemainder(&m, dst[24:], src, h.tables.Copy(edge, other))
				for i, w := range []uint64{high, middle, low} {
					binary.BigEndian.PutUint64(dst[8*i:], w)
				}
			}
			h.compare(fmt.Sprintf("%d bits", bits), comparison{
				dstBytes: 24 + n, srcBytes: n,
				kernel: func(dst, src []byte, edge guard.Edge) { on(h.tier, *m, dst, src, edge) },
				twin:   func(dst, src []byte) { on(Generic, *m, dst, src, guard.Edges()[0]) },
				naive: func(dst, src []byte) {
					sum, rest := dst[24:], make([]byte, bits+192)
					for i := range sum {
						sum[i] = src[i] ^ other[i]
					}
					for i := range bits {
						if rest[i] != bitAt(sum, i) {
							for j := range 192 {
								rest[i+1+j] ^= bitAt(low, j)
							}
						}
					}
					for j := range 192 {
						copyOneBit(dst, j, rest[bits+j:], 7)
					}
				},
			})
		}
	})
}

func TestAddGold(t *testing.T) {
	eachTier(t, func(h *harness) {
		sizes := lengths(0, 140, 667, 5000, 9001)
		for edge := 256; edge <= 4096; edge *= 2 { // where the tiers change method, or go round their rings
			sizes = append(sizes, edge-9, edge-1, edge, edge+1, edge+31, edge+32, edge+63, edge+127, edge+128)
		}
		bits := make([]byte, 8*9001+64)
		for i := range bits {
			if bits[i] = byte(h.random.IntN(2)); i >= 31 {
				bits[i] = bits[i-31] ^ bits[i-30] ^ bits[i-29] ^ bits[i-28]
			}
		}
		var series GoldSeries
		for i, bit := range bits[:64*len(series)] {
			series[i/64] = series[i/64]<<1 | uint64(bit)
		}
		for _, n := range sizes {
			factor := h.random.Uint64N(1 << GoldDegree)
			h.compare(fmt.Sprintf("%d bytes", n), comparison{
				dstBytes: n, srcBytes: n,
				kernel: func(dst, src []byte, edge guard.Edge) {
					h.tier.AddGold(dst, src, (*GoldSeries)(guarded(h.list, edge, series[:])), factor)
				},
				twin: func(dst, src []byte) { addGoldGeneric(dst, src, &series, factor) },
				naive: func(dst, src []byte) {
					for i := range 8 * n {
						bit := bitAt(src, i)
						for power := range GoldDegree {
							bit ^= byte(factor>>power) & bits[i+power]
						}
						dst[i/8] ^= bit << (7 - i%8)
					}
				},
			})
		}
	})
}

func TestAddBytes(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, n := range lengths(0, 200, 1000) {
			other := randomBytes(h.random, n)
			for _, inPlace := range []bool{false, true} {
				naive := func(dst, src []byte) {
					for i := range dst {
						dst[i] = src[i] ^ other[i]
					}
				}
				h.compare(fmt.Sprintf("%d bytes", n), comparison{
					dstBytes: n, srcBytes: n, inPlace: inPlace, twin: naive, naive: naive,
					kernel: func(dst, src []byte, edge guard.Edge) { h.tier.AddBytes(dst, src, h.tables.Copy(edge, other)) },
				})
			}
		}
	})
}

func TestAppendBits(t *testing.T) {
	eachTier(t, func(h *harness) {
		for range 500 {
			n, to, from := h.random.IntN(700), h.random.IntN(20), h.random.IntN(20)
			dstBytes, srcBytes := (to+n+7)/8+h.random.IntN(2*MoveSlack), (from+n+7)/8+h.random.IntN(2*MoveSlack)
			clearRest := func(dst []byte) {
				for i := to + n; i < 8*len(dst); i++ {
					copyOneBit(dst, i, []byte{0}, 0)
				}
			}
			naive := func(dst, src []byte) {
				for i := range n {
					copyOneBit(dst, to+i, src, from+i)
				}
				clearRest(dst)
			}
			h.compare(fmt.Sprintf("%d bits from %d to %d", n, from, to), comparison{
				dstBytes: dstBytes, srcBytes: srcBytes, twin: naive, naive: naive,
				kernel: func(dst, src []byte, _ guard.Edge) {
					h.tier.AppendBits(dst, to, src, from, n)
					clearRest(dst)
				},
			})
		}
	})
}
