package iterative

import (
	"errors"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/internal/program"
)

// maxCramerBlocks bounds the cores of byCramer, whose minors soon fill up.
const maxCramerBlocks = 4

// errNoCramer reports a core that byCramer cannot take.
var errNoCramer = errors.New("the core is not a few whole blocks with invertible minors")

// byCramer is OnBlocks with fewer products and more rotations. The inverse of a
// core of n blocks is n² dense circulants, but the core and its minors are sparse.
// So Cramer's rule finds one block with a single product, by the inverse of the
// determinant, and leaves a smaller core for the next.
func (s *Solver) byCramer() (*program.Program, error) { return s.onBlocks(s.solveByCramer) }

func (s *Solver) solveByCramer(sub *substitution, prefixes []int) ([]program.Value, error) {
	b, inactive, spare := sub.b, sub.schedule.Inactive, sub.schedule.Spare
	partlyGiven := slices.ContainsFunc(inactive, func(c int32) bool { return prefixes[c] > 0 })
	if len(inactive) > maxCramerBlocks || len(spare) != len(inactive) || len(s.Totals) > 0 || partlyGiven {
		return nil, errNoCramer
	}
	ring, err := s.Ring()
	if err != nil {
		return nil, err
	}
	core, err := s.blockCore(ring, sub)
	if err != nil {
		return nil, err
	}
	rows, syndromes, solution := core.Rows(), sub.trial(spare), make([]program.Value, len(inactive))
	for last := len(solution) - 1; last >= 0; last-- {
		inverse, ok := ring.Inverse(determinant(ring, rows))
		if !ok {
			return nil, errNoCramer
		}
		var numerator []program.Term
		spent := 0 // a row without which the rest can be solved, if there is one
		for i := range rows {
			minor := determinant(ring, without(rows, i))
			numerator = append(numerator, program.Rotations(minor, syndromes[i], b.Z)...)
			if _, ok := ring.Inverse(minor); ok {
				spent = i
			}
		}
		solution[last] = b.Combine([][]circ.Poly{{inverse}}, []program.Value{b.Sum(numerator...)})[0]
		rows, syndromes = without(rows, spent), without(syndromes, spent)
		for i, row := range rows {
			syndromes[i] = b.Sum(append(program.Rotations(row[last], solution[last], b.Z), program.Plain(syndromes[i]))...)
		}
	}
	return solution, nil
}

// determinant takes as many leading columns as there are rows.
func determinant(ring circ.Ring, rows [][]circ.Poly) (sum circ.Poly) {
	if len(rows) == 0 {
		return ring.Poly(0)
	}
	for i, row := range rows {
		sum = sum.Add(ring.Mul(row[len(rows)-1], determinant(ring, without(rows, i))))
	}
	return sum
}

func without[T []circ.Poly | program.Value](list []T, i int) []T {
	return slices.Concat(list[:i], list[i+1:])
}
