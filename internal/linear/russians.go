package linear

import (
	"crypto/subtle"
	"encoding/binary"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// The method of the four Russians: the sums of a few pivot rows are tabulated, so
// that one XOR does the work of several.
const (
	groupRows = 8
	groups    = 4
	// leastRussianColumns is where the tables begin to pay.
	leastRussianColumns = 256
)

// takesRussians leaves out tall matrices, of which few rows are ever looked at.
func (m *Matrix) takesRussians() bool {
	return m.Field.Bits() == 1 && m.Columns >= leastRussianColumns && m.Rows >= leastRussianColumns && m.Rows <= 4*m.Columns &&
		Bytes(m.Field, m.Rows, m.Columns) < 1<<29 // the kernel's offsets have 32 bits
}

// reduction is a binary matrix in the course of elimination. After each row of work
// comes its tag: bit i says whether the row taken[i] has been added to it. The
// tables follow as further rows, and then one of scratch.
type reduction struct {
	work          *Matrix
	rows          int
	tagAt         int   // in bytes
	taken, pivots []int // each row that is independent of those before, and its column
	tier          asm.Tier
	ops           []uint32
	pieces        []int // where each call's ops end
}

func (r *reduction) stripBytes() int { return asm.MaxSumVectors * r.tier.VectorBytes() }

// reduce takes the rows in order. With both, pivots are cleared above as well as below.
func (m *Matrix) reduce(both bool) *reduction {
	r := &reduction{rows: m.Rows, tagAt: m.planeBytes}
	r.tier, _ = asm.Default() // Generic, on an error
	// An odd number of strips spreads each over all the sets of a cache.
	strips := (m.planeBytes+planeBytes(min(m.Rows, m.Columns))-1)/r.stripBytes() + 1
	r.work = New(m.Field, m.Rows+groups<<groupRows+1, 8*(strips|1)*r.stripBytes())
	for i := range m.Rows {
		copy(r.row(i), m.Row(i).planes)
	}
	for next := 0; next < m.Rows; {
		m.Job.Step(eliminating, next, m.Rows)
		first := len(r.taken)
		for ; next < m.Rows && len(r.taken) < first+groups*groupRows; next++ {
			r.take(next, first)
		}
		if len(r.taken) == first {
			break
		}
		r.tabulate(first)
		for i := next; i < m.Rows; i++ {
			r.clearPivots(i, first)
		}
		for i := 0; both && i < first; i++ {
			r.clearPivots(r.taken[i], first)
		}
		r.run(m.Job, first)
	}
	return r
}

func (r *reduction) row(i int) []byte { return r.work.Row(i).planes }

func bit(row []byte, i int) int { return int(row[i>>3] >> (i & 7) & 1) }

// take reduces a row by the pivots from first on, and they by it if it gives another.
func (r *reduction) take(i, first int) {
	row := r.row(i)
	for at := first; at < len(r.taken); at++ {
		if bit(row, r.pivots[at]) != 0 {
			subtle.XORBytes(row, row, r.row(r.taken[at]))
		}
	}
	pivot := Vector{r.work.Field, row[:r.tagAt], r.tagAt}.Next(0)
	if pivot < 0 {
		return
	}
	r.work.Row(i).Add(8*r.tagAt+len(r.taken), 1)
	for _, other := range r.taken[first:] {
		if earlier := r.row(other); bit(earlier, pivot) != 0 {
			subtle.XORBytes(earlier, earlier, row)
		}
	}
	r.taken, r.pivots = append(r.taken, i), append(r.pivots, pivot)
}

// sum notes that a row is to become the sum of others.
func (r *reduction) sum(row int, terms ...int) {
	const opsPerCall = 1 << 12
	stride := r.work.planeBytes
	r.ops = append(r.ops, uint32(len(terms)), uint32(row*stride), uint32(row*stride))
	for _, term := range terms {
		r.ops = append(r.ops, uint32(term*stride))
	}
	if len(r.ops) > (len(r.pieces)+1)*opsPerCall {
		r.pieces = append(r.pieces, len(r.ops))
	}
}

// tableRow returns where the sum of some of a group's rows is. That of none is zero.
func (r *reduction) tableRow(group, subset int) int { return r.rows + group<<groupRows + subset }

func (r *reduction) tabulate(first int) {
	for i, row := range r.taken[first:] {
		group, top := i/groupRows, 1<<(i%groupRows)
		for subset := range top {
			r.sum(r.tableRow(group, top+subset), r.tableRow(group, subset), row)
		}
	}
}

func (r *reduction) clearPivots(i, first int) {
	row, subsets := r.row(i), uint32(0)
	for at, pivot := range r.pivots[first:] {
		subsets |= uint32(bit(row, pivot)) << at
	}
	if subsets == 0 {
		return
	}
	terms, scratch := [groups + 1]int{groups: i}, r.work.Rows-1
	for group := range groups {
		terms[group] = r.tableRow(group, int(subsets>>(group*groupRows)&(1<<groupRows-1)))
	}
	r.sum(scratch, terms[:]...) // the kernel does not work in place
	r.sum(i, scratch)
}

// run makes the sums a strip at a time, so that the tables stay in a cache. Only the
// bytes between the first new pivot and the last bit of the tags can change.
func (r *reduction) run(job *setup.Job, first int) {
	size := r.stripBytes()
	r.pieces = append(r.pieces, len(r.ops))
	from, to := slices.Min(r.pivots[first:])/8/size, (r.tagAt+planeBytes(len(r.taken))-1)/size+1
	job.Share(to-from, func(strip int) {
		at, start := (from+strip)*size, 0
		for _, end := range r.pieces {
			r.tier.Sum(r.work.data[at:], r.work.data[at:], r.ops[start:end], size)
			start = end
		}
	})
	r.ops, r.pieces = r.ops[:0], r.pieces[:0]
}

func (r *reduction) tag(row int) Vector {
	return Vector{r.work.Field, r.row(row)[r.tagAt:], r.work.planeBytes - r.tagAt}
}

func (r *reduction) leftNullSpace() *Matrix {
	null, taken := New(r.work.Field, r.rows-len(r.taken), r.rows), 0
	for i := range r.rows {
		if taken < len(r.taken) && r.taken[taken] == i {
			taken++
			continue
		}
		weights, tag := null.Row(i-taken), r.tag(i)
		weights.Add(i, 1)
		for at := tag.Next(0); at >= 0; at = tag.Next(at + 1) {
			weights.Add(r.taken[at], 1)
		}
	}
	return null
}

// inverse needs a pivot in every column, cleared both ways.
func (r *reduction) inverse() *Matrix {
	inverse := New(r.work.Field, len(r.taken), len(r.taken))
	for i, row := range r.taken {
		copy(inverse.Row(r.pivots[i]).planes, r.tag(row).planes)
	}
	return inverse
}

// transposeBits fills t with the transpose of a binary m, 8 by 8 bits at a time.
func transposeBits(t, m *Matrix) {
	var square [8]byte
	for i := 0; i < m.Rows; i += 8 {
		m.Job.Check()
		for j := range m.planeBytes {
			square = [8]byte{}
			for k := range min(8, m.Rows-i) {
				square[k] = m.data[(i+k)*m.planeBytes+j]
			}
			x := binary.LittleEndian.Uint64(square[:])
			for _, swap := range [][2]uint64{{7, 0x00aa00aa00aa00aa}, {14, 0x0000cccc0000cccc}, {28, 0x00000000f0f0f0f0}} {
				moved := (x ^ x>>swap[0]) & swap[1]
				x ^= moved ^ moved<<swap[0]
			}
			for k := range min(8, m.Columns-8*j) {
				t.data[(8*j+k)*t.planeBytes+i/8] = byte(x >> (8 * k))
			}
		}
	}
}
