package circ_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/circ"
)

func newRing(t rapid.TB, z int) circ.Ring {
	t.Helper()
	r, err := circ.NewRing(z)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// drawRing favours word boundaries, and the sizes where x^z+1 has many factors.
func drawRing(t *rapid.T, largest int) (circ.Ring, *rand.Rand) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	z := 1 + random.IntN(largest)
	if rapid.Bool().Draw(t, "special") {
		z = min(rapid.SampledFrom([]int{1, 2, 6, 7, 12, 15, 28, 63, 64, 65, 127, 128, 129, 255, 256}).Draw(t, "size"), largest)
	}
	return newRing(t, z), random
}

// randomPoly is light or dense, and often a zero divisor.
func randomPoly(r circ.Ring, random *rand.Rand) circ.Poly {
	weight := []int{0, 1, 1, 2, 3, 5, random.IntN(r.Size() + 1)}[random.IntN(7)]
	a := r.Poly(random.Perm(r.Size())[:min(weight, r.Size())]...)
	for random.IntN(4) == 0 {
		a = r.Mul(a, r.Poly([][]int{{0, 1}, {0, 1, 2}, {0, 1, 3}}[random.IntN(3)]...))
	}
	return a
}

// naiveProduct returns the exponents of a·b below z, wrapping round or not.
func naiveProduct(a, b circ.Poly, z int, wrap bool) (exponents []int) {
	coefficients, right := make([]bool, z), b.Exponents()
	for _, i := range a.Exponents() {
		for _, j := range right {
			if wrap || i+j < z {
				coefficients[(i+j)%z] = !coefficients[(i+j)%z]
			}
		}
	}
	for e, set := range coefficients {
		if set {
			exponents = append(exponents, e)
		}
	}
	return exponents
}

func TestRingLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, random := drawRing(t, 400)
		z, one := r.Size(), r.Poly(0)
		a, b, c := randomPoly(r, random), randomPoly(r, random), randomPoly(r, random)
		dense, long := a.Add(r.Ones()), randomPoly(newRing(t, 3*z+1), random)
		for law, holds := range map[string]bool{
			"product":       slices.Equal(r.Mul(a, b).Exponents(), naiveProduct(a, b, z, true)),
			"dense product": slices.Equal(r.Mul(dense, b.Add(r.Ones())).Exponents(), naiveProduct(dense, b.Add(r.Ones()), z, true)),
			"reduction":     slices.Equal(r.Mul(long, a).Exponents(), naiveProduct(long, a, z, true)),
			"sum":           a.Add(b).Equal(r.Poly(append(a.Exponents(), b.Exponents()...)...)) && a.Add(a).IsZero(),
			"identity":      r.Mul(a, one).Equal(a) && r.Poly(-z, 2*z, z).Equal(one) && r.Poly(-1).Degree() == z-1,
			"commutative":   r.Mul(a, b).Equal(r.Mul(b, a)),
			"associative":   r.Mul(r.Mul(a, b), c).Equal(r.Mul(a, r.Mul(b, c))),
			"distributive":  r.Mul(a, b.Add(c)).Equal(r.Mul(a, b).Add(r.Mul(a, c))),
			"ones":          r.Ones().Weight() == z && r.Mul(r.Ones(), a).Weight() == a.Weight()%2*z,
			"degree":        a.Degree() == slices.Max(append(a.Exponents(), -1)),
		} {
			if !holds {
				t.Errorf("size %d: %s fails for %v, %v and %v", z, law, a, b, c)
			}
		}
	})
}

func TestWindow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, random := drawRing(t, 300)
		a, from := randomPoly(r, random), random.IntN(r.Size()+200)-100
		var want uint64
		for _, e := range a.Exponents() {
			if e >= from && e < from+64 {
				want |= 1 << (e - from)
			}
		}
		if got := a.Window(from); got != want {
			t.Fatalf("%v from %d: got %#x, want %#x", a, from, got, want)
		}
	})
}

func TestInverseAndReciprocal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, random := drawRing(t, 300)
		z := r.Size()
		for range 4 {
			a := randomPoly(r, random)
			inverse, ok := r.Inverse(a)
			if ok != (expand(t, z, [][]circ.Poly{{a}}).Rank() == z) || ok && !slices.Equal(naiveProduct(a, inverse, z, true), []int{0}) {
				t.Fatalf("size %d: the inverse of %v is %v, %v", z, a, inverse, ok)
			}
			series, ok := r.Reciprocal(a)
			if ok != slices.Contains(a.Exponents(), 0) || ok && !slices.Equal(naiveProduct(a, series, z, false), []int{0}) || max(series.Degree(), inverse.Degree()) >= z {
				t.Fatalf("size %d: the reciprocal of %v is %v, %v", z, a, series, ok)
			}
		}
	})
}

func TestInvalidSizes(t *testing.T) {
	for _, z := range []int{-1, 0, 1<<24 + 1} {
		if _, err := circ.NewRing(z); !errors.Is(err, circ.ErrShape) {
			t.Errorf("size %d gives %v", z, err)
		}
	}
}
