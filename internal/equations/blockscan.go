package equations

import (
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// blockParity is Parity on circulants, or nil where that is not the quicker way.
//
// What a block adds to the span of those scanned before it is a cyclic module, so
// any run of that many of its columns spans it. The scan therefore takes the first
// columns that it meets in each block, and only their number has to be found.
func (s *System) blockParity(order []int) []bool {
	z := s.Blocks.Z
	var blocks []int32
	for run := range slices.Chunk(order, z) {
		if !isWholeBlock(run, z) {
			return nil
		}
		blocks = append(blocks, int32(run[0]/z))
	}
	ranks := s.blockRanks(blocks)
	if ranks == nil {
		return nil
	}
	parity := make([]bool, s.Blocks.Columns*z)
	for i, rank := range ranks {
		for _, c := range order[(i+1)*z-rank : (i+1)*z] {
			parity[c] = true
		}
	}
	return parity
}

// isWholeBlock reports whether the columns are those of one block, up or down.
func isWholeBlock(columns []int, z int) bool {
	for i, c := range columns {
		if c != columns[0]+i && c != columns[0]-i || c/z != columns[0]/z {
			return false
		}
	}
	return len(columns) == z
}

// blockRanks returns how much each block adds to the rank of those after it.
func (s *System) blockRanks(blocks []int32) []int {
	ring, err := circ.NewRing(s.Blocks.Z)
	if err != nil {
		return nil
	}
	graph, bits := s.BlockGraph(), s.Field.Bits()
	split := max(len(blocks)-graph.Rows(), 0)
	roles := make([]tanner.Role, graph.Columns)
	for _, j := range blocks[split:] {
		roles[j] = tanner.Unknown
	}
	schedule := tanner.PeelOnce(s.Job, graph, graph.Transpose(), roles)
	if core := len(schedule.Spare) * bits; core > s.MaxCoreBlocks() || s.FitBlocks(core, bits*graph.Columns) != nil {
		return nil
	}
	h := s.binaryBlocks(ring, schedule)
	ranks := make([]int, len(blocks))
	for i, rank := range h.ranks(planes(blocks, bits), split*bits) {
		ranks[i/bits] += rank
	}
	for i := range ranks {
		ranks[i] /= bits
	}
	return ranks
}

// BlockGraph has a row for each block row and total, and an entry for each block
// that is not zero. Only a single shift can be undone by a step, so any other
// block gets the value 0.
func (s *System) BlockGraph() *tanner.Matrix {
	graph := tanner.NewMatrix(s.Blocks.Columns, len(s.Blocks.Circulants))
	var row []tanner.Edge
	for _, circulants := range s.Blocks.ByRow() {
		row = row[:0]
		for i, c := range circulants {
			if i > 0 && c.Column == circulants[i-1].Column {
				row[len(row)-1].Value = 0
			} else {
				row = append(row, tanner.Edge{Column: int32(c.Column), Value: c.Value})
			}
		}
		graph.AppendRow(row)
	}
	for _, blocks := range s.Totals {
		row = row[:0]
		for _, j := range blocks {
			row = append(row, tanner.Edge{Column: int32(j)})
		}
		graph.AppendRow(row)
	}
	return graph
}

// binaryBlocks is a system as binary circulants, with a schedule for some columns.
// A block of GF(2^b) becomes b by b blocks, one for each pair of bit planes.
type binaryBlocks struct {
	ring    circ.Ring
	rows    [][]binaryTerm
	columns int
	system  *System
	tanner.Schedule
}

type binaryTerm struct {
	column int32
	factor circ.Poly
}

func planes(blocks []int32, bits int) (all []int32) {
	for _, block := range blocks {
		for plane := range int32(bits) {
			all = append(all, block*int32(bits)+plane)
		}
	}
	return all
}

// binaryBlocks scales and rotates the row of each step so that its pivot is 1. The
// step is then one for each plane.
func (s *System) binaryBlocks(ring circ.Ring, schedule tanner.Schedule) *binaryBlocks {
	bits, rows, z := s.Field.Bits(), s.Blocks.ByRow(), s.Blocks.Z
	h := &binaryBlocks{system: s, ring: ring, rows: make([][]binaryTerm, len(rows)*bits), columns: s.Blocks.Columns * bits}
	h.Inactive, h.Spare = planes(schedule.Inactive, bits), planes(schedule.Spare, bits)
	pivots := slices.Repeat([]tanner.Circulant{{Value: 1}}, len(rows))
	for _, step := range schedule.Steps {
		row := rows[step.Row]
		pivots[step.Row] = row[slices.IndexFunc(row, func(c tanner.Circulant) bool { return c.Column == int(step.Column) })]
		for plane := range int32(bits) {
			h.Steps = append(h.Steps, tanner.Step{Row: step.Row*int32(bits) + plane, Column: step.Column*int32(bits) + plane})
		}
	}
	rotations := map[int]circ.Poly{}
	for _, c := range s.Blocks.Circulants {
		exponent := (pivots[c.Row].Shift - c.Shift + z) % z
		if rotations[exponent].IsZero() {
			rotations[exponent] = ring.Poly(exponent)
		}
		for from := range bits {
			image := s.Field.Mul(s.Field.Div(c.Value, pivots[c.Row].Value), gf2m.Element(1)<<from)
			for to := range bits {
				if image>>to&1 != 0 {
					h.rows[c.Row*bits+to] = append(h.rows[c.Row*bits+to], binaryTerm{int32(c.Column*bits + from), rotations[exponent]})
				}
			}
		}
	}
	for _, blocks := range s.Totals {
		total, ones := []binaryTerm{}, ring.Ones()
		for _, j := range blocks {
			total = append(total, binaryTerm{int32(j), ones})
		}
		h.rows = append(h.rows, total)
	}
	return h
}

// ranks is blockRanks, with the schedule solving for the columns from split on. As
// in flatParity, the spare rows tell what the earlier columns add, and the codewords
// within the later ones what those lack.
func (h *binaryBlocks) ranks(order []int32, split int) []int {
	z := h.ring.Size()
	ranks := slices.Concat(make([]int, split), slices.Repeat([]int{z}, len(order)-split))
	if len(h.Spare) == 0 {
		return ranks
	}
	var reduced [][]circ.Poly
	for i, row := range h.Spare {
		h.system.Job.Step("substituting blocks", i, len(h.Spare))
		reduced = append(reduced, h.withoutSteps(row))
	}
	pivots := h.columnsOf(reduced, slices.Concat(order[:split], h.Inactive)).Echelon()
	for i, pivot := range pivots[:split] {
		ranks[i] = z - pivot.Divisor.Degree()
	}
	if !slices.ContainsFunc(pivots[split:], func(p circ.Pivot) bool { return p.Divisor.Degree() > 0 }) {
		return ranks
	}

	var codewords [][]circ.Poly
	for _, inactive := range h.columnsOf(reduced, h.Inactive).Kernel() {
		h.system.Job.Check()
		codewords = append(codewords, h.completed(inactive))
	}
	backwards := slices.Clone(order[split:])
	slices.Reverse(backwards)
	for i, pivot := range h.columnsOf(codewords, backwards).Echelon() {
		ranks[len(order)-1-i] = pivot.Divisor.Degree()
	}
	return ranks
}

// withoutSteps returns a row with the column of each step eliminated from it.
func (h *binaryBlocks) withoutSteps(row int32) []circ.Poly {
	sum := make([]circ.Poly, h.columns)
	for _, t := range h.rows[row] {
		sum[t.column] = sum[t.column].Add(t.factor)
	}
	for _, step := range slices.Backward(h.Steps) {
		if weight := sum[step.Column]; !weight.IsZero() {
			for _, t := range h.rows[step.Row] {
				sum[t.column] = sum[t.column].Add(h.ring.Mul(t.factor, weight))
			}
		}
	}
	return sum
}

// completed returns the word that the steps make of the inactive blocks alone.
func (h *binaryBlocks) completed(inactive []circ.Poly) []circ.Poly {
	word := make([]circ.Poly, h.columns)
	for i, column := range h.Inactive {
		word[column] = inactive[i]
	}
	for _, step := range h.Steps {
		var sum circ.Poly
		for _, t := range h.rows[step.Row] {
			sum = sum.Add(h.ring.Mul(t.factor, word[t.column]))
		}
		word[step.Column] = sum
	}
	return word
}

func (h *binaryBlocks) columnsOf(rows [][]circ.Poly, columns []int32) circ.Matrix {
	picked := make([][]circ.Poly, len(rows))
	for i, row := range rows {
		h.system.Job.Check()
		picked[i] = make([]circ.Poly, 0, len(columns))
		for _, column := range columns {
			picked[i] = append(picked[i], row[column])
		}
	}
	m, _ := h.ring.Matrix(picked) // its rows are equally long
	return h.system.Watch(m)
}
