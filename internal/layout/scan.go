package layout

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/program"
)

// emitScan handles the operations that walk along one block. They are rare, so
// plain Go is enough.
func (a *assembler) emitScan(op *program.Op) {
	size := roundUp(ceilDiv(a.blockBits, 8), 8)
	at, v, bits, unit := a.allocate(max(size, a.slotBytes)+8), op.Terms[0].Source, a.blockBits, uint(a.unit)
	switch op.Kind {
	case program.Prefix:
		kept := int(op.Keep) * a.unit
		a.emit(gather(at, appendRun([]run{{a.home[v], kept}}, run{zeros, 8*size - kept})))
	case program.Shifts: // as rotations, but of a block whose other copy is zeros
		padded := a.allocate(2*size + margin)
		a.emit(gather(padded, []run{{zeros, bits}, {a.home[v], bits}}))
		sources := make([]source, len(op.Terms))
		for i, t := range op.Terms {
			sources[i] = source{8*padded + bits - (a.z-int(t.Shift))%a.z*a.unit, t.Scale}
		}
		a.sum(at, at, sources)
	case program.Total:
		from := a.onByte(v)
		a.emit(func(memory []byte) { fillWithParity(memory[at:][:size], memory[from:], bits) })
	default:
		from := a.onByte(v)
		a.emit(func(memory []byte) { runningXOR(memory[at:][:size], memory[from:], unit) })
	}
	a.settle(op.Result, 8*at)
}

func wordAt(memory []byte, at int) uint64 {
	return binary.LittleEndian.Uint64(memory[at : at+8 : at+8])
}

func setWordAt(memory []byte, at int, word uint64) {
	binary.LittleEndian.PutUint64(memory[at:at+8:at+8], word)
}

// fillWithParity takes the first n bits of a block.
func fillWithParity(dst, block []byte, n int) {
	last := len(dst) - 8
	sum := wordAt(block, last) << (-n & 63)
	for at := 0; at < last; at += 8 {
		sum ^= wordAt(block, at)
	}
	for at, parity := 0, -uint64(bits.OnesCount64(sum)%2); at <= last; at += 8 {
		setWordAt(dst, at, parity)
	}
}

// runningXOR works on positions of 1 or 8 bits.
func runningXOR(dst, block []byte, unit uint) {
	everyPosition := ^uint64(0) / (1<<unit - 1)
	for at, carry := 0, uint64(0); at < len(dst); at += 8 {
		word := wordAt(block, at)
		for shift := unit; shift < 64; shift *= 2 {
			word ^= word << shift
		}
		setWordAt(dst, at, word^carry)
		carry ^= word >> (64 - unit) * everyPosition
	}
}

func (g geometry) countScans(w *work, c program.Counts) {
	scans := float64(c.BitOps + c.RunningXORs)
	w[calls] += scans
	w[scalarWords] += 2 * scans * float64(ceilDiv(g.z*g.unit, 64))
}
