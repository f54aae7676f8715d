package layout

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
)

// tailSpans returns the output spans after the head, counted from there.
func (a *assembler) tailSpans() (spans []program.Span) {
	for _, s := range a.Outputs {
		cut := max(int32(a.headSymbols)-s.At, 0)
		if cut < s.Len {
			spans = append(spans, program.Span{Value: s.Value, Position: s.Position + cut, At: s.At + cut - int32(a.headSymbols), Len: s.Len - cut})
		}
	}
	return spans
}

// planOutput keeps the output's blocks alive, and says where those should be
// computed that need no moving afterwards.
func (a *assembler) planOutput() {
	spans := a.tailSpans()
	// Any shifting is done in one go, from blocks that lie elsewhere.
	inPlace := len(a.Interleaved) == 0 && (a.unit > 1 || a.z%8 == 0 &&
		!slices.ContainsFunc(slices.Concat(spans, a.Inputs), func(s program.Span) bool { return (s.Position|s.At|s.Len)%8 != 0 }))
	// Input blocks lie end to end already, and move faster together.
	echoed := make([]bool, a.Values)
	for _, s := range a.Inputs {
		echoed[s.Value] = true
	}
	for _, s := range spans {
		a.lastUse[s.Value] = -1
		if inPlace && int(s.Len) == a.z && !echoed[s.Value] {
			a.setTarget(s.Value, 8*a.out+int(s.At)*a.unit)
		}
	}
	if len(a.Interleaved) > 0 {
		a.interleaveRows = a.allocate(roundUp(len(a.Interleaved), max(a.vector, 8))*a.slotBytes + margin)
	}
	for i, v := range a.Interleaved {
		a.lastUse[v] = -1
		a.setTarget(v, 8*(a.interleaveRows+i*a.slotBytes))
	}
}

// setTarget keeps the first place of a block that is sent twice.
func (a *assembler) setTarget(v program.Value, bit int) {
	if v != program.Zero && a.target[v] == 0 {
		a.target[v], a.due = bit, append(a.due, v)
	}
}

// mayDeliver reports whether v can be stored at its target now. A block shorter
// than the kernel's stores spills over what follows, so those go in order.
func (a *assembler) mayDeliver(v program.Value) bool {
	return a.target[v] != 0 && (8*a.reach == a.blockBits || a.due[0] == v)
}

// deliver copies to their targets the blocks that are next in order and computed.
func (a *assembler) deliver() {
	for ; len(a.due) > 0 && a.home[a.due[0]] != 0; a.due = a.due[1:] {
		if v := a.due[0]; !a.delivered[v] {
			a.delivered[v] = true
			a.sum(a.target[v]/8, a.target[v]/8, []source{{a.home[v], 1}})
		}
	}
}

// emitOutput completes the output area.
func (a *assembler) emitOutput() {
	var runs []run
	next := 0
	skipTo := func(at int) {
		if len(a.Interleaved) > 0 && next == a.InterleavedAt-a.headSymbols && at > next {
			a.lineUpInterleaved()
			for _, r := range a.emitInterleave(next) {
				runs = appendRun(runs, r)
			}
			next += a.z * len(a.Interleaved)
		}
		runs = appendRun(runs, run{zeros, (at - next) * a.unit})
	}
	for _, s := range a.tailSpans() {
		skipTo(int(s.At))
		r := run{a.home[s.Value] + int(s.Position)*a.unit, int(s.Len) * a.unit}
		if s.Value == program.Zero {
			r.from = zeros
		} else if a.delivered[s.Value] && a.target[s.Value] == 8*a.out+int(s.At)*a.unit {
			r.from = a.target[s.Value]
		}
		runs, next = appendRun(runs, r), int(s.At+s.Len)
	}
	skipTo(a.tailSymbols)
	if len(runs) > 1 || len(runs) == 1 && runs[0].from != 8*a.out {
		a.emit(gather(a.out, runs))
	}
}

// lineUpInterleaved brings every interleaved block to its row.
func (a *assembler) lineUpInterleaved() {
	for i, v := range a.Interleaved {
		if row := a.interleaveRows + i*a.slotBytes; !a.delivered[v] || a.target[v] != 8*row {
			a.sum(row, row, []source{{a.home[v], 1}})
		}
	}
}
