package encoder

import (
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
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
	largeEntries = 48_000
	largeGain    = 2
	largeCore    = 1024
)

func (p *planner) expandsLargeBlocks(o *contender) bool {
	_, err := p.solver.OnBlocks()
	return err == nil && o.counts.Z == 1 && o.layout != layout.Packed && p.code.NumEntries() > largeEntries
}

// hasLargeCore leaves out cores with partly free blocks, whose size says little
// about the core on symbols, and those too large to run on blocks.
func (p *planner) hasLargeCore() bool {
	blocks, err := method.CountsOf(p.solver.OnBlocks())
	if err != nil || blocks.BitOps > 0 || len(blocks.Products) == 0 {
		return false
	}
	_, err = layout.Estimate(blocks, layout.Word, p.solver.Tier)
	return err == nil && blocks.Products[0].Rows*blocks.Z > largeCore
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
