package layout

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Team runs any number of frames on the engines that suit that number: a wide
// one for the bulk, and narrower ones for what is left.
type Team struct {
	members []member // widest first
}

type member struct {
	*Engine
	cost  Cost
	least int // fewer frames are quicker on the members after it
}

// Choose returns the indexes of the costs worth an engine, narrowest first. The
// first is the best for one frame, and the last the best for a large batch.
func Choose(costs []Cost) (chosen []int) {
	counts := []int{1}
	for _, c := range costs {
		counts = append(counts, c.Frames)
	}
	slices.Sort(counts)
	for _, frames := range slices.Compact(counts) {
		if best := cheapest(costs, frames); !slices.Contains(chosen, best) {
			chosen = append(chosen, best)
		}
	}
	return chosen
}

// Add adds the next engine in the order of Choose.
func (t *Team) Add(e *Engine, cost Cost) {
	least := 1
	asQuick := func(m member) bool { return m.cost.Ns(least) <= cost.Ns(least) }
	for least < cost.Frames && slices.ContainsFunc(t.members, asQuick) {
		least++
	}
	t.members = slices.Insert(t.members, 0, member{e, cost, least})
}

// Frames returns the size of the widest pass.
func (t *Team) Frames() int { return t.members[0].frames }

// RunOne is Run for one frame.
func (t *Team) RunOne(dst, src []byte) { t.members[len(t.members)-1].Run(dst, src, 1) }

// Run is Engine.Run on the best mix of engines.
func (t *Team) Run(dst, src []byte, frames int) {
	for _, m := range t.members {
		if frames < m.least {
			continue
		}
		take := frames
		if rest := frames % m.frames; rest < m.least {
			take -= rest
		}
		m.Run(dst, src, take)
		dst, src, frames = dst[take*m.outBytes:], src[take*m.inBytes:], frames-take
	}
}

// RunContinuous is Engine.RunContinuous on the widest engine.
func (t *Team) RunContinuous(dst, src []byte, frames int) (done int) {
	return t.members[0].RunContinuous(dst, src, frames)
}

// NewTeam lays one program out in the ways that suit it best.
func NewTeam(p *program.Program, tier asm.Tier) (*Team, error) {
	layouts, costs, err := estimateAll(p, tier)
	if err != nil {
		return nil, err
	}
	team := &Team{}
	for _, i := range Choose(costs) {
		e, err := Compile(p, layouts[i], tier)
		if err != nil {
			return nil, err
		}
		team.Add(e, costs[i])
	}
	return team, nil
}

// CompileFor lays a program out in the best way for so many frames.
func CompileFor(p *program.Program, frames int, tier asm.Tier) (*Engine, error) {
	layouts, costs, err := estimateAll(p, tier)
	if err != nil {
		return nil, err
	}
	return Compile(p, layouts[cheapest(costs, frames)], tier)
}

// estimateAll returns the layouts that suit a program, or why none does.
func estimateAll(p *program.Program, tier asm.Tier) (layouts []Layout, costs []Cost, reason error) {
	counts := p.Counts()
	for _, l := range ForBlocks(p.Field.Bits()) {
		if cost, err := Estimate(counts, l, tier); err != nil {
			reason = err
		} else {
			layouts, costs = append(layouts, l), append(costs, cost)
		}
	}
	if len(layouts) == 0 {
		return nil, nil, reason
	}
	return layouts, costs, nil
}

func cheapest(costs []Cost, frames int) (best int) {
	for i, c := range costs {
		if c.Ns(frames) < costs[best].Ns(frames) {
			best = i
		}
	}
	return best
}
