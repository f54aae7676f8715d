package circ

import (
	"errors"
	"fmt"
	"slices"
)

// ErrSingular reports a matrix with no inverse.
var ErrSingular = errors.New("singular matrix")

// Matrix is an immutable matrix of circulants.
type Matrix struct {
	ring    Ring
	rows    [][]Poly
	columns int
	step    func(done, total int) // nil unless the matrix is watched
}

// Matrix returns the matrix with the given rows, which must be equally long.
func (r Ring) Matrix(rows [][]Poly) (Matrix, error) {
	m := Matrix{ring: r, rows: make([][]Poly, len(rows))}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return Matrix{}, fmt.Errorf("%w: row %d has %d blocks but row 0 has %d", ErrShape, i, len(row), len(rows[0]))
		}
		m.columns = len(row)
		m.rows[i] = make([]Poly, len(row))
		for j, a := range row {
			m.rows[i][j] = r.reduce(a)
		}
	}
	return m, nil
}

// Watched returns the matrix with a function that its elimination calls often, with
// how far it has come.
func (m Matrix) Watched(step func(done, total int)) Matrix {
	m.step = step
	return m
}

// Rows returns a copy of the blocks.
func (m Matrix) Rows() [][]Poly {
	rows := make([][]Poly, len(m.rows))
	for i, row := range m.rows {
		rows[i] = slices.Clone(row)
	}
	return rows
}

// Rank returns the rank over GF(2) of the expanded matrix.
func (m Matrix) Rank() (rank int) {
	for _, pivot := range m.Echelon() {
		rank += m.ring.Size() - pivot.Divisor.Degree()
	}
	return rank
}

// Inverse returns the inverse of a square matrix.
func (m Matrix) Inverse() (Matrix, error) {
	if len(m.rows) != m.columns {
		return Matrix{}, fmt.Errorf("%w: %d by %d blocks is not square", ErrShape, len(m.rows), m.columns)
	}
	inverse := Matrix{ring: m.ring, columns: m.columns}
	for j, pivot := range m.ReducedEchelon() {
		if pivot.Divisor.Degree() != 0 {
			return Matrix{}, fmt.Errorf("%w: block column %d depends on those to its right", ErrSingular, j)
		}
		inverse.rows = append(inverse.rows, pivot.Combination)
	}
	return inverse, nil
}

// Apply returns the row vector weights times the matrix. Missing weights are
// zero and surplus ones are ignored.
func (m Matrix) Apply(weights []Poly) []Poly {
	row := make([]Poly, m.columns)
	for j := range row {
		row[j] = m.entry(weights, j)
	}
	return row
}

// Mul returns the product of m and another matrix over the same ring.
func (m Matrix) Mul(other Matrix) (Matrix, error) {
	if m.columns != len(other.rows) || m.ring != other.ring {
		return Matrix{}, fmt.Errorf("%w: %d block columns of size %d meet %d block rows of size %d", ErrShape, m.columns, m.ring.Size(), len(other.rows), other.ring.Size())
	}
	product := Matrix{ring: m.ring, rows: make([][]Poly, len(m.rows)), columns: other.columns}
	for j := range other.columns {
		for i, a := range m.worker().dots(m.rows, other.column(j)) {
			product.rows[i] = append(product.rows[i], a)
		}
	}
	return product, nil
}

func (m Matrix) column(j int) []Poly {
	column := make([]Poly, len(m.rows))
	for i, row := range m.rows {
		column[i] = row[j]
	}
	return column
}

// entry returns column j of a weighted sum of the rows.
func (m Matrix) entry(weights []Poly, j int) (sum Poly) {
	for i, weight := range weights[:min(len(weights), len(m.rows))] {
		sum = sum.Add(weight.times(m.rows[i][j]))
	}
	return m.ring.reduce(sum)
}
