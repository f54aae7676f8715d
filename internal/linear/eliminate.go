package linear

import (
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

const eliminating = "eliminating the dense core"

// basis is a growing set of independent vectors in echelon form, each with a tag.
type basis struct {
	rows, tags *Matrix
	pivots     []int
}

func newBasis(f *gf2m.Field, n int) *basis { return &basis{rows: New(f, n, n), tags: New(f, n, n)} }

func (b *basis) full() bool { return len(b.pivots) == b.rows.Columns }

// extend takes v into the basis if it is independent, and reports whether it was.
// It overwrites v, and does to tag what it does to v.
func (b *basis) extend(v, tag Vector) bool {
	if v.Next(0) < 0 {
		return false
	}
	for i, pivot := range b.pivots {
		if scale := v.At(pivot); scale != 0 {
			v.AddScaled(b.rows.Row(i), scale)
			tag.AddScaled(b.tags.Row(i), scale)
		}
	}
	pivot := v.Next(0)
	if pivot < 0 {
		return false
	}
	scale := b.rows.Field.Inv(v.At(pivot))
	b.rows.Row(len(b.pivots)).AddScaled(v, scale)
	b.tags.Row(len(b.pivots)).AddScaled(tag, scale)
	b.pivots = append(b.pivots, pivot)
	return true
}

// Quotient returns the rows of m that are independent of those before them, and the
// rows of others modulo their span, in as many columns fewer. For the identity, the
// columns of that are a basis of m's null space. The field is GF(256) at most.
func (m *Matrix) Quotient(others *Matrix) (independent []int, remainders *Matrix) {
	if bitvec.IsZero(m.data) {
		return nil, others
	}
	r := newReduction(false, m, others)
	r.reduce(m.Rows, m.Columns)
	return r.taken, r.remainders(m.Rows, m.Columns)
}

// LeftInverse picks the first independent rows of m and returns them with the
// inverse of the square matrix that they form. It reports false if m's columns
// are dependent. It overwrites m.
func (m *Matrix) LeftInverse() (rows []int, inverse *Matrix, ok bool) {
	n := m.Columns
	if m.takesRussians() {
		r := newReduction(true, m)
		if r.reduce(m.Rows, n); len(r.taken) == n {
			return r.taken, r.inverse(), true
		}
		return nil, nil, false
	}
	basis := newBasis(m.Field, n)
	tag := New(m.Field, 1, n).Row(0)
	for i := 0; i < m.Rows && !basis.full(); i++ {
		m.Job.Step(eliminating, len(rows), 2*n)
		tag.Clear()
		tag.Add(len(rows), 1)
		if basis.extend(m.Row(i), tag) {
			rows = append(rows, i)
		}
	}
	if !basis.full() {
		return nil, nil, false
	}
	// Basis vector i is already zero at earlier pivots; clear the later ones.
	inverse = New(m.Field, n, n)
	for i := n - 1; i >= 0; i-- {
		m.Job.Step(eliminating, 2*n-i, 2*n)
		row, target := basis.rows.Row(i), inverse.Row(basis.pivots[i])
		target.AddScaled(basis.tags.Row(i), 1)
		for _, later := range basis.pivots[i+1:] {
			if scale := row.At(later); scale != 0 {
				target.AddScaled(inverse.Row(later), scale)
			}
		}
	}
	return rows, inverse, true
}
