package equations

import (
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// BlockSyndrome compiles the product of circulants, with no staircase, and any word.
func BlockSyndrome(h *tanner.Blocks, f *gf2m.Field) *program.Program {
	rows := h.ByRow()
	return product(program.NewBuilder(h.Z, f), h.Rows, h.Columns, func(terms []program.Term, row int, word []program.Value) []program.Term {
		for _, c := range rows[row] {
			terms = append(terms, program.Term{Source: word[c.Column], Shift: int32(c.Shift), Scale: c.Value})
		}
		return terms
	})
}

// FlatSyndrome compiles the product of a matrix and any word.
func FlatSyndrome(h *tanner.Matrix, f *gf2m.Field) *program.Program {
	return product(program.NewBuilder(1, f), h.Rows(), h.Columns, func(terms []program.Term, row int, word []program.Value) []program.Term {
		for _, e := range h.Row(row) {
			terms = append(terms, program.Term{Source: word[e.Column], Scale: e.Value})
		}
		return terms
	})
}

func product(b *program.Builder, rows, columns int, appendRow func([]program.Term, int, []program.Value) []program.Term) *program.Program {
	b.InSymbols, b.OutSymbols = columns*b.Z, rows*b.Z
	whole := func(v program.Value, block int) program.Span {
		return program.Span{Value: v, At: int32(block * b.Z), Len: int32(b.Z)}
	}
	word := make([]program.Value, columns)
	for j := range word {
		word[j] = b.NewInput()
		b.Inputs = append(b.Inputs, whole(word[j], j))
	}
	var terms []program.Term
	for i := range rows {
		terms = appendRow(terms[:0], i, word)
		b.Outputs = append(b.Outputs, whole(b.Sum(terms...), i))
	}
	return b.Finish()
}
