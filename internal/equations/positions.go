package equations

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// Parity scans the columns of order from its end to its start and marks each
// that is independent of those marked before. Columns not listed are left out.
func (s *System) Parity(order []int) ([]bool, error) {
	if s.Blocks != nil && !s.Blocks.Staircase {
		if parity := s.blockParity(order); parity != nil {
			return parity, nil
		}
	}
	if parity := s.plainParity(order); parity != nil && agrees(parity, order) {
		return parity, nil
	}
	return s.flatParity(order)
}

// agrees reports whether scanning order must give what the plain right-to-left
// scan gave: it lists all those parity columns, and either ends with them or
// keeps the natural order.
func agrees(parity []bool, order []int) bool {
	missing, trailing := 0, 0
	for _, taken := range parity {
		if taken {
			missing++
		}
	}
	rank := missing
	for _, c := range order {
		if parity[c] {
			missing, trailing = missing-1, trailing+1
		} else {
			trailing = 0
		}
	}
	return missing == 0 && (trailing == rank || slices.IsSorted(order))
}

// plainParity is the scan of all columns in their own order, for an order that is
// another, or nil if the structure of H does not give it quickly.
func (s *System) plainParity(order []int) []bool {
	switch {
	case s.Extended != nil:
		return lastColumns(s.Extended.Shape())
	case s.Blocks == nil:
		return nil
	case s.Blocks.Staircase:
		return lastColumns(s.Blocks.Shape())
	}
	all := make([]int, s.Blocks.Columns*s.Blocks.Z)
	for c := range all {
		all[c] = c
	}
	if slices.Equal(all, order) {
		return nil
	}
	return s.blockParity(all)
}

// lastColumns marks a column for each row, given the Shape of a matrix.
func lastColumns(rows, columns, _ int) []bool {
	return append(make([]bool, columns-rows, columns), slices.Repeat([]bool{true}, rows)...)
}

// flatParity avoids eliminating the whole matrix. It erasure-decodes the square
// part at the end of order, and then corrects for that part being singular:
// its codewords tell which of its columns the scan skips, and its redundant
// rows which earlier columns the scan takes instead.
func (s *System) flatParity(order []int) ([]bool, error) {
	m, transposed, err := s.Symbols()
	if err != nil {
		return nil, err
	}
	order = slices.DeleteFunc(slices.Clone(order), func(c int) bool { return len(transposed.Row(c)) == 0 })
	split := max(len(order)-m.Rows(), 0)
	parity, roles := make([]bool, m.Columns), make([]tanner.Role, m.Columns)
	for _, c := range order[split:] {
		parity[c], roles[c] = true, tanner.Unknown
	}
	schedule := tanner.Peel(s.Job, m, transposed, roles)
	tooLarge := s.FitCore(schedule, maxCore/s.Field.Bits(), 0)
	if gap := int64(min(len(schedule.Inactive), maxCore/2)); gap > bandCore && s.Field.Bits() == 1 {
		// Where the core is within the limits, the band gets a share of its time at most.
		budget := gap * gap * gap / 256
		if tooLarge == nil {
			budget /= 64
		}
		if parity := bandParity(s.Job, transposed, order, budget); parity != nil {
			return parity, nil
		}
	}
	if tooLarge != nil {
		return nil, tooLarge
	}
	core := s.Core(schedule)
	codewords := nullSpace(core)
	if codewords.Columns == 0 {
		return parity, nil
	}

	// The scan skips a column exactly when some codeword begins there.
	edge := []tanner.Edge{{Value: 1}}
	column := func(i int) []tanner.Edge { edge[0].Column = int32(order[split+i]); return edge }
	for _, i := range s.spread(m, schedule, "finding dependent columns").independent(codewords, len(order)-split, column) {
		parity[order[split+i]] = false
	}
	if split == 0 {
		return parity, nil
	}

	earlier := func(i int) []tanner.Edge { return transposed.Row(order[split-1-i]) }
	redundant := nullSpace(core.Transpose())
	for _, i := range s.spread(transposed, mirror(schedule), "finding independent columns").independent(redundant, split, earlier) {
		parity[order[split-1-i]] = true
	}
	return parity, nil
}

// nullSpace returns a matrix whose columns are a basis of those that m takes to zero.
func nullSpace(m *linear.Matrix) *linear.Matrix {
	_, null := m.Quotient(linear.Identity(m.Field, m.Columns))
	return null
}

// mirror returns the matching schedule of the transposed matrix.
func mirror(s tanner.Schedule) tanner.Schedule {
	mirrored := tanner.Schedule{Inactive: s.Spare, Spare: s.Inactive}
	for _, step := range slices.Backward(s.Steps) {
		mirrored.Steps = append(mirrored.Steps, tanner.Step{Row: step.Column, Column: step.Row})
	}
	return mirrored
}
