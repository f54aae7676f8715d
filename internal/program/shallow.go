package program

import "slices"

// Shallow returns a program of sums in levels, each of which reads only inputs and
// what earlier levels made. It trades work for depth: a level joins the one before
// it if writing that one's sums out adds no more than so many terms.
func (p *Program) Shallow(levelTerms int) (shallow *Program, levels [][]Op) {
	b := p.Rewrite()
	made := map[Value][]Term{} // by the last level
	for _, level := range b.inLevels(p.Ops, p.Read()) {
		joined, added := slices.Clone(level), 0
		for i, op := range level {
			joined[i].Terms = p.writtenOut(op.Terms, made)
			added += len(joined[i].Terms) - len(op.Terms)
		}
		if levels == nil || added > levelTerms {
			levels, joined = append(levels, nil), level
			clear(made)
		}
		for _, op := range joined {
			made[op.Result] = op.Terms
		}
		levels[len(levels)-1] = append(levels[len(levels)-1], joined...)
	}
	b.Ops = slices.Concat(levels...)
	b.dropUnused()
	used := make([]bool, b.Values)
	for _, op := range b.Ops {
		used[op.Result] = true
	}
	for i := range levels {
		levels[i] = slices.DeleteFunc(levels[i], func(op Op) bool { return !used[op.Result] })
	}
	return &b.Program, levels
}

// inLevels puts each sum that others read as early as it can be, with its terms on
// inputs as a sum of their own at the start, and all other sums at the end.
func (b *Builder) inLevels(ops []Op, read []bool) (levels [][]Op) {
	depth := make([]int, b.Values+len(ops))
	place := func(op Op) {
		for _, t := range op.Terms {
			depth[op.Result] = max(depth[op.Result], depth[t.Source])
		}
		if depth[op.Result]++; depth[op.Result] > len(levels) {
			levels = append(levels, nil)
		}
		levels[depth[op.Result]-1] = append(levels[depth[op.Result]-1], op)
	}
	var last []Op
	for _, op := range ops {
		if !read[op.Result] {
			last = append(last, op)
			continue
		}
		early := slices.DeleteFunc(slices.Clone(op.Terms), func(t Term) bool { return depth[t.Source] > 0 })
		if len(early) > 2 && len(early) < len(op.Terms) {
			part := b.NewInput()
			op.Terms = append(slices.DeleteFunc(slices.Clone(op.Terms), func(t Term) bool { return depth[t.Source] == 0 }), Plain(part))
			place(Op{Kind: Sum, Result: part, Terms: early})
		}
		place(op)
	}
	if last != nil {
		levels = append(levels, last)
	}
	return levels
}

// writtenOut returns the terms with those on the given sums replaced by their terms.
func (p *Program) writtenOut(terms []Term, sums map[Value][]Term) (all []Term) {
	for _, t := range terms {
		inner, found := sums[t.Source]
		if !found {
			all = append(all, t)
		}
		for _, part := range inner {
			all = append(all, p.compose(t, part))
		}
	}
	return collect(all)
}
