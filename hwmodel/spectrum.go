package hwmodel

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
)

// frequency is the checks on the Fourier coefficient t of the blocks. It stands
// for the whole class t, 2t, 4t, ..., whose coefficients are its squares.
type frequency struct {
	root      gf2m.Element // ω^t
	members   int          // the size of the class
	traceMask gf2m.Element // the bits of a coefficient whose sum is that of its conjugates
	rank      int          // the number of checks, and the length of the register
	solves    []bool       // by block: whether a check fixes its coefficient
	// feedback is the low coefficients of the generator polynomial, when the
	// checks are those of a Reed-Solomon code.
	feedback []gf2m.Element
	// taps otherwise gives, for each block that is not solved, its share in the
	// coefficients still to be solved, with the next of them last.
	taps [][]gf2m.Element
}

// transformField returns the least field with an element of order z.
func transformField(z int) (*gf2m.Field, error) {
	if z%2 == 0 {
		return nil, fmt.Errorf("its circulants have the even size %d, so there is no Fourier transform", z)
	}
	for s := 2; s <= gf2m.MaxBits; s++ {
		if (1<<s-1)%z == 0 {
			return gf2m.New(s)
		}
	}
	return nil, fmt.Errorf("a Fourier transform of size %d needs a field larger than GF(2^%d)", z, gf2m.MaxBits)
}

// frequencies transforms the checks of a, for one member of each class.
func frequencies(a *array, f *gf2m.Field) []frequency {
	exponents := make([][][]int, len(a.checks))
	for i, check := range a.checks {
		for _, circulant := range check {
			exponents[i] = append(exponents[i], circulant.Exponents())
		}
	}
	power := func(e int64) gf2m.Element { return f.Exp(int(e%int64(a.z)) * ((f.Size() - 1) / a.z)) }
	var classes []frequency
	seen := make([]bool, a.z)
	for t := range seen {
		if seen[t] {
			continue
		}
		class := frequency{root: power(int64(t)), solves: make([]bool, len(a.blocks))}
		for member := t; !seen[member]; member = 2 * member % a.z {
			seen[member] = true
			class.members++
		}
		class.traceMask = traceMask(f, class.members)
		checks := make([][]gf2m.Element, len(exponents))
		for i := range checks {
			checks[i] = make([]gf2m.Element, len(a.blocks))
			for j := range checks[i] {
				for _, e := range exponents[i][j] {
					checks[i][j] ^= power(-int64(e) * int64(t))
				}
			}
		}
		if !class.fitFeedback(f, checks) {
			class.fitTaps(f, checks)
		}
		classes = append(classes, class)
	}
	return classes
}

func traceMask(f *gf2m.Field, conjugates int) (mask gf2m.Element) {
	for b := range f.Bits() {
		x := gf2m.Element(1) << b
		for range conjugates {
			mask ^= x & 1 << b
			x = f.Mul(x, x)
		}
	}
	return mask
}

// fitFeedback succeeds if every check is a geometric progression. The blocks,
// first block highest, then form a polynomial with a root for each ratio.
func (q *frequency) fitFeedback(f *gf2m.Field, checks [][]gf2m.Element) bool {
	n := len(q.solves)
	var roots []gf2m.Element
	for _, check := range checks {
		root := f.Div(check[0], check[min(1, n-1)])
		for j := 1; j < n; j++ {
			if f.Mul(check[j], root) != check[j-1] || root == 0 && check[j] != 0 {
				return false
			}
		}
		if root != 0 && len(roots) < n && !slices.Contains(roots, root) {
			roots = append(roots, root)
		}
	}
	q.rank, q.feedback = len(roots), withRoots(f, roots)[:len(roots)]
	for j := n - q.rank; j < n; j++ {
		q.solves[j] = true
	}
	return true
}

// withRoots returns the coefficients of the monic polynomial, constant first.
func withRoots(f *gf2m.Field, roots []gf2m.Element) []gf2m.Element {
	p := []gf2m.Element{1}
	for _, root := range roots {
		p = slices.Insert(p, 0, 0)
		for i := range len(p) - 1 {
			p[i] ^= f.Mul(root, p[i+1])
		}
	}
	return p
}

// fitTaps brings any checks to reduced echelon form, with pivots from the right.
func (q *frequency) fitTaps(f *gf2m.Field, checks [][]gf2m.Element) {
	var pivots []int
	for j := len(q.solves) - 1; j >= 0; j-- {
		open := checks[len(pivots):]
		i := slices.IndexFunc(open, func(check []gf2m.Element) bool { return check[j] != 0 })
		if i < 0 {
			continue
		}
		open[0], open[i] = open[i], open[0]
		pivot, scale := open[0], f.Inv(open[0][j])
		for left := range pivot {
			pivot[left] = f.Mul(scale, pivot[left])
		}
		for other, check := range checks {
			if other != len(pivots) {
				addScaled(f, check, pivot, check[j])
			}
		}
		pivots, q.solves[j] = append(pivots, j), true
	}
	q.rank, q.taps = len(pivots), make([][]gf2m.Element, len(q.solves))
	pending := q.rank
	for j, solved := range q.solves {
		if solved {
			pending--
			continue
		}
		q.taps[j] = make([]gf2m.Element, q.rank)
		for i, check := range checks[:pending] {
			q.taps[j][q.rank-pending+i] = check[j]
		}
	}
}

func addScaled(f *gf2m.Field, sum, terms []gf2m.Element, scale gf2m.Element) {
	for i, term := range terms {
		sum[i] ^= f.Mul(scale, term)
	}
}
