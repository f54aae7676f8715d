package layout

import (
	"cmp"
	"encoding/binary"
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
			default:
				copy(memory[m.to:][:m.bytes], memory[m.from:])
			}
		}
	}
}

// gatherBits cuts the runs at the words of the result beforehand, which leaves
// a loop without branches: every piece stores the word as far as it is built.
func gatherBits(to int, runs []run) step {
	type piece struct {
		to, from   uint32 // bytes
		down, up   uint8
		mask, keep uint64
	}
	var pieces []piece
	at := 0
	for _, r := range runs {
		for r.bits > 0 {
			up := at % 64
			bits := min(r.bits, 64-up)
			p := piece{to: uint32(to + at/64*8), up: uint8(up), keep: 1<<up - 1}
			if r.from != zeros {
				p.from, p.down, p.mask = uint32(r.from/8), uint8(r.from%8), ^uint64(0)>>(64-bits)
				r.from += bits
			}
			pieces, at, r.bits = append(pieces, p), at+bits, r.bits-bits
		}
	}
	return func(memory []byte) {
		var word uint64
		for i := range pieces {
			p := &pieces[i]
			word = word&p.keep | loadBits(memory, p.from, p.down)&p.mask<<(p.up&63)
			binary.LittleEndian.PutUint64(memory[p.to:p.to+8], word)
		}
	}
}

// loadBits returns the 64 bits that start down bits into a byte.
func loadBits(memory []byte, at uint32, down uint8) uint64 {
	window := memory[at : at+9]
	return binary.LittleEndian.Uint64(window)>>(down&7) | uint64(window[8])<<56<<(8-down&7)
}
