package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// loadRows loads n rows of 16 bytes and leaves first after them.
func (p *printer) loadRows(first, stride integer, n int) []vector {
	vectors := make([]vector, n)
	for i := range vectors {
		vectors[i] = p.vector()
		p.emit("VLD1.P", stepping(first, stride), vectors[i].list())
	}
	return vectors
}

func (p *printer) storeRows(vectors []vector, first, stride integer) {
	for _, v := range vectors {
		p.emit("VST1.P", v.list(), stepping(first, stride))
	}
}

// transpose takes squares of 16 by 16 bytes through four rounds of zips.
func (p *printer) transpose() {
	p.begin(kernel.Transpose)
	dstStride, srcStride, row := p.argument("dstStride"), p.argument("srcStride"), p.argument("rows")
	p.label("strip")
	p.emit("SUB", imm(16), row)
	dst, columns := p.compute("ADD", row, p.argument("dst")), p.argument("cols")
	src := p.compute("MADD", row, p.argument("src"), srcStride)
	p.label("block")
	square := p.loadRows(p.compute("MOVD", src), srcStride, 16)
	p.storeRows(kernel.Zip(square, 4, p.permute("VZIP")), dst, dstStride)
	p.emit("ADD", imm(16), src)
	p.emit("SUBS", imm(16), columns)
	p.branch("BGT", "block")
	p.emit("CBNZ", row, text("strip"))
	p.emit("RET")
}

// A slicer writes Slice8 or its inverse.
type slicer struct {
	*printer
	inverse                 bool
	sliced, rows, stride, n integer
	exchange                func(distance int) kernel.Butterfly[vector]
}

// sliceKernels take 16 columns at a time, of which the last may overlap the others.
func (p *printer) sliceKernels() {
	for _, spec := range []kernel.Spec{kernel.Slice8, kernel.Unslice8} {
		p.begin(spec)
		s := slicer{
			p, spec == kernel.Unslice8, p.argument("sliced"), p.argument("rows"), p.argument("stride"), p.argument("n"),
			p.exchangeBits(),
		}
		column, last := p.compute("MOVD", imm(0)), p.compute("SUBS", imm(16), s.n)
		p.branch("BLT", "short")
		p.label("block")
		p.limit(column, last)
		p.scope(func() { s.block(column) })
		p.emit("ADD", imm(16), column)
		p.emit("CMP", s.n, column)
		p.branch("BLT", "block")
		p.emit("RET")
		p.label("short")
		s.shortRows()
		p.emit("RET")
	}
}

func (s slicer) block(column integer) {
	rows, sliced := s.compute("ADD", column, s.rows), s.compute("ADD", column.shifted(3), s.sliced)
	if s.inverse {
		s.storeRows(s.unslice(s.loadRun(sliced, 8)), rows, s.stride)
	} else {
		s.storeRun(s.slice(s.loadRows(rows, s.stride, 8)), sliced)
	}
}

// shortRows gives half of each vector to the first 8 columns and half to the last 8.
func (s slicer) shortRows() {
	column := s.compute("SUB", imm(8), s.n)
	rows := [2]integer{s.rows, s.compute("ADD", column, s.rows)}
	sliced := [2]integer{s.sliced, s.compute("ADD", column.shifted(3), s.sliced)}
	if s.inverse {
		for _, v := range s.unslice(append(s.loadRun(sliced[0], 4), s.loadRun(sliced[1], 4)...)) {
			for half, row := range rows {
				s.emit("VST1.P", v.half(half), stepping(row, s.stride))
			}
		}
		return
	}
	vectors := make([]vector, 8)
	for r := range vectors {
		vectors[r] = s.vector()
		s.emit("VLD1.P", stepping(rows[0], s.stride), "["+vectors[r].part("D1")+"]")
		s.emit("VLD1.P", stepping(rows[1], s.stride), vectors[r].half(1))
	}
	vectors = s.slice(vectors)
	s.storeRun(vectors[:4], sliced[0])
	s.storeRun(vectors[4:], sliced[1])
}

func (s slicer) slice(vectors []vector) []vector {
	kernel.TransposeBits(vectors, s.exchange)
	return kernel.Zip(vectors, 3, s.permute("VZIP"))
}

func (s slicer) unslice(vectors []vector) []vector {
	vectors = kernel.Unzip(vectors, 3, s.permute("VUZP"))
	kernel.TransposeBits(vectors, s.exchange)
	return vectors
}

// exchangeBits loads masks, and returns the butterflies for kernel.TransposeBits.
func (p *printer) exchangeBits() func(distance int) kernel.Butterfly[vector] {
	masks := map[int]vector{1: p.everyByte(kernel.BitMasks[1]), 2: p.everyByte(kernel.BitMasks[2])}
	return func(distance int) kernel.Butterfly[vector] {
		return func(a, b vector) (vector, vector) {
			if distance == 4 { // shifts that insert need no mask
				original := p.vector()
				p.emit("VMOV", a.as(lanes8), original.as(lanes8))
				p.free(original)
				return p.shift(a, "VSRI", b, 4), p.shift(b, "VSLI", original, 4)
			}
			down, up := p.shift(p.vector(), "VUSHR", b, distance), p.shift(p.vector(), "VSHL", a, distance)
			p.free(down, up)
			return p.into(a, "VBIT", down, masks[distance]), p.into(b, "VBIF", up, masks[distance])
		}
	}
}
