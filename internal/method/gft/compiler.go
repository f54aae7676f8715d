package gft

import (
	"fmt"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
)

// compiler writes a flat binary program on blocks of one size.
type compiler struct {
	*program.Builder
	fourier *transform
}

// newCompiler needs a size that gf2m.ConjugacyClasses accepts.
func newCompiler(size int) compiler {
	return compiler{program.NewBuilder(1, gf2m.Binary()), newTransform(size)}
}

// product returns the given rows of m times the sources. It leaves out the
// columns that add nothing, and shares partial sums only if that is shorter.
func (c compiler) product(m *linear.Matrix, rows []int, sources []program.Value) []program.Value {
	var used []program.Value
	var weight int64
	place, sums := make([]int, len(sources)), make([][]int, len(rows)) // a place counts from 1
	for i, r := range rows {
		row := m.Row(r)
		for j := row.Next(0); j >= 0; j = row.Next(j + 1) {
			if sources[j] == program.Zero {
				continue
			}
			if place[j] == 0 {
				used = append(used, sources[j])
				place[j] = len(used)
			}
			sums[i], weight = append(sums[i], place[j]-1), weight+1
		}
	}
	if weight > denseTerms(len(rows), len(used)) {
		dense := linear.New(m.Field, len(rows), len(used))
		for i, sum := range sums {
			for _, j := range sum {
				dense.Row(i).Add(j, 1)
			}
		}
		return c.Matrix(dense, used)
	}
	results := make([]program.Value, len(rows))
	var terms []program.Term
	for i, sum := range sums {
		terms = terms[:0]
		for _, j := range sum {
			terms = append(terms, program.Plain(used[j]))
		}
		results[i] = c.Sum(terms...)
	}
	return results
}

// apply returns all of m times the sources.
func (c compiler) apply(m *linear.Matrix, sources []program.Value) []program.Value {
	return c.product(m, appendRange(nil, 0, m.Rows), sources)
}

// denseTerms returns about how many terms product takes for a random matrix.
func denseTerms(rows, columns int) int64 { return program.MatrixTerms(gf2m.Binary(), rows, columns) }

func checkTerms(terms, limit int64) error {
	if terms > limit {
		return fmt.Errorf("%w: the transform-domain program would have about %.1f million terms, and the limit is %.1f million",
			program.ErrTooLarge, float64(terms)/1e6, float64(limit)/1e6)
	}
	return nil
}

func appendRange(list []int, first, count int) []int {
	for i := range count {
		list = append(list, first+i)
	}
	return list
}

// invert returns the inverse of a square matrix, or nil. It leaves m as it is.
func invert(m *linear.Matrix) *linear.Matrix {
	scratch := linear.New(m.Field, m.Rows, m.Columns)
	for i := range m.Rows {
		scratch.Row(i).AddScaled(m.Row(i), 1)
	}
	_, inverse, _ := scratch.LeftInverse()
	return inverse
}
