package equations

import (
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// bandCore is the core above which elimination within a band is worth a try.
const bandCore = 1024

// bandParity is the scan by plain elimination, for binary matrices whose
// columns reach only rows near those of their neighbours, as in spatially
// coupled codes. Such a matrix has few parity columns among its last ones, which
// makes the core of flatParity large, but its elimination stays within the band.
// It gives up, with nil, after about so many word operations.
func bandParity(job *setup.Job, transposed *tanner.Matrix, order []int, budget int64) []bool {
	parity := make([]bool, transposed.Rows())
	// Rows are numbered as the scan meets them, which follows the band whatever
	// their order in H. A pivot is a vector's lowest row.
	number, met := slices.Repeat([]int{-1}, transposed.Columns), 0
	basis := make([][]uint64, transposed.Columns) // by pivot, from the pivot's word on
	column := make([]uint64, (transposed.Columns+63)/64)
	stored := 0
	for i, c := range slices.Backward(order) {
		job.Step("eliminating within the band", len(order)-i, len(order))
		low, high := len(column), 0 // the words that may not be zero
		for _, e := range transposed.Row(c) {
			if number[e.Column] < 0 {
				number[e.Column], met = met, met+1
			}
			row := number[e.Column]
			column[row/64] |= 1 << (row % 64)
			low, high = min(low, row/64), max(high, row/64+1)
		}
		budget -= int64(max(high-low, 0))
		for low < high && !parity[c] {
			if column[low] == 0 {
				low++
				continue
			}
			pivot := 64*low + bits.TrailingZeros64(column[low])
			if basis[pivot] == nil {
				basis[pivot], parity[c], stored = slices.Clone(column[low:high]), true, stored+high-low
			}
			rest := column[low:][:len(basis[pivot])]
			for i, word := range basis[pivot] {
				rest[i] ^= word
			}
			high, budget = max(high, low+len(rest)), budget-int64(len(rest))-8
		}
		if budget < 0 || 8*int64(stored) > job.Memory()/4 {
			return nil
		}
	}
	return parity
}
