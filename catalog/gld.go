package catalog

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/construct/gld"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// GLDForm says how the second level of a GLD code is drawn.
type GLDForm string

// The forms of a GLD code.
const (
	// GLDEfficient is Zhang and Parhi's form. Only about n/14 parity bits need a dense product.
	GLDEfficient GLDForm = "efficient"
	// GLDOrdinary permutes the second level freely. About n/4 parity bits need a dense product.
	GLDOrdinary GLDForm = "ordinary"
	// GLDUnshuffled is the regular pattern that the others start from. It has no use for a seed.
	GLDUnshuffled GLDForm = "unshuffled"
)

func parseGLD(p *parameters) recipe {
	n := p.number("n")
	form := optional(p, "form", GLDEfficient, func(text string) (GLDForm, error) { return GLDForm(text), nil })
	seed := p.seed()
	return func(job *setup.Job) (*draft, error) { return draftGLD(job, n, form, seed) }
}

// GLD builds "gld:n=,form=,seed=", a generalized low-density code that puts
// each of n bits in two (15,11) Hamming codes, no two of which share more than
// one bit. The length n is a multiple of 15, at least 225. The message comes first.
func GLD(n int, form GLDForm, seed uint64) (*code.Code, error) {
	return finish(draftGLD(nil, n, form, seed))
}

func draftGLD(job *setup.Job, n int, form GLDForm, seed uint64) (*draft, error) {
	const shortest = gld.Length * gld.Length
	s := spec(fmt.Sprintf("gld:n=%d", n))
	if form != GLDEfficient {
		s = s.plus("form", string(form))
	}
	if form != GLDUnshuffled {
		s = s.seeded(seed)
	}
	longest := 65535
	switch form {
	case GLDEfficient, GLDUnshuffled:
	case GLDOrdinary:
		longest = 32760 // its dense part is nearly four times as wide
	default:
		return nil, s.invalid(fmt.Sprintf("form must be %s, %s or %s", GLDEfficient, GLDOrdinary, GLDUnshuffled))
	}
	if err := s.sized("n", n, shortest, longest); err != nil {
		return nil, err
	}
	if spare := n % gld.Length; spare != 0 {
		return nil, s.invalid(fmt.Sprintf("n must be a multiple of %d, such as %d or %d", gld.Length, n-spare, n-spare+gld.Length))
	}
	graph := gld.Regular(n / gld.Length)
	if form != GLDUnshuffled {
		rng := newRandom(seed)
		job.Step(constructing, 0, 1)
		graph.Shuffle(form == GLDEfficient, func(n int) int { job.Check(); return rng.below(n) })
	}
	return s.ofRows(n, graph.MessageFirst().Rows())
}
