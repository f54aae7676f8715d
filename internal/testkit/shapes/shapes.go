// Package shapes makes seeded quasi-cyclic matrices like the long ones of key
// reconciliation: sparse, with single shifts and columns in no helpful order.
package shapes

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// Irregular has block columns of the given weights, and block rows of even weight.
func Irregular(seed uint64, z, rows int, weights []int) code.Structure {
	random := rand.New(rand.NewPCG(seed, 1))
	s, used := code.Structure{Z: z, BlockRows: rows, BlockColumns: len(weights)}, make([]int, rows)
	for _, column := range random.Perm(len(weights)) {
		lightest := random.Perm(rows)
		slices.SortStableFunc(lightest, func(a, b int) int { return cmp.Compare(used[a], used[b]) })
		for _, row := range lightest[:weights[column]] {
			used[row]++
			s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: column, Shift: random.IntN(z), Value: 1})
		}
	}
	return s
}

// LongIrregular is 400 by 800 blocks of size 1024. The heaviest columns come last,
// which makes the core large.
func LongIrregular() code.Structure {
	var weights []int
	for _, group := range [][2]int{{2, 370}, {3, 290}, {7, 80}, {12, 36}, {25, 16}, {66, 8}} {
		weights = append(weights, slices.Repeat(group[:1], group[1])...)
	}
	return Irregular(1, 1024, 400, weights)
}

// LongProtograph is [1 2 1 3; 1 0 2 5] lifted to 1024 by 2048 blocks of size 512.
func LongProtograph() code.Structure {
	const lift, z = 512, 512
	random := rand.New(rand.NewPCG(1, 2))
	s, place := code.Structure{Z: z, BlockRows: 2 * lift, BlockColumns: 4 * lift}, random.Perm(4*lift)
	for i, edges := range [][]int{{1, 2, 1, 3}, {1, 0, 2, 5}} {
		for j, count := range edges {
			rows := random.Perm(lift)
			for _, offset := range random.Perm(lift)[:count] {
				for column := range lift {
					s.Circulants = append(s.Circulants, code.Circulant{Row: i*lift + rows[(column+offset)%lift], Column: place[j*lift+column], Shift: random.IntN(z), Value: 1})
				}
			}
		}
	}
	return s
}

// Regular returns the rows of a random matrix with no structure. It deals so many
// copies of each column into rows of a length, and drops the few that a row has twice.
func Regular(seed uint64, columns, columnWeight, rowWeight int) (rows [][]int) {
	random, sockets := rand.New(rand.NewPCG(seed, 3)), slices.Repeat(code.Range(0, columns), columnWeight)
	random.Shuffle(len(sockets), func(i, j int) { sockets[i], sockets[j] = sockets[j], sockets[i] })
	for row := range slices.Chunk(sockets, rowWeight) {
		slices.Sort(row)
		rows = append(rows, slices.Compact(row))
	}
	return rows
}
