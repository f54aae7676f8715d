// Package linear is dense linear algebra over GF(2^b). A vector is stored as b
// packed bit planes, so that one XOR loop serves every field.
package linear

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Matrix is a dense matrix, stored row by row.
type Matrix struct {
	Field         *gf2m.Field
	Rows, Columns int
	// Job, if not nil, watches the elimination of the matrix and of its transpose.
	Job        *setup.Job
	planeBytes int
	data       []byte
	panels     []uint64
}

// Vector is one row of a Matrix.
type Vector struct {
	field  *gf2m.Field
	planes []byte
	stride int
}

func planeBytes(columns int) int { return (columns + 7) / 8 }

// Bytes returns the memory that New would take.
func Bytes(f *gf2m.Field, rows, columns int) int64 {
	return int64(rows) * int64(f.Bits()) * int64(planeBytes(columns))
}

// New returns a zero matrix.
func New(f *gf2m.Field, rows, columns int) *Matrix {
	return &Matrix{f, rows, columns, nil, planeBytes(columns), make([]byte, Bytes(f, rows, columns)), nil}
}

// Identity returns the identity matrix.
func Identity(f *gf2m.Field, n int) *Matrix {
	m := New(f, n, n)
	for i := range n {
		m.Row(i).Add(i, 1)
	}
	return m
}

// Row returns row i, which shares the matrix's memory.
func (m *Matrix) Row(i int) Vector {
	size := m.planeBytes * m.Field.Bits()
	return Vector{m.Field, m.data[i*size:][:size], m.planeBytes}
}

// Transpose returns a transposed copy.
func (m *Matrix) Transpose() *Matrix {
	const band = 64 // rows whose bytes are written side by side
	t, planes := New(m.Field, m.Columns, m.Rows), m.Field.Bits()
	t.Job = m.Job
	for top := 0; top < m.Rows; top += band {
		m.Job.Check()
		for plane := range planes {
			for j := range m.planeBytes {
				for i := top; i < min(top+band, m.Rows); i += 8 {
					var square uint64
					for k := range min(8, m.Rows-i) {
						square |= uint64(m.data[((i+k)*planes+plane)*m.planeBytes+j]) << (8 * k)
					}
					square = transposed(square)
					for k := range min(8, m.Columns-8*j) {
						t.data[((8*j+k)*planes+plane)*t.planeBytes+i/8] = byte(square >> (8 * k))
					}
				}
			}
		}
	}
	return t
}

// Panels returns a binary matrix as words: the first 64 columns of each row, then the
// next 64 of each, and so on. The first call makes them, and m must not change after it.
func (m *Matrix) Panels() []uint64 {
	if m.panels == nil {
		count := (m.Columns + 63) / 64
		m.panels = make([]uint64, count*m.Rows)
		row := make([]byte, 8*count)
		for i := range m.Rows {
			m.Row(i).Cells(row, 0)
			for panel := range count {
				m.panels[panel*m.Rows+i] = binary.LittleEndian.Uint64(row[8*panel:])
			}
		}
	}
	return m.panels
}

// At returns element i.
func (v Vector) At(i int) (e gf2m.Element) {
	for at := len(v.planes) - v.stride + i>>3; at >= 0; at -= v.stride {
		e = e<<1 | gf2m.Element(v.planes[at]>>(i&7)&1)
	}
	return e
}

// Window returns up to 16 elements of a binary vector from i on, the first in
// the lowest bit.
func (v Vector) Window(i, n int) int {
	window := 0
	for at := min(i>>3+2, v.stride-1); at >= i>>3; at-- {
		window = window<<8 | int(v.planes[at])
	}
	return window >> (i & 7) & (1<<n - 1)
}

// Add adds e to element i.
func (v Vector) Add(i int, e gf2m.Element) {
	for at := i / 8; e != 0; at, e = at+v.stride, e>>1 {
		v.planes[at] ^= byte(e&1) << (i % 8)
	}
}

// Next returns the first non-zero position from i on, or -1.
func (v Vector) Next(i int) int {
	mask := byte(0xFF) << (i % 8)
	for column := i / 8; column < v.stride; column, mask = column+1, 0xFF {
		var ones byte
		for at := column; at < len(v.planes); at += v.stride {
			ones |= v.planes[at]
		}
		if ones &= mask; ones != 0 {
			return 8*column + bits.TrailingZeros8(ones)
		}
	}
	return -1
}

// Clear sets every element to zero.
func (v Vector) Clear() { clear(v.planes) }

// AddScaled adds scale times another vector of the same length.
func (v Vector) AddScaled(other Vector, scale gf2m.Element) {
	if scale == 1 {
		subtle.XORBytes(v.planes, v.planes, other.planes)
		return
	}
	for from := range v.field.Bits() {
		source := other.planes[from*v.stride:][:v.stride]
		for image := v.field.Mul(scale, 1<<from); image != 0; image &= image - 1 {
			target := v.planes[bits.TrailingZeros32(uint32(image))*v.stride:][:v.stride]
			subtle.XORBytes(target, target, source)
		}
	}
}
