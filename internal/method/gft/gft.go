// Package gft encodes in the Galois Fourier domain, after Zhang, Tang, Huang and
// Wang, "Low Complexity Encoding Algorithm of RS-based QC-LDPC Codes". The
// transform turns an array of binary circulants of odd size into one small matrix
// per frequency, and a binary word needs only one frequency from each conjugacy
// class. Every step is linear over GF(2), so the programs are flat and binary: a
// field element is its coordinates, and a product is XORs.
//
// The paper's own Algorithm 1 is not systematic, so it is no recipe: see ReedSolomon.
package gft

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Recipes is the entry point of the method.
func Recipes(p method.Problem) []method.Recipe {
	checks, refusal := binaryArray(p.System)
	guess := func() (program.Counts, error) {
		if refusal != nil {
			return program.Counts{}, refusal
		}
		return guessCounts(checks, p.Task)
	}
	compile := func() (*program.Program, error) {
		if refusal != nil {
			return nil, refusal
		}
		return systematic(checks, p.Task)
	}
	return []method.Recipe{{Layouts: layout.ForSymbols(1), Guess: guess, Compile: compile}}
}

func binaryArray(s *equations.System) (array, error) {
	switch {
	case s.Field.Bits() > 1:
		return array{}, fmt.Errorf("the code is over %v, not binary", s.Field)
	case s.Uneven:
		return array{}, errors.New("an extra check is not a sum of whole circulant blocks")
	case s.Blocks == nil:
		return array{}, equations.ErrNoCirculants
	case s.Blocks.Staircase:
		return array{}, errors.New("the accumulator in H is not made of circulants")
	}
	return array{Blocks: *s.Blocks, Totals: s.Totals}, nil
}
