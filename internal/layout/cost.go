package layout

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// Cost is what a layout is expected to take for a program.
type Cost struct {
	Frames  int     // in a full pass
	PassNs  float64 // for a pass, however few frames it holds
	FrameNs float64 // for each frame in it
	Ops     float64 // vector operations per frame
	Bytes   int64   // scratch and tables
	spareNs float64 // more, if the frames do not fill whole bytes of a sliced layout
	alone   int     // up to so many frames that are left over run one by one
}

// Ns returns the time for so many frames.
func (c Cost) Ns(frames int) float64 {
	passes := ceilDiv(frames, c.Frames)
	if rest := frames % c.Frames; rest <= c.alone {
		passes = frames/c.Frames + rest
	}
	return float64(passes)*c.PassNs + float64(frames)*c.FrameNs + float64(min(frames%8, 1))*c.spareNs
}

// nearBytes is about what a core gets of a shared third cache and of the TLB.
const nearBytes = 4 << 20

// predictedOps is about how many loop counts a branch predictor learns.
const predictedOps = 2000

// Estimate weighs the operations that a layout would run for a program, or says
// why the layout does not suit it.
func Estimate(c program.Counts, l Layout, tier asm.Tier) (Cost, error) {
	_, cost, err := estimate(c, l, tier)
	return cost, err
}

func estimate(c program.Counts, l Layout, tier asm.Tier) (geometry, Cost, error) {
	g, err := l.fit(c, tier)
	if err != nil {
		return g, Cost{}, err
	}
	pass, frame, bytes := g.work(c)
	if bytes > maxBytes {
		return g, Cost{}, fmt.Errorf("%w: it would take %d MiB, and the limit is %d MiB", program.ErrTooLarge, int64(bytes)>>20, maxBytes>>20)
	}
	cost := Cost{Frames: g.frames, Bytes: int64(bytes), alone: g.alone}
	for what, ns := range weights[tier] {
		cost.PassNs += ns * pass[what]
		cost.FrameNs += ns * frame[what]
		if what < passes {
			cost.Ops += pass[what]/float64(g.frames) + frame[what]
		}
	}
	if g.symbolBits == 1 && g.unit > 1 { // they go through a buffer, in and out
		cost.spareNs = 2*weights[tier][calls] + weights[tier][copied]*g.vectors(4*(g.inBytes+g.tailBytes()))
	}
	return g, cost, nil
}

func (g geometry) vectors(bytes int) float64 { return float64(ceilDiv(bytes, g.vector)) }

// work returns the work of a pass, that of each frame in it, and the memory.
func (g geometry) work(c program.Counts) (pass, frame work, bytes float64) {
	bytes = g.layout.count(g, c, &pass, &frame)
	pass[passes] = 1
	if !g.oneCall {
		pass[borrows], frame[heads] = 1, float64(min(g.headBytes, 1))
	}
	g.countOmitted(&frame, c)
	frame[copied] += g.vectors(g.headBytes)
	return pass, frame, bytes
}

// asRotations returns the counts with each product written as sums.
func asRotations(c program.Counts) program.Counts {
	c.Terms += c.ProductWeight
	for _, shape := range c.Products {
		c.Rotated += int64(shape.Columns)
		c.Sums += int64(shape.Rows)
	}
	c.Products, c.ProductWeight = nil, 0
	return c
}

// countSums counts what the assembler emits, and returns the memory of the frame
// areas, the slots and the op lists. Products, unless the layout takes them as
// they are, count as rotations.
func (g geometry) countSums(w *work, c program.Counts) (bytes float64) {
	kept := float64(c.Sums)
	if !slices.Contains(ForProducts(), g.layout) {
		c = asRotations(c)
	}
	rotated := float64(c.Rotated)
	copies := rotated - float64(c.RotatedResults)
	if g.z*g.unit%8 != 0 {
		copies += rotated
	}
	sums, terms := float64(c.Sums)+copies, float64(c.Terms)+copies
	pieces := float64(ceilDiv(g.reach, g.size))
	perBlock := pieces * g.vectors(g.size)
	loads, stores := terms*perBlock, (sums+rotated)*perBlock
	switch {
	case g.inScalars() && g.symbolBits > 1:
		w[scalarMultiplies] = terms + sums
	case g.inScalars():
		w[scalarTerms], w[scalarSums] = terms, sums
	case g.symbolBits > 1:
		w[multiplied], w[aligned] = loads, stores
	case g.unit == 1:
		w[shifted], w[aligned] = loads, stores
	case !g.rotatesByAddress:
		w[aligned] = loads + stores
	case g.tier.PrefersLines(g.size):
		w[lined] = loads + stores
	default:
		w[unaligned] = loads + stores
	}
	if !g.inScalars() {
		w[sumOps], w[sumTerms] = sums*pieces, terms*pieces
	}
	if g.groups < g.vector {
		w[stalls] = float64(c.RotatedResults)
	}
	if g.z > 1 && g.unit > 1 { // message blocks that the head lacks are moved one by one
		w[heads] += 2 * float64(max(int64(g.tailSymbols/g.z)-c.Sums, 0))
	}
	w[unpredicted] = max(sums-predictedOps, 0)

	// Outputs are computed in their area; about half of the other sums are live at once.
	areas := float64(g.inSymbols+g.tailSymbols) * float64(g.unit) / 8
	slots := max(kept-float64(g.tailSymbols/g.z), 0)/2 + 2*rotated + float64(c.Interleaved)
	bytes = areas + slots*float64(g.reach)
	if w.spill(sumsFromL2, loads+stores, bytes); g.z > 1 && g.groups > 1 {
		w[sumsFromL3], w[sumsFromAfar] = w[sumsFromL3]/4, w[sumsFromAfar]/4 // long blocks stream, and are prefetched
	}
	return bytes + 4*(terms+3*sums)*pieces
}

// countInterleave counts the transposition of so many rows of so many bytes.
func (g geometry) countInterleave(w *work, rows, bytes int) {
	w[transposed] += float64(roundUp(rows, g.tier.TransposeRows())) / float64(g.vector) * float64(bytes)
}

// countTraffic charges for the frames' way through the caches, beside an engine's memory.
func (g geometry) countTraffic(pass, frame *work, bytes float64) {
	bytes += float64(g.frames) * float64(g.inBytes+g.outBytes)
	pass.spill(framesFromL2, pass[transposed]+pass[zipped], bytes)
	frame.spill(framesFromL2, g.vectors(g.inBytes+g.outBytes), bytes)
}

// spill charges accesses for the share of a working set that each cache lacks.
func (w *work) spill(fromL2 int, accesses, bytes float64) {
	l1, l2 := asm.CacheSizes()
	for level, size := range []int{l1, l2, max(l2, nearBytes)} {
		w[fromL2+level] += accesses * max(1-float64(size)/(bytes+1), 0)
	}
}
