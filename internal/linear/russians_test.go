package linear

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// plainlyIndependent uses the basis, which TestLeftInverse holds against the oracle.
func plainlyIndependent(m *Matrix) (rows []int) {
	plain, scratch, tag := newBasis(m.Field, m.Columns), m.Transpose().Transpose(), New(m.Field, 1, m.Columns).Row(0)
	for i := range m.Rows {
		if plain.extend(scratch.Row(i), tag) {
			rows = append(rows, i)
		}
	}
	return rows
}

// combined takes weight i of the row that pick gives for i.
func combined(m *Matrix, weights Vector, pick func(int) int) Vector {
	sum := New(m.Field, 1, m.Columns).Row(0)
	for i := weights.Next(0); i >= 0; i = weights.Next(i + 1) {
		sum.AddScaled(m.Row(pick(i)), weights.At(i))
	}
	return sum
}

func TestLargeMatrices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	shapes := [][3]int{{1, 256, 256}, {1, 300, 421}, {1, 421, 300}, {8, 50, 37}, {3, 100, 90}, {2, 330, 270}, {6, 260, 300}, {1, 2300, 2101}}
	if testing.Short() {
		shapes = shapes[:5]
	}
	for _, shape := range shapes {
		f, err := gf2m.New(shape[0])
		if err != nil {
			t.Fatal(err)
		}
		m := New(f, shape[1], shape[2])
		for i := range m.Rows {
			for range []int{0, 3, 3, m.Columns}[min(random.IntN(40), 3)] {
				m.Row(i).Add(random.IntN(m.Columns), gf2m.Element(1+random.IntN(f.Size()-1)))
			}
			if i > 0 && random.IntN(30) == 0 {
				copy(m.Row(i).planes, m.Row(random.IntN(i)).planes)
			}
		}
		want := plainlyIndependent(m)
		m.Job = setup.Unwatched(setup.Terms{Cores: m.Rows % 3})

		taken, kernel := m.Quotient(Identity(f, m.Columns))
		null, columns := kernel.Transpose(), m.Transpose()
		if !slices.Equal(taken, want) || null.Rows != m.Columns-len(want) || len(plainlyIndependent(null)) != null.Rows {
			t.Errorf("%v: took %d rows and left %d null vectors, want %d rows", shape, len(taken), null.Rows, len(want))
		}
		for i := range null.Rows {
			if combined(columns, null.Row(i), func(i int) int { return i }).Next(0) >= 0 {
				t.Fatalf("%v: null vector %d is none", shape, i)
			}
		}

		rows, inverse, ok := columns.Transpose().LeftInverse()
		if ok != (m.Rows > m.Columns) || ok && !slices.Equal(rows, want) {
			t.Fatalf("%v: took %d rows, %v; want %d", shape, len(rows), ok, len(want))
		}
		for j := range rows {
			if unit := combined(m, inverse.Row(j), func(i int) int { return rows[i] }); unit.Next(0) != j || unit.At(j) != 1 || unit.Next(j+1) >= 0 {
				t.Fatalf("%v: row %d of the inverse is wrong", shape, j)
			}
		}
	}
}

// BenchmarkElimination takes random binary squares, with some rows to spare for an inverse.
func BenchmarkElimination(b *testing.B) {
	for _, n := range []int{2048, 8192, 20480} {
		m := New(gf2m.Binary(), n+32, n)
		_, _ = rand.NewChaCha8([32]byte{}).Read(m.data)
		b.Run("rank/"+strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				m.Quotient(New(m.Field, 0, n))
			}
		})
		for _, cores := range []int{1, 2} {
			b.Run("inverse/"+strconv.Itoa(n)+"/cores="+strconv.Itoa(cores), func(b *testing.B) {
				shared := *m
				shared.Job = setup.Unwatched(setup.Terms{Cores: cores})
				for b.Loop() {
					if _, _, ok := shared.LeftInverse(); !ok {
						b.Fatal("singular")
					}
				}
			})
		}
	}
}
