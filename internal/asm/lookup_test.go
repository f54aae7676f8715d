package asm

import "testing"

func TestTable(t *testing.T) {
	eachTier(t, func(h *harness) {
		most := MaxRowVectors * max(h.tier.VectorBytes(), MinTableBytes)
		for _, reach := range lengths(MinTableBytes, most) {
			if testing.Short() && (reach+1)%16 > 2 { // keep those at and next to each change of variant
				continue
			}
			h.compareTable(1+reach%7, reach, 1, 3)
		}
		h.compareTable(150, most, 1, 20) // several calls
	})
}

func (h *harness) compareTable(inBytes, reach int, counts ...int) {
	f := Framing{InBytes: inBytes, HeadBytes: h.random.IntN(inBytes + 1)}
	f.OutBytes = f.HeadBytes + reach
	table, images := h.tier.NewTable(inBytes, f.OutBytes, reach), make([][]byte, 8*inBytes)
	for bit := range images {
		images[bit] = randomBytes(h.random, reach)
		table.Set(bit, images[bit])
	}
	h.compareFrames("table", f, counts, table.Run, func(dst, src []byte) {
		clear(dst[copy(dst[:f.HeadBytes], src):])
		for bit, image := range images {
			for i, b := range image[:reach*int(highFirst(src, bit))] {
				dst[f.HeadBytes+i] ^= b
			}
		}
	})
}
