package layout

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/program"
)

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

func (g geometry) countScans(w *work, c program.Counts) {
	scans := float64(c.BitOps + c.RunningXORs)
	w[calls] += 2 * scans
	w[scalarWords] += 2 * scans * float64(ceilDiv(g.z*g.unit, 64))
}
