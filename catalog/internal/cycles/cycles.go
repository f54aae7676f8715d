// Package cycles chooses the shifts and field elements of a quasi-cyclic code
// whose columns have weight 2.
//
// Such a code is a graph, with the block rows as vertices and the block columns
// as edges. A closed walk of l edges lifts to cycles of length 2l in the Tanner
// graph when its shifts sum to zero, and those carry codewords of weight l when
// the logarithms of its elements do too. So both choices are one problem: label
// the edges so that no short walk sums to zero.
//
// Specs denote what this search finds, so its bounds and its use of the random
// numbers must never change.
package cycles

import "slices"

// Edge is a block column, between the two block rows where it is not zero.
type Edge struct{ From, To int }

// maxLength is the most edges in a walk that the search looks at.
const maxLength = 12

// Optimize returns for each edge a shift modulo size and a logarithm modulo
// order, both of the block at To relative to the one at From. A ring lists the
// edges of a directed cycle. Its shifts will sum to zero and its logarithms
// will not, so order must be at least 2. below(n) draws a number under n.
func Optimize(edges []Edge, rings [][]int, size, order int, below func(n int) int) (shifts, logs []int) {
	lister := newLister(edges)
	shifting, scaling := newSearch(len(edges), size, below), newSearch(len(edges), order, below)
	shortestRing := maxLength
	var ringWalks []walk
	for _, ring := range rings {
		var w walk
		for _, edge := range ring {
			w = append(w, step{edge, 1})
			// Rotating block rows and columns can give a ring any shifts with the
			// same sum, so holding them still loses nothing.
			shifting.fixed[edge] = true
		}
		shifting.labels[ring[0]] = reduce(shifting.labels[ring[0]]-w.sum(shifting.labels, size), size)
		scaling.labels[ring[0]] = reduce(scaling.labels[ring[0]]-w.sum(scaling.labels, order)+1+below(order-1), order)
		ringWalks = append(ringWalks, w)
		shortestRing = min(shortestRing, len(ring))
	}

	for length := 2; length <= shortestRing; length++ {
		walks, listed := lister.walks(length)
		if !listed || !shifting.avoid(walks) {
			break
		}
	}
	scaling.avoid(ringWalks)
	for length := 2; length <= maxLength; length++ {
		walks, listed := lister.walks(length)
		lifted := slices.DeleteFunc(slices.Clone(walks), func(w walk) bool { return w.sum(shifting.labels, size) != 0 })
		if !listed || !scaling.avoid(lifted) {
			break
		}
	}
	return shifting.labels, scaling.labels
}
