package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// The plain Basis, which the other tests hold against the oracle, says which rows
// are independent. Products are sums of single rows.
func TestLargeBinaryMatrices(t *testing.T) {
	f, random := gf2m.Binary(), rand.New(rand.NewPCG(1, 1))
	shapes := [][2]int{{256, 256}, {300, 421}, {421, 300}, {2300, 2101}}
	if testing.Short() {
		shapes = shapes[:3]
	}
	for _, shape := range shapes {
		m := New(f, shape[0], shape[1])
		for i := range m.Rows {
			for range []int{0, 3, 3, m.Columns}[min(random.IntN(40), 3)] {
				m.Row(i).Add(random.IntN(m.Columns), 1)
			}
			if i > 0 && random.IntN(30) == 0 {
				copy(m.Row(i).planes, m.Row(random.IntN(i)).planes)
			}
		}
		clone := func() *Matrix { return m.Transpose().Transpose() }
		m.Job = setup.Unwatched(setup.Terms{Cores: m.Rows % 3})
		combined := func(weights Vector, row func(int) int) Vector {
			sum := New(f, 1, m.Columns).Row(0)
			for i := weights.Next(0); i >= 0; i = weights.Next(i + 1) {
				sum.AddScaled(m.Row(row(i)), 1)
			}
			return sum
		}
		var want []int
		basis, scratch := NewBasis(f, m.Columns), clone()
		for i := range m.Rows {
			if basis.Extend(scratch.Row(i)) {
				want = append(want, i)
			}
		}

		null, nullBasis := clone().LeftNullSpace(), NewBasis(f, m.Rows)
		if null.Rows != m.Rows-len(want) {
			t.Errorf("%v: %d null vectors, want %d", shape, null.Rows, m.Rows-len(want))
		}
		for i := range null.Rows {
			if combined(null.Row(i), func(i int) int { return i }).Next(0) >= 0 || !nullBasis.Extend(null.Row(i)) {
				t.Fatalf("%v: null vector %d is none, or depends on the others", shape, i)
			}
		}

		rows, inverse, ok := clone().LeftInverse()
		if ok != (m.Rows > m.Columns) || ok && !slices.Equal(rows, want) {
			t.Fatalf("%v: took %d rows, %v; want %d", shape, len(rows), ok, len(want))
		}
		for j := range rows {
			if unit := combined(inverse.Row(j), func(i int) int { return rows[i] }); unit.Next(0) != j || unit.Next(j+1) >= 0 {
				t.Fatalf("%v: row %d of the inverse is wrong", shape, j)
			}
		}
	}
}
