package linear

import (
	"crypto/subtle"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// The method of the four Russians: the sums of a few pivot rows are tabulated, so
// that one XOR does the work of several. A table has the 256 sums of 8 binary rows,
// or all the multiples of one row over a larger field.
const (
	tableBits = 8
	tables    = 7
	// maxStripBytes keeps the tables of a strip within a second-level cache.
	maxStripBytes = 128
	// leastRussianColumns is where the tables begin to pay.
	leastRussianColumns = 256
)

// takesRussians leaves out tall matrices with short rows, of which few are ever looked at.
func (m *Matrix) takesRussians() bool {
	return m.Field.Bits() <= tableBits && min(m.Rows, m.Columns)*m.Field.Bits() >= leastRussianColumns &&
		(m.Rows <= 4*m.Columns || m.Rows <= m.Columns*m.Columns/leastRussianColumns)
}

// reduction is a matrix of cells in the course of elimination. It lies in strips, each
// with its own tables, so that a strip's sums run through memory in order and the
// tables stay in a cache. A tag may follow each row: its element i says what multiple
// of the row taken[i] has been added to it.
type reduction struct {
	field         *gf2m.Field
	job           *setup.Job
	tier          asm.Tier
	strips        [][]byte // a piece of each row, then of each table's rows
	size          int      // of a piece
	rows, unit    int      // unit is the bits of a cell
	tagAt         int      // in bytes
	tagged        bool
	taken, pivots []int    // each row that is independent of those before, and its column
	fresh         [][]byte // whole copies of the rows of this round, and one to work on
	subsets       []uint64 // by row: what it takes from each table
	ops           []uint32
	calls         []int // where each call's ops end
}

// ReductionBytes returns about the memory that eliminating a matrix takes, beside
// the matrix. For an inverse, count each column twice.
func ReductionBytes(f *gf2m.Field, rows, columns int) int64 {
	const opBytes = 4 * (tables + 8)
	return int64(rows+tables<<tableBits) * int64(CellBytes(f, columns)+maxStripBytes+opBytes)
}

// newReduction stacks matrices of equal width.
func newReduction(tagged bool, stack ...*Matrix) *reduction {
	m := stack[0]
	r := &reduction{field: m.Field, job: m.Job, unit: cellBits(m.Field), tagAt: CellBytes(m.Field, m.Columns), tagged: tagged}
	r.tier, _ = asm.Default() // Generic, on an error
	for _, part := range stack {
		r.rows += part.Rows
	}
	width, vector := r.tagAt, r.tier.VectorBytes()
	if tagged {
		width *= 2
	}
	r.size = min((width-1)/vector+1, asm.MaxSumVectors, maxStripBytes/vector) * vector
	for range (width-1)/r.size + 1 {
		r.job.Check()
		r.strips = append(r.strips, asm.AlignedBytes((r.rows+tables<<tableBits)*r.size))
	}
	for range min(r.roundRows(), m.Rows) + 1 {
		r.fresh = append(r.fresh, make([]byte, len(r.strips)*r.size))
	}
	r.subsets = make([]uint64, r.rows)
	row := 0
	for _, part := range stack {
		for i := range part.Rows {
			r.job.Check()
			part.Row(i).Cells(r.fresh[0], 0)
			r.store(row, r.fresh[0])
			row++
		}
	}
	return r
}

func (r *reduction) roundRows() int { return tables * tableBits / r.unit }

func (r *reduction) load(cells []byte, row int) {
	for i, strip := range r.strips {
		copy(cells[i*r.size:][:r.size], strip[row*r.size:])
	}
}

func (r *reduction) store(row int, cells []byte) {
	for i, strip := range r.strips {
		copy(strip[row*r.size:][:r.size], cells[i*r.size:])
	}
}

func (r *reduction) cell(cells []byte, i int) gf2m.Element {
	if r.unit == 1 {
		return gf2m.Element(cells[i>>3] >> (i & 7) & 1)
	}
	return gf2m.Element(cells[i])
}

// products returns the product of scale with each element.
func (r *reduction) products(scale gf2m.Element) (table [256]byte) {
	for bit := range r.field.Bits() {
		image := byte(r.field.Mul(scale, 1<<bit))
		for below := range 1 << bit {
			table[1<<bit|below] = table[below] ^ image
		}
	}
	return table
}

// addScaled may be given the same cells twice.
func (r *reduction) addScaled(dst, src []byte, scale gf2m.Element) {
	switch scale {
	case 0:
	case 1:
		subtle.XORBytes(dst, dst, src)
	default:
		table := r.products(scale)
		for i, cell := range src[:len(dst)] {
			dst[i] ^= table[cell]
		}
	}
}

// reduce takes pivots from the first so many rows, in order, and clears their columns
// in all the rows after them. With tags it clears them in the earlier ones too.
func (r *reduction) reduce(candidates, columns int) {
	for next := 0; next < candidates && len(r.taken) < columns; {
		r.job.Step(eliminating, max(next*columns/candidates, len(r.taken)), columns)
		first := len(r.taken)
		for ; next < candidates && len(r.taken) < min(first+r.roundRows(), columns); next++ {
			r.job.Check()
			r.take(next, first)
		}
		if len(r.taken) == first {
			break
		}
		r.tabulate(first)
		if r.tagged {
			r.readPivots(first, 0)
		} else {
			r.readPivots(first, next)
		}
		for i := next; i < r.rows; i++ {
			r.clearPivots(i)
		}
		for i := 0; r.tagged && i < first; i++ {
			r.clearPivots(r.taken[i])
		}
		r.run(first)
	}
}

// take reduces a row by the pivots from first on, and they by it if it gives another.
func (r *reduction) take(i, first int) {
	earlier, row := r.fresh[:len(r.taken)-first], r.fresh[len(r.taken)-first]
	r.load(row, i)
	for at, other := range earlier {
		r.addScaled(row, other, r.cell(row, r.pivots[first+at]))
	}
	at := 0
	for at+8 <= r.tagAt && binary.LittleEndian.Uint64(row[at:]) == 0 {
		at += 8
	}
	for at < r.tagAt && row[at] == 0 {
		at++
	}
	if at == r.tagAt {
		return
	}
	pivot := (8*at + bits.TrailingZeros8(row[at])) / r.unit
	if tag := len(r.taken) * r.unit; r.tagged {
		row[r.tagAt+tag/8] ^= 1 << (tag % 8)
	}
	r.addScaled(row, row, 1^r.field.Inv(r.cell(row, pivot)))
	for _, other := range earlier {
		r.addScaled(other, row, r.cell(other, pivot))
	}
	r.taken, r.pivots = append(r.taken, i), append(r.pivots, pivot)
}

// add notes an op of the kernel.
func (r *reduction) add(op ...uint32) {
	const opsPerCall = 1 << 12
	if r.ops = append(r.ops, op...); len(r.ops) > (len(r.calls)+1)*opsPerCall {
		r.calls = append(r.calls, len(r.ops))
	}
}

// tableRow returns where the sum of some of a table's rows is. That of none is zero.
func (r *reduction) tableRow(table, subset int) int { return r.rows + table<<tableBits + subset }

// tabulate gives each bit of the new pivots' cells the row that clears it.
func (r *reduction) tabulate(first int) {
	for i, row := range r.taken[first:] {
		r.store(row, r.fresh[i])
		for bit := i * r.unit; bit < i*r.unit+r.field.Bits(); bit++ {
			if bit > i*r.unit {
				r.addScaled(r.fresh[i], r.fresh[i], 1^2)
			}
			table, top := bit/tableBits, 1<<(bit%tableBits)
			r.store(r.tableRow(table, top), r.fresh[i])
			for subset := 1; subset < top; subset++ {
				at := func(subset int) uint32 { return uint32(r.tableRow(table, subset) * r.size) }
				r.add(2, at(top+subset), at(top+subset), at(subset), at(top))
			}
		}
	}
}

// readPivots finds, for each row from one on, its cells in the columns of the pivots
// from first on. Most pivots are adjacent, and a tight loop lets the misses overlap.
func (r *reduction) readPivots(first, fromRow int) {
	subsets := r.subsets[fromRow:]
	clear(subsets)
	for at := first; at < len(r.pivots); {
		strip, from := r.pivots[at]*r.unit/(8*r.size), r.pivots[at]*r.unit%(8*r.size)
		filled, length := (at-first)*r.unit, r.unit
		for at++; at < len(r.pivots) && r.pivots[at] == r.pivots[at-1]+1 && from+length < 8*r.size; at++ {
			length += r.unit
		}
		cells, size, mask := r.strips[strip][fromRow*r.size+from/8:], r.size, uint64(1)<<length-1
		for i := range subsets {
			subsets[i] |= binary.LittleEndian.Uint64(cells[i*size:]) >> (from & 7) & mask << (filled & 63)
		}
	}
}

func (r *reduction) clearPivots(i int) {
	subsets := r.subsets[i]
	if subsets == 0 {
		return
	}
	row := uint32(i * r.size)
	op := [4 + tables]uint32{1 + tables, row, row, row}
	for table := range tables {
		op[4+table] = uint32(r.tableRow(table, int(byte(subsets>>(table*tableBits)))) * r.size)
	}
	r.add(op[:]...)
}

// run makes the sums. Only the strips between the first new pivot and the last
// element of the tags can change.
func (r *reduction) run(first int) {
	strips := r.strips
	if r.tagged {
		strips = strips[:(r.tagAt+CellBytes(r.field, len(r.taken))-1)/r.size+1]
	}
	strips = strips[slices.Min(r.pivots[first:])*r.unit/8/r.size:]
	r.calls = append(r.calls, len(r.ops))
	r.job.Share(len(strips), func(part int) {
		start := 0
		for _, end := range r.calls {
			r.tier.Sum(strips[part], strips[part], r.ops[start:end], r.size)
			start = end
		}
	})
	r.ops, r.calls = r.ops[:0], r.calls[:0]
}

// inverse needs tags, and a pivot in every column.
func (r *reduction) inverse() *Matrix {
	inverse, cells := New(r.field, len(r.taken), len(r.taken)), r.fresh[0]
	for i, row := range r.taken {
		r.job.Check()
		r.load(cells, row)
		inverse.Row(r.pivots[i]).SetCells(cells[r.tagAt:], 0)
	}
	return inverse
}

// remainders returns the rows from first on, without the columns of the pivots.
func (r *reduction) remainders(first, columns int) *Matrix {
	isPivot := make([]bool, columns)
	for _, pivot := range r.pivots {
		isPivot[pivot] = true
	}
	// A run of kept cells is short enough for one load and one store.
	type run struct{ from, to, bits int }
	const mostBits = 56
	var runs []run
	for column, to := 0, 0; column < columns; column++ {
		if isPivot[column] {
			continue
		}
		if column == 0 || isPivot[column-1] || runs[len(runs)-1].bits == mostBits {
			runs = append(runs, run{column * r.unit, to, 0})
		}
		runs[len(runs)-1].bits, to = runs[len(runs)-1].bits+r.unit, to+r.unit
	}
	m := New(r.field, r.rows-first, columns-len(r.pivots))
	cells, picked := make([]byte, len(r.fresh[0])+8), make([]byte, CellBytes(r.field, m.Columns)+8)
	for i := range m.Rows {
		r.job.Check()
		r.load(cells, first+i)
		for _, run := range runs {
			word := binary.LittleEndian.Uint64(cells[run.from>>3:]) >> (run.from & 7) & (1<<(run.bits&63) - 1)
			before := picked[run.to>>3] & (1<<(run.to&7) - 1)
			binary.LittleEndian.PutUint64(picked[run.to>>3:], word<<(run.to&7)|uint64(before))
		}
		m.Row(i).SetCells(picked, 0)
	}
	m.Job = r.job
	return m
}
