package iterative

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/method/iterative/symbolring"
	"github.com/qcldpc/qcldpc/internal/program"
)

// A non-binary core on blocks is a rotation for each coefficient of its inverse. That
// pays where a block fills a vector. Its program grows with the square of its unknowns,
// and its elimination with that times its blocks.
const (
	leastSymbolCoreZ  = 32
	maxSymbolBlocks   = 48_000 // unknowns
	maxSymbolCoreWork = 1 << 38
)

func (s *Solver) fitSymbolCore(sub *substitution) error {
	z, blocks := int64(s.Blocks.Z), int64(max(len(sub.schedule.Inactive), len(sub.schedule.Spare)))
	switch unknowns := blocks * z; {
	case z < leastSymbolCoreZ:
		return fmt.Errorf("erasure decoding stalls on whole blocks, and a core over %v needs circulants of size %d or more", s.Field, leastSymbolCoreZ)
	case unknowns > maxSymbolBlocks || unknowns*unknowns*blocks > maxSymbolCoreWork:
		return fmt.Errorf("%w: erasure decoding on whole blocks leaves a core of %d blocks of %d symbols", program.ErrTooLarge, blocks, z)
	}
	return s.FitBlocks(8*int(blocks), len(sub.schedule.Steps)+20*int(blocks))
}

// symbolCore returns what each spare row says about the inactive blocks, followed by an
// identity matrix for the rows' syndromes.
func (s *Solver) symbolCore(ring *symbolring.Ring, sub *substitution) (rows [][]symbolring.Poly) {
	z, gap, spare := s.Blocks.Z, len(sub.schedule.Inactive), sub.schedule.Spare
	weights := make([][]symbolring.Poly, s.Blocks.Columns)
	weigh := func(terms []program.Term, width int) []symbolring.Poly {
		sum := make([]symbolring.Poly, width)
		for _, t := range terms {
			if weights[t.Source] != nil {
				ring.AddMultiple(sum, symbolring.Monomial(t.Scale, (z-int(t.Shift))%z), weights[t.Source])
			}
		}
		return sum
	}
	for i, c := range sub.schedule.Inactive {
		weights[c] = make([]symbolring.Poly, gap)
		weights[c][i] = symbolring.Poly{1}
	}
	for i, step := range sub.schedule.Steps {
		s.Job.Step("substituting blocks", i, len(sub.schedule.Steps))
		weights[step.Column] = weigh(sub.solved(step), gap)
	}
	for i, r := range spare {
		rows = append(rows, weigh(sub.row(r), gap+len(spare)))
		rows[i][gap+i] = symbolring.Poly{1}
	}
	return rows
}

// solveSymbolCore is solveBlockCore over a larger field.
func (s *Solver) solveSymbolCore(sub *substitution, prefixes []int) ([]program.Value, error) {
	b, inactive := sub.b, sub.schedule.Inactive
	if len(sub.schedule.Spare) == 0 {
		return nil, errScattered
	}
	if err := s.fitSymbolCore(sub); err != nil {
		return nil, err
	}
	ring := symbolring.New(s.Job, s.Field, b.Z, s.Tier)
	pivots := ring.Echelon(s.symbolCore(ring, sub), len(inactive))
	if !slices.EqualFunc(pivots, inactive, func(p symbolring.Pivot, c int32) bool { return p.Divisor.Degree() == prefixes[c] }) {
		return nil, errScattered
	}
	var values []program.Value // the message in each inactive block, until it is solved; then the syndromes
	for _, c := range inactive {
		values = append(values, sub.values[c])
	}
	values = append(values, sub.trial(sub.schedule.Spare)...)
	times := func(terms []program.Term, a symbolring.Poly, v program.Value) []program.Term {
		for e, coefficient := range a {
			terms = append(terms, program.Term{Source: v, Shift: int32((b.Z - e) % b.Z), Scale: gf2m.Element(coefficient)})
		}
		return terms
	}
	series := func(a symbolring.Poly, v program.Value) program.Value { return b.Shifts(times(nil, a, v)) }
	for i, pivot := range pivots {
		var terms []program.Term
		for j, a := range pivot.Row {
			terms = times(terms, a, values[j])
		}
		product := b.Sum(terms...)
		if free := pivot.Divisor.Degree(); free == 0 {
			values[i] = b.Sum(times(nil, ring.Reciprocal(pivot.Divisor), product)...)
		} else { // as in divide
			difference := b.Sum(program.Plain(series(pivot.Divisor, values[i])), program.Plain(product))
			values[i] = series(ring.Reciprocal(pivot.Divisor), b.Sum(program.Plain(b.Prefix(difference, free)), program.Plain(product)))
		}
	}
	return values[:len(inactive)], nil
}
