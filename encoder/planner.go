package encoder

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// recipe is one program of a method.
type recipe struct {
	method Method
	method.Recipe
}

// contender is a recipe in one layout.
type contender struct {
	id int // its place in the planner's list, which is the same on every run
	*recipe
	layout layout.Layout
	counts program.Counts
	cost   layout.Cost
	closer bool  // the recipe's second guess has been made
	exact  bool  // cost is no longer from a guess
	err    error // why it does not apply
	engine *layout.Engine
}

// outcome is what an encoder remembers of its planning, by contender id. The
// programs can be large, so a report compiles them again.
type outcome struct {
	single, batch int
	measured      map[int]layout.Cost
}

type planner struct {
	code         *code.Code
	solver       *iterative.Solver
	contenders   []*contender
	hasLargeCore func() bool
}

func newPlanner(job *setup.Job, c *code.Code, task equations.Task, s settings) *planner {
	job.Inherit(equations.Of(c).Job)
	p := &planner{code: c, solver: iterative.New(method.Problem{System: equations.Of(c).During(job), Task: task, Tier: s.tier})}
	p.hasLargeCore = sync.OnceValue(p.findLargeCore)
	for _, m := range Methods() {
		for _, offered := range recipesOf(m, p.solver) {
			r := &recipe{m, offered.Once()}
			for _, l := range r.Layouts {
				p.contenders = append(p.contenders, &contender{id: len(p.contenders), recipe: r, layout: l})
			}
		}
	}
	return p
}

func (p *planner) weigh(o *contender, counts program.Counts, err error) {
	if o.counts, o.err = counts, err; err == nil {
		o.cost, o.err = layout.Estimate(counts, o.layout, p.solver.Tier)
	}
	if limit := p.solver.Job.Memory(); o.err == nil && o.cost.Bytes > limit {
		o.err = fmt.Errorf("%w: it would take %d bytes, and the limit is %d", program.ErrTooLarge, o.cost.Bytes, limit)
	}
}

func (p *planner) weighGuess(o *contender) {
	p.solver.Job.Check()
	p.weighRoughly(o, o.Guess)
}

// weighCloser takes the next step towards o's true cost.
func (p *planner) weighCloser(o *contender) {
	if o.closer || o.Closer == nil {
		p.weighExactly(o)
		return
	}
	o.closer = true
	if counts, err := o.Closer(); err != nil || counts.Z > 0 {
		p.weighRoughly(o, o.Closer)
	}
}

func (p *planner) weighRoughly(o *contender, guess func() (program.Counts, error)) {
	counts, err := guess()
	p.weigh(o, counts, err)
	if p.expandsLargeBlocks(o) {
		o.cost.PassNs, o.cost.FrameNs = largeGain*o.cost.PassNs, largeGain*o.cost.FrameNs
	}
}

// weighExactly compiles o's program, unless the guess has ruled it out.
func (p *planner) weighExactly(o *contender) {
	if o.err == nil && !o.exact {
		counts, err := method.CountsOf(o.Compile())
		p.weigh(o, counts, err)
	}
	o.exact = true
}

func (p *planner) build(o *contender) {
	if p.weighExactly(o); o.err != nil || o.engine != nil {
		return
	}
	if o.err = p.fit(o); o.err != nil {
		return
	}
	p.solver.Job.Step("laying out the program", 0, 1)
	var compiled *program.Program
	if compiled, o.err = o.Compile(); o.err == nil {
		o.engine, o.err = layout.Compile(compiled, o.layout, p.solver.Tier)
	}
}

func (s settings) allows(o *contender) bool {
	return (s.method == "" || s.method == o.method) && (s.layout == "" || s.layout == Layout(o.layout.String()))
}

// choose builds the cheapest engines that the settings allow.
func (p *planner) choose(s settings) (*layout.Team, outcome, error) {
	allowed := slices.DeleteFunc(slices.Clone(p.contenders), func(o *contender) bool { return !s.allows(o) })
	result := outcome{measured: map[int]layout.Cost{}}
	for i, o := range allowed {
		p.solver.Job.Step("weighing the methods", i, len(allowed))
		p.weighGuess(o)
		if !s.measure {
			continue
		}
		if p.build(o); o.err == nil {
			o.cost = o.engine.Measure(o.cost)
			result.measured[o.id] = o.cost
		}
	}
	chosen := p.cheapest(allowed, s)
	if len(chosen) == 0 {
		return nil, result, refusal(allowed, s)
	}
	team := &layout.Team{}
	for _, o := range chosen {
		team.Add(o.engine, o.cost)
	}
	result.single, result.batch = chosen[0].id, chosen[len(chosen)-1].id
	return team, result, nil
}

// cheapest returns the built contenders that win at some batch size, narrowest
// first. It compiles only those whose guess wins, and then chooses again.
func (p *planner) cheapest(allowed []*contender, s settings) []*contender {
	for {
		var open []*contender
		var costs []layout.Cost
		for _, o := range allowed {
			if o.err == nil && p.withinBudget(o, s) {
				open, costs = append(open, o), append(costs, o.cost)
			}
		}
		if len(open) == 0 {
			return nil
		}
		var chosen []*contender
		for _, i := range layout.Choose(costs) {
			chosen = append(chosen, open[i])
		}
		if i := slices.IndexFunc(chosen, func(o *contender) bool { return !o.exact }); i >= 0 {
			p.weighCloser(chosen[i])
		} else if i := slices.IndexFunc(chosen, func(o *contender) bool { return o.engine == nil }); i >= 0 {
			p.build(chosen[i])
		} else {
			return chosen
		}
	}
}

// refusal says why none of the allowed contenders applies.
func refusal(allowed []*contender, s settings) error {
	asked := "no method encodes this code"
	switch {
	case s.method != "" && s.layout != "":
		asked = fmt.Sprintf("method %s in layout %s", s.method, s.layout)
	case s.method != "":
		asked = fmt.Sprintf("method %s", s.method)
	case s.layout != "":
		asked = fmt.Sprintf("layout %s", s.layout)
	}
	// With the method open, it is the general one whose limit was met. Its program on
	// single symbols comes last, and is the last resort.
	var tooLarge *contender
	var reasons []string
	for _, o := range allowed {
		if errors.Is(o.err, program.ErrTooLarge) && (s.method != "" || s.layout != "" || o.method == Iterative) &&
			(tooLarge == nil || o.method == tooLarge.method && o.recipe != tooLarge.recipe) {
			tooLarge = o
		}
		if o.err != nil && !o.Shortcut && !slices.Contains(reasons, o.err.Error()) {
			reasons = append(reasons, o.err.Error())
		}
	}
	if tooLarge != nil {
		return fmt.Errorf("%w: %s: %w", ErrNotApplicable, asked, tooLarge.err)
	}
	if len(allowed) == 0 {
		reasons = []string{"it is not offered for codes over this field, or with this method"}
	}
	return fmt.Errorf("%w: %s: %s", ErrNotApplicable, asked, strings.Join(reasons, "; "))
}
