package gft

import (
	"math"
	"testing"
)

// The paper's Table I estimates bit operations in hardware, with κ = k/q.
func TestCostFormulasOfThePaper(t *testing.T) {
	const q, n, kappa = 63.0, 63.0, 33.0
	classes := float64(len(classesOf(q)))
	transformDomain := func(z float64) float64 {
		return math.Round(q*kappa*(n-kappa)*z + n*(2*q-classes)*z*z + n*q*z + n*q*q*math.Pow(z, math.Log2(0.75)))
	}
	dense := 2 * q * q * kappa * (n - kappa)
	whole, exact := transformDomain(6), transformDomain(math.Log2(q))
	if dense != 7858620 || whole != 773185 || exact != 769927 || math.Round(1000*whole/dense) != 98 {
		t.Errorf("dense %.0f; transform domain %.0f with z = 6 and %.0f with z = log2 q", dense, whole, exact)
	}
}

// The paper gives k = 2078 for q = n = 63.
func TestNoNumberOfRowsGivesThePublishedDimension(t *testing.T) {
	dimensions := map[int]int{}
	for m := 1; m < 63; m++ {
		rs, err := NewReedSolomon(reedSolomonArray(63, 63, m).Blocks)
		if err != nil {
			t.Fatal(err)
		}
		dimensions[rs.starts[63]] = m
	}
	if dimensions[2534] != 30 || dimensions[2426] != 33 || dimensions[2078] != 0 {
		t.Errorf("the rows for each dimension are %v", dimensions)
	}
}
