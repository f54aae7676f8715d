package x86

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A symbolRun is a kernel between symbols, one to a byte, and their packed form.
type symbolRun struct {
	*generator
	loose, packed, symbols integer
}

func (g *generator) symbolKernels() {
	unpacking := func(spec kernel.Spec) symbolRun {
		g.begin(spec)
		return symbolRun{g, g.argument("dst"), g.argument("src"), g.argument("symbols")}
	}
	packing := func(spec kernel.Spec) symbolRun {
		s := unpacking(spec)
		s.loose, s.packed = s.packed, s.loose
		return s
	}
	if g.avx512 {
		unpacking(kernel.Unpack).unpackByMultishift()
	} else {
		unpacking(kernel.Unpack).unpackByMultiplies()
	}
	packing(kernel.Pack).pack()
	unpacking(kernel.UnpackBits).unpackBits()
	packing(kernel.PackBits).packBits()
}

// constants returns the address of the rows of constants for the kernel's width.
func (s symbolRun) constants(name string, rows func(width int) [][]byte) memory {
	data, bytesPerWidth := kernel.PerWidth(rows)
	offset := s.argument("width")
	s.IMUL3Q(imm(bytesPerWidth), offset, offset)
	s.ADDQ(s.address(s.table(name, data)), offset)
	return at(offset, -bytesPerWidth)
}

// everySymbol runs an AVX-512 step over all symbols of the given width, 64 at a
// time. The last step gets masks for its loose and its packed bytes.
func (s symbolRun) everySymbol(width integer, step func(loose, packed reg.OpmaskVirtual)) {
	s.Store(s.symbols, s.ReturnIndex(0))
	s.maskedRun(s.symbols, func(mask reg.OpmaskVirtual) {
		if mask == nil {
			step(nil, nil)
			s.ADDQ(imm(64), s.loose)
			s.LEAQ(indexed(s.packed, width, 8), s.packed)
			return
		}
		s.IMULQ(width, s.symbols)
		s.ADDQ(imm(7), s.symbols)
		s.SHRQ(imm(3), s.symbols)
		step(mask, s.firstBytes(s.symbols))
	})
	s.finish()
}

// everyBit is everySymbol for a width of one.
func (s symbolRun) everyBit(step func(loose, packed reg.OpmaskVirtual)) {
	width := s.GP64()
	s.MOVQ(operand.I32(1), width)
	s.everySymbol(width, step)
}

// everyWideSymbol is everySymbol for the kernel's width. Whole steps get a mask too, of the packed bytes.
func (s symbolRun) everyWideSymbol(step func(loose, packed reg.OpmaskVirtual)) {
	width := s.argument("width")
	whole := s.clone(width)
	s.SHLQ(imm(3), whole)
	wholeMask := s.firstBytes(whole)
	s.everySymbol(width, func(loose, packed reg.OpmaskVirtual) {
		if packed == nil {
			packed = wholeMask
		}
		step(loose, packed)
	})
}

// mostSymbols runs an AVX2 step on 32 symbols at a time, while there is room
// for 16 packed bytes at the start of each lane's symbols.
func (s symbolRun) mostSymbols(step func(low, high, loose memory)) {
	width, done := s.argument("width"), s.GP64()
	last := s.address(indexed(s.packed, s.argument("packed"), 1).Offset(-16))
	s.SUBQ(width, last)
	s.SUBQ(width, last)
	s.XORQ(done, done)
	s.JMP(to("check"))
	s.loop("whole")
	step(at(s.packed, 0), indexed(s.packed, width, 2), indexed(s.loose, done, 1))
	s.ADDQ(imm(32), done)
	s.LEAQ(indexed(s.packed, width, 4), s.packed)
	s.Label("check")
	s.CMPQ(s.packed, last)
	s.JLS(to("whole"))
	s.Store(done, s.ReturnIndex(0))
	s.finish()
}

// mostBits runs an AVX2 step on each whole 32 bits.
func (s symbolRun) mostBits(step func()) {
	s.ANDQ(imm(-32), s.symbols)
	s.Store(s.symbols, s.ReturnIndex(0))
	s.JEQ(to("done"))
	s.loop("whole")
	step()
	s.ADDQ(imm(32), s.loose)
	s.ADDQ(imm(4), s.packed)
	s.SUBQ(imm(32), s.symbols)
	s.JG(to("whole"))
	s.Label("done")
	s.finish()
}

// unpackByMultishift gives each eight symbols a word, big-endian, and picks them out of it.
func (s symbolRun) unpackByMultishift() {
	table := s.constants("unpackConstants", func(width int) [][]byte {
		return [][]byte{
			kernel.Bytes(64, func(i int) int { return i/8*width + 7 - i%8 }),
			kernel.Bytes(8, func(i int) int { return 64 - (i+1)*width }),
			kernel.Repeat(8, 1, 1<<width-1),
		}
	})
	order := s.inRegister(table)
	shifts, symbol := s.apply(s.VPBROADCASTQ, table.Offset(64)), s.apply(s.VPBROADCASTQ, table.Offset(72))
	s.everyWideSymbol(func(loose, packed reg.OpmaskVirtual) {
		words := s.apply(s.VPERMB, s.loadMasked(at(s.packed, 0), packed), order)
		s.storeMasked(s.apply(s.VPANDQ, symbol, s.apply(s.VPMULTISHIFTQB, words, shifts)), loose, at(s.loose, 0))
	})
}

// unpackByMultiplies gives each symbol the 16 bits that end in its last byte,
// and multiplies to shift it into the upper byte. Even and odd symbols go apart.
func (s symbolRun) unpackByMultiplies() {
	table := s.constants("unpackConstants", func(width int) (rows [][]byte) {
		for parity := range 2 {
			rows = append(rows, kernel.Bytes(16, func(i int) int {
				index, _ := kernel.SymbolEnd(i&^1+parity, width)
				return index - i%2
			}), kernel.Bytes(16, func(i int) int {
				_, spare := kernel.SymbolEnd(i&^1+parity, width)
				return 1 << (8 - spare) >> (i % 2 * 8)
			}))
		}
		return append(rows, kernel.Repeat(16, 2, (1<<width-1)<<8))
	})
	var rows [5]vector
	for i := range rows {
		rows[i] = s.loadLanes(table.Offset(16 * i))
	}
	s.mostSymbols(func(low, high, loose memory) {
		packed := s.loadLanes(low, high)
		var symbols [2]vector
		for parity := range symbols {
			v := s.apply(s.VPMULLW, rows[2*parity+1], s.apply(s.VPSHUFB, rows[2*parity], packed))
			s.VPAND(rows[4], v, v)
			symbols[parity] = v
		}
		s.accumulate(symbols[1], s.apply(s.VPSRLW, imm(8), symbols[0]))
		s.move(symbols[1], loose)
	})
}

// pack joins neighbours three times over, by two multiply-adds and a pair of shifts.
func (s symbolRun) pack() {
	orderBytes := 16
	if s.avx512 {
		orderBytes = 64
	}
	table := s.constants("packConstants", func(width int) [][]byte {
		return [][]byte{
			kernel.Repeat(8, 1, 1<<width-1),
			kernel.Repeat(8, 2, 1<<8|1<<width),
			kernel.Repeat(8, 4, 1<<16|1<<(2*width)),
			kernel.Repeat(8, 8, uint64(4*width)),
			kernel.PackOrder(orderBytes, width),
		}
	})
	constant := func(i int) vector { return s.apply(s.VPBROADCASTQ, table.Offset(8*i)) }
	symbol, pairs, fours, shift := constant(0), constant(1), constant(2), constant(3)
	join := func(symbols vector) vector {
		v := s.apply(s.VPMADDWD, fours, s.apply(s.VPMADDUBSW, symbols, pairs))
		eights := s.apply(s.VPSLLVQ, shift, v)
		s.accumulate(eights, s.apply(s.VPSRLQ, imm(32), v))
		return eights
	}
	if s.avx512 {
		order := s.inRegister(table.Offset(32))
		s.everyWideSymbol(func(loose, packed reg.OpmaskVirtual) {
			eights := join(s.apply(s.VPANDQ, s.loadMasked(at(s.loose, 0), loose), symbol))
			s.storeMasked(s.apply(s.VPERMB, eights, order), packed, at(s.packed, 0))
		})
		return
	}
	order := s.loadLanes(table.Offset(32))
	s.mostSymbols(func(low, high, loose memory) {
		symbols := s.vector()
		s.VPAND(loose, symbol, symbols)
		s.storeLanes(s.apply(s.VPSHUFB, order, join(symbols)), low, high)
	})
}

// unpackBits copies each packed byte to eight places and keeps a different bit in each.
func (s symbolRun) unpackBits() {
	order := s.inRegister(s.table("eightCopies", kernel.Bytes(s.bytes, func(i int) int { return i / 8 })))
	bit, one := s.everyWord(0x0102040810204080), s.everyByte(1)
	if !s.avx512 {
		s.mostBits(func() {
			v := s.apply(s.VPSHUFB, order, s.apply(s.VPBROADCASTD, at(s.packed, 0)))
			s.VPAND(bit, v, v)
			s.move(s.apply(s.VPMINUB, one, v), at(s.loose, 0))
		})
		return
	}
	s.everyBit(func(loose, packed reg.OpmaskVirtual) {
		v := s.vector()
		if packed == nil {
			s.VPBROADCASTQ(at(s.packed, 0), v)
		} else {
			last := s.XMM()
			s.VMOVDQU8_Z(at(s.packed, 0), packed, last)
			s.VPBROADCASTQ(last, v)
		}
		v = s.apply(s.VPANDQ, bit, s.apply(s.VPSHUFB, order, v))
		s.storeMasked(s.apply(s.VPMINUB, one, v), loose, at(s.loose, 0))
	})
}

// packBits reverses each eight bytes, because a mask lists bytes from its least significant bit.
func (s symbolRun) packBits() {
	order := s.inRegister(s.table("reversedEights", kernel.Bytes(s.bytes, func(i int) int { return i%16 ^ 7 })))
	if !s.avx512 {
		s.mostBits(func() {
			bits := s.GP32()
			s.VPMOVMSKB(s.apply(s.VPSHUFB, order, s.apply(s.VPSLLQ, imm(7), s.inRegister(at(s.loose, 0)))), bits)
			s.MOVL(bits, at(s.packed, 0))
		})
		return
	}
	one := s.everyByte(1)
	s.everyBit(func(loose, packed reg.OpmaskVirtual) {
		bits := s.K()
		s.VPTESTMB(one, s.apply(s.VPSHUFB, order, s.loadMasked(at(s.loose, 0), loose)), bits)
		if packed == nil {
			s.KMOVQ(bits, at(s.packed, 0))
			return
		}
		word, v := s.GP64(), s.XMM()
		s.KMOVQ(bits, word)
		s.VMOVQ(word, v)
		s.VMOVDQU8(v, packed, at(s.packed, 0))
	})
}
