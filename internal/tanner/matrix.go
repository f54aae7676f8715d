// Package tanner holds sparse parity-check matrices and the algorithms that
// need only their graph: finding circulants, girth, and erasure scheduling.
package tanner

import (
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Edge is a non-zero entry of a row. In a transposed matrix Column is the row.
type Edge struct {
	Column int32
	Value  gf2m.Element
}

// Matrix is a sparse matrix, stored row by row.
type Matrix struct {
	Columns int
	ends    []int32
	edges   []Edge
}

// NewMatrix returns a matrix with no rows yet and room for the given entries.
func NewMatrix(columns, entries int) *Matrix {
	return &Matrix{Columns: columns, ends: []int32{0}, edges: make([]Edge, 0, entries)}
}

// AppendRow adds a row, whose columns must be distinct.
func (m *Matrix) AppendRow(row []Edge) {
	m.edges = append(m.edges, row...)
	m.ends = append(m.ends, int32(len(m.edges)))
}

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return len(m.ends) - 1 }

// Entries returns the number of non-zero entries.
func (m *Matrix) Entries() int { return len(m.edges) }

// Row returns row i, which shares the matrix's memory.
func (m *Matrix) Row(i int) []Edge { return m.edges[m.ends[i]:m.ends[i+1]:m.ends[i+1]] }

// Size returns the numbers of rows and columns.
func (m *Matrix) Size() (rows, columns int) { return m.Rows(), m.Columns }

// All yields each row in turn.
func (m *Matrix) All(yield func(int, []Edge) bool) {
	for i := range m.Rows() {
		if !yield(i, m.Row(i)) {
			return
		}
	}
}

// Transpose returns a transposed copy, with every row in ascending order.
func (m *Matrix) Transpose() *Matrix { return m.TransposeDuring(nil) }

// TransposeDuring is Transpose for a job that may stop.
func (m *Matrix) TransposeDuring(job *setup.Job) *Matrix {
	// ends[c+1] starts as the beginning of row c and advances as it fills.
	ends := make([]int32, m.Columns+2)
	for r := range m.Rows() {
		job.Check()
		for _, e := range m.Row(r) {
			ends[e.Column+2]++
		}
	}
	for c := 2; c < len(ends); c++ {
		ends[c] += ends[c-1]
	}
	edges := make([]Edge, len(m.edges))
	for r := range m.Rows() {
		job.Check()
		for _, e := range m.Row(r) {
			edges[ends[e.Column+1]] = Edge{int32(r), e.Value}
			ends[e.Column+1]++
		}
	}
	return &Matrix{Columns: m.Rows(), ends: ends[:m.Columns+1], edges: edges}
}
