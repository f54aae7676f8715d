package asm

import (
	"bytes"
	"slices"
)

// ShuffleWindow returns how many neighbouring bytes one shuffle can pick from.
func (t Tier) ShuffleWindow() int {
	if t == AVX512 {
		return 64
	}
	return 16
}

// Shuffles is a sparse matrix of ones, made ready to multiply bytes. A step adds to
// each of V sums at most one byte of a window, so it pays where the rows are heavy.
type Shuffles struct {
	tier     Tier
	srcBytes int
	ends     []uint32 // for each V sums, the end of their steps
	windows  []uint32
	picks    []byte // V for each step
}

// noPick adds nothing.
const noPick = 0xff

// NewShuffles takes one or more sums, each a list of offsets below n.
// The caller keeps them short.
func (t Tier) NewShuffles(sums [][]int, n int) *Shuffles {
	v, size := t.VectorBytes(), t.ShuffleWindow()
	s := &Shuffles{tier: t, srcBytes: (n + size - 1) / size * size}
	for group := range slices.Chunk(sums, v) {
		steps := make([][]byte, s.srcBytes/size) // by window
		for i, sum := range group {
			for _, offset := range sum {
				picks, at := &steps[offset/size], i
				for at < len(*picks) && (*picks)[at] != noPick {
					at += v
				}
				if at >= len(*picks) {
					*picks = append(*picks, bytes.Repeat([]byte{noPick}, v)...)
				}
				(*picks)[at] = byte(offset % size)
			}
		}
		if len(slices.Concat(group...)) == 0 {
			steps[0] = bytes.Repeat([]byte{noPick}, v)
		}
		for window, picks := range steps {
			s.picks, s.windows = append(s.picks, picks...), append(s.windows, slices.Repeat([]uint32{uint32(window * size)}, len(picks)/v)...)
		}
		s.ends = append(s.ends, uint32(len(s.windows)))
	}
	s.picks = append(AlignedBytes(len(s.picks))[:0], s.picks...)
	return s
}

// Run takes so many rows, which lie stride apart in both buffers. For each it writes
// a byte for each sum, and zeros up to a multiple of V. It reads whole windows, which
// must not overlap what it writes. Two rows take little longer than one.
func (s *Shuffles) Run(dst, src []byte, stride, rows int) {
	dstBytes := len(s.ends) * s.tier.VectorBytes()
	_, _ = dst[(rows-1)*stride+dstBytes-1], src[(rows-1)*stride+s.srcBytes-1]
	raceReadRows(src, stride, rows, s.srcBytes)
	raceWriteRows(dst, stride, rows, dstBytes)
	for row := 0; row < rows; row += 2 {
		into, from, next := dst[row*stride:], src[row*stride:], min(rows-row-1, 1)*stride
		switch s.tier {
		case AVX512:
			shuffleSumAVX512(start(into), start(from), &s.ends[0], &s.windows[0], start(s.picks), len(s.ends), next)
		case AVX2:
			shuffleSumAVX2(start(into), start(from), &s.ends[0], &s.windows[0], start(s.picks), len(s.ends), next)
		case NEON:
			shuffleSumNEON(start(into), start(from), &s.ends[0], &s.windows[0], start(s.picks), len(s.ends), next)
		default:
			s.runGeneric(into[:dstBytes], from)
			s.runGeneric(into[next:][:dstBytes], from[next:])
		}
	}
}

func (s *Shuffles) runGeneric(dst, src []byte) {
	clear(dst)
	v, step := s.tier.VectorBytes(), 0
	for group, end := range s.ends {
		for ; step < int(end); step++ {
			for i, pick := range s.picks[step*v:][:v] {
				if pick != noPick {
					dst[group*v+i] ^= src[int(s.windows[step])+int(pick)]
				}
			}
		}
	}
}
