package encoder

import (
	"fmt"
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Plan is the planner's report on a code.
type Plan struct {
	Tier Tier
	// Single is the choice for one frame, and Batch that for many.
	Single, Batch Candidate
	// Candidates has every method in each of its layouts, chosen or not.
	Candidates []Candidate
}

// Candidate is a method in a layout. The figures are zero unless it applies.
type Candidate struct {
	Method     Method
	Layout     Layout
	Applicable bool
	Reason     string // why it does not apply
	// Frames is how many frames a pass takes. The figures per frame are for a
	// full pass.
	Frames int
	// Ops is the vector operations per frame, rounded up: loads that feed an XOR,
	// stores, multiplies and transposes.
	Ops int64
	// MemoryBytes is about what tables and scratch take.
	MemoryBytes int64
	// EstimatedNs is the time per frame that the weighted operations predict.
	EstimatedNs float64
	// MeasuredNs is the time per frame found with WithMeasurement, or zero.
	MeasuredNs float64
}

// Plan reports every candidate and the choice. It compiles all the candidates,
// which New avoids, so it can take longer than New did.
func (e *Encoder) Plan() Plan {
	if e.code == nil {
		return Plan{}
	}
	plan, p := Plan{Tier: Tier(e.settings.tier.String())}, e.replan()
	var shown []*contender // by candidate
	for _, o := range p.contenders {
		p.weighGuess(o)
		p.weighExactly(o)
		c := e.describe(o)
		if o.id == e.outcome.single {
			plan.Single = c
		}
		if o.id == e.outcome.batch {
			plan.Batch = c
		}
		// A method may have two programs for a layout: on blocks, and on symbols.
		switch i := slices.IndexFunc(shown, func(s *contender) bool { return s.method == o.method && s.layout == o.layout }); {
		case i < 0:
			shown, plan.Candidates = append(shown, o), append(plan.Candidates, c)
		case c.time() < plan.Candidates[i].time():
			plan.Candidates[i] = c
		}
	}
	return plan
}

func (e *Encoder) replan() *planner {
	return newPlanner(setup.Unwatched(e.settings.terms()), e.code, equations.Encoding(e.code, e.code.Transmitted()), e.settings)
}

func (e *Encoder) describe(o *contender) Candidate {
	c := Candidate{Method: o.method, Layout: Layout(o.layout.String())}
	if o.err != nil {
		c.Reason = o.err.Error()
		return c
	}
	c.Applicable, c.Frames, c.Ops, c.MemoryBytes = true, o.cost.Frames, int64(math.Ceil(o.cost.Ops)), o.cost.Bytes
	c.EstimatedNs = o.cost.Ns(c.Frames) / float64(c.Frames)
	if measured, ok := e.outcome.measured[o.id]; ok {
		c.MeasuredNs = measured.Ns(c.Frames) / float64(c.Frames)
	}
	return c
}

func (c Candidate) time() float64 {
	switch {
	case !c.Applicable:
		return math.Inf(1)
	case c.MeasuredNs > 0:
		return c.MeasuredNs
	}
	return c.EstimatedNs
}

// Program returns the program chosen for a single frame, an operation a line.
// The text is for reading; its form may change.
func (e *Encoder) Program() string {
	if e.code == nil {
		return ""
	}
	o := e.replan().contenders[e.outcome.single]
	title := fmt.Sprintf("# method %s, layout %v\n", o.method, o.layout)
	if o.layout == layout.Packed {
		return title + fmt.Sprintf("out = XOR of %d table rows, one for each 4 bits of in\n", 2*e.shape.In)
	}
	compiled, err := o.Compile()
	if err != nil {
		return title + err.Error()
	}
	return title + compiled.String()
}
