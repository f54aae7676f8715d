package cycles

import (
	"math"
	"slices"
)

// The bounds of one descent, in moves and in walks and labels looked at.
const (
	maxMoves = 1 << 15
	maxWork  = 1 << 22
)

// search labels edges so that a growing set of walks have non-zero sums.
type search struct {
	modulus int
	below   func(n int) int
	labels  []int
	fixed   []bool

	walks   []walk
	sums    []int
	through [][]use // for each edge, the walks that take it
	settled int     // the walks before this one have been made non-zero
	costs   []int64 // scratch: the cost of each change to one label
}

type use struct{ walk, times int }

func newSearch(edges, modulus int, below func(n int) int) *search {
	s := &search{
		modulus: modulus, below: below,
		labels: make([]int, edges), fixed: make([]bool, edges), through: make([][]use, edges), costs: make([]int64, modulus),
	}
	for i := range s.labels {
		s.labels[i] = below(modulus)
	}
	return s
}

// avoid adds walks and reports whether it made every sum non-zero. If not, the
// earlier walks are still non-zero, along with as many new ones as it could manage.
func (s *search) avoid(walks []walk) bool {
	s.settled = len(s.walks)
	for _, w := range walks {
		if !slices.ContainsFunc(w, func(st step) bool { return !s.fixed[st.edge] }) {
			continue // no choice affects it
		}
		for _, st := range w {
			s.through[st.edge] = append(s.through[st.edge], use{len(s.walks), st.times})
		}
		s.walks = append(s.walks, w)
		s.sums = append(s.sums, w.sum(s.labels, s.modulus))
	}
	before := slices.Clone(s.labels)
	if s.descend(true) {
		return true
	}
	for edge, label := range before {
		s.add(edge, label-s.labels[edge])
	}
	return s.descend(false)
}

// descend keeps picking a walk with a zero sum and giving one of its edges the
// best label. If it may roam it breaks settled walks as readily as new ones,
// and now and then must change the label for a worse one, to leave a local minimum.
func (s *search) descend(roam bool) bool {
	const forceOneIn = 16
	settledCost := int64(maxWalks + 1)
	if roam {
		settledCost = 1
	}
	for moves, work := 0, 0; moves < maxMoves && work < maxWork; moves++ {
		w, skipped := s.zeroWalk()
		if w == nil {
			return true
		}
		work += skipped / 8 // comparing a sum is cheap
		if edge := w[s.below(len(w))].edge; !s.fixed[edge] {
			work += s.price(edge, settledCost)
			if roam && s.below(forceOneIn) == 0 {
				s.costs[0] = math.MaxInt64
			}
			s.add(edge, s.cheapest())
		}
	}
	return !slices.Contains(s.sums, 0)
}

// zeroWalk returns a walk whose sum is zero, if any, and how many it passed over.
func (s *search) zeroWalk() (w walk, skipped int) {
	if len(s.sums) == 0 {
		return nil, 0
	}
	start := s.below(len(s.sums))
	if i := slices.Index(s.sums[start:], 0); i >= 0 {
		return s.walks[start+i], i
	}
	if i := slices.Index(s.sums[:start], 0); i >= 0 {
		return s.walks[i], len(s.sums) - start + i
	}
	return nil, len(s.sums)
}

// price sets costs[d] to the cost of the walks through edge that would be zero
// if d were added to its label, and returns the work done.
func (s *search) price(edge int, settledCost int64) int {
	clear(s.costs)
	work := s.modulus
	for _, u := range s.through[edge] {
		cost := int64(1)
		if u.walk < s.settled {
			cost = settledCost
		}
		// Solve sum + times·d = wraps·modulus, for each wraps that keeps d in range.
		times, sum := u.times, s.sums[u.walk]
		if times < 0 {
			times, sum = -times, -sum
		}
		for product := reduce(-sum, s.modulus); product < times*s.modulus; product += s.modulus {
			if product%times == 0 {
				s.costs[product/times] += cost
			}
		}
		work += times
	}
	return work
}

// cheapest breaks ties at random.
func (s *search) cheapest() int {
	least := slices.Min(s.costs)
	change := s.below(s.modulus)
	for s.costs[change] != least {
		change = (change + 1) % s.modulus
	}
	return change
}

func (s *search) add(edge, change int) {
	if change == 0 {
		return
	}
	s.labels[edge] = reduce(s.labels[edge]+change, s.modulus)
	for _, u := range s.through[edge] {
		s.sums[u.walk] = reduce(s.sums[u.walk]+u.times*change, s.modulus)
	}
}
