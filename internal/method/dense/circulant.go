package dense

import (
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/program"
)

// multipliedOut returns the same binary function with its circulant operations
// multiplied out: every output block becomes one row of a block-circulant
// generator. Operations that are not circulant stay, and split the generator
// into the parts before and after them.
func multipliedOut(p *program.Program, ring circ.Ring) *program.Program {
	b := p.Rewrite()
	g := generator{Builder: b, ring: ring, rows: make([][]circ.Poly, p.Values), stored: make([]program.Value, p.Values)}
	for _, span := range p.Inputs {
		if g.stored[span.Value] == program.Zero {
			g.addSource(span.Value, span.Value)
		}
	}
	for _, op := range p.Ops {
		g.multiplyOut(op)
	}
	var outputs []program.Value
	b.EachOutput(func(v *program.Value) { outputs = append(outputs, *v) })
	g.store(outputs)
	b.EachOutput(func(v *program.Value) { *v = g.stored[*v] })
	return b.Finish()
}

type generator struct {
	*program.Builder
	ring    circ.Ring
	sources []program.Value // the generator's columns
	rows    [][]circ.Poly   // by old value; missing columns are zero
	stored  []program.Value // by old value: the new one, once it is computed
}

func (g *generator) addSource(old, source program.Value) {
	g.rows[old] = append(make([]circ.Poly, len(g.sources)), g.ring.Poly(0))
	g.stored[old] = source
	g.sources = append(g.sources, source)
}

// accumulate adds a times the row of source to the row of result.
func (g *generator) accumulate(result program.Value, a circ.Poly, source program.Value) {
	if g.rows[result] == nil {
		g.rows[result] = make([]circ.Poly, len(g.sources))
	}
	for j, factor := range g.rows[source] {
		g.rows[result][j] = g.rows[result][j].Add(g.ring.Mul(a, factor))
	}
}

func (g *generator) multiplyOut(op program.Op) {
	switch op.Kind {
	case program.Sum:
		for _, t := range op.Terms {
			g.accumulate(op.Result, g.ring.Poly(-int(t.Shift)), t.Source)
		}
	case program.Product:
		for i, row := range op.Factors {
			for j, a := range row {
				g.accumulate(op.Result+program.Value(i), a, op.Terms[j].Source)
			}
		}
	case program.Total:
		g.accumulate(op.Result, g.ring.Ones(), op.Terms[0].Source)
	default: // not circulant
		operand := op.Terms[0].Source
		g.store([]program.Value{operand})
		g.addSource(op.Result, g.Unary(op, g.stored[operand]))
	}
}

// store computes the given old values in one product.
func (g *generator) store(values []program.Value) {
	values = slices.DeleteFunc(values, func(v program.Value) bool { return v == program.Zero || g.stored[v] != program.Zero })
	slices.Sort(values)
	values = slices.Compact(values)
	factors := make([][]circ.Poly, len(values))
	for i, v := range values {
		factors[i] = g.rows[v]
		factors[i] = append(factors[i], make([]circ.Poly, len(g.sources)-len(factors[i]))...)
	}
	for i, result := range g.Multiply(factors, g.sources) {
		g.stored[values[i]] = result
	}
}
