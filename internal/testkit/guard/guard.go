// Package guard gives tests buffers that lie against inaccessible pages, so
// that reading or writing one byte too far faults, even from assembly.
// Systems other than Unix get ordinary memory.
package guard

import "testing"

// An Edge is the end of a buffer that touches an inaccessible page.
type Edge string

// A buffer seldom fills whole pages, so a test must try both edges.
const (
	Head Edge = "head"
	Tail Edge = "tail"
)

// Edges returns Head and Tail.
func Edges() []Edge { return []Edge{Head, Tail} }

// A Region is memory between two inaccessible pages.
type Region struct{ memory []byte }

// New returns a zeroed region of at least size bytes, which is released when the test ends.
func New(tb testing.TB, size int) Region {
	tb.Helper()
	return Region{allocate(tb, size)}
}

// Bytes returns the n bytes at one edge of the region, with no spare capacity.
// Buffers from one region share its memory.
func (r Region) Bytes(edge Edge, n int) []byte {
	if edge == Head {
		return r.memory[:n:n]
	}
	return r.memory[len(r.memory)-n:]
}

// Copy returns a copy of data at one edge of the region.
func (r Region) Copy(edge Edge, data []byte) []byte {
	buffer := r.Bytes(edge, len(data))
	copy(buffer, data)
	return buffer
}
