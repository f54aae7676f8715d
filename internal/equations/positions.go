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
	s.Job.Step("scheduling", 0, 1)
	m, transposed := s.flat()
	s.Job.Check()
	order = slices.DeleteFunc(slices.Clone(order), func(c int) bool { return len(transposed.Row(c)) == 0 })
	split := max(len(order)-m.Rows(), 0)
	parity, roles := make([]bool, m.Columns), make([]tanner.Role, m.Columns)
	for _, c := range order[split:] {
		parity[c], roles[c] = true, tanner.Unknown
	}
	schedule := tanner.Peel(m, transposed, roles)
	if gap := int64(min(len(schedule.Inactive), maxCore/2)); gap > bandCore && s.Field.Bits() == 1 {
		budget := gap * gap * gap / 256
		// Where the core is within the limits, the band gets a share of its time at most.
		if unknowns := len(schedule.Inactive); unknowns <= maxCore && checkDense(s.Job, s.Field, len(order)-split, unknowns) == nil {
			budget /= 32
		}
		if parity := bandParity(s.Job, transposed, order, budget); parity != nil {
			return parity, nil
		}
	}
	core, err := s.Core(schedule)
	if err != nil {
		return nil, err
	}
	null := core.Transpose().LeftNullSpace()
	if null.Rows == 0 {
		return parity, nil
	}

	// The scan skips a column exactly when some codeword begins there.
	codewords, err := runSchedule(s.Job, m, schedule, null.Transpose())
	if err != nil {
		return nil, err
	}
	begun := linear.NewBasis(s.Field, null.Rows)
	for i, c := range order[split:] {
		s.Job.Step("finding dependent columns", i, len(order)-split)
		if !begun.Full() && begun.Extend(codewords.vectors.Row(int(codewords.slot[c]))) {
			parity[c] = false
		}
	}
	if split == 0 {
		return parity, nil
	}

	redundant, err := runSchedule(s.Job, transposed, mirror(schedule), core.LeftNullSpace().Transpose())
	if err != nil {
		return nil, err
	}
	taken, sum := linear.NewBasis(s.Field, null.Rows), linear.New(s.Field, 1, null.Rows).Row(0)
	for i := split - 1; i >= 0 && !taken.Full(); i-- {
		s.Job.Step("finding independent columns", split-i, split)
		sum.Clear()
		redundant.addRow(sum, int32(order[i]), 1)
		parity[order[i]] = taken.Extend(sum)
	}
	return parity, nil
}

// mirror returns the matching schedule of the transposed matrix.
func mirror(s tanner.Schedule) tanner.Schedule {
	mirrored := tanner.Schedule{Inactive: s.Spare, Spare: s.Inactive}
	for _, step := range slices.Backward(s.Steps) {
		mirrored.Steps = append(mirrored.Steps, tanner.Step{Row: step.Column, Column: step.Row})
	}
	return mirrored
}
