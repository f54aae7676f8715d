package tanner

// Girth returns the length of the shortest cycle of m's graph, or 0 if there is
// none. If m is made of circulants of size z, one search serves z columns;
// otherwise pass 1.
func Girth(m *Matrix, z int) int {
	transposed := m.Transpose()
	if m.Rows() < m.Columns/4 { // every cycle has a row too, and searches from those overlap less
		m, transposed = transposed, m
	}
	g := newGraph(m, transposed)
	for node := range g.degree {
		if g.degree[node] == 0 || g.degree[node] == 1 {
			g.remove(node)
		}
	}
	girth := 0
	for column := 0; column < m.Columns && girth != 4; column += z {
		if g.degree[column] < 0 {
			continue
		}
		girth = g.shortestCycle(column, girth)
		// Every cycle through these columns has been seen.
		for node := column; node < column+z; node++ {
			g.remove(node)
		}
	}
	return girth
}

// graph numbers the columns first and the rows after them.
type graph struct {
	m, transposed *Matrix
	degree        []int32 // negative once removed
	depth, parent []int32 // depth is 0 outside a search
	stamp         []int32 // the last root that reached a node in its last round, plus one
	queue         []int32
}

func newGraph(m, transposed *Matrix) *graph {
	nodes := m.Columns + m.Rows()
	g := &graph{m: m, transposed: transposed,
		degree: make([]int32, nodes), depth: make([]int32, nodes), parent: make([]int32, nodes), stamp: make([]int32, nodes)}
	for node := range g.degree {
		edges, _ := g.neighbours(node)
		g.degree[node] = int32(len(edges))
	}
	return g
}

// neighbours returns a node's edges and what to add to each to get a node.
func (g *graph) neighbours(node int) ([]Edge, int32) {
	if node < g.m.Columns {
		return g.transposed.Row(node), int32(g.m.Columns)
	}
	return g.m.Row(node - g.m.Columns), 0
}

// remove deletes a node, and then every node that can no longer be on a cycle.
func (g *graph) remove(node int) {
	for g.queue = append(g.queue[:0], int32(node)); len(g.queue) > 0; {
		last := len(g.queue) - 1
		node, g.queue = int(g.queue[last]), g.queue[:last]
		if g.degree[node] < 0 {
			continue
		}
		g.degree[node] = -1
		edges, offset := g.neighbours(node)
		for _, e := range edges {
			if g.degree[e.Column+offset]--; g.degree[e.Column+offset] == 1 {
				g.queue = append(g.queue, e.Column+offset)
			}
		}
	}
}

// shortestCycle searches breadth first from root for a cycle shorter than best,
// 0 meaning none so far, and returns the shorter of the two.
func (g *graph) shortestCycle(root, best int) int {
	g.queue = append(g.queue[:0], int32(root))
	g.depth[root], g.parent[root] = 1, -1
	known := best
	for head := 0; head < len(g.queue); head++ {
		node := g.queue[head]
		length := 2 * int(g.depth[node])
		if best != 0 && length >= best {
			break
		}
		if length+2 == known { // the last round, which is most of the work
			if g.meetsAgain(node, int32(root)) {
				best = length
			}
			continue
		}
		edges, offset := g.neighbours(int(node))
		for _, e := range edges {
			switch next := e.Column + offset; {
			case g.degree[next] < 0 || next == g.parent[node]:
			case g.depth[next] != 0:
				best = length
			default:
				g.depth[next], g.parent[next] = g.depth[node]+1, node
				g.queue = append(g.queue, next)
			}
		}
	}
	for _, node := range g.queue {
		g.depth[node] = 0
	}
	return best
}

// meetsAgain stamps a node's children, and reports whether the search from root has
// stamped one before. The columns before root are gone.
func (g *graph) meetsAgain(node, root int32) bool {
	edges, offset := g.neighbours(int(node))
	parent := g.parent[node]
	for i := len(edges) - 1; i >= 0 && edges[i].Column+offset >= root; i-- {
		next := edges[i].Column + offset
		if next == parent {
			continue
		}
		if g.stamp[next] == root+1 && g.degree[next] >= 0 {
			return true
		}
		g.stamp[next] = root + 1
	}
	return false
}
