package layout

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/program"
)

const (
	cacheLine = 64
	// margin lies round the frame areas and the whole memory, because kernels
	// read, and on short blocks write, up to a vector beyond a block.
	margin = 2 * cacheLine
)

// assembler places a program's blocks in memory and emits its sums. A block that
// is read rotated is stored twice in a row, so that every rotation is contiguous.
// Positions of blocks are in bits from the start of memory, and those of
// allocations in bytes.
type assembler struct {
	geometry
	*program.Program
	sumWriter
	blockBits int
	slotBytes int
	end       int // of the memory allocated so far
	in, out   int // the frame areas
	slots     int // what lies from here on is dead outside the steps

	// home is where each block starts. A rotated one has a second copy that ends there.
	home           []int
	rotated        []bool
	lastUse        []int32         // the op after which a block's slot is free; -1 for never
	free           [2][]int        // slots to reuse: single ones, and double ones
	target         []int           // where the output wants a block, or 0
	delivered      []bool          // a kernel has stored it there
	sources        []source        // reused by each sum
	due            []program.Value // the blocks with a target that are still to reach it, in its order
	interleaveRows int             // the slots of the interleaved blocks

	// A layout that accepts more than sums supplies these. emitInterleave is told
	// the position in the output area, and returns where the result then lies.
	emitMatrix     func(*program.Op)
	emitOther      func(*program.Op)
	emitInterleave func(position int) []run
}

func newAssembler(g geometry, p *program.Program) *assembler {
	if g.inScalars() {
		p = p.InRounds()
	}
	a := &assembler{geometry: g, Program: p, sumWriter: sumWriter{shape: g, field: p.Field, pieces: g.pieces()},
		blockBits: g.z * g.unit, slotBytes: roundUp(g.reach, min(g.size, g.vector)), end: margin,
		home: make([]int, p.Values), rotated: p.Rotated(), lastUse: make([]int32, p.Values),
		target: make([]int, p.Values), delivered: make([]bool, p.Values)}
	a.emitMatrix = a.emitPanels
	a.home[program.Zero] = 8 * a.allocate(a.slotBytes+margin)
	inPositions, outPositions := g.inPositions(), g.tailSymbols+len(p.Interleaved)*g.tier.TransposeColumns()*max(8/g.unit, 1)
	if slices.ContainsFunc(p.Inputs, func(s program.Span) bool { return !a.rotated[s.Value] }) {
		a.in, a.out = a.allocateArea(inPositions), a.allocateArea(outPositions)
	} else { // every input block moves to a double slot first, so the output can take its place in the cache
		a.in = a.allocateArea(max(inPositions, outPositions))
		a.out = a.in
	}
	a.slots = a.allocate(0)
	return a
}

func (a *assembler) allocate(bytes int) int {
	at := roundUp(a.end, cacheLine)
	a.end = at + bytes
	return at
}

// allocateArea leaves room for transposition, which works in whole tiles.
func (a *assembler) allocateArea(positions int) int {
	return a.allocate(bitvec.Bytes(roundUp(positions, cacheLine)*a.unit) + margin)
}

// newSlot gives v a home of its own.
func (a *assembler) newSlot(v program.Value) {
	copies := a.copies(v)
	if free := a.free[copies-1]; len(free) > 0 {
		a.home[v], a.free[copies-1] = free[len(free)-1], free[:len(free)-1]
		return
	}
	a.end = roundUp(a.end, min(a.size, a.vector)) + copies*a.slotBytes
	a.home[v] = 8 * (a.end - a.slotBytes)
}

func (a *assembler) copies(v program.Value) int {
	if a.rotated[v] {
		return 2
	}
	return 1
}

// release frees the slots that op i read for the last time.
func (a *assembler) release(i int) {
	for _, t := range a.Ops[i].Terms {
		if v := t.Source; a.lastUse[v] == int32(i) {
			a.lastUse[v] = -1
			a.free[a.copies(v)-1] = append(a.free[a.copies(v)-1], a.home[v])
		}
	}
}

// assemble emits the steps that lead from the input area to the output area.
func (a *assembler) assemble() {
	for i, op := range a.Ops {
		for _, t := range op.Terms {
			a.lastUse[t.Source] = int32(i)
		}
	}
	a.lastUse[program.Zero] = -1
	a.planOutput()
	a.placeInputs()
	a.deliver()
	for i := range a.Ops {
		a.Job.Check()
		switch op := &a.Ops[i]; op.Kind {
		case program.Sum:
			a.emitSum(op)
		case program.Matrix:
			a.emitMatrix(op)
		default:
			a.emitOther(op)
		}
		a.deliver()
		a.release(i)
	}
	a.emitOutput()
	a.flush()
}

// engine returns the assembled steps between a load and a store. Nothing may be
// allocated afterwards.
func (a *assembler) engine(load func(memory, src []byte, frames int), store func(dst, memory []byte, frames int)) *Engine {
	return &Engine{geometry: a.geometry, steps: a.steps, aligned: a.onBytes(load, store), own: asm.AlignedBytes(a.end + margin)}
}

// placeInputs reads whole blocks where the frame has them, and gathers the others.
func (a *assembler) placeInputs() {
	scattered := map[program.Value][]program.Span{}
	var order []program.Value
	for _, s := range a.Inputs {
		if int(s.Len) == a.z {
			a.home[s.Value] = 8*a.in + int(s.At)*a.unit
		} else {
			scattered[s.Value] = append(scattered[s.Value], s)
		}
		if len(scattered[s.Value]) <= 1 {
			order = append(order, s.Value)
		}
	}
	for _, v := range order {
		if spans := scattered[v]; spans != nil {
			at := a.allocate(a.slotBytes + 8)
			a.home[v] = 8 * at
			a.emit(gather(at, a.inputRuns(spans)))
		}
	}
	for _, v := range order {
		a.settle(v, a.home[v])
	}
	if a.unit == 1 && a.z%8 == 0 && len(order)*ceilDiv(a.reach, a.vector) > 16 {
		a.flush() // these copies need no shifts, and are enough to pay for a call
	}
}

// settle records that block v lies at a place that is not reused, and copies it
// to a double slot if it is read rotated.
func (a *assembler) settle(v program.Value, at int) {
	if !a.rotated[v] {
		a.home[v], a.lastUse[v] = at, -1
		return
	}
	a.newSlot(v)
	a.store(v, []source{{at, 1}}, at)
}

func (a *assembler) emitSum(op *program.Op) {
	sources := a.sources[:0]
	for _, t := range op.Terms {
		s := source{a.home[t.Source], t.Scale}
		if t.Shift != 0 {
			s.bit -= (a.z - int(t.Shift)) * a.unit
		}
		sources = append(sources, s)
	}
	a.sources = sources
	if v := op.Result; !a.rotated[v] && a.mayDeliver(v) {
		a.home[v], a.delivered[v] = a.target[v], true
	} else {
		a.newSlot(v)
	}
	a.store(op.Result, sources, a.home[op.Result])
}

// store sums the sources into v's home, twice if v is rotated. Where the first
// copy does not start on a byte, it is shifted into place from the finished
// block at bit position again.
func (a *assembler) store(v program.Value, sources []source, again int) {
	home := a.home[v] / 8
	switch {
	case !a.rotated[v]:
		a.sum(home, home, sources)
	case a.blockBits%8 == 0:
		a.sum(home-a.blockBits/8, home, sources)
	default:
		a.sum(home, home, sources)
		a.sum(home-a.reach, home-a.reach, []source{{again + a.blockBits - 8*a.reach, 1}})
	}
}
