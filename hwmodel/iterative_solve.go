package hwmodel

import (
	"errors"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
)

// A term is a value turned down by so many places: its bit shift becomes bit 0.
type term struct{ value, shift int }

// A solution writes each block that is not message as a sum of terms. Value j is
// block j of the codeword, and value len(blocks)+i is a partial sum of check i.
type solution struct {
	*array
	sums    map[int][]term
	unknown []bool // by block
	spent   []bool // by check: it has solved a block
	// Once peeling has stalled, core is the blocks then unknown, and inverse gives
	// them from the partial sums of coreChecks.
	core, coreChecks []int
	inverse          [][]circ.Poly
}

func newSolution(a *array) *solution {
	s := &solution{array: a, sums: map[int][]term{}, spent: make([]bool, len(a.checks))}
	for _, b := range a.blocks {
		s.unknown = append(s.unknown, b.has(column.isParity))
	}
	return s
}

func (s *solution) partialSum(check int) int { return len(s.blocks) + check }

// times lists the terms of a polynomial times a value.
func (s *solution) times(p circ.Poly, value int) (terms []term) {
	for _, e := range p.Exponents() {
		terms = append(terms, term{value, (s.z - e) % s.z})
	}
	return terms
}

// knownPart returns the terms of a check that are not unknown, nor zero by shortening.
func (s *solution) knownPart(check int) (terms []term) {
	for j, p := range s.checks[check] {
		if !s.unknown[j] && (s.blocks[j].has(column.isMessage) || s.blocks[j].has(column.isParity)) {
			terms = append(terms, s.times(p, j)...)
		}
	}
	return terms
}

// solve peels: it takes any check with one unknown block, under a single circulant.
// When there is none, the inverse of what is left gives one block, and peeling goes on.
func (s *solution) solve() error {
	for slices.Contains(s.unknown, true) {
		if s.peel() {
			continue
		}
		if s.core == nil {
			if err := s.invertCore(); err != nil {
				return err
			}
		}
		s.solveByInverse()
	}
	return nil
}

// peel solves the first block that it can, since blocks are sent in order.
func (s *solution) peel() bool {
	block, check := len(s.blocks), -1
	for i, row := range s.checks {
		weight, last := 0, 0
		for j, p := range row {
			if !s.spent[i] && s.unknown[j] && !p.IsZero() {
				weight, last = weight+p.Weight(), j
			}
		}
		if weight == 1 && last < block {
			block, check = last, i
		}
	}
	if check < 0 {
		return false
	}
	terms := s.knownPart(check)
	if _, shared := s.sums[s.partialSum(check)]; shared {
		terms = slices.DeleteFunc(terms, func(t term) bool { return !slices.Contains(s.core, t.value) })
		terms = append(terms, term{s.partialSum(check), 0})
	}
	own := s.checks[check][block].Degree()
	for i := range terms {
		terms[i].shift = (terms[i].shift + own) % s.z
	}
	s.sums[block], s.unknown[block], s.spent[check] = terms, false, true
	return true
}

func (s *solution) invertCore() error {
	for j, unknown := range s.unknown {
		if unknown {
			s.core = append(s.core, j)
		}
	}
	var rows [][]circ.Poly
	for i, check := range s.checks {
		var row []circ.Poly
		for _, j := range s.core {
			row = append(row, check[j])
		}
		if slices.ContainsFunc(row, func(p circ.Poly) bool { return !p.IsZero() }) {
			rows, s.coreChecks = append(rows, row), append(s.coreChecks, i)
		}
	}
	m, err := s.ring.Matrix(rows)
	if err == nil {
		m, err = m.Inverse()
	}
	if err != nil {
		return errors.New("it has redundant checks")
	}
	s.inverse = m.Rows()
	return nil
}

// solveByInverse takes the first block that costs at most twice the cheapest.
func (s *solution) solveByInverse() {
	weights := slices.Repeat([]int{maxInstructions}, len(s.core))
	for at, j := range s.core {
		if s.unknown[j] {
			weights[at] = 0
			for _, p := range s.inverse[at] {
				weights[at] = min(weights[at]+p.Weight(), maxInstructions-1)
			}
		}
	}
	limit := min(2*slices.Min(weights), maxInstructions-1)
	at := slices.IndexFunc(weights, func(weight int) bool { return weight <= limit })
	var terms []term
	for i, p := range s.inverse[at] {
		if check := s.coreChecks[i]; !p.IsZero() {
			s.sums[s.partialSum(check)] = slices.DeleteFunc(s.knownPart(check), func(t term) bool { return slices.Contains(s.core, t.value) })
			terms = append(terms, s.times(p, s.partialSum(check))...)
		}
	}
	s.sums[s.core[at]], s.unknown[s.core[at]] = terms, false
}
