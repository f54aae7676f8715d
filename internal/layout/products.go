package layout

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/program"
)

// productWords returns the words that a product reads and the words that it
// writes. Each result has one more in front, whose high half starts its first.
func (g geometry) productWords(shape program.ProductShape) (in, out int) {
	words := ceilDiv(g.z, 64)
	return shape.Columns * words, roundUp(shape.Rows*(words+1), g.tier.ProductRows())
}

// emitProduct multiplies by a matrix whose blocks are constant along their
// diagonals, which covers circulants of any size and power series alike, with no
// folding afterwards: word k of a result gets word w of a source times the 64
// diagonals from 64(k-w) on.
func (a *assembler) emitProduct(op *program.Op) {
	words, tier := ceilDiv(a.z, 64), a.tier
	inWords, outWords := a.productWords(program.ProductShape{Rows: op.Results(), Columns: len(op.Terms)})
	table, lanes := make([]uint64, inWords*outWords), tier.ProductRows()
	for i, row := range op.Factors {
		for j, factor := range row {
			diagonals := a.diagonals(factor, op.Kind == program.Product)
			for k := -1; k < words; k++ {
				out := i*(words+1) + k + 1
				column := table[(out/lanes*inWords+j*words)*lanes+out%lanes:]
				for w := range words {
					column[w*lanes] = diagonals[k-w+words]
				}
			}
		}
	}

	var runs []run
	for _, t := range op.Terms {
		runs = appendRun(appendRun(runs, run{a.home[t.Source], a.z}), run{zeros, 64*words - a.z})
	}
	in, out := a.allocate(8*inWords+8), a.allocate(8*outWords)
	a.emit(gather(in, runs))
	a.emit(func(memory []byte) { tier.CarrylessProduct(memory[out:][:8*outWords], memory[in:][:8*inWords], table) })
	for i := range op.Results() {
		a.settle(op.Result+program.Value(i), 8*out+64*(i*(words+1)+1))
	}
}

// diagonals returns the coefficient of each diagonal of a factor's matrix, from
// as many whole words below the main one as a block has.
func (a *assembler) diagonals(factor circ.Poly, wraps bool) []uint64 {
	words := ceilDiv(a.z, 64)
	diagonals := make([]uint64, 2*words)
	for i := range diagonals {
		from := 64 * (i - words)
		if diagonals[i] = factor.Window(from); wraps {
			diagonals[i] |= factor.Window(from + a.z)
		}
	}
	return diagonals
}

// emitScan handles the operations that walk along one block. They are rare, so
// plain Go on a copy of the block is enough.
func (a *assembler) emitScan(op *program.Op) {
	size, keep := roundUp(ceilDiv(a.blockBits, 8), 8), a.blockBits
	if op.Kind == program.Prefix {
		keep = int(op.Keep)
	}
	at, unit := a.allocate(size+8), uint(a.unit)
	a.emit(gather(at, appendRun([]run{{a.home[op.Terms[0].Source], keep}}, run{zeros, 8*size - keep})))
	switch op.Kind {
	case program.Total:
		a.emit(func(memory []byte) { fillWithParity(memory[at:][:size]) })
	case program.RunningXOR:
		a.emit(func(memory []byte) { runningXOR(memory[at:][:size], unit) })
	}
	a.settle(op.Result, 8*at)
}

func fillWithParity(block []byte) {
	var sum uint64
	for rest := block; len(rest) >= 8; rest = rest[8:] {
		sum ^= binary.LittleEndian.Uint64(rest)
	}
	for parity := -uint64(bits.OnesCount64(sum) % 2); len(block) >= 8; block = block[8:] {
		binary.LittleEndian.PutUint64(block, parity)
	}
}

// runningXOR works on positions of 1 or 8 bits.
func runningXOR(block []byte, unit uint) {
	everyPosition := ^uint64(0) / (1<<unit - 1)
	for carry := uint64(0); len(block) >= 8; block = block[8:] {
		word := binary.LittleEndian.Uint64(block)
		for shift := unit; shift < 64; shift *= 2 {
			word ^= word << shift
		}
		binary.LittleEndian.PutUint64(block, word^carry)
		carry ^= word >> (64 - unit) * everyPosition
	}
}
