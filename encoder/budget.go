package encoder

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/program"
)

// What the planner spends on set-up, unless a caller names a layout or asks for
// measurement. These keep every standard code under 50 ms.
const (
	// More memory is slow to fill and crowds everything else out of the caches.
	maxUnaskedTable = 12 << 20
	maxUnaskedPass  = 64 << 20

	// Compiling symbol by symbol takes time for each entry of H, and with the
	// cube of the core. Where a program on blocks exists, a large H is expanded
	// only for a large gain, and not at all with a large core.
	largeEntries   = 48_000
	largeGain      = 2
	largeCore      = 1024
	manyCoreBlocks = 16
)

func (p *planner) expandsLargeBlocks(o *contender) bool {
	_, err := p.solver.OnBlocks()
	return err == nil && o.counts.Z == 1 && o.layout != layout.Packed && p.code.NumEntries() > largeEntries
}

// findLargeCore leaves out cores too large to run well on blocks. A few partly free blocks
// say little about the core on symbols, so those must be many.
func (p *planner) findLargeCore() bool {
	blocks, err := method.CountsOf(p.solver.OnBlocks())
	if err != nil || len(blocks.Products) == 0 || layout.HasLongProducts(blocks) {
		return false
	}
	if _, err := layout.Estimate(blocks, layout.Word, p.solver.Tier); err != nil {
		return false
	}
	if blocks.BitOps == 0 {
		return blocks.Products[0].Rows*blocks.Z > largeCore
	}
	return slices.ContainsFunc(blocks.Products, func(shape program.ProductShape) bool {
		return shape.Rows >= manyCoreBlocks && shape.Rows*blocks.Z > manyCoreBlocks*largeCore
	})
}

// fit refuses an engine whose building would take more than the job's memory. The
// assembler holds a program several times over, and a term in thrice its final size.
func (p *planner) fit(o *contender) error {
	bytes := p.solver.ListBytes() + 2*o.cost.Bytes
	if o.counts.Z == 1 && o.layout != layout.Packed {
		bytes = p.solver.FlatBytes() + 160*o.counts.Sums + 20*o.counts.Terms + 5*o.cost.Bytes
	}
	for _, other := range p.contenders {
		if other.engine != nil {
			bytes += other.cost.Bytes
		}
	}
	return p.solver.Job.Fit(bytes, "laying the program out")
}

// withinBudget never rules out all of a method's contenders.
func (p *planner) withinBudget(o *contender, s settings) bool {
	switch {
	case s.layout != "" || s.measure:
		return true
	case o.method == Dense:
		return s.method == Dense || o.cost.Bytes <= maxUnaskedTable
	case o.method == Iterative && p.expandsLargeBlocks(o) && p.hasLargeCore():
		return false
	}
	return o.cost.Bytes <= maxUnaskedPass || o.layout != layout.BitSliced && o.layout != layout.SymbolSliced
}
