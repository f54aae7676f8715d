package encoder

import (
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/dense"
	"github.com/qcldpc/qcldpc/internal/method/gft"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/method/sparse"
)

// Method is a way to compile a code into a program.
type Method string

// The methods.
const (
	// Dense multiplies by the generator: block-circulant, by carry-less
	// multiplication, or tabulated.
	Dense Method = "dense"
	// Sparse multiplies by a generator made of few scaled permutation circulants.
	Sparse Method = "sparse"
	// Iterative is erasure decoding, scheduled once, with an accumulator or a
	// small dense core where it stalls. It applies to every code.
	Iterative Method = "iterative"
	// GFT encodes in the Galois Fourier domain of circulants of odd size.
	GFT Method = "gft"
)

// Methods returns every method.
func Methods() []Method { return []Method{Dense, Sparse, Iterative, GFT} }

// recipesOf returns what a method offers for the solver's problem.
func recipesOf(m Method, s *iterative.Solver) []method.Recipe {
	switch m {
	case Dense:
		return dense.Recipes(s)
	case Sparse:
		return sparse.Recipes(s)
	case GFT:
		return gft.Recipes(s.Problem)
	}
	return s.Recipes()
}
