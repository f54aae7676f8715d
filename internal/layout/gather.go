package layout

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
)

// run is some bits of memory, least significant first within a byte.
type run struct{ from, bits int }

// zeros as a run's origin stands for zero bits.
const zeros = -8

// appendRun joins r to the last run if it continues it.
func appendRun(runs []run, r run) []run {
	if r.bits == 0 {
		return runs
	}
	if len(runs) > 0 {
		last := &runs[len(runs)-1]
		if r.from == zeros && last.from == zeros || last.from != zeros && last.from+last.bits == r.from {
			last.bits += r.bits
			return runs
		}
	}
	return append(runs, r)
}

// inputRuns lists a block that the frame fills only in part, or out of order.
func (a *assembler) inputRuns(spans []program.Span) (runs []run) {
	slices.SortFunc(spans, func(s, t program.Span) int { return cmp.Compare(s.Position, t.Position) })
	next := 0
	for _, s := range spans {
		runs = appendRun(runs, run{zeros, (int(s.Position) - next) * a.unit})
		runs = appendRun(runs, run{8*a.in + int(s.At)*a.unit, int(s.Len) * a.unit})
		next = int(s.Position + s.Len)
	}
	return appendRun(runs, run{zeros, (a.z - next) * a.unit})
}

// gather returns a step that lays the runs end to end from byte to on. It may
// overwrite the 8 bytes after them.
func gather(to int, runs []run) step {
	if !slices.ContainsFunc(runs, func(r run) bool { return (r.from|r.bits)%8 != 0 }) {
		return gatherBytes(to, runs)
	}
	return gatherBits(to, runs)
}

// gatherBytes skips the runs that are in place already.
func gatherBytes(to int, runs []run) step {
	type move struct{ to, from, bytes int }
	var moves []move
	for _, r := range runs {
		if r.from != 8*to {
			moves = append(moves, move{to, r.from / 8, r.bits / 8})
		}
		to += r.bits / 8
	}
	return func(memory []byte) {
		for _, m := range moves {
			switch {
			case m.from < 0:
				clear(memory[m.to:][:m.bytes])
			case m.bytes == 1:
				memory[m.to] = memory[m.from]
			case m.bytes == 4:
				*(*[4]byte)(memory[m.to:]) = [4]byte(memory[m.from:])
			default:
				copy(memory[m.to:][:m.bytes], memory[m.from:])
			}
		}
	}
}

// piece is as much of a run as one word holds, both where it is and where it goes.
type piece struct {
	mask         uint64
	to, from     uint32 // bytes
	drop, rotate uint8  // bits
}

// gatherBits cuts the runs into pieces beforehand, which leaves a loop without
// branches. Each piece joins the bits that the last left in an unfinished byte.
func gatherBits(to int, runs []run) step {
	var pieces []piece
	at, last := 8*to, to
	for _, r := range runs {
		for r.bits > 0 {
			up, down := at%8, r.from&7
			n := min(r.bits, 63-up, 64-down)
			p := piece{to: uint32(at / 8), drop: uint8(8 * (at/8 - last))}
			if r.from != zeros {
				p.from, p.rotate, p.mask = uint32(r.from/8), uint8(up-down), (1<<n-1)<<up
				r.from += n
			}
			pieces, last, at, r.bits = append(pieces, p), at/8, at+n, r.bits-n
		}
	}
	return func(memory []byte) { joinPieces(memory, pieces) }
}

// joinPieces stays out of the closure, in which Go would not inline its loads.
//
//go:noinline
func joinPieces(memory []byte, pieces []piece) {
	var word uint64
	for i := range pieces {
		p := &pieces[i]
		from, to := int(p.from), int(p.to)
		word = word>>(p.drop&63) | bits.RotateLeft64(binary.LittleEndian.Uint64(memory[from:from+8:from+8]), int(p.rotate))&p.mask
		binary.LittleEndian.PutUint64(memory[to:to+8:to+8], word)
	}
}

// onByte returns the byte at which a block starts, once it has been shifted onto one.
func (a *assembler) onByte(v program.Value) int {
	if a.home[v]%8 == 0 {
		return a.home[v] / 8
	}
	at := a.allocate(a.slotBytes + 8)
	a.sum(at, at, []source{{a.home[v], 1}})
	return at
}
