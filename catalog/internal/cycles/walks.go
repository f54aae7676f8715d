package cycles

import "slices"

// step is an edge of a closed walk, with the number of times that the walk
// takes it forwards less the number of times backwards.
type step struct{ edge, times int }

// walk is a closed walk, reduced to what its sums depend on.
type walk []step

func (w walk) sum(labels []int, modulus int) int {
	sum := 0
	for _, s := range w {
		sum += s.times * labels[s.edge]
	}
	return reduce(sum, modulus)
}

func reduce(n, modulus int) int { return (n%modulus + modulus) % modulus }

// arc is an edge taken in one direction.
type arc struct {
	step
	to int
}

// The bounds on listing the walks of one length.
const (
	maxArcs  = 1 << 22
	maxWalks = 1 << 16
)

// lister finds the closed walks that never turn straight back. Each cycle of
// the lifted graph lies over one of them, whose shifts sum to zero.
type lister struct {
	edges   []Edge
	leaving [][]arc
	byLen   map[int][]walk

	path  []arc
	found []walk
	arcs  int
}

func newLister(edges []Edge) *lister {
	vertices := 0
	for _, e := range edges {
		vertices = max(vertices, e.From+1, e.To+1)
	}
	l := &lister{edges: edges, leaving: make([][]arc, vertices), byLen: map[int][]walk{}}
	for i, e := range edges {
		l.leaving[e.From] = append(l.leaving[e.From], arc{step{i, 1}, e.To})
		l.leaving[e.To] = append(l.leaving[e.To], arc{step{i, -1}, e.From})
	}
	return l
}

// walks returns those of the given length, or false if there are too many.
func (l *lister) walks(length int) ([]walk, bool) {
	if walks, known := l.byLen[length]; known {
		return walks, true
	}
	l.found, l.arcs = nil, 0
	for i, e := range l.edges {
		// A walk starts forwards along its lowest edge, which spares most repeats.
		l.path = append(l.path[:0], arc{step{i, 1}, e.To})
		if !l.extend(length) {
			return nil, false
		}
	}
	l.byLen[length] = l.found
	return l.found, true
}

func (l *lister) extend(length int) bool {
	first, last := l.path[0], l.path[len(l.path)-1]
	if len(l.path) == length {
		if last.to == l.edges[first.edge].From && last.edge != first.edge {
			l.found = append(l.found, collapse(l.path))
		}
		return len(l.found) <= maxWalks
	}
	for _, next := range l.leaving[last.to] {
		if l.arcs++; l.arcs > maxArcs {
			return false
		}
		if next.edge < first.edge || next.edge == last.edge {
			continue
		}
		l.path = append(l.path, next)
		if !l.extend(length) {
			return false
		}
		l.path = l.path[:len(l.path)-1]
	}
	return true
}

func collapse(path []arc) walk {
	w := make(walk, 0, len(path))
	for _, a := range path {
		if i := slices.IndexFunc(w, func(s step) bool { return s.edge == a.edge }); i >= 0 {
			w[i].times += a.times
		} else {
			w = append(w, a.step)
		}
	}
	return slices.DeleteFunc(w, func(s step) bool { return s.times == 0 })
}
