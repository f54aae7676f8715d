package catalog

import (
	"cmp"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// maxGroupPrime keeps the codes of groups to the lengths whose rank can be found.
const maxGroupPrime = 53

// A square is a 2×2 matrix, by rows.
type square [4]int

// A matrixGroup is the invertible squares modulo a prime or, if it is projective,
// those whose first non-zero entry is 1.
type matrixGroup struct {
	prime      int
	projective bool
}

func (g matrixGroup) reduce(x int) int { return (x%g.prime + g.prime) % g.prime }

func (g matrixGroup) determinant(m square) int { return g.reduce(m[0]*m[3] - m[1]*m[2]) }

func (g matrixGroup) product(a, b square) square {
	m := square{a[0]*b[0] + a[1]*b[2], a[0]*b[1] + a[1]*b[3], a[2]*b[0] + a[3]*b[2], a[2]*b[1] + a[3]*b[3]}
	scale := 1
	if first := cmp.Or(g.reduce(m[0]), g.reduce(m[1])); g.projective {
		scale = powerMod(first, g.prime-2, g.prime)
	}
	for i := range m {
		m[i] = g.reduce(m[i] * scale)
	}
	return m
}

// inverse is right for a determinant of 1, and in a projective group.
func (m square) inverse() square { return square{m[3], -m[1], -m[2], m[0]} }

// elements lists, in lexicographic order, those whose determinant is wanted.
func (g matrixGroup) elements(wanted func(determinant int) bool) (list []square) {
	p := g.prime
	for i := range p * p * p * p {
		m := square{i / (p * p * p), i / (p * p) % p, i / p % p, i % p}
		if d := g.determinant(m); d != 0 && wanted(d) && (!g.projective || cmp.Or(m[0], m[1]) == 1) {
			list = append(list, m)
		}
	}
	return list
}

// cayleyCode has two columns for each element of bits. The first joins the checks
// that the steps lead to, and the second those that their inverses do.
func (g matrixGroup) cayleyCode(s spec, bits, checks []square, steps ...square) (*draft, error) {
	row := make(map[square]int, len(checks))
	for i, m := range checks {
		row[m] = i
	}
	var entries []code.Entry
	for j, m := range bits {
		for _, step := range steps {
			entries = append(entries,
				code.Entry{Row: row[g.product(m, step)], Column: j, Value: 1},
				code.Entry{Row: row[g.product(m, step.inverse())], Column: len(bits) + j, Value: 1})
		}
	}
	return s.ofEntries(len(checks), 2*len(bits), entries, nil)
}

// Margulis builds "margulis:p=", the (3,6)-regular code of length 2p(p²−1) on the
// group SL2(p), for a prime p from 5. For p = 11 it is the (2640,1320) code.
func Margulis(p int) (*code.Code, error) {
	return finish(draftMargulis(p))
}

func draftMargulis(p int) (*draft, error) {
	s := spec(fmt.Sprintf("margulis:p=%d", p))
	if err := s.among("p", p, 5, maxGroupPrime, "be a prime", isPrime); err != nil {
		return nil, err
	}
	g, a, b := matrixGroup{prime: p}, square{1, 2, 0, 1}, square{1, 0, 2, 1}
	all := g.elements(func(determinant int) bool { return determinant == 1 })
	return g.cayleyCode(s, all, all, g.product(a, a), g.product(g.product(a, b), a.inverse()), b)
}

// Ramanujan builds "ramanujan:q=", Rosenthal and Vontobel's (3,6)-regular code of
// length q(q²−1) on the group PGL2(q). q is a prime, 1 mod 4, of which 5 is not a
// square: 13, 17, 37 or 53. For q = 17 it is the (4896,2474) code.
func Ramanujan(q int) (*code.Code, error) {
	return finish(draftRamanujan(q))
}

func draftRamanujan(q int) (*draft, error) {
	s := spec(fmt.Sprintf("ramanujan:q=%d", q))
	isSquare := func(x, q int) bool { return powerMod(x, q/2, q) == 1 }
	suits := func(q int) bool { return isPrime(q) && q%4 == 1 && !isSquare(5, q) }
	if err := s.among("q", q, 13, maxGroupPrime, "be a prime, 1 mod 4, of which 5 is not a square", suits); err != nil {
		return nil, err
	}
	i := 1
	for i*i%q != q-1 {
		i++
	}
	g := matrixGroup{q, true}
	bits := g.elements(func(determinant int) bool { return isSquare(determinant, q) })
	checks := g.elements(func(determinant int) bool { return !isSquare(determinant, q) })
	return g.cayleyCode(s, bits, checks, square{1 + 2*i, 0, 0, 1 - 2*i}, square{1, 2, -2, 1}, square{1, 2 * i, 2 * i, 1})
}
