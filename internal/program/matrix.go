package program

import (
	"math/bits"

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

// Matrix returns m times sources, each element of m scaling a whole block.
func (b *Builder) Matrix(m *linear.Matrix, sources []Value) []Value {
	sums := make([][]Term, m.Rows)
	if m.Field.Bits() == 1 {
		b.appendSharedTerms(sums, m, sources)
	} else {
		for i := range sums {
			for j, v := range sources {
				sums[i] = append(sums[i], Term{v, 0, m.Row(i).At(j)})
			}
		}
	}
	results := make([]Value, m.Rows)
	for i := range results {
		results[i], sums[i] = b.Sum(sums[i]...), nil
	}
	return results
}

// appendSharedTerms is the method of the four Russians: the sums of each small
// group of sources are made once, and a row takes one term per group.
func (b *Builder) appendSharedTerms(sums [][]Term, m *linear.Matrix, sources []Value) {
	width := groupWidth(m.Rows, m.Columns)
	for i := range sums {
		sums[i] = make([]Term, 0, (m.Columns+width-1)/width)
	}
	subsets := make([]Value, 1<<width)
	for first := 0; first < m.Columns; first += width {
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
}
