package layout

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// multipliesTiles reports whether a Matrix runs as it is, rather than as sums.
func (g geometry) multipliesTiles() bool {
	return g.kind == BitSliced && g.z == 1 && g.tier.MultipliesTiles()
}

// tiles returns how many tiles of 8 by 8 bits cover a matrix, down and across.
func tiles(m program.ProductShape) (rows, columns int) {
	return roundUp(ceilDiv(m.Rows, 8), asm.MatrixRows), ceilDiv(m.Columns, 8)
}

// emitMatrix slices eight terms at a time into a byte for each frame, maps those
// bytes through the tiles, and takes the results apart again.
func (a *assembler) emitMatrix(op *program.Op) {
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
