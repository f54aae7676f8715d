package linear

import "github.com/qcldpc/qcldpc/gf2m"

const eliminating = "eliminating the dense core"

// Basis is a growing set of independent vectors in echelon form.
type Basis struct {
	rows   *Matrix
	pivots []int
}

// NewBasis returns an empty basis for vectors of length n.
func NewBasis(f *gf2m.Field, n int) *Basis { return &Basis{rows: New(f, n, n)} }

// Full reports whether the basis spans every vector.
func (b *Basis) Full() bool { return len(b.pivots) == b.rows.Columns }

// Extend takes v into the basis if it is independent, and reports whether it
// was. It overwrites v.
func (b *Basis) Extend(v Vector) bool { return b.extend(v, Vector{}, nil) }

// extend is Extend, and also does to tag what it does to v, with the tags of the
// basis vectors in tags.
func (b *Basis) extend(v, tag Vector, tags *Matrix) bool {
	if v.Next(0) < 0 {
		return false
	}
	for i, pivot := range b.pivots {
		if scale := v.At(pivot); scale != 0 {
			v.AddScaled(b.rows.Row(i), scale)
			if tags != nil {
				tag.AddScaled(tags.Row(i), scale)
			}
		}
	}
	pivot := v.Next(0)
	if pivot < 0 {
		return false
	}
	scale := b.rows.Field.Inv(v.At(pivot))
	b.rows.Row(len(b.pivots)).AddScaled(v, scale)
	if tags != nil {
		tags.Row(len(b.pivots)).AddScaled(tag, scale)
	}
	b.pivots = append(b.pivots, pivot)
	return true
}

// LeftNullSpace returns a matrix whose rows are a basis of the weights under
// which m's rows sum to zero. It overwrites m.
func (m *Matrix) LeftNullSpace() *Matrix {
	if m.takesRussians() {
		return m.reduce(false).leftNullSpace()
	}
	most := min(m.Rows, m.Columns)
	basis, tags := &Basis{rows: New(m.Field, most, m.Columns)}, New(m.Field, most, m.Rows)
	null := New(m.Field, 0, m.Rows)
	tag := New(m.Field, 1, m.Rows).Row(0)
	for i := range m.Rows {
		m.Job.Step(eliminating, i, m.Rows)
		tag.Clear()
		tag.Add(i, 1)
		if !basis.extend(m.Row(i), tag, tags) {
			null.data = append(null.data, tag.planes...)
			null.Rows++
		}
	}
	return null
}

// LeftInverse picks the first independent rows of m and returns them with the
// inverse of the square matrix that they form. It reports false if m's columns
// are dependent. It overwrites m.
func (m *Matrix) LeftInverse() (rows []int, inverse *Matrix, ok bool) {
	n := m.Columns
	if m.takesRussians() {
		if r := m.reduce(true); len(r.taken) == n {
			return r.taken, r.inverse(), true
		}
		return nil, nil, false
	}
	basis, tags := NewBasis(m.Field, n), New(m.Field, n, n)
	tag := New(m.Field, 1, n).Row(0)
	for i := 0; i < m.Rows && !basis.Full(); i++ {
		m.Job.Step(eliminating, len(rows), 2*n)
		tag.Clear()
		tag.Add(len(rows), 1)
		if basis.extend(m.Row(i), tag, tags) {
			rows = append(rows, i)
		}
	}
	if !basis.Full() {
		return nil, nil, false
	}
	// Basis vector i is already zero at earlier pivots; clear the later ones.
	inverse = New(m.Field, n, n)
	for i := n - 1; i >= 0; i-- {
		m.Job.Step(eliminating, 2*n-i, 2*n)
		row, target := basis.rows.Row(i), inverse.Row(basis.pivots[i])
		target.AddScaled(tags.Row(i), 1)
		for _, later := range basis.pivots[i+1:] {
			if scale := row.At(later); scale != 0 {
				target.AddScaled(inverse.Row(later), scale)
			}
		}
	}
	return rows, inverse, true
}
