package layout

import (
	"cmp"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/layout/laneplan"
	"github.com/qcldpc/qcldpc/internal/program"
)

// lanes puts several blocks of one frame side by side in a vector, 56 bits to a lane.
// Unpacking, the sums and packing are one kernel call, with its scratch on the stack.
type lanes struct{}

func (lanes) String() string { return "lanes" }

// maxLaneFields keeps a kernel call to some microseconds.
const maxLaneFields = 4096

func (l lanes) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	if err := cmp.Or(g.needsBinary(true), g.needsCirculants(), needsOnlySums(c)); err != nil {
		return g, err
	}
	c = asRotations(c)
	scratch := func(sums int64) int {
		return laneplan.ScratchBytes(g.inBytes, g.z, int(min(sums, asm.StackScratch)), tier.ForBytes(0).LaneShape())
	}
	if g.oneCall = true; 2*scratch(c.Sums-c.OnlySent) <= asm.LaneGroupScratch { // extending blocks takes as much again
		g.frames, g.alone = asm.LaneGroup, asm.LaneGroup-1
	}
	fields := (c.Terms + int64(g.tailSymbols/g.z)) * int64(ceilDiv(g.z, 8*asm.LaneBytes))
	if fields > maxLaneFields || g.outBytes > asm.StackScratch || scratch(c.Sums) > asm.StackScratch {
		return g, fmt.Errorf("the lanes layout is for short frames: up to %d terms of 56 bits, in %d KiB", maxLaneFields, asm.StackScratch>>10)
	}
	return g, nil
}

// count has AVX2's steps, by a rule that fits the plans of the standard codes to about a fifth.
func (lanes) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	const laneBits, stepBytes = 8 * asm.LaneBytes, 72
	perTerm := 0.75 * float64(ceilDiv(g.z, 2*laneBits))
	switch wraps := g.z%8 != 0; { // a rotation of whole bytes wraps round for nothing
	case g.z <= laneBits && !wraps:
		perTerm = 0.45
	case g.z <= laneBits:
		perTerm = 0.68
	case g.z <= 2*laneBits && !wraps:
		perTerm = 0.62
	case g.z <= 2*laneBits:
		perTerm = 1
	}
	c = asRotations(c)
	steps := perTerm * float64(max(c.Terms, int64(g.tailSymbols/g.z)))
	pass[laneTables], pass[stalls], frame[laneSteps] = steps, float64(min(c.Sums-c.OnlySent, 4)), steps
	frame[copied] = g.vectors(g.inBytes)
	pass.spill(tablesFromL2, 2*steps, stepBytes*steps)
	return stepBytes * steps
}

// levelSteps is about how many steps run in the time that a level waits for the last.
const levelSteps = 4

// build tries each option in turn, and keeps it if the plan gets shorter. AVX-512
// competes with AVX2's kernel, whose narrow cells suit short sums better.
func (lanes) build(g geometry, p *program.Program) (*Engine, error) {
	p = p.WithoutProducts().WithoutMatrices()
	tier := g.tier.ForBytes(0)
	plan := g.planLanes(p, tier)
	if tier != g.tier {
		const wideStep = 1.5 // in narrow ones, on a CPU that takes a vector in two halves
		wide := g.planLanes(p, g.tier)
		if wide != nil && wideStep*laneTime(wide) < laneTime(plan) && (g.frames == 1 || wide.ScratchBytes <= asm.LaneGroupScratch) {
			plan, tier = wide, g.tier
		}
	}
	kernel := tier.NewLanes(&plan.LanePlan)
	return &Engine{geometry: g, one: kernel.RunOne, many: kernel.Run}, nil
}

func (g geometry) planLanes(p *program.Program, tier asm.Tier) (best *laneplan.Plan) {
	var kept laneplan.Options
	for _, change := range []func(*laneplan.Options){
		func(*laneplan.Options) {},
		func(o *laneplan.Options) { o.Direct = true },
		func(o *laneplan.Options) { o.ExtendInputs = true },
		func(o *laneplan.Options) { o.ExtendSums = true },
	} {
		tried := kept
		change(&tried)
		plan := laneplan.Compile(p, g.headBytes, tier.LaneShape(), tried)
		if plan.ScratchBytes <= asm.StackScratch && (best == nil || laneTime(plan) < laneTime(best)) {
			best, kept = plan, tried
		}
	}
	return best
}

// laneTime is in steps.
func laneTime(p *laneplan.Plan) float64 { return float64(p.Steps + p.Ops/2 + levelSteps*p.Levels) }
