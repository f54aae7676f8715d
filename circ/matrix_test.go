package circ_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

// expand eliminates the bit matrix whose blocks multiply by the polynomials.
func expand(t rapid.TB, z int, rows [][]circ.Poly) *oracle.Code {
	t.Helper()
	var circulants []oracle.Circulant
	for i, row := range rows {
		for j, a := range row {
			for _, e := range a.Exponents() {
				circulants = append(circulants, oracle.Circulant{Row: i, Column: j, Shift: (z - e) % z, Value: 1})
			}
		}
	}
	reference, err := oracle.New(oracle.Definition{Columns: z * len(rows[0]), Entries: oracle.Expand(z, circulants)})
	if err != nil {
		t.Fatal(err)
	}
	return reference
}

func newMatrix(t rapid.TB, r circ.Ring, rows ...[]circ.Poly) circ.Matrix {
	t.Helper()
	m, err := r.Matrix(rows)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func randomRows(r circ.Ring, random *rand.Rand, height, width int) [][]circ.Poly {
	rows := make([][]circ.Poly, height)
	for i := range rows {
		for range width {
			rows[i] = append(rows[i], randomPoly(r, random))
		}
	}
	return rows
}

// naiveApply returns weights times the rows.
func naiveApply(r circ.Ring, weights []circ.Poly, rows [][]circ.Poly) []circ.Poly {
	sum := make([]circ.Poly, len(rows[0]))
	for i, weight := range weights {
		for j, a := range rows[i] {
			sum[j] = sum[j].Add(r.Poly(naiveProduct(weight, a, r.Size(), true)...))
		}
	}
	return sum
}

func TestEchelonAgreesWithBitElimination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, random := drawRing(t, 260)
		z, rows := r.Size(), randomRows(r, random, 1+random.IntN(3), 1+random.IntN(5))
		if random.IntN(2) == 0 {
			rows = append(rows, naiveApply(r, randomRows(r, random, 1, len(rows))[0], rows))
		}
		m, reference := newMatrix(t, r, rows...), expand(t, z, rows)
		if m.Rank() != reference.Rank() {
			t.Fatalf("rank %d, want %d", m.Rank(), reference.Rank())
		}
		for reduced, pivots := range map[bool][]circ.Pivot{false: m.Echelon(), true: m.ReducedEchelon()} {
			var free []int
			for j, pivot := range pivots {
				for i := range pivot.Divisor.Degree() {
					free = append(free, j*z+i)
				}
				if (pivot.Combination == nil) != (pivot.Divisor.Degree() == z) {
					t.Fatalf("column %d has the divisor %v and the combination %v", j, pivot.Divisor, pivot.Combination)
				}
				if pivot.Combination == nil {
					continue
				}
				row := naiveApply(r, pivot.Combination, rows)
				if !row[j].Equal(pivot.Divisor) || !slices.EqualFunc(row, m.Apply(pivot.Combination), circ.Poly.Equal) {
					t.Fatalf("column %d: the combination gives %v, and the divisor is %v", j, row, pivot.Divisor)
				}
				for other, a := range row {
					if !a.IsZero() && (other > j || reduced && other < j && pivots[other].Divisor.Degree() == 0) {
						t.Fatalf("the row of pivot %d has %v in column %d", j, a, other)
					}
				}
			}
			if !slices.Equal(free, reference.MessagePositions()) {
				t.Fatalf("free positions %v, want %v", free, reference.MessagePositions())
			}
		}
	})
}

func TestMatrixInverse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, random := drawRing(t, 200)
		n := 1 + random.IntN(3)
		rows := randomRows(r, random, n, n)
		if random.IntN(3) > 0 { // few random matrices are invertible, so mix the rows of a triangular one
			for i, row := range rows {
				clear(row[:i])
				row[i] = r.Poly(random.IntN(r.Size()))
			}
			for range 2 * n {
				weights, i := randomRows(r, random, 1, n)[0], random.IntN(n)
				weights[i] = r.Poly(0)
				rows[i] = naiveApply(r, weights, rows)
			}
		}
		inverse, err := newMatrix(t, r, rows...).Inverse()
		if expand(t, r.Size(), rows).K() > 0 {
			if !errors.Is(err, circ.ErrSingular) {
				t.Fatalf("a singular matrix gives %v", err)
			}
			return
		}
		if err != nil || len(inverse.Rows()) != n {
			t.Fatalf("got %v (error %v)", inverse.Rows(), err)
		}
		for i, weights := range inverse.Rows() {
			want := make([]circ.Poly, n)
			want[i] = r.Poly(0)
			if got := naiveApply(r, weights, rows); !slices.EqualFunc(got, want, circ.Poly.Equal) {
				t.Fatalf("row %d of the product is %v", i, got)
			}
		}
	})
}

// Andrews, Dolinar and Thorpe give the ranks, and 1110100 as a word of the first circulant.
func TestCirculantsOfSizeSeven(t *testing.T) {
	r := newRing(t, 7)
	rank := func(rows ...[]circ.Poly) int { return newMatrix(t, r, rows...).Rank() }
	hamming, transposed := []circ.Poly{r.Poly(0, 1, 3)}, []circ.Poly{r.Poly(0, -1, -3)}
	printed, corrected := []circ.Poly{r.Poly(0, 1, 2, 4)}, []circ.Poly{r.Poly(0, 2, 3, 4)}
	if rank(hamming) != 4 || rank(printed) != 3 {
		t.Errorf("ranks %d and %d, want 4 and 3", rank(hamming), rank(printed))
	}
	if rank(hamming, printed) == 4 || rank(transposed, printed) != 4 || rank(hamming, corrected) != 4 {
		t.Error("1110100 must be a word of the transpose alone, and 1011100 of the circulant")
	}
}

func TestMatrixShapes(t *testing.T) {
	r := newRing(t, 5)
	row := []circ.Poly{r.Poly(1), newRing(t, 9).Poly(7)}
	_, ragged := r.Matrix([][]circ.Poly{row, row[:1]})
	m := newMatrix(t, r, row)
	if _, wide := m.Inverse(); !errors.Is(ragged, circ.ErrShape) || !errors.Is(wide, circ.ErrShape) {
		t.Errorf("ragged rows give %v, and inverting a wide matrix %v", ragged, wide)
	}
	row[0], m.Rows()[0][1] = circ.Poly{}, circ.Poly{}
	if got := m.Apply([]circ.Poly{r.Poly(0), r.Poly(3)}); !got[0].Equal(r.Poly(1)) || !got[1].Equal(r.Poly(2)) {
		t.Errorf("the matrix is %v, want its own reduced copy", got)
	}
	if _, err := (circ.Matrix{}).Inverse(); err != nil || newMatrix(t, r).Rank() != 0 || newMatrix(t, r, nil, nil).Rank() != 0 {
		t.Errorf("an empty matrix has a rank, or no inverse (error %v)", err)
	}
}

func TestMulAndKernel(t *testing.T) {
	for _, z := range []int{1, 6, 63, 64, 70, 128} {
		r, err := circ.NewRing(z)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(uint64(z), 0))
		// A product through five blocks has less than the rank of six.
		left, right := randomRows(r, random, 6, 5), randomRows(r, random, 5, 7)
		product, err := newMatrix(t, r, left...).Mul(newMatrix(t, r, right...))
		if err != nil {
			t.Fatal(err)
		}
		rows, kernel := product.Rows(), product.Kernel()
		for i, row := range rows {
			if !slices.EqualFunc(row, naiveApply(r, left[i], right), circ.Poly.Equal) {
				t.Errorf("z = %d: row %d of the product is wrong", z, i)
			}
			for _, vector := range kernel {
				var sum circ.Poly
				for j, a := range vector {
					sum = sum.Add(r.Poly(naiveProduct(row[j], a, z, true)...))
				}
				if !sum.IsZero() {
					t.Errorf("z = %d: a generator is not in the kernel", z)
				}
			}
		}
		if got, want := expand(t, z, kernel).Rank(), expand(t, z, rows).K(); got != want {
			t.Errorf("z = %d: the kernel has dimension %d, want %d", z, got, want)
		}
		if _, err := product.Mul(product); !errors.Is(err, circ.ErrShape) {
			t.Errorf("sizes that do not fit: %v", err)
		}
	}
}
