package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// xorOfThree is a truth table for VPTERNLOGQ.
const xorOfThree = operand.U8(0x96)

func (g *generator) vector() vector { return g.vectorOf(g.bytes) }

func (g *generator) vectorOf(bytes int) vector {
	switch bytes {
	case 16:
		return g.XMM()
	case 32:
		return g.YMM()
	}
	return g.ZMM()
}

// apply runs an instruction whose last operand is a new vector, and returns that.
func (g *generator) apply(instruction func(...operand.Op), inputs ...operand.Op) vector {
	result := g.vector()
	instruction(append(inputs, result)...)
	return result
}

func (g *generator) zero() vector {
	v := g.vector()
	g.accumulate(v, v)
	return v
}

// and is for AVX2.
func (g *generator) and(value operand.Op, v vector) vector {
	result := g.vector()
	g.VPAND(value, v, result)
	return result
}

// move copies a whole vector to or from memory.
func (g *generator) move(from, into operand.Op) {
	if g.avx512 {
		g.VMOVDQU64(from, into)
	} else {
		g.VMOVDQU(from, into)
	}
}

// inRegister loads a vector unless it is in a register already.
func (g *generator) inRegister(value operand.Op) vector {
	if v, ok := value.(vector); ok {
		return v
	}
	v := g.vector()
	g.move(value, v)
	return v
}

// loadMasked loads the bytes under a mask and zeroes the rest. A nil mask takes them all.
func (g *generator) loadMasked(from memory, mask reg.OpmaskVirtual) vector {
	if mask == nil {
		return g.inRegister(from)
	}
	v := g.vector()
	g.VMOVDQU8_Z(from, mask, v)
	return v
}

// storeMasked stores the bytes under a mask. A nil mask takes them all.
func (g *generator) storeMasked(v vector, mask reg.OpmaskVirtual, into memory) {
	if mask == nil {
		g.move(v, into)
	} else {
		g.VMOVDQU8(v, mask, into)
	}
}

// loadLanes fills each 16-byte lane of a vector from its own address, and any
// further lanes like the first. Starting with a broadcast also suits Avo, which
// takes a partly written register to be live from the start of the function.
func (g *generator) loadLanes(lanes ...memory) vector {
	v := g.vector()
	if g.avx512 {
		g.VBROADCASTI32X4(lanes[0], v)
	} else {
		g.VBROADCASTI128(lanes[0], v)
	}
	for i, lane := range lanes[1:] {
		if g.avx512 {
			g.VINSERTI32X4(imm(i+1), lane, v, v)
		} else {
			g.VINSERTI128(imm(i+1), lane, v, v)
		}
	}
	return v
}

// storeLanes stores the two lanes of an AVX2 vector, the lower one first.
func (g *generator) storeLanes(v vector, low, high memory) {
	g.VMOVDQU(v.AsX(), low)
	g.VEXTRACTI128(imm(1), v, high)
}

// everyWord returns a vector with a constant in each 64-bit word.
func (g *generator) everyWord(word uint64) vector {
	return g.apply(g.VPBROADCASTQ, g.table(fmt.Sprintf("word%016x", word), kernel.Repeat(8, 8, word)))
}

func (g *generator) everyByte(b byte) vector { return g.everyWord(uint64(b) * 0x0101010101010101) }

// accumulate XORs values, in registers or memory, into sum.
func (g *generator) accumulate(sum vector, values ...operand.Op) {
	for ; g.avx512 && len(values) >= 2; values = values[2:] {
		g.VPTERNLOGQ(xorOfThree, values[1], g.inRegister(values[0]), sum)
	}
	for _, value := range values {
		g.xor(value, sum, sum)
	}
}

// xor is the tier's instruction, of which only the first operand may be in memory.
func (g *generator) xor(operands ...operand.Op) {
	if g.avx512 {
		g.VPXORQ(operands...)
	} else {
		g.VPXOR(operands[0], operands[1], operands[2])
	}
}

// keep clears the bits of v that a mask lacks.
func (g *generator) keep(v vector, mask operand.Op) {
	if g.avx512 {
		g.VPANDQ(mask, v, v)
	} else {
		g.VPAND(mask, v, v)
	}
}

// zipBytes interleaves the bytes of two vectors, lane by lane.
func (g *generator) zipBytes(a, b vector) (low, high vector) {
	return g.apply(g.VPUNPCKLBW, b, a), g.apply(g.VPUNPCKHBW, b, a)
}

// mapNibbles looks up the low and the high nibble of each byte and XORs the
// results. It is AVX2's linear map; nibble has 0x0f in every byte.
func (g *generator) mapNibbles(v, lowTable, highTable, nibble vector) vector {
	low, high := g.vector(), g.apply(g.VPSRLQ, imm(4), v)
	g.VPAND(nibble, v, low)
	g.VPAND(nibble, high, high)
	g.VPSHUFB(low, lowTable, low)
	g.VPSHUFB(high, highTable, high)
	g.VPXOR(high, low, low)
	return low
}
