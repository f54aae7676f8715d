// Package dense encodes by the generator matrix, the direct method of Andrews,
// Dolinar and Thorpe, "Encoders for Block-Circulant LDPC Codes". Where H is binary
// circulants, so is the generator: multiplying out the iterative program gives it,
// and each of its blocks is one carry-less product. Any other generator is
// tabulated by the packed layout. The work grows with the square of the length,
// but has no chain of dependent steps, which wins for one frame of a short code.
package dense

import (
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Recipes is the entry point of the method.
func Recipes(s *iterative.Solver) []method.Recipe {
	return []method.Recipe{
		{
			Layouts: layout.ForProducts(),
			Guess:   func() (program.Counts, error) { return guessCirculant(s) },
			Compile: func() (*program.Program, error) { return circulant(s) },
		},
		{
			Layouts: []layout.Layout{layout.Packed},
			Guess:   func() (program.Counts, error) { return s.Counts(1), nil },
			Compile: s.Any,
		},
	}
}

func guessCirculant(s *iterative.Solver) (program.Counts, error) {
	if _, err := s.Ring(); err != nil {
		return program.Counts{}, err
	}
	guess, err := method.CountsOf(s.OnBlocks())
	if err != nil {
		return guess, err
	}
	z := guess.Z
	guess.Sums, guess.Terms, guess.Rotated = 0, 0, 0
	guess.Products = []program.ProductShape{{Rows: max(guess.OutSymbols-guess.InSymbols, 0) / z, Columns: guess.InSymbols / z}}
	return guess, nil
}

func circulant(s *iterative.Solver) (*program.Program, error) {
	ring, err := s.Ring()
	if err != nil {
		return nil, err
	}
	blocks, err := s.OnBlocks()
	if err != nil {
		return nil, err
	}
	return multipliedOut(blocks, ring), nil
}
