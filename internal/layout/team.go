package layout

import (
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Team runs any number of frames on the engines that suit that number: a wide
// one for the bulk, and narrower ones for what is left.
type Team struct {
	members []member // narrowest first
	takers  []uint8  // by the frames that are left, up to the widest pass: the member that goes next
	// RunOne is Run for one frame.
	RunOne func(dst, src []byte)
}

type member struct {
	*Engine
	cost Cost
}

// Choose returns the indexes of the costs worth an engine, narrowest first. The
// first is the best for one frame, and the last the best for a large batch.
func Choose(costs []Cost) (chosen []int) {
	widest := slices.MaxFunc(costs, func(a, b Cost) int { return a.Frames - b.Frames }).Frames
	for frames := 1; frames <= widest; frames *= 2 {
		if best := cheapest(costs, frames); !slices.Contains(chosen, best) {
			chosen = append(chosen, best)
		}
	}
	return chosen
}

// Add adds the next engine in the order of Choose.
func (t *Team) Add(e *Engine, cost Cost) {
	if t.members == nil {
		t.RunOne = e.Single()
	}
	t.members = append(t.members, member{e, cost})
	t.takers = make([]uint8, max(e.frames+1, len(t.takers)))
	ns := make([]float64, len(t.takers))
	for frames := 1; frames < len(ns); frames++ {
		ns[frames] = math.Inf(1)
		for i, m := range t.members {
			if take := m.take(frames); m.cost.Ns(take)+ns[frames-take] < ns[frames] {
				ns[frames], t.takers[frames] = m.cost.Ns(take)+ns[frames-take], uint8(i)
			}
		}
	}
}

// take returns all the full passes among so many frames, or else all the frames.
func (m *member) take(frames int) int {
	if frames < m.frames {
		return frames
	}
	return frames & -m.frames
}

// Frames returns the size of the widest pass.
func (t *Team) Frames() int { return len(t.takers) - 1 }

// Run is Engine.Run on the best mix of engines.
func (t *Team) Run(dst, src []byte, frames int) {
	for frames > 0 {
		m := &t.members[t.takers[min(frames, len(t.takers)-1)]]
		take := m.take(frames)
		m.Run(dst, src, take)
		dst, src, frames = dst[take*m.outBytes:], src[take*m.inBytes:], frames-take
	}
}

// RunContinuous is Engine.RunContinuous on the widest engine.
func (t *Team) RunContinuous(dst, src []byte, frames int) (done int) {
	return t.members[len(t.members)-1].RunContinuous(dst, src, frames)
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
