package program

import (
	"cmp"
	"slices"
)

// EachOutput visits every value that the output frame takes.
func (p *Program) EachOutput(visit func(*Value)) {
	for i := range p.Outputs {
		visit(&p.Outputs[i].Value)
	}
	for i := range p.Interleaved {
		visit(&p.Interleaved[i])
	}
}

// dropUnused removes the operations that the output does not depend on, such as
// those for punctured parity.
func (p *Program) dropUnused() {
	used := make([]bool, p.Values)
	p.EachOutput(func(v *Value) { used[*v] = true })
	first := len(p.Ops)
	for _, op := range slices.Backward(p.Ops) {
		if !slices.Contains(used[op.Result:][:op.Results()], true) {
			continue
		}
		for _, t := range op.Terms {
			used[t.Source] = true
		}
		first--
		p.Ops[first] = op
	}
	p.Ops = p.Ops[first:]
}

// inline merges each sum that only one other sum uses into that sum, where equal
// terms then cancel, and bypasses sums of a single term. It reports whether
// another round may gain more.
func (p *Program) inline() (again bool) {
	uses := make([]int32, p.Values) // a use that needs the block stored counts twice
	p.EachOutput(func(v *Value) { uses[*v] += 2 })
	for _, op := range p.Ops {
		for _, t := range op.Terms {
			if uses[t.Source]++; op.Kind != Sum {
				uses[t.Source]++
			}
		}
	}
	merged := make([]*Op, p.Values)
	resolve := func(v *Value) {
		switch op := merged[*v]; {
		case op == nil:
		case len(op.Terms) == 0:
			*v = Zero
		case op.Terms[0] == Plain(op.Terms[0].Source):
			*v = op.Terms[0].Source
		}
	}
	var pending, terms []Term
	for i := range p.Ops {
		p.Job.Check()
		op := &p.Ops[i]
		if op.Kind != Sum {
			for j := range op.Terms {
				resolve(&op.Terms[j].Source)
			}
			continue
		}
		if uses[op.Result] == 1 {
			merged[op.Result] = op // expanded by its user, which keeps long chains linear
			continue
		}
		if len(op.Terms) > 1 && !slices.ContainsFunc(op.Terms, func(t Term) bool { return merged[t.Source] != nil }) {
			continue
		}
		for pending, terms = append(pending, op.Terms...), terms[:0]; len(pending) > 0; {
			t := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if merged[t.Source] == nil {
				terms = append(terms, t)
				continue
			}
			for _, inner := range merged[t.Source].Terms {
				pending = append(pending, p.compose(t, inner))
			}
		}
		before := len(terms)
		op.Terms = append(op.Terms[:0], collect(terms)...)
		again = again || len(op.Terms) < before
		if len(op.Terms) <= 1 {
			merged[op.Result] = op
		}
	}
	p.EachOutput(resolve)
	return again
}

// compose returns a term of a sum as it appears in a term on that sum.
func (p *Program) compose(outer, inner Term) Term {
	return Term{inner.Source, (inner.Shift + outer.Shift) % int32(p.Z), p.Field.Mul(inner.Scale, outer.Scale)}
}

// collect adds up, in place, the terms that differ only in scale.
func collect(terms []Term) []Term {
	slices.SortFunc(terms, func(a, b Term) int {
		if a.Source != b.Source {
			return cmp.Compare(a.Source, b.Source)
		}
		return cmp.Compare(a.Shift, b.Shift)
	})
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last].Source == t.Source && kept[last].Shift == t.Shift {
			t.Scale ^= kept[last].Scale
			kept = kept[:last]
		}
		if t.Scale != 0 {
			kept = append(kept, t)
		}
	}
	return kept
}
