package layout

import (
	"crypto/subtle"
	"math/bits"
	"unsafe"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// packed tabulates the function that a program computes: a plain generator matrix,
// with the 16 sums of each four rows stored so that a frame takes one term per
// nibble and no branch on its bits.
type packed struct{}

func (packed) String() string { return "packed" }

func (l packed) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.split(g.tailBytes(), asm.MaxSumVectors)
	return g, nil
}

func (packed) count(g geometry, _ program.Counts, pass, _ *work) (bytes float64) {
	pieces := float64(ceilDiv(g.reach, g.size))
	pass[calls], pass[nibbles] = 2+pieces, float64(2*g.inBytes)
	pass[looked] = pass[nibbles] * pieces * g.vectors(g.size)
	bytes = 16 * pass[nibbles] * float64(g.tableRow())
	pass.spill(tablesFromL2, pass[looked], bytes)
	return bytes
}

// tableRow is the bytes between rows of a packed table. An odd number of
// vectors spreads them over the cache's sets.
func (g geometry) tableRow() int { return (ceilDiv(g.reach, g.vector) | 1) * g.vector }

func (packed) build(g geometry, p *program.Program) (*Engine, error) {
	other, err := CompileFor(p, g.inSymbols*g.symbolBits, g.tier)
	if err != nil {
		return nil, err
	}
	e := &Engine{geometry: g}
	table := e.tabulate(other)
	tier, size, pieces, row := e.tier, e.size, e.pieces(), uint32(e.tableRow())
	inBytes, headBytes, outBytes := e.inBytes, e.headBytes, e.outBytes

	// Memory holds the sum, and then its op list.
	list, listLen := roundUp(e.reach, cacheLine), 3+2*inBytes
	opList := func(memory []byte) []uint32 {
		return unsafe.Slice((*uint32)(unsafe.Pointer(&memory[list:][:4*listLen][0])), listLen)
	}
	load := func(memory, src []byte, _ int) {
		ops, first := opList(memory), uint32(0)
		ops[0], ops = uint32(2*inBytes), ops[3:]
		for _, b := range src[:inBytes] {
			ops[0], ops[1] = (first+uint32(b>>4))*row, (first+16+uint32(b&15))*row
			ops, first = ops[2:], first+32
		}
	}
	store := func(dst, memory []byte, _ int) {
		for _, piece := range pieces {
			tier.Sum(memory[piece:], table[piece:], opList(memory), size)
		}
		copy(dst[headBytes:outBytes], memory)
	}
	e.aligned = e.onBytes(load, store)
	e.own = asm.AlignedBytes(list + 4*listLen)
	return e, nil
}

// tabulate reads the table off the words that another engine gives for single ones.
func (g geometry) tabulate(other *Engine) []byte {
	stride, inBits := g.tableRow(), g.inSymbols*g.symbolBits
	table := asm.AlignedBytes(32 * g.inBytes * stride)
	row := func(nibble, value int) []byte { return table[(16*nibble+value)*stride:][:g.outBytes-g.headBytes] }

	units, words := make([]byte, other.frames*g.inBytes), make([]byte, other.frames*g.outBytes)
	for first := 0; first < inBits; first += other.frames {
		count := min(other.frames, inBits-first)
		clear(units)
		for f := range count {
			bitvec.Flip(units[f*g.inBytes:], first+f)
		}
		other.Run(words, units, count)
		for f := range count {
			copy(row((first+f)/4, 8>>((first+f)%4)), words[f*g.outBytes+g.headBytes:])
		}
	}
	for nibble := range 2 * g.inBytes {
		for value := 3; value < 16; value++ {
			if low := 1 << bits.TrailingZeros(uint(value)); low != value {
				subtle.XORBytes(row(nibble, value), row(nibble, low), row(nibble, value-low))
			}
		}
	}
	return table
}
