package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

// reverseBits reads the last two vectors, which may overlap each other and the
// rest, before it writes anything: dst may be src.
func (p *printer) reverseBits() {
	p.begin(kernel.ReverseBits)
	dst, src, n := p.argument("dst"), p.argument("src"), p.argument("n")
	reverse := func(vectors ...vector) []vector {
		for _, v := range vectors {
			p.emit("VRBIT", v.as(lanes8), v.as(lanes8))
		}
		return vectors
	}
	last, left := p.compute("SUB", imm(16), n), p.compute("SUBS", imm(32), n)
	p.emit("CSEL", text("LT"), text("ZR"), left, left)
	tail := reverse(p.loadIndexed(src, left), p.loadIndexed(src, last))
	places := []integer{p.compute("ADD", left, dst), p.compute("ADD", last, dst)}
	p.branch("BLE", "tail")
	p.label("whole")
	p.storeRun(reverse(p.loadRun(src, 2)...), dst)
	p.emit("ADD", imm(32), src)
	p.emit("ADD", imm(32), dst)
	p.emit("SUBS", imm(32), left)
	p.branch("BGT", "whole")
	p.label("tail")
	for i, v := range tail {
		p.emit("FMOVQ", v, at(places[i], 0))
	}
	p.emit("RET")
}

func (p *printer) symbolKernels() {
	p.unpack()
	p.pack()
	p.unpackBits()
	p.packBits()
}

// beginWithConstants starts a kernel and loads the vectors for its width.
func (p *printer) beginWithConstants(spec kernel.Spec, rows func(width int) [][]byte) []vector {
	data, bytesPerWidth := kernel.PerWidth(rows)
	table := p.table(spec.Name+"Constants", data)
	p.begin(spec)
	index := p.compute("SUB", imm(1), p.argument("width"))
	return p.loadRun(p.compute("MADD", index, p.compute("MOVD", table), p.compute("MOVD", imm(bytesPerWidth))), bytesPerWidth/16)
}

// mostSymbols runs a step on 16 symbols at a time, while there is room for 16
// packed bytes. The step advances both addresses, the packed one by stride.
func (p *printer) mostSymbols(looseName, packedName string, step func(loose, packed, stride integer)) {
	loose, packed := p.argument(looseName), p.argument(packedName)
	stride, room := p.compute("LSL", imm(1), p.argument("width")), p.compute("SUBS", imm(16), p.argument("packed"))
	p.branch("BLT", "done")
	p.label("whole")
	step(loose, packed, stride)
	p.emit("SUBS", stride, room)
	p.branch("BGE", "whole")
	p.label("done")
	p.emit("MOVD", p.compute("SUB", p.argument(looseName), loose), p.slot("done"))
	p.emit("RET")
}

// unpack takes each symbol from the byte that it ends in and the byte before.
func (p *printer) unpack() {
	constants := p.beginWithConstants(kernel.Unpack, func(width int) (rows [][]byte) {
		for before := range 2 {
			indexes, counts := make([]byte, 16), make([]byte, 16)
			for symbol := range 16 {
				index, spare := kernel.SymbolEnd(symbol, width)
				indexes[symbol], counts[symbol] = byte(index-before), byte(8*before-spare)
			}
			rows = append(rows, indexes, counts)
		}
		return append(rows, kernel.Repeat(16, 1, 1<<width-1))
	})
	p.mostSymbols("dst", "src", func(loose, packed, stride integer) {
		run := p.loadRows(packed, stride, 1)[0]
		part := func(indexes, counts vector) vector {
			return p.shiftBy(p.lookUp(p.vector(), run, indexes), lanes8, counts)
		}
		symbols := p.xor(part(constants[0], constants[1]), part(constants[2], constants[3]))
		p.emit("FMOVQ.P", p.into(symbols, "VAND", symbols, constants[4]), at(loose, 16))
	})
}

// pack joins neighbours three times over. In each lane it shifts the first half
// up and inserts the second below it; what lies above the two is never used.
func (p *printer) pack() {
	constants := p.beginWithConstants(kernel.Pack, func(width int) (rows [][]byte) {
		for level := range 3 {
			rows = append(rows, kernel.Repeat(16, 1, uint64(width<<level)), kernel.Repeat(16, 2<<level, 1<<(width<<level)-1))
		}
		return append(rows, kernel.PackOrder(16, width))
	})
	p.mostSymbols("src", "dst", func(loose, packed, stride integer) {
		v, swapped := p.vector(), p.vector()
		p.emit("FMOVQ.P", at(loose, 16), v)
		for level, swap := range []string{"VREV16", "VREV32", "VREV64"} {
			halves := arrangement(level)
			p.emit(swap, v.as(halves), swapped.as(halves))
			p.into(p.shiftBy(v, halves+1, constants[2*level]), "VBIT", swapped, constants[2*level+1])
		}
		p.storeRows([]vector{p.lookUp(v, v, constants[6])}, packed, stride)
	})
}

// mostBits runs a step on each whole 64 bits. The step advances the packed address.
func (p *printer) mostBits(looseName, packedName string, step func(loose, packed integer)) {
	loose, packed := p.argument(looseName), p.argument(packedName)
	left := p.compute("AND", imm(-64), p.argument("symbols"))
	p.emit("MOVD", left, p.slot("done"))
	p.emit("CBZ", left, text("done"))
	p.label("whole")
	step(loose, packed)
	p.emit("ADD", imm(64), loose)
	p.emit("SUBS", imm(64), left)
	p.branch("BGT", "whole")
	p.label("done")
	p.emit("RET")
}

// unpackBits halves the symbols three times, doubling the bytes that hold them.
func (p *printer) unpackBits() {
	p.begin(kernel.UnpackBits)
	one := p.everyByte(1)
	p.mostBits("dst", "src", func(loose, packed integer) {
		v := p.vector()
		p.emit("FMOVD.P", at(packed, 8), v)
		p.into(v, "VZIP1", p.shift(p.vector(), "VUSHR", v, 4), v)
		vectors := []vector{v}
		for _, width := range []int{2, 1} {
			var next []vector
			for _, v := range vectors {
				low, high := p.permute("VZIP")(p.shift(p.vector(), "VUSHR", v, width), v)
				next = append(next, low, high)
			}
			vectors = next
		}
		for _, v := range vectors {
			p.into(v, "VAND", v, one)
		}
		p.storeRun(vectors, loose)
	})
}

// packBits doubles the symbols three times, inserting each even one above the next.
func (p *printer) packBits() {
	p.begin(kernel.PackBits)
	p.mostBits("src", "dst", func(loose, packed integer) {
		vectors := p.loadRun(loose, 4)
		for _, width := range []int{1, 2, 4} {
			var next []vector
			for i := 0; i < len(vectors); i += 2 {
				even, odd := p.permute("VUZP")(vectors[i], vectors[min(i+1, len(vectors)-1)])
				next = append(next, p.shift(odd, "VSLI", even, width))
			}
			vectors = next
		}
		p.emit("FMOVD.P", vectors[0], at(packed, 8))
	})
}
