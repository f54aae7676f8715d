package layout

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

// packed tabulates the function that a program computes: a plain generator matrix,
// with the 16 sums of each four rows stored so that a frame takes one term per
// nibble and no branch on its bits.
type packed struct{}

func (packed) String() string { return "packed" }

// packedFrames share a pass, though each is looked up by itself.
const packedFrames = 16

// fit gives each table a piece of size bytes of the last reach bytes of the output.
func (l packed) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	if g.headFrom > 0 { // in place, moving it would spoil the input
		g.copyHead(0)
	}
	tail := max(g.tailBytes(), asm.MinTableBytes)
	pieces := ceilDiv(tail, asm.MaxRowVectors*max(g.vector, asm.MinTableBytes))
	g.size = tier.RowBytes(ceilDiv(tail, pieces))
	if g.reach = pieces * g.size; pieces == 1 { // what fits of the head rides along for nothing
		g.size = max(min(g.size, g.outBytes), asm.MinTableBytes)
		g.reach, g.headBytes = g.size, max(g.outBytes-g.size, 0)
	}
	g.oneCall, g.frames = pieces == 1 && g.size <= g.outBytes, packedFrames
	return g, nil
}

func (packed) count(g geometry, _ program.Counts, _, frame *work) (bytes float64) {
	frame[nibbles] = float64(g.reach/g.size) * float64(2*g.inBytes)
	frame[looked] = frame[nibbles] * g.vectors(g.size)
	bytes = 16 * frame[nibbles] * float64(g.tier.RowBytes(g.size))
	frame.spill(tablesFromL2, frame[looked], bytes)
	return bytes
}

// build makes a frame one kernel call, unless its tail is longer than a row or its
// output shorter.
func (packed) build(g geometry, p *program.Program) (*Engine, error) {
	other, err := CompileFor(p, g.inSymbols*g.symbolBits, g.tier)
	if err != nil {
		return nil, err
	}
	e := &Engine{geometry: g}
	if g.oneCall {
		table := g.tier.NewTable(g.inBytes, g.outBytes, g.size)
		g.tabulate(other, table)
		e.one, e.many = table.RunOne, table.Run
		return e, nil
	}
	tables := make([]*asm.Table, g.reach/g.size)
	for i := range tables {
		tables[i] = g.tier.NewTable(g.inBytes, g.size, g.size)
	}
	g.tabulate(other, tables...)
	piece := e.frames * e.size
	load := func(memory, src []byte, frames int) {
		for i, table := range tables {
			table.Run(memory[i*piece:], src, frames)
		}
	}
	store := func(dst, memory []byte, frames int) {
		for i, at := 0, e.headBytes; at < e.outBytes; i, at = i+1, at+e.size {
			e.tier.CopyRows(dst[at:], e.outBytes, memory[i*piece:], e.size, frames, min(e.size, e.outBytes-at))
		}
	}
	e.aligned, e.own = e.onBytes(load, store), asm.AlignedBytes(len(tables)*piece)
	return e, nil
}

// tabulate reads the tables off the words that another engine gives for single ones.
func (g geometry) tabulate(other *Engine, tables ...*asm.Table) {
	inBits := 8 * g.inBytes
	units, words := make([]byte, other.frames*g.inBytes), make([]byte, other.frames*g.outBytes+g.reach)
	for first := 0; first < inBits; first += other.frames {
		count := min(other.frames, inBits-first)
		clear(units)
		for f := range count {
			bitvec.Flip(units[f*g.inBytes:], first+f)
		}
		other.Run(words, units, count)
		for f := range count {
			for i, table := range tables {
				table.Set(first+f, words[f*g.outBytes+g.headBytes+i*g.size:])
			}
		}
	}
}
