package nr

import (
	"fmt"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/nrsize"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// A window is the parity columns that one encoder computes: the first head of
// them, and those from start up to end.
type window struct{ head, start, end int }

const windowsPerGraph = 11

// windows has, narrowest first, all the windows that are ever planned. Some run
// from the first column. The others run from where rv 2 and rv 3 start in a full
// buffer, and the latter may go round to the first columns again.
var windows = [...][windowsPerGraph]window{
	BG1: {{0, 0, 4}, {0, 0, 8}, {0, 36, 46}, {0, 0, 14}, {8, 36, 46}, {0, 0, 22}, {0, 13, 39}, {0, 0, 32}, {22, 36, 46}, {0, 13, 46}, {0, 0, 46}},
	BG2: {{0, 0, 4}, {0, 35, 42}, {0, 0, 8}, {0, 0, 14}, {8, 35, 42}, {0, 17, 33}, {0, 0, 22}, {0, 17, 42}, {22, 35, 42}, {0, 0, 32}, {0, 0, 42}},
}

// holds reports whether the window has the parity bits from first up to end.
func (w window) holds(first, end, z int) bool {
	return first >= end || end <= w.head*z || first >= w.start*z && end <= w.end*z
}

// place returns where a parity bit lies in the output of the window's encoder.
func (w window) place(bit, z int) int {
	if bit < w.head*z {
		return bit
	}
	return bit - (w.start-w.head)*z
}

// minBatchZ is the least lifting size of a transport block with several code blocks.
const minBatchZ = 208

// A plan is an encoder of one window, made on first use.
type plan struct {
	once    sync.Once
	encoder *encoder.Encoder
	err     error
}

// plans has a place for every encoder there can be, which is what bounds the memory.
type plans [2][len(nrsize.Liftings)][windowsPerGraph]plan

func (e *Encoder) parityEncoder(graph BaseGraph, z, windowIndex int) (*encoder.Encoder, error) {
	p := &e.plans[graph-BG1][nrsize.LiftingIndex(z)][windowIndex]
	p.once.Do(func() { p.encoder, p.err = e.planWindow(graph, z, windows[graph][windowIndex]) })
	return p.encoder, p.err
}

// planWindow punctures all but the window, so that the compiler drops the other rows.
func (e *Encoder) planWindow(graph BaseGraph, z int, w window) (*encoder.Encoder, error) {
	mother, err := catalog.Lookup(fmt.Sprintf("nr-bg%d-z%d", graph, z))
	if err != nil {
		return nil, err
	}
	k := mother.K()
	c, err := mother.With(code.WithPunctured(slices.Concat(
		code.Range(0, k), code.Range(k+w.head*z, k+w.start*z), code.Range(k+w.end*z, mother.Columns()))))
	if err != nil {
		return nil, err
	}
	return encoder.New(c, encoder.WithTier(encoder.Tier(e.tier.String())), encoder.WithLayout(layoutFor(z, e.tier)))
}

// layoutFor keeps the planner from building, for small blocks, the wide batches
// and large tables that would take more memory than all the other plans. Such
// blocks come one at a time.
func layoutFor(z int, tier asm.Tier) encoder.Layout {
	const maxPackedZ = 16
	switch {
	case z >= minBatchZ:
		return ""
	case z <= maxPackedZ:
		return encoder.Packed
	case tier == asm.Generic && z%8 != 0: // without vectors, lanes gain nothing
		return encoder.ByteSliced
	case tier == asm.Generic:
		return encoder.Word
	case z >= 8*asm.MinBlockBytes && !tier.Rotates():
		return encoder.Register
	}
	return encoder.Lanes
}

// Warm plans all that the given lifting sizes of a base graph can need, or all
// 51 sizes if none is given, so that no later call plans or allocates. Without
// it, a call that is the first to need a range of parity takes a few milliseconds.
func (e *Encoder) Warm(graph BaseGraph, sizes ...int) error {
	if e.crcs == nil {
		return frame.Unmade()
	}
	if err := graph.check(); err != nil {
		return err
	}
	if len(sizes) == 0 {
		sizes = nrsize.Liftings[:]
	}
	for _, z := range sizes {
		if err := checkLifting(z); err != nil {
			return err
		}
		for i := range windowsPerGraph {
			if _, err := e.parityEncoder(graph, z, i); err != nil {
				return err
			}
		}
	}
	return nil
}
