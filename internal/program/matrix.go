package program

import (
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
)

// MatrixTerms returns about how many terms Matrix takes for a dense matrix.
func MatrixTerms(f *gf2m.Field, rows, columns int) int64 {
	if f.Bits() > 1 {
		return int64(rows) * int64(columns)
	}
	return groupCost(rows, columns, groupWidth(rows, columns))
}

// groupCost counts a shared sum as three terms: two loads and a store.
func groupCost(rows, columns, width int) int64 {
	subsets := 1 << width
	return int64(columns) * int64(3*(subsets-width-1)+rows-rows/subsets) / int64(width)
}

func groupWidth(rows, columns int) int {
	best := 1
	for width := 2; width <= 10; width++ {
		if groupCost(rows, columns, width) < groupCost(rows, columns, best) {
			best = width
		}
	}
	return best
}

// Matrix returns m times sources, each element of m scaling a whole block. It may keep m.
func (b *Builder) Matrix(m *linear.Matrix, sources []Value) []Value {
	results := make([]Value, m.Rows)
	if m.Field.Bits() == 1 && m.Rows*m.Columns > leastMatrix*(m.Rows+m.Columns) {
		op := Op{Kind: Matrix, Matrix: m}
		for _, v := range sources {
			op.Terms = append(op.Terms, Plain(v))
		}
		first := b.add(op)
		for i := range results {
			results[i] = first + Value(i)
		}
		return results
	}
	if m.Field.Bits() > 1 { // row by row, so that the terms are held only once
		terms := make([]Term, len(sources))
		for i := range results {
			for j, v := range sources {
				terms[j] = Term{v, 0, m.Row(i).At(j)}
			}
			results[i] = b.Sum(terms...)
		}
		return results
	}
	sums := b.rowTerms(m, sources)
	for i := range results {
		results[i], sums[i] = b.Sum(sums[i]...), nil
	}
	return results
}

// leastMatrix is the elements for each row and column from which a matrix stays
// one operation. Below it, plain sums beat converting its terms and results.
const leastMatrix = 12

// HasMatrices reports whether any operation is a Matrix.
func (p *Program) HasMatrices() bool {
	return slices.ContainsFunc(p.Ops, func(op Op) bool { return op.Kind == Matrix })
}

// WithoutMatrices returns the program with each Matrix written as sums.
func (p *Program) WithoutMatrices() *Program {
	if !p.HasMatrices() {
		return p
	}
	b := p.Rewrite()
	b.Ops = make([]Op, 0, p.Counts().WithoutMatrices().Sums)
	for _, op := range p.Ops {
		if op.Kind != Matrix {
			b.Ops = append(b.Ops, op)
			continue
		}
		sources := make([]Value, len(op.Terms))
		for j, t := range op.Terms {
			sources[j] = t.Source
		}
		for i, terms := range b.rowTerms(op.Matrix, sources) {
			b.Job.Check()
			if terms = slices.DeleteFunc(terms, func(t Term) bool { return t.Source == Zero }); len(terms) == 0 {
				terms = append(terms, Plain(Zero))
			}
			b.Ops = append(b.Ops, Op{Kind: Sum, Result: op.Result + Value(i), Terms: terms})
		}
	}
	b.dropUnused()
	return &b.Program
}

// WithoutMatrices returns about the counts of Program.WithoutMatrices.
func (c Counts) WithoutMatrices() Counts {
	for _, m := range c.Matrices {
		width := groupWidth(m.Rows, m.Columns)
		shared := int64(m.Columns) * int64(1<<width-width-1) / int64(width)
		c.Sums += shared + int64(m.Rows)
		c.Terms += groupCost(m.Rows, m.Columns, width) - shared
	}
	c.Matrices = nil
	return c
}

// rowTerms returns the terms of each row of a binary m times sources. It is the method
// of the four Russians: the sums of each small group of sources are made once, and a
// row takes one term per group.
func (b *Builder) rowTerms(m *linear.Matrix, sources []Value) [][]Term {
	sums := make([][]Term, m.Rows)
	width := groupWidth(m.Rows, m.Columns)
	for i := range sums {
		sums[i] = make([]Term, 0, (m.Columns+width-1)/width)
	}
	subsets := make([]Value, 1<<width)
	for first := 0; first < m.Columns; first += width {
		b.Job.Check()
		group := sources[first:min(first+width, m.Columns)]
		// Dropping the top bit reaches far back, so neighbouring sums do not wait for each other.
		for subset := 1; subset < 1<<len(group); subset++ {
			top := bits.Len(uint(subset)) - 1
			subsets[subset] = b.Sum(Plain(subsets[subset^1<<top]), Plain(group[top]))
		}
		for i := range sums {
			sums[i] = append(sums[i], Plain(subsets[m.Row(i).Window(first, len(group))]))
		}
	}
	return sums
}
