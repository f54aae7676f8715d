package program

import (
	"slices"

	"github.com/qcldpc/qcldpc/circ"
)

// Generator returns the same binary function with its circulant operations
// multiplied out: every output block becomes one row of a block-circulant
// generator. Operations that are not circulant stay, and split the generator
// into the parts before and after them.
func (p *Program) Generator(ring circ.Ring) *Program {
	b := p.rewrite()
	g := generator{Builder: b, ring: ring, rows: make([][]circ.Poly, p.Values), stored: make([]Value, p.Values)}
	for _, span := range p.Inputs {
		if g.stored[span.Value] == Zero {
			g.addSource(span.Value, span.Value)
		}
	}
	for _, op := range p.Ops {
		g.multiplyOut(op)
	}
	var outputs []Value
	b.eachOutput(func(v *Value) { outputs = append(outputs, *v) })
	g.store(outputs)
	b.eachOutput(func(v *Value) { *v = g.stored[*v] })
	return b.Finish()
}

type generator struct {
	*Builder
	ring    circ.Ring
	sources []Value       // the generator's columns
	rows    [][]circ.Poly // by old value; missing columns are zero
	stored  []Value       // by old value: the new one, once it is computed
}

func (g *generator) addSource(old, source Value) {
	g.rows[old] = append(make([]circ.Poly, len(g.sources)), g.ring.Poly(0))
	g.stored[old] = source
	g.sources = append(g.sources, source)
}

// accumulate adds a times the row of source to the row of result.
func (g *generator) accumulate(result Value, a circ.Poly, source Value) {
	if g.rows[result] == nil {
		g.rows[result] = make([]circ.Poly, len(g.sources))
	}
	for j, factor := range g.rows[source] {
		g.rows[result][j] = g.rows[result][j].Add(g.ring.Mul(a, factor))
	}
}

func (g *generator) multiplyOut(op Op) {
	switch op.Kind {
	case Sum:
		for _, t := range op.Terms {
			g.accumulate(op.Result, g.ring.Poly(-int(t.Shift)), t.Source)
		}
	case Product:
		for i, row := range op.Factors {
			for j, a := range row {
				g.accumulate(op.Result+Value(i), a, op.Terms[j].Source)
			}
		}
	case Total:
		g.accumulate(op.Result, g.ring.Ones(), op.Terms[0].Source)
	case Series, Prefix, RunningXOR:
		operand := op.Terms[0].Source
		g.store([]Value{operand})
		g.addSource(op.Result, g.unary(op, g.stored[operand]))
	}
}

// store computes the given old values in one product.
func (g *generator) store(values []Value) {
	values = slices.DeleteFunc(values, func(v Value) bool { return v == Zero || g.stored[v] != Zero })
	slices.Sort(values)
	values = slices.Compact(values)
	factors := make([][]circ.Poly, len(values))
	for i, v := range values {
		factors[i] = g.rows[v]
		factors[i] = append(factors[i], make([]circ.Poly, len(g.sources)-len(factors[i]))...)
	}
	for i, result := range g.combine(factors, g.sources, 0) {
		g.stored[values[i]] = result
	}
}
