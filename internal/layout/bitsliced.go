package layout

import (
	"cmp"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// bitSliced gives each position a vector, a bit for each of 64 to 512 frames. Every
// sum is aligned, and the program needs no circulants, but a pass is large.
type bitSliced struct{}

func (bitSliced) String() string { return "bit-sliced" }

func (l bitSliced) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.slice(g.vector)
	// Short frames are better sliced in bulk, echo and all, than copied one by one.
	if g.outBytes < 256 {
		g.copyHead(0)
		g.bundle = g.groups
	}
	g.splitBlocks()
	return g, cmp.Or(g.needsBinary(true), needsOnlySums(c))
}

func (bitSliced) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	if !g.multipliesTiles() {
		bytes, c.Matrices = g.countSumsAndMatrices(pass, c), nil
	} else {
		bytes = g.countSums(pass, c)
	}
	bytes += g.stageBytes()
	for _, shape := range c.Matrices {
		down, across := tiles(shape)
		pass[tiled] += 8 * float64(down) * float64(across)
		pass[sliced] += 8 * float64(down+across)
		pass[sumOps] += float64(shape.Columns)
		pass[calls] += float64(3 + down/asm.MatrixRows)
		bytes += 8*float64(down)*float64(across) + float64(max(down, across)*asm.MatrixRun)
	}
	g.countBundles(frame)
	g.countTransposition(pass)
	g.countTraffic(pass, frame, bytes)
	return bytes
}

func (bitSliced) build(g geometry, p *program.Program) (*Engine, error) {
	if p = p.WithoutProducts(); !g.multipliesTiles() {
		p = g.lowerMatrices(p)
	} else if p.HasMatrices() {
		p = p.InRounds() // a schedule that needs a core leaves long chains of sums
	}
	a := newAssembler(g, p)
	if g.multipliesTiles() {
		a.emitMatrix = (&tiler{assembler: a}).emitTiles
	}
	a.assemble()
	f := a.newStager()
	e := a.engine(f.loadBits, f.storeBits)
	if g.bundle > 1 {
		e.continuous = framing{g.inSymbols, g.outSymbols, f.loadContinuous, f.storeContinuous}
	}
	return e, nil
}

// loadContinuous shifts no bits. An eighth of a pass is whole bytes, and slicing
// makes each of its bits a byte, so the frames come apart in the transposition.
func (f *stager) loadContinuous(memory, src []byte, _ int) {
	rowBytes := f.groups / 8 * f.inSymbols
	f.tier.Slice8(memory[f.inStage:][:8*rowBytes], src, rowBytes, rowBytes)
	f.transposeIn(memory, f.inSymbols)
}

func (f *stager) storeContinuous(dst, memory []byte, _ int) {
	rowBytes := f.groups / 8 * f.outSymbols
	f.transposeOut(memory, f.outSymbols, f.groups)
	f.tier.Unslice8(dst, rowBytes, memory[f.outStage:][:8*rowBytes], rowBytes)
}

// multipliesTiles reports whether a Matrix runs as it is, rather than as sums.
func (g geometry) multipliesTiles() bool {
	return g.z == 1 && g.tier.MultipliesTiles()
}

// tiles returns how many tiles of 8 by 8 bits cover a matrix, down and across.
func tiles(m program.ProductShape) (rows, columns int) {
	return roundUp(ceilDiv(m.Rows, 8), asm.MatrixRows), ceilDiv(m.Columns, 8)
}

// tiler emits the dense matrices of a program.
type tiler struct {
	*assembler
	matrixArea, matrixBytes int // reused by each
}

// emitTiles slices eight terms at a time into a byte for each frame, maps those
// bytes through the tiles, and takes the results apart again.
func (a *tiler) emitTiles(op *program.Op) {
	rows, columns := tiles(program.ProductShape{Rows: op.Results(), Columns: len(op.Terms)})
	table := make([]asm.Tile, rows*columns)
	for i := range op.Results() {
		row := op.Matrix.Row(i)
		for c := range columns {
			table[asm.TileIndex(i/8, c, columns)] |= asm.Tile(bits.Reverse8(byte(row.Window(8*c, 8)))) << (i % 8 * 8)
		}
	}

	// The four stages take two areas in turn, and the results stay in the second.
	size := max(rows, columns) * asm.MatrixRun
	if size > a.matrixBytes {
		a.matrixArea, a.matrixBytes = a.allocate(size), size
	}
	first, second, tier := a.matrixArea, a.allocate(size), a.tier
	place := func(area, i, runs int) int { return area + (i%8*runs+i/8)*a.vector }
	for j, t := range op.Terms {
		a.sum(place(first, j, columns), place(first, j, columns), []source{{a.home[t.Source], 1}})
	}
	in, out := columns*a.vector, rows*a.vector
	a.emit(func(memory []byte) {
		tier.Slice8(memory[second:][:8*in], memory[first:], in, in)
		tier.MatrixProduct(memory[first:][:8*out], memory[second:][:8*in], table)
		tier.Unslice8(memory[second:], out, memory[first:][:8*out], out)
	})
	for i := range op.Results() {
		a.settle(op.Result+program.Value(i), 8*place(second, i, rows))
	}
}
