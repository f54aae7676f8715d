package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A slicer writes Slice8 or its inverse.
type slicer struct {
	*generator
	inverse                          bool
	sliced, rows, stride, stride3, n integer
}

func (g *generator) sliceKernels() {
	for _, spec := range []kernel.Spec{kernel.Slice8, kernel.Unslice8} {
		g.begin(spec)
		s := slicer{
			generator: g, inverse: spec == kernel.Unslice8,
			sliced: g.argument("sliced"), rows: g.argument("rows"), stride: g.argument("stride"), n: g.argument("n"),
		}
		s.stride3 = g.address(indexed(s.stride, s.stride, 2))
		if g.avx512 {
			s.byMasks()
		} else {
			s.byHalves()
		}
	}
}

// eightRows returns the addresses of the rows, given the first.
func (s slicer) eightRows(first integer) []memory {
	var rows []memory
	for _, base := range []integer{first, s.address(indexed(first, s.stride, 4))} {
		rows = append(rows, at(base, 0), indexed(base, s.stride, 1), indexed(base, s.stride, 2), indexed(base, s.stride3, 1))
	}
	return rows
}

// A gfniSlicer moves 64 columns at a time. Three transposes, of the words of
// eight vectors, the bytes of a vector and the bits of a word, make up the whole.
type gfniSlicer struct {
	slicer
	byteOrder, bitOrder vector
}

func (s slicer) byMasks() {
	block := gfniSlicer{
		slicer:    s,
		byteOrder: s.inRegister(s.table("byteTranspose", kernel.Bytes(64, func(i int) int { return i%8*8 + i/8 }))),
		bitOrder:  s.everyWord(0x0102040810204080),
	}
	step := block.slice
	if s.inverse {
		step = block.unslice
	}
	s.maskedRun(s.n, func(mask reg.OpmaskVirtual) {
		step(mask)
		if mask == nil {
			s.ADDQ(imm(64), s.rows)
			s.ADDQ(imm(8*64), s.sliced)
		}
	})
	s.finish()
}

// A column is a byte of each row and a word of the sliced bytes, so the mask of
// columns serves both sides, eight bits to each sliced vector.
func (s gfniSlicer) slice(mask reg.OpmaskVirtual) {
	var vectors []vector
	for _, row := range s.eightRows(s.rows) {
		vectors = append(vectors, s.loadMasked(row, mask))
	}
	for i, v := range s.transposeWords(vectors) {
		if mask != nil && i > 0 {
			s.KSHIFTRQ(imm(8), mask, mask)
			s.KORTESTQ(mask, mask)
			s.JEQ(to("done"))
		}
		s.VPERMB(v, s.byteOrder, v)
		s.VGF2P8AFFINEQB(imm(0), v, s.bitOrder, v)
		if mask == nil {
			s.move(v, at(s.sliced, 64*i))
		} else {
			s.VMOVDQU64(v, mask, at(s.sliced, 64*i))
		}
	}
}

func (s gfniSlicer) unslice(mask reg.OpmaskVirtual) {
	vectors := make([]vector, 8)
	for i := range vectors {
		var from operand.Op = at(s.sliced, 64*i)
		if mask != nil {
			words, loaded := s.K(), s.vector()
			s.KSHIFTRQ(imm(8*i), mask, words)
			s.VMOVDQU64_Z(from, words, loaded)
			from = loaded
		}
		vectors[i] = s.apply(s.VPERMB, s.apply(s.VGF2P8AFFINEQB, imm(0), from, s.bitOrder), s.byteOrder)
	}
	vectors = s.transposeWords(vectors)
	for r, row := range s.eightRows(s.rows) {
		s.storeMasked(vectors[r], mask, row)
	}
}

// transposeWords transposes eight vectors of eight words.
func (s gfniSlicer) transposeWords(vectors []vector) []vector {
	vectors = kernel.Unzip(vectors, 1, func(a, b vector) (vector, vector) {
		return s.apply(s.VPUNPCKLQDQ, b, a), s.apply(s.VPUNPCKHQDQ, b, a)
	})
	const evenLanes, oddLanes = operand.U8(0x88), operand.U8(0xdd)
	return kernel.Unzip(vectors, 2, func(a, b vector) (vector, vector) {
		return s.apply(s.VSHUFI64X2, evenLanes, b, a), s.apply(s.VSHUFI64X2, oddLanes, b, a)
	})
}

// byHalves fills each half of a vector from its own run of columns: 16 each, or
// 8 for short rows. Where a row has room the runs are neighbours, and it takes
// one access. Elsewhere they overlap, as do the last two steps along a long row.
func (s slicer) byHalves() {
	masks := map[int]vector{}
	for _, distance := range []int{1, 2, 4} {
		masks[distance] = s.everyByte(kernel.BitMasks[distance])
	}
	column := s.GP64()
	s.XORQ(column, column)
	for _, columns := range []int{8, 16} {
		s.CMPQ(s.n, imm(2*columns))
		s.JL(to(fmt.Sprint("by", columns)))
	}

	last := s.address(at(s.n, -32))
	s.loop("whole")
	s.limit(column, last)
	s.halves(16, []integer{column}, masks)
	s.ADDQ(imm(32), column)
	s.CMPQ(column, s.n)
	s.JL(to("whole"))
	s.finish()

	for _, columns := range []int{16, 8} {
		s.Label(fmt.Sprint("by", columns))
		s.halves(columns, []integer{column, s.address(at(s.n, -columns))}, masks)
		s.finish()
	}
}

// halves takes the first column of each run, or only of the first if they are neighbours.
func (s slicer) halves(columns int, starts []integer, masks map[int]vector) {
	neighbours := len(starts) == 1
	sliced := func(half, i int) memory {
		if neighbours {
			return indexed(s.sliced, starts[0], 8).Offset(8*columns*half + 16*i)
		}
		return indexed(s.sliced, starts[half], 8).Offset(16 * i)
	}
	var runs [][]memory
	for _, start := range starts {
		runs = append(runs, s.eightRows(s.address(indexed(s.rows, start, 1))))
	}
	low, high := runs[0], runs[len(runs)-1]
	vectors := make([]vector, 8)
	if s.inverse {
		for i := range vectors {
			if columns == 16 {
				vectors[i] = s.loadLanes(sliced(0, i), sliced(1, i))
			} else {
				vectors[i] = s.loadLanes(sliced(i/4, i%4))
			}
		}
		// A byte's address has seven bits, so four more rounds undo three.
		vectors = kernel.Zip(vectors, 4, s.zipBytes)
		s.transposeBits(vectors, masks)
		for r, v := range vectors {
			switch {
			case neighbours:
				s.move(v, low[r])
			case columns == 16:
				s.storeLanes(v, low[r], high[r])
			default:
				s.VMOVQ(v.AsX(), low[r])
				s.VMOVHPS(v.AsX(), high[r])
			}
		}
		return
	}
	for r := range vectors {
		switch {
		case neighbours:
			vectors[r] = s.inRegister(low[r])
		case columns == 16:
			vectors[r] = s.loadLanes(low[r], high[r])
		default:
			vectors[r] = s.apply(s.VPBROADCASTQ, low[r])
			s.VMOVHPS(high[r], vectors[r].AsX(), vectors[r].AsX())
		}
	}
	s.transposeBits(vectors, masks)
	for i, v := range kernel.Zip(vectors, 3, s.zipBytes) {
		if columns == 16 {
			s.storeLanes(v, sliced(0, i), sliced(1, i))
		} else {
			s.VMOVDQU(v.AsX(), sliced(i/4, i%4))
		}
	}
}

func (s slicer) transposeBits(vectors []vector, masks map[int]vector) {
	kernel.TransposeBits(vectors, s.exchangeBits(masks))
}

// exchangeBits returns AVX2's butterflies for kernel.TransposeBits.
func (g *generator) exchangeBits(masks map[int]vector) func(distance int) kernel.Butterfly[vector] {
	return func(distance int) kernel.Butterfly[vector] {
		return func(a, b vector) (vector, vector) {
			differ := g.apply(g.VPSRLQ, imm(distance), b)
			g.accumulate(differ, a)
			g.VPAND(masks[distance], differ, differ)
			g.accumulate(a, differ)
			g.accumulate(b, g.apply(g.VPSLLQ, imm(distance), differ))
			return a, b
		}
	}
}
