package circ

import (
	"math/rand/v2"
	"testing"
)

func drawLong(random *rand.Rand, degree int) Poly {
	words := make([]uint64, degree/64+1)
	for w := range words {
		words[w] = random.Uint64()
	}
	return trimmed(words).below(degree).Add(one().raised(degree))
}

// termByTerm is the product as it is defined.
func termByTerm(a, b Poly) Poly {
	product := make([]uint64, len(a.words)+len(b.words)+1)
	for _, e := range a.Exponents() {
		addShifted(product, b.words, e)
	}
	return trimmed(product)
}

func TestLongPolynomials(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	degrees := [][3]int{{1100, 1030, 0}, {5000, 13000, 3}, {9000, 300, 4500}, {30000, 29999, 70}, {40000, 13000, 9000}}
	if testing.Short() {
		degrees = degrees[:3]
	}
	for _, d := range degrees {
		x, y, common := drawLong(random, d[0]), drawLong(random, d[1]), drawLong(random, d[2])
		a, b := termByTerm(common, x), termByTerm(common, y)
		if !a.times(b).Equal(termByTerm(a, b)) {
			t.Errorf("%v: wrong product", d)
		}
		rest := drawLong(random, d[0]-1)
		if quotient, remainder := termByTerm(b, x).Add(rest).divide(x); !quotient.Equal(b) || !remainder.Equal(rest) {
			t.Errorf("%v: wrong quotient or remainder", d)
		}
		// A common divisor that is a combination is the greatest.
		g, u, v := bezout(a, b)
		aPart, _ := a.divide(g)
		bPart, _ := b.divide(g)
		if !termByTerm(u, a).Add(termByTerm(v, b)).Equal(g) || !termByTerm(g, aPart).Equal(a) || !termByTerm(g, bPart).Equal(b) {
			t.Errorf("%v: wrong greatest common divisor", d)
		}
		ring, odd := Ring{d[0] + d[1]}, x.raised(1).Add(one())
		if series, ok := ring.Reciprocal(odd); !ok || series.Degree() >= ring.Size() || !termByTerm(odd, series).below(ring.Size()).Equal(one()) {
			t.Errorf("%v: wrong reciprocal", d)
		}
	}
}
