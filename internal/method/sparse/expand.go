package sparse

import (
	"cmp"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/program"
)

// maxExpandedTerms bounds the memory of expandedGenerator.
const maxExpandedTerms = 1 << 23

// expandedGenerator multiplies out the program on blocks, if that is all sums and
// they stay short. Its work follows the generator's circulants, where probing
// takes the whole length for each block of the message.
func (p problem) expandedGenerator() (g []code.Circulant, ok bool) {
	blocks, err := p.OnBlocks()
	if err != nil || slices.ContainsFunc(blocks.Ops, func(op program.Op) bool { return op.Kind != program.Sum }) {
		return nil, false
	}
	z, room := blocks.Z, maxExpandedTerms
	sums := make([][]program.Term, blocks.Values) // in block columns of H
	isMessage := make([]bool, p.Blocks.Columns)
	for _, span := range blocks.Inputs {
		column := p.Task.Known[span.At] / z
		sums[span.Value], isMessage[column] = []program.Term{program.Plain(program.Value(column))}, true
	}
	for _, op := range blocks.Ops {
		var sum []program.Term
		for _, outer := range op.Terms {
			if room -= len(sums[outer.Source]); room < 0 {
				return nil, false
			}
			for _, t := range sums[outer.Source] {
				sum = append(sum, program.Term{Source: t.Source, Shift: (t.Shift + outer.Shift) % int32(z), Scale: p.Field.Mul(t.Scale, outer.Scale)})
			}
		}
		sums[op.Result] = collected(sum)
	}
	for _, span := range blocks.Outputs {
		if span.Value == program.Zero {
			continue
		}
		column := p.Task.Send[span.At] / z
		for _, t := range sums[span.Value] {
			if !isMessage[column] {
				g = append(g, code.Circulant{Row: int(t.Source), Column: column, Shift: (z - int(t.Shift)) % z, Value: t.Scale})
			}
		}
	}
	return g, true
}

// collected adds up the terms that differ only in their scale.
func collected(terms []program.Term) []program.Term {
	compare := func(a, b program.Term) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Shift, b.Shift))
	}
	slices.SortFunc(terms, compare)
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && compare(kept[last], t) == 0 {
			kept[last].Scale ^= t.Scale
		} else {
			kept = append(kept, t)
		}
	}
	return slices.DeleteFunc(kept, func(t program.Term) bool { return t.Scale == 0 })
}
