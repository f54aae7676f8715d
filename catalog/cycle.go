package catalog

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/catalog/internal/cycles"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

const cycleExample = "168-84"

func parseCycle(p *parameters) recipe {
	if p.has("example") {
		required(p, "example", func(text string) (string, error) {
			if text != cycleExample {
				return "", errors.New("the only fixed code is example=" + cycleExample)
			}
			return text, nil
		})
		return func(*setup.Job) (*draft, error) { return draftCycle168() }
	}
	q, l, k, h1 := p.number("q"), p.number("l"), p.number("k"), p.number("h1")
	h2, seed := p.numberOr("h2", h1), p.seed()
	return func(job *setup.Job) (*draft, error) { return draftCycle(job, q, l, k, h1, h2, seed) }
}

// NBCycle builds "nb-cycle:q=,l=,k=,h1=,h2=,seed=", a code over GF(q) after Yang
// and others whose columns all have weight 2. H has circulants of size l: k
// message blocks, then two rings of h1 and h2 parity blocks. Every block of its
// generator is one scaled permutation.
//
// A bounded search first chooses the shifts for girth, which the rings limit to
// 2·min(h1,h2), and then the elements so that as few short cycles as possible
// carry a codeword.
func NBCycle(q, l, k, h1, h2 int, seed uint64) (*code.Code, error) {
	return finish(draftCycle(nil, q, l, k, h1, h2, seed))
}

func draftCycle(job *setup.Job, q, l, k, h1, h2 int, seed uint64) (*draft, error) {
	const maxBlocks, maxCirculant = 1024, 1 << 16
	s := spec(fmt.Sprintf("nb-cycle:q=%d,l=%d,k=%d,h1=%d,h2=%d", q, l, k, h1, h2)).seeded(seed)
	field, err := s.field(q, 4, maxCodeField) // over GF(2) a ring is singular
	if err := cmp.Or(err, s.sized("l", l, 1, maxCirculant), s.sized("k", k, 1, maxBlocks),
		s.sized("h1", h1, 2, maxBlocks), s.sized("h2", h2, 2, maxBlocks)); err != nil {
		return nil, err
	}
	columns := int64(l) * int64(k+h1+h2)
	if err := s.fits(int64(l)*int64(h1+h2), columns, 2*columns); err != nil {
		return nil, err
	}
	g := cycleGraph{k, h1, h2}
	rng := newRandom(seed)
	job.Step(constructing, 0, 1)
	shifts, logs := cycles.Optimize(g.edges(), g.rings(), l, q-1, func(n int) int { job.Check(); return rng.below(n) })
	// Scaling a column changes no cycle's product, and spares the rows from
	// repeating the element 1, which would weaken the binary image.
	return g.build(s, field, l, func(column int) (near, far gf2m.Element, shift int) {
		scale := field.Exp(rng.below(q - 1))
		return scale, field.Mul(scale, field.Exp(logs[column])), shifts[column]
	})
}

// NBCycle168 builds "nb-cycle:example=168-84", a fixed (168,84) code over GF(64)
// with the shape of the example of Yang and others, whose own matrix was not
// published in full. Its girth is 12, and no cycle of length 16 or less
// carries a codeword.
func NBCycle168() (*code.Code, error) {
	return finish(draftCycle168())
}

func draftCycle168() (*draft, error) {
	field, err := gf2m.New(6)
	if err != nil {
		return nil, err
	}
	elements := []gf2m.Element{33, 42, 4, 49, 35, 26, 14, 62, 1, 14, 29, 41, 63, 61, 24, 29, 11, 63, 45, 16, 52, 32, 22, 35}
	shifts := []int{5, 2, 4, 0, 1, 5, 2, 2, 6, 3, 6, 6, 3, 1, 6, 1, 2, 1, 1, 6, 5, 6, 3, 0}
	return cycleGraph{12, 6, 6}.build("nb-cycle:example="+cycleExample, field, 7, func(column int) (near, far gf2m.Element, shift int) {
		return 1, elements[column], shifts[column]
	})
}

// cycleGraph has a vertex for each block row and an edge for each block column.
type cycleGraph struct{ k, h1, h2 int }

// edges joins the rings by the message columns, repeating no pair of rows until
// all pairs are used.
func (g cycleGraph) edges() []cycles.Edge {
	var edges []cycles.Edge
	classes := gcd(g.h1, g.h2)
	for column := range g.k {
		round := column / (g.h1 * g.h2 / classes) % classes
		offset := 2 * round // the even offsets first, as neighbouring ones make triangles
		if offset >= classes {
			offset = 2*(round-(classes+1)/2) + 1
		}
		edges = append(edges, cycles.Edge{From: column % g.h1, To: g.h1 + (column+offset)%g.h2})
	}
	for _, ring := range g.rings() {
		first := ring[0] - g.k
		for i := range ring {
			edges = append(edges, cycles.Edge{From: first + i, To: first + (i+len(ring)-1)%len(ring)})
		}
	}
	return edges
}

func (g cycleGraph) rings() [][]int {
	return [][]int{code.Range(g.k, g.k+g.h1), code.Range(g.k+g.h1, g.k+g.h1+g.h2)}
}

// build gives each block column the unshifted element near at the start of its
// edge, and the shifted element far at the end.
func (g cycleGraph) build(s spec, field *gf2m.Field, size int, blocks func(column int) (near, far gf2m.Element, shift int)) (*draft, error) {
	structure := code.Structure{Z: size, BlockRows: g.h1 + g.h2, BlockColumns: g.k + g.h1 + g.h2}
	for column, edge := range g.edges() {
		near, far, shift := blocks(column)
		structure.Circulants = append(structure.Circulants,
			code.Circulant{Row: edge.From, Column: column, Value: near},
			code.Circulant{Row: edge.To, Column: column, Shift: shift, Value: far})
	}
	return s.ofStructure(structure, field)
}
