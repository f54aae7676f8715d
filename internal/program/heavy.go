package program

import "slices"

// heavyTerms on inputs make a sum heavy.
const heavyTerms = 6

// heavyParts calls visit for each heavy sum, with its terms on inputs.
func (p *Program) heavyParts(visit func(op int, terms []Term)) {
	isInput := make([]bool, p.Values)
	for _, s := range p.Inputs {
		isInput[s.Value] = true
	}
	var terms []Term
	for i, op := range p.Ops {
		if op.Kind != Sum || len(op.Terms) < heavyTerms {
			continue
		}
		terms = slices.DeleteFunc(append(terms[:0], op.Terms...), func(t Term) bool { return !isInput[t.Source] })
		if len(terms) >= heavyTerms {
			visit(i, terms)
		}
	}
}

// WithoutHeavyParts takes a binary program on single symbols. What each heavy sum
// takes from the input becomes a further input, from position first on, and is
// returned as a list of positions.
func (p *Program) WithoutHeavyParts(first int) (lighter *Program, parts [][]int) {
	position := make([]int, p.Values) // of an input, plus one
	for _, s := range p.Inputs {
		position[s.Value] = int(s.At) + 1
	}
	b := p.Rewrite()
	b.Ops, b.Inputs = slices.Clone(p.Ops), slices.Clone(p.Inputs)
	p.heavyParts(func(op int, terms []Term) {
		part, v := make([]int, len(terms)), b.NewInput()
		for i, t := range terms {
			part[i] = position[t.Source] - 1
		}
		b.Inputs, parts = append(b.Inputs, Span{Value: v, At: int32(first + len(parts)), Len: 1}), append(parts, part)
		b.Ops[op].Terms = append(slices.DeleteFunc(slices.Clone(p.Ops[op].Terms), func(t Term) bool { return position[t.Source] > 0 }), Plain(v))
	})
	return &b.Program, parts
}
