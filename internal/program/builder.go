package program

import (
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
)

// Builder writes a Program. It folds operations on Zero away, so a method need
// not treat absent blocks specially.
type Builder struct {
	Program
	uniform map[Value]bool // blocks whose bits are all equal
	spare   []Term         // storage for the terms of many small sums
}

// NewBuilder starts a program on blocks of z symbols.
func NewBuilder(z int, f *gf2m.Field) *Builder {
	return &Builder{Program: Program{Z: z, Field: f, Values: 1}, uniform: map[Value]bool{}}
}

// Rewrite starts a program with p's frames and values, and no operations.
func (p *Program) Rewrite() *Builder {
	b := NewBuilder(p.Z, p.Field)
	b.Program = *p
	b.Ops, b.Outputs, b.Interleaved = nil, slices.Clone(p.Outputs), slices.Clone(p.Interleaved)
	return b
}

// NewInput returns a value for the caller to fill through Inputs.
func (b *Builder) NewInput() Value {
	b.Values++
	return Value(b.Values - 1)
}

func (b *Builder) add(op Op) Value {
	b.Job.Check()
	op.Result = Value(b.Values)
	b.Values += op.Results()
	if len(b.Ops) == cap(b.Ops) {
		b.Ops = slices.Grow(b.Ops, 2*len(b.Ops)) // append grows a long list by only a quarter
	}
	b.Ops = append(b.Ops, op)
	return op.Result
}

// Sum returns the sum of the terms, which it does not keep.
func (b *Builder) Sum(terms ...Term) Value {
	if len(b.spare) < len(terms) {
		b.spare = make([]Term, len(terms)+min(4*len(b.Ops), 1<<14))
	}
	kept := b.spare[:0]
	for _, t := range terms {
		if t.Source != Zero && t.Scale != 0 {
			kept = append(kept, t)
		}
	}
	switch {
	case len(kept) == 0:
		return Zero
	case len(kept) == 1 && kept[0] == Plain(kept[0].Source):
		return kept[0].Source
	}
	b.spare = b.spare[len(kept):]
	return b.add(Op{Kind: Sum, Terms: slices.Clip(kept)})
}

// Unary returns op applied to v, in place of its own term.
func (b *Builder) Unary(op Op, v Value) Value {
	if v == Zero {
		return Zero
	}
	op.Terms = []Term{Plain(v)}
	return b.add(op)
}

// Series returns a·v without the terms from x^Z on.
func (b *Builder) Series(a circ.Poly, v Value) Value {
	return b.Unary(Op{Kind: Series, Factors: [][]circ.Poly{{a}}}, v)
}

// Shifts returns the sum of some terms on one block, without wrapping round. It keeps them.
func (b *Builder) Shifts(terms []Term) Value {
	if terms = slices.DeleteFunc(terms, func(t Term) bool { return t.Source == Zero || t.Scale == 0 }); len(terms) == 0 {
		return Zero
	}
	return b.add(Op{Kind: Shifts, Terms: terms})
}

// Prefix returns v with all but its first n bits cleared.
func (b *Builder) Prefix(v Value, n int) Value { return b.Unary(Op{Kind: Prefix, Keep: int32(n)}, v) }

// RunningXOR returns the running XOR of v's bits.
func (b *Builder) RunningXOR(v Value) Value { return b.Unary(Op{Kind: RunningXOR}, v) }

// Total returns v's parity in every position.
func (b *Builder) Total(v Value) Value {
	total := b.Unary(Op{Kind: Total}, v)
	b.uniform[total] = true
	return total
}

// Rotations returns the terms whose sum is a·v.
func Rotations(a circ.Poly, v Value, z int) []Term {
	var terms []Term
	for _, e := range a.Exponents() {
		terms = append(terms, Term{v, int32((z - e) % z), 1})
	}
	return terms
}

// Combine returns factors times sources, using rotations for light factors and
// one carry-less product for the heavy ones.
func (b *Builder) Combine(factors [][]circ.Poly, sources []Value) []Value {
	// A product costs about what two rotations per word of the block do.
	return b.combine(factors, sources, max(3, 2*((b.Z+63)/64)))
}

// Multiply is Combine with one carry-less product for all the factors.
func (b *Builder) Multiply(factors [][]circ.Poly, sources []Value) []Value {
	return b.combine(factors, sources, 0)
}

func (b *Builder) combine(factors [][]circ.Poly, sources []Value, lightest int) []Value {
	heavyRow, heavyColumn := make([]bool, len(factors)), make([]bool, len(sources))
	for i, row := range factors {
		for j, a := range row {
			if sources[j] != Zero && !b.uniform[sources[j]] && a.Weight() > lightest {
				heavyRow[i], heavyColumn[j] = true, true
			}
		}
	}
	product := Op{Kind: Product}
	for j, v := range sources {
		if heavyColumn[j] {
			product.Terms = append(product.Terms, Plain(v))
		}
	}
	sums := make([][]Term, len(factors))
	for i, row := range factors {
		var heavy []circ.Poly
		for j, a := range row {
			switch {
			case heavyRow[i] && heavyColumn[j]: // the product covers it whatever its weight
				heavy = append(heavy, a)
			case b.uniform[sources[j]]:
				sums[i] = append(sums[i], Term{sources[j], 0, gf2m.Element(a.Weight() % 2)})
			case sources[j] != Zero:
				sums[i] = append(sums[i], Rotations(a, sources[j], b.Z)...)
			}
		}
		if heavyRow[i] {
			sums[i] = append(sums[i], Plain(Value(b.Values+len(product.Factors))))
			product.Factors = append(product.Factors, heavy)
		}
	}
	if len(product.Factors) > 0 {
		b.add(product)
	}
	results := make([]Value, len(factors))
	for i := range results {
		results[i] = b.Sum(sums[i]...)
	}
	return results
}

// Finish simplifies the program and returns it.
func (b *Builder) Finish() *Program {
	p := b.Program
	p.dropUnused()
	for again := true; again; {
		again = p.inline()
		p.dropUnused()
	}
	return &p
}
