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
	run  func(dst, src []byte, frames int) // Run, less a call where it can be
	cost Cost
}

// beatsSingleCalls asks for a margin. Estimates err, most of all for a pass with room
// to spare, and a batch should never be the slower way.
func (c Cost) beatsSingleCalls(frames int, single Cost) bool {
	margin := 1.2
	if frames%c.Frames == 0 {
		margin = 1.05
	}
	return margin*c.Ns(frames) < float64(frames)*single.Ns(1)
}

// Choose returns the indexes of the costs worth an engine, narrowest first. The
// first is the best for one frame, and the last the best for a large batch.
func Choose(costs []Cost) (chosen []int) {
	widest := slices.MaxFunc(costs, func(a, b Cost) int { return a.Frames - b.Frames }).Frames
	single := cheapest(costs, 1)
	chosen = []int{single}
	for frames := 2; frames <= widest; frames *= 2 {
		if best := cheapest(costs, frames); !slices.Contains(chosen, best) && costs[best].beatsSingleCalls(frames, costs[single]) {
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
	run := e.Run
	if e.oneCall {
		run = e.many
	}
	t.members = append(t.members, member{e, run, cost})
	t.takers = make([]uint8, max(e.frames+1, len(t.takers)))
	ns := make([]float64, len(t.takers))
	for frames := 1; frames < len(ns); frames++ {
		ns[frames] = math.Inf(1)
		for i, m := range t.members {
			take := m.take(frames)
			if total := m.cost.Ns(take) + ns[frames-take]; total < ns[frames] && (i == 0 || m.cost.beatsSingleCalls(take, t.members[0].cost)) {
				ns[frames], t.takers[frames] = total, uint8(i)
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
		if m.run(dst, src, take); take == frames {
			return
		}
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
