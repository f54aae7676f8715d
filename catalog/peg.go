package catalog

import (
	"cmp"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

const (
	maxCodeField = 256 // the largest field that the encoders take
	maxPEGEdges  = 1 << 19
	// maxPEGWork is shared out among the edges. Up to some 16,000 of them, every
	// search of the graph runs to its end; beyond that it sees only the nearer part.
	maxPEGWork = 1 << 28
)

func parsePEG(p *parameters) recipe {
	n, m := p.number("n"), p.number("m")
	degrees := optional(p, "dv", []DegreeShare{{3, 1}}, parseDegrees)
	q, seed := p.numberOr("q", 2), p.seed()
	return func(job *setup.Job) (*draft, error) { return draftPEG(job, n, m, degrees, q, seed) }
}

// PEG builds "peg:n=,m=,dv=,q=,seed=" by the progressive edge growth of Hu,
// Eleftheriou and Arnold: H has m rows and n columns of the given degrees, and
// each edge goes to the lightest of the checks farthest from its column.
// The code is binary if q is 2, and otherwise has random elements of GF(q) on
// the same graph.
func PEG(n, m int, degrees []DegreeShare, q int, seed uint64) (*code.Code, error) {
	return finish(draftPEG(nil, n, m, degrees, q, seed))
}

func draftPEG(job *setup.Job, n, m int, degrees []DegreeShare, q int, seed uint64) (*draft, error) {
	s := spec(fmt.Sprintf("peg:n=%d,m=%d", n, m))
	if err := cmp.Or(s.sized("n", n, 2, maxPEGEdges), s.within("m", m, 1, n-1)); err != nil {
		return nil, err
	}
	counts, err := apportion(degrees, n)
	if err != nil {
		return nil, s.invalid(err.Error())
	}
	s = s.plus("dv", counts.String()).with("q", q, 2).seeded(seed)
	field, err := s.field(q, 2, maxCodeField)
	edges := counts.edges()
	if err := cmp.Or(err, s.within("a degree in dv", counts.largest(), 1, m), s.fits(int64(m), int64(n), edges)); err != nil {
		return nil, err
	}
	if edges > maxPEGEdges {
		return nil, s.wrap(code.ErrTooLarge, fmt.Sprintf("H would have %d entries, and the search handles %d; use a smaller n or dv", edges, maxPEGEdges))
	}

	rng := newRandom(seed)
	g := newGrowingGraph(n, m, maxPEGWork/int(edges), rng)
	// The lightest columns, which come last, are grown first.
	for column, degrees := n-1, counts.columns(); column >= 0; column-- {
		for range degrees[column] {
			job.Step(constructing, n-1-column, n)
			g.connect(column, g.farthestCheck(column))
		}
	}
	entries := make([]code.Entry, 0, edges)
	for row, columns := range g.columnsOf {
		for _, column := range columns {
			entries = append(entries, code.Entry{Row: row, Column: int(column), Value: gf2m.Element(1 + rng.below(q-1))})
		}
	}
	return s.ofEntries(m, n, entries, field)
}

// growingGraph is a Tanner graph that gains an edge at a time.
type growingGraph struct {
	checksOf, columnsOf [][]int32
	byDegree            [][]int32 // the checks of each degree
	place               []int     // where each check is in byDegree
	lightest            int       // the least degree of a check
	rng                 random

	budget int // edges that one search may follow
	// A node has been reached by the current search if its mark equals search.
	search                int32
	checkMark, columnMark []int32
	queue                 []int32
}

func newGrowingGraph(columns, checks, budget int, rng random) *growingGraph {
	g := &growingGraph{
		checksOf: make([][]int32, columns), columnsOf: make([][]int32, checks),
		byDegree: make([][]int32, 1), place: code.Range(0, checks), rng: rng, budget: budget,
		checkMark: make([]int32, checks), columnMark: make([]int32, columns),
	}
	for check := range int32(checks) {
		g.byDegree[0] = append(g.byDegree[0], check)
	}
	return g
}

func (g *growingGraph) connect(column int, check int32) {
	degree := len(g.columnsOf[check])
	g.checksOf[column] = append(g.checksOf[column], check)
	g.columnsOf[check] = append(g.columnsOf[check], int32(column))

	peers := g.byDegree[degree]
	last := peers[len(peers)-1]
	peers[g.place[check]], g.place[last] = last, g.place[check]
	g.byDegree[degree] = peers[:len(peers)-1]
	if degree+1 == len(g.byDegree) {
		g.byDegree = append(g.byDegree, nil)
	}
	g.place[check] = len(g.byDegree[degree+1])
	g.byDegree[degree+1] = append(g.byDegree[degree+1], check)
	if len(g.byDegree[g.lightest]) == 0 {
		g.lightest++
	}
}

// farthestCheck picks a lightest one of the checks that markNear leaves.
func (g *growingGraph) farthestCheck(column int) int32 {
	g.markNear(column)
	for degree := g.lightest; ; degree++ {
		peers := g.byDegree[degree]
		if len(peers) == 0 {
			continue
		}
		start := g.rng.below(len(peers))
		for i := range peers {
			if check := peers[(start+i)%len(peers)]; g.checkMark[check] != g.search {
				return check
			}
		}
	}
}

// markNear marks the checks that a breadth-first search from column reaches.
// If that is all of them, it leaves out those of the last round.
func (g *growingGraph) markNear(column int) {
	g.search++
	g.columnMark[column] = g.search
	queue := g.reach(g.queue[:0], g.checksOf[column])
	work := 0
	for next, roundEnd := 0, 0; next < len(queue) && work < g.budget; next++ {
		if next == roundEnd {
			roundEnd = len(queue)
		}
		neighbours := g.columnsOf[queue[next]]
		work += len(neighbours)
		for _, neighbour := range neighbours {
			if g.columnMark[neighbour] != g.search {
				g.columnMark[neighbour] = g.search
				queue = g.reach(queue, g.checksOf[neighbour])
			}
		}
		if len(queue) == len(g.checkMark) {
			for _, check := range queue[roundEnd:] {
				g.checkMark[check] = 0
			}
			break
		}
	}
	g.queue = queue
}

func (g *growingGraph) reach(queue, checks []int32) []int32 {
	for _, check := range checks {
		if g.checkMark[check] != g.search {
			g.checkMark[check] = g.search
			queue = append(queue, check)
		}
	}
	return queue
}
