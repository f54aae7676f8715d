package linear

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

// table is a matrix with an element in each cell.
type table struct {
	field   *gf2m.Field
	columns int
	rows    [][]gf2m.Element
}

// drawTable mixes random rows with sums of earlier ones.
func drawTable(t *rapid.T) (table, *rand.Rand) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	f, err := gf2m.FromPolynomial(rapid.SampledFrom([]uint32{0x3, 0x3, 0x7, 0xB, 0x1F, 0x43, 0x11B}).Draw(t, "polynomial"))
	if err != nil {
		t.Fatal(err)
	}
	a := table{field: f, columns: rapid.IntRange(0, 70).Draw(t, "columns")}
	sparseness := rapid.SampledFrom([]int{1, 2, 12}).Draw(t, "sparseness")
	for i := range random.IntN(2*a.columns + 4) {
		row := make([]gf2m.Element, a.columns)
		for j := range row {
			if random.IntN(sparseness) == 0 {
				row[j] = gf2m.Element(random.IntN(f.Size()))
			}
		}
		if i > 0 && random.IntN(5) == 0 {
			weights := make([]gf2m.Element, i)
			weights[random.IntN(i)], weights[random.IntN(i)] = 1, gf2m.Element(random.IntN(f.Size()))
			row = a.combine(weights)
		}
		a.rows = append(a.rows, row)
	}
	return a, random
}

func tableOf(m *Matrix) table {
	a := table{field: m.Field, columns: m.Columns}
	for i := range m.Rows {
		row := make([]gf2m.Element, m.Columns)
		for j := range row {
			row[j] = m.Row(i).At(j)
		}
		a.rows = append(a.rows, row)
	}
	return a
}

func (a table) matrix() *Matrix {
	m := New(a.field, len(a.rows), a.columns)
	for i, row := range a.rows {
		for j, e := range row {
			m.Row(i).Add(j, e)
		}
	}
	return m
}

func (a table) combine(weights []gf2m.Element) []gf2m.Element {
	sum := make([]gf2m.Element, a.columns)
	for i, weight := range weights {
		for j, e := range a.rows[i] {
			sum[j] ^= a.field.Mul(weight, e)
		}
	}
	return sum
}

// independentRows returns the rows that the earlier ones do not span. The oracle
// scans columns from the right, so it gets the rows as columns in reverse.
func (a table) independentRows(t *rapid.T) (rows []int) {
	def := oracle.Definition{Columns: len(a.rows), Polynomial: a.field.Polynomial()}
	for i, row := range a.rows {
		for j, e := range row {
			def.Entries = append(def.Entries, oracle.Entry{Row: j, Column: len(a.rows) - 1 - i, Value: uint32(e)})
		}
	}
	reference, err := oracle.New(def)
	if err != nil {
		t.Fatal(err)
	}
	dependent := reference.MessagePositions()
	for i := range a.rows {
		if !slices.Contains(dependent, len(a.rows)-1-i) {
			rows = append(rows, i)
		}
	}
	return rows
}

func nonZero(e gf2m.Element) bool { return e != 0 }

func TestRowOperations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, random := drawTable(t)
		m, sum := a.matrix(), New(a.field, 1, a.columns)
		if !reflect.DeepEqual(tableOf(m), a) {
			t.Fatal("the elements did not come back")
		}
		transposed, weights := m.Transpose(), make([]gf2m.Element, m.Rows)
		for i, row := range a.rows {
			weights[i] = gf2m.Element(random.IntN(a.field.Size()))
			sum.Row(0).AddScaled(m.Row(i), weights[i])
			next := -1
			for j, e := range slices.Backward(row) {
				if e != 0 {
					next = j
				}
				if m.Row(i).Next(j) != next || transposed.Row(j).At(i) != e {
					t.Fatalf("Next or Transpose is wrong at (%d,%d)", i, j)
				}
			}
		}
		if got, want := tableOf(sum).rows[0], a.combine(weights); !slices.Equal(got, want) {
			t.Fatalf("the sum is %v, want %v", got, want)
		}
		if sum.Row(0).Clear(); sum.Row(0).Next(0) != -1 {
			t.Fatal("a cleared row is not zero")
		}
	})
}

func TestQuotient(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, _ := drawTable(t)
		if a.field.Bits() > 8 {
			return
		}
		taken, kernel := a.matrix().Quotient(Identity(a.field, a.columns))
		if want := a.independentRows(t); !slices.Equal(taken, want) {
			t.Fatalf("took %v, want %v", taken, want)
		}
		null, columns := tableOf(kernel.Transpose()), tableOf(a.matrix().Transpose())
		if want := a.columns - len(taken); len(null.rows) != want || len(null.independentRows(t)) != want {
			t.Fatalf("%d vectors, want %d independent ones", len(null.rows), want)
		}
		for _, weights := range null.rows {
			if slices.ContainsFunc(columns.combine(weights), nonZero) {
				t.Fatalf("%v does not sum to zero", weights)
			}
		}
	})
}

func TestLeftInverse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, _ := drawTable(t)
		rows, inverse, ok := a.matrix().LeftInverse()
		want := a.independentRows(t)
		if ok != (len(want) == a.columns) || ok && !slices.Equal(rows, want) {
			t.Fatalf("got %v, %v; the independent rows are %v", rows, ok, want)
		}
		if !ok {
			return
		}
		square := table{field: a.field, columns: a.columns}
		for _, i := range rows {
			square.rows = append(square.rows, a.rows[i])
		}
		identity := tableOf(Identity(a.field, a.columns))
		for i, weights := range tableOf(inverse).rows {
			if got := square.combine(weights); got[i] != 1 || !slices.Equal(got, identity.rows[i]) {
				t.Fatalf("row %d of the product is %v", i, got)
			}
		}
	})
}
