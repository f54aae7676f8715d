package layout

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/program"
)

// As sums, a dense matrix takes a term of 4 bytes for about 10 of its bits, and five
// times that while it is assembled. Beyond so many terms it stays bits, which are
// looked up 64 frames at a time. Only vectors lose speed by that.
const (
	maxScalarMatrixTerms = 1 << 22
	maxVectorMatrixTerms = 1 << 24
)

func (g geometry) keepsMatrices(c program.Counts) bool {
	limit := int64(maxScalarMatrixTerms)
	if g.groups > 8 {
		limit = maxVectorMatrixTerms
	}
	return g.z == 1 && c.WithoutMatrices().Terms-c.Terms > limit
}

// lowerMatrices writes a program's matrices as sums, unless they are too large.
func (g geometry) lowerMatrices(p *program.Program) *program.Program {
	if !p.HasMatrices() || g.keepsMatrices(p.Counts()) {
		return p
	}
	return p.WithoutMatrices()
}

// countSumsAndMatrices is countSums for the result of lowerMatrices.
func (g geometry) countSumsAndMatrices(w *work, c program.Counts) (bytes float64) {
	if !g.keepsMatrices(c) {
		return g.countSums(w, c.WithoutMatrices())
	}
	bytes = g.countSums(w, c)
	for _, shape := range c.Matrices {
		size := float64(shape.Rows) * float64(shape.Columns) / 8
		w[scalarTerms] += size * float64(ceilDiv(g.groups, 8))
		bytes += size
	}
	return bytes
}

// emitPanels is the method of the four Russians at run time, a panel of 64 columns
// after another.
func (a *assembler) emitPanels(op *program.Op) {
	panels, rows, groups := op.Matrix.Panels(), op.Results(), a.groups
	homes := make([]int, roundUp(len(op.Terms), 64))
	for j := range homes {
		if homes[j] = a.home[program.Zero] / 8; j < len(op.Terms) {
			homes[j] = a.home[op.Terms[j].Source] / 8
		}
	}
	stride := roundUp(groups, 8)
	results := a.allocate(rows * stride)
	a.emit(func(memory []byte) {
		clear(memory[results:][:rows*stride])
		for lane := 0; lane < groups; lane += 8 {
			for first := 0; first < len(homes); first += 64 {
				addPanel(memory[results+lane:], stride, panels[first/64*rows:][:rows], memory[lane:], homes[first:first+64])
			}
		}
	})
	for i := range rows {
		a.settle(op.Result+program.Value(i), 8*(results+i*stride))
	}
}

// addPanel adds to each word of dst the words of src that the bits of its row select.
func addPanel(dst []byte, stride int, panel []uint64, src []byte, homes []int) {
	var sums [8][256]uint64
	for j, home := range homes {
		table, top, word := &sums[j/8], 1<<(j%8), wordAt(src, home)
		for below, sum := range table[:top] {
			table[top+below] = sum ^ word
		}
	}
	for i, row := range panel {
		low, high := uint32(row), uint32(row>>32)
		sum := sums[0][byte(low)] ^ sums[1][byte(low>>8)] ^ sums[2][byte(low>>16)] ^ sums[3][low>>24] ^
			sums[4][byte(high)] ^ sums[5][byte(high>>8)] ^ sums[6][byte(high>>16)] ^ sums[7][high>>24]
		word := dst[i*stride:][:8]
		binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)^sum)
	}
}
