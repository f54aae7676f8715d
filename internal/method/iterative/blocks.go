package iterative

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

var errScattered = errors.New("the message positions do not follow the circulant blocks")

// A coreSolver runs the trial pass and returns the inactive blocks.
type coreSolver func(sub *substitution, prefixes []int) ([]program.Value, error)

// onBlocks needs the given positions of each block to be a prefix of it, as they
// are by default.
func (s *Solver) onBlocks(solveCore coreSolver) (*program.Program, error) {
	switch {
	case s.Extended != nil:
		return s.extend()
	case s.Blocks == nil:
		return nil, equations.ErrNoCirculants
	case s.Blocks.Staircase:
		return s.accumulate()
	}
	z := s.Blocks.Z
	given := s.Task.Given(s.Blocks.Columns * z)
	prefixes, roles := make([]int, s.Blocks.Columns), make([]tanner.Role, s.Blocks.Columns)
	for j := range prefixes {
		block := given[j*z:][:z]
		switch prefixes[j] = slices.Index(block, false); {
		case prefixes[j] < 0:
		case slices.Contains(block[prefixes[j]:], true):
			return nil, errScattered
		case prefixes[j] == 0:
			roles[j] = tanner.Unknown
		default:
			roles[j] = tanner.Inactive
		}
	}

	rows := s.blockEquations()
	graph := s.BlockGraph()
	b := program.NewBuilder(z, s.Field)
	b.Job = s.Job
	sub := &substitution{b: b, schedule: tanner.Peel(s.Job, graph, graph.Transpose(), roles), values: s.Task.Read(b, s.Blocks.Columns),
		appendRow: func(terms []program.Term, r int32) []program.Term { return append(terms, rows[r]...) }}
	inactive, err := solveCore(sub, prefixes)
	if err != nil {
		return nil, err
	}
	sub.finish(inactive)
	return s.Task.Write(b, sub.values), nil
}

// blockEquations returns the block rows, then the totals, as terms in columns.
func (s *Solver) blockEquations() [][]program.Term {
	equations := make([][]program.Term, s.Blocks.Rows+len(s.Totals))
	for _, c := range s.Blocks.Circulants {
		equations[c.Row] = append(equations[c.Row], program.Term{Source: program.Value(c.Column), Shift: int32(c.Shift), Scale: c.Value})
	}
	for i, blocks := range s.Totals {
		for _, j := range blocks {
			equations[s.Blocks.Rows+i] = append(equations[s.Blocks.Rows+i], program.Plain(program.Value(j)))
		}
	}
	return equations
}

// blockCore returns what each spare row says about the inactive blocks.
func (s *Solver) blockCore(ring circ.Ring, sub *substitution) (circ.Matrix, error) {
	gap := len(sub.schedule.Inactive)
	weights := make([][]circ.Poly, s.Blocks.Columns) // of the inactive blocks in each block
	weigh := func(terms []program.Term, factor circ.Poly) []circ.Poly {
		sum := make([]circ.Poly, gap)
		for _, t := range terms {
			rotation := ring.Mul(factor, ring.Poly(-int(t.Shift)))
			for i, a := range weights[t.Source] {
				sum[i] = sum[i].Add(ring.Mul(rotation, a))
			}
		}
		return sum
	}
	one := ring.Poly(0)
	for i, c := range sub.schedule.Inactive {
		weights[c] = make([]circ.Poly, gap)
		weights[c][i] = one
	}
	for i, step := range sub.schedule.Steps {
		s.Job.Step("substituting blocks", i, len(sub.schedule.Steps))
		weights[step.Column] = weigh(sub.solved(step), one)
	}
	var rows [][]circ.Poly
	for _, r := range sub.schedule.Spare {
		s.Job.Check()
		factor := one
		if int(r) >= s.Blocks.Rows {
			factor = ring.Ones()
		}
		rows = append(rows, weigh(sub.row(r), factor))
	}
	return ring.Matrix(rows)
}

// solveBlockCore is the coreSolver for a core of any rank.
func (s *Solver) solveBlockCore(sub *substitution, prefixes []int) ([]program.Value, error) {
	b, inactive, spare := sub.b, sub.schedule.Inactive, sub.schedule.Spare
	if len(inactive) == 0 {
		return sub.trial(nil), nil
	}
	if s.SymbolBits() > 1 {
		return s.solveSymbolCore(sub, prefixes)
	}
	ring, err := s.Ring()
	if err != nil {
		return nil, err
	}
	if size := max(len(inactive), len(spare)); size > s.MaxCoreBlocks() {
		return nil, fmt.Errorf("erasure decoding on whole blocks leaves a core of %d blocks", size)
	}
	if err := s.FitBlocks(len(inactive), len(sub.schedule.Steps)+4*len(spare)); err != nil {
		return nil, err
	}
	core, err := s.blockCore(ring, sub)
	if err != nil {
		return nil, err
	}
	pivots := s.Watch(core).ReducedEchelon()
	if !slices.EqualFunc(pivots, inactive, func(p circ.Pivot, c int32) bool { return p.Divisor.Degree() == prefixes[c] }) {
		return nil, errScattered
	}

	solution := make([]program.Value, len(inactive))
	for i, c := range inactive {
		solution[i] = sub.values[c]
	}
	sources := sub.trial(spare)
	for i, r := range spare {
		if int(r) >= s.Blocks.Rows {
			sources[i] = b.Total(sources[i])
		}
	}
	// Pivot i says: Divisor·block i = Combination·syndromes + the partly free
	// blocks to its left. So those come first, one by one, and then all the rest.
	s.Job.Check()
	onPartial, err := onPartialBlocks(ring, core, pivots)
	if err != nil {
		return nil, err
	}
	var partial, whole []int
	equation := func(i int) []circ.Poly { return slices.Concat(pivots[i].Combination, onPartial[i][:len(partial)]) }
	for i, pivot := range pivots {
		if pivot.Divisor.Degree() == 0 {
			whole = append(whole, i)
			continue
		}
		product := b.Combine([][]circ.Poly{equation(i)}, sources)[0]
		solution[i] = divide(b, ring, product, pivot.Divisor, solution[i])
		partial, sources = append(partial, i), append(sources, solution[i])
	}
	var equations [][]circ.Poly
	for _, i := range whole {
		equations = append(equations, equation(i))
	}
	for n, v := range b.Combine(equations, sources) {
		solution[whole[n]] = v
	}
	return solution, nil
}

// onPartialBlocks returns what each pivot's equation has in the partly free blocks.
func onPartialBlocks(ring circ.Ring, core circ.Matrix, pivots []circ.Pivot) ([][]circ.Poly, error) {
	rows, combinations := core.Rows(), make([][]circ.Poly, len(pivots))
	partial := make([][]circ.Poly, len(rows))
	for j, pivot := range pivots {
		combinations[j] = pivot.Combination
		for i := 0; i < len(rows) && pivot.Divisor.Degree() > 0; i++ {
			partial[i] = append(partial[i], rows[i][j])
		}
	}
	left, leftErr := ring.Matrix(combinations)
	right, rightErr := ring.Matrix(partial)
	product, err := left.Mul(right)
	return product.Rows(), cmp.Or(leftErr, rightErr, err)
}

// divide returns the block c with divisor·c = product that begins with message.
// From the divisor's degree on, that product does not wrap round; below it, the
// message alone decides what it would be without wrapping. Joining the two
// leaves a plain division of power series.
func divide(b *program.Builder, ring circ.Ring, product program.Value, divisor circ.Poly, message program.Value) program.Value {
	difference := b.Sum(program.Plain(b.Series(divisor, message)), program.Plain(product))
	unwrapped := b.Sum(program.Plain(b.Prefix(difference, divisor.Degree())), program.Plain(product))
	reciprocal, _ := ring.Reciprocal(divisor) // a divisor of x^z+1 has a constant term
	return b.Series(reciprocal, unwrapped)
}
