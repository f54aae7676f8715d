package layout

import (
	"fmt"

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
}

// Ns returns the time for so many frames.
func (c Cost) Ns(frames int) float64 {
	return float64(ceilDiv(frames, c.Frames))*c.PassNs + float64(frames)*c.FrameNs
}

// nearBytes is about what a core gets of a shared third cache and of the TLB.
const nearBytes = 4 << 20

// predictedOps is about how many loop counts a branch predictor learns.
const predictedOps = 2000

// Estimate weighs the operations that a layout would run for a program, or says
// why the layout does not suit it.
func Estimate(c program.Counts, kind Kind, tier asm.Tier) (Cost, error) {
	g := newGeometry(c, kind, tier)
	if err := g.suits(c); err != nil {
		return Cost{}, err
	}
	pass, frame, bytes := g.count(c)
	if bytes > maxBytes {
		return Cost{}, fmt.Errorf("%w: it would take %d MiB, and the limit is %d MiB", program.ErrTooLarge, int64(bytes)>>20, maxBytes>>20)
	}
	cost := Cost{Frames: g.frames, Bytes: int64(bytes)}
	for what, ns := range weights[tier] {
		cost.PassNs += ns * pass[what]
		cost.FrameNs += ns * frame[what]
		if what < passes {
			cost.Ops += pass[what]/float64(g.frames) + frame[what]
		}
	}
	return cost, nil
}

func (g geometry) vectors(bytes int) float64 { return float64(ceilDiv(bytes, g.vector)) }

// count returns the work of a pass, that of each frame in it, and the memory.
func (g geometry) count(c program.Counts) (pass, frame work, bytes float64) {
	switch g.kind {
	case Packed:
		bytes = g.countTable(&pass)
	case Register:
		bytes = g.countRegisters(&pass, &frame, c)
	default:
		if !g.multipliesTiles() {
			c = c.WithoutMatrices()
		}
		bytes = g.countSums(&pass, c) + g.countOthers(&pass, c)
		bytes += g.countFraming(&pass, &frame, bytes)
	}
	pass[passes] = 1
	if g.headBytes > 0 {
		frame[heads] = 1
		frame[copied] += g.vectors(g.headBytes)
	}
	return pass, frame, bytes
}

func (g geometry) countTable(w *work) (bytes float64) {
	pieces := float64(ceilDiv(g.reach, g.size))
	w[calls], w[nibbles] = 2+pieces, float64(2*g.inBytes)
	w[looked] = w[nibbles] * pieces * g.vectors(g.size)
	bytes = 16 * w[nibbles] * float64(g.tableRow())
	w.spill(tablesFromL2, w[looked], bytes)
	return bytes
}

// countRegisters takes it that every block sent is a sum, and that the rotated ones are kept.
func (g geometry) countRegisters(pass, frame *work, c program.Counts) (bytes float64) {
	terms, sums, inBlocks := float64(c.Terms+c.ProductWeight), float64(max(c.Sums, int64(g.tailSymbols/g.z))), float64(g.inSymbols/g.z)
	pass[calls], pass[registerOps], pass[registerTerms] = 2, sums, terms
	frame[calls], frame[permuted], frame[masked] = 1, terms, sums+inBlocks
	return (inBlocks+float64(c.RotatedResults))*registerSlot + (asm.RotateSlot+2)*terms + 6*sums
}

func (g geometry) countFraming(pass, frame *work, stepBytes float64) (bytes float64) {
	tailBytes := g.outBytes - g.headBytes
	switch g.kind {
	case Word:
		pass[copied] += g.vectors(g.inBytes) + g.vectors(tailBytes)
	case ByteSliced:
		pass[sliced] = 8 * (g.vectors(g.inBytes) + g.vectors(tailBytes))
	case WordSliced, BitSliced:
		frame[calls] = 0.25 / float64(g.bundle)
		frame[sliced] = (g.vectors(g.bundle*g.inBytes) + g.vectors(g.bundle*tailBytes)) / float64(g.bundle)
	default:
		frame[calls], frame[symbols] = 2, g.vectors(g.inSymbols)+g.vectors(g.tailSymbols)
	}
	if g.kind == WordSliced {
		pass[zipped] = float64(g.groups) * (g.vectors(g.inSymbols) + g.vectors(g.tailSymbols))
	} else if g.groups > 1 {
		pass[transposed] += float64(roundUp(g.inSymbols, 16) + roundUp(g.tailSymbols, g.tier.TransposeRows()))
	}
	if g.groups > 1 {
		bytes = float64(g.groups) * float64(max(g.inSymbols, g.tailSymbols)) / 2 // the stage shares the slots
	}
	all := stepBytes + bytes + float64(g.frames)*float64(g.inBytes+g.outBytes)
	pass.spill(framesFromL2, pass[transposed]+pass[zipped], all)
	frame.spill(framesFromL2, g.vectors(g.inBytes+g.outBytes), all)
	return bytes
}

// countSums returns the memory of the frame areas, the slots and the op lists.
func (g geometry) countSums(w *work, c program.Counts) (bytes float64) {
	sums, terms, rotated := float64(c.Sums), float64(c.Terms), float64(c.Rotated)
	if g.kind != Word {
		terms += float64(c.ProductWeight)
		for _, shape := range c.Products {
			sums, rotated = sums+float64(shape.Rows), rotated+float64(shape.Columns)
		}
	}
	copies := rotated - float64(c.RotatedResults)
	if g.kind == Word && g.z%8 != 0 {
		copies += rotated
	}
	sums, terms = sums+copies, terms+copies
	pieces := float64(ceilDiv(g.reach, g.size))
	perBlock := pieces * g.vectors(g.size)
	loads, stores := terms*perBlock, (sums+rotated)*perBlock
	switch {
	case g.size == 1 && g.symbolBits > 1:
		w[scalarMultiplies] = terms + sums
	case g.size == 1:
		w[scalarTerms] = terms + 3*sums
	case g.symbolBits > 1:
		w[multiplied], w[aligned] = loads, stores
	case g.kind == Word:
		w[shifted], w[aligned] = loads, stores
	case !g.rotatesByAddress() && g.groups > 1:
		w[aligned] = loads + stores
	case g.tier.PrefersLines(g.size):
		w[lined] = loads + stores
	default:
		w[unaligned] = loads + stores
	}
	if g.size > 1 {
		w[sumOps], w[sumTerms] = sums*pieces, terms*pieces
	}
	if g.groups < g.vector {
		w[stalls] = float64(c.RotatedResults)
	}
	w[unpredicted] = max(sums-predictedOps, 0)

	// Outputs are computed in their area; about half of the other sums are live at once.
	areas := float64(g.inSymbols+g.tailSymbols) * float64(g.unit) / 8
	slots := max(float64(c.Sums)-float64(g.tailSymbols/g.z), 0)/2 + 2*rotated + float64(c.Interleaved)
	bytes = areas + slots*float64(g.reach)
	if w.spill(sumsFromL2, loads+stores, bytes); g.z > 1 && g.groups > 1 {
		w[sumsFromL3], w[sumsFromAfar] = w[sumsFromL3]/4, w[sumsFromAfar]/4 // long blocks stream, and are prefetched
	}
	return bytes + 4*(terms+3*sums)*pieces
}

// countOthers counts the steps that are not sums, and returns their tables' memory.
func (g geometry) countOthers(w *work, c program.Counts) (bytes float64) {
	scans := float64(c.BitOps + c.RunningXORs)
	w[calls] += 2 * scans
	w[scalarWords] += 2 * scans * float64(ceilDiv(g.z*g.unit, 64))
	for _, shape := range c.Matrices {
		down, across := tiles(shape)
		w[tiled] += 8 * float64(down) * float64(across)
		w[sliced] += 8 * float64(down+across)
		w[sumOps] += float64(shape.Columns)
		w[calls] += float64(3 + down/asm.MatrixRows)
		bytes += 8*float64(down)*float64(across) + float64(max(down, across)*asm.MatrixRun)
	}
	rows := int(c.Interleaved)
	if g.kind == Word {
		rows = ceilDiv(rows, 8)
		for _, shape := range c.Products {
			in, out := g.productWords(shape)
			w[carryless] += float64(in) * float64(out) / float64(g.tier.ProductRows())
			bytes += 8 * float64(in) * float64(out)
			if w[calls] += 3; g.z%8 != 0 {
				w[scalarWords] += float64(in)
			} else {
				w[heads] += float64(shape.Columns + shape.Rows)
			}
		}
		w.spill(tablesFromL2, w[carryless]/4, bytes)
		if rows > 0 {
			w[sliced] += float64(8*rows) * g.vectors(ceilDiv(g.z, 8))
			w[scalarWords] += float64(g.z)
		}
		if g.z%8 != 0 || rows > 0 {
			w[scalarWords] += float64(g.tailSymbols)/64 + float64(g.tailSymbols/g.z)
		}
	}
	w[transposed] += float64(roundUp(rows, g.tier.TransposeRows())) / float64(g.vector) * float64(g.z)
	return bytes
}

// spill charges accesses for the share of a working set that each cache lacks.
func (w *work) spill(fromL2 int, accesses, bytes float64) {
	l1, l2 := asm.CacheSizes()
	for level, size := range []int{l1, l2, max(l2, nearBytes)} {
		w[fromL2+level] += accesses * max(1-float64(size)/(bytes+1), 0)
	}
}
