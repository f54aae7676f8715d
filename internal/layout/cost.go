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

// work counts the operations of each kind. All but the calls, the scalar ones
// and the list entries are in vectors.
type work [workKinds]float64

const (
	calls       = iota // of kernels and of copy
	sumOps             // entries of an op list
	sumTerms           // terms of an op list
	aligned            // loads and stores on a vector boundary
	unaligned          // the same off it
	shifted            // funnel-shifted loads
	multiplied         // table multiplies
	carryless          // products of two words
	scalarTerms        // byte loads, where a block is one byte
	scalarWords        // words and table indexes handled in Go
	copied
	sliced
	transposed
	symbols // packed or unpacked
	fromL2  // the extra cost of an access when the data exceed the first cache
	fromL3  // and the second
	workKinds
)

// Estimate weighs the operations that a layout would run for a program, or says
// why the layout does not suit it.
func Estimate(c program.Counts, kind Kind, tier asm.Tier) (Cost, error) {
	g := newGeometry(c, kind, tier)
	if err := g.suits(c); err != nil {
		return Cost{}, err
	}
	pass, frame, bytes := g.count(c)
	if bytes > maxBytes {
		return Cost{}, fmt.Errorf("it would take %d MiB, and the limit is %d MiB", int64(bytes)>>20, maxBytes>>20)
	}
	cost := Cost{Frames: g.frames, Bytes: int64(bytes)}
	for what, ns := range weights[tier] {
		cost.PassNs += ns * pass[what]
		cost.FrameNs += ns * frame[what]
		if what >= aligned && what < fromL2 {
			cost.Ops += pass[what]/float64(g.frames) + frame[what]
		}
	}
	return cost, nil
}

// count returns the work of a pass, that of each frame in it, and the memory.
func (g geometry) count(c program.Counts) (pass, frame work, bytes float64) {
	vectors := func(bytes int) float64 { return float64(ceilDiv(bytes, g.vector)) }
	tailBytes := g.outBytes - g.headBytes
	if g.headBytes > 0 {
		frame[calls], frame[copied] = 1, vectors(g.headBytes)
	}
	if g.kind == Packed {
		pieces, terms := float64(ceilDiv(g.reach, g.size)), float64(2*g.inBytes)
		pass[calls], pass[scalarWords], pass[sumTerms] = 3+pieces, terms/2, terms*pieces
		pass[aligned] = terms * pieces * vectors(g.size)
		bytes = 16 * terms * float64(g.tableRow())
		pass.spill(pass[aligned], bytes)
		return pass, frame, bytes
	}

	pass, bytes = g.countProgram(c)
	frameBytes := float64(g.inBytes + tailBytes)
	switch g.kind {
	case Word:
		pass[calls] += 2
		pass[copied] += vectors(g.inBytes) + vectors(tailBytes)
	case ByteSliced:
		pass[calls] += 2
		pass[sliced] = 8 * (vectors(g.inBytes) + vectors(tailBytes))
	case BitSliced:
		frame[calls] += 0.25 / float64(g.bundle)
		frame[sliced] = (vectors(g.bundle*g.inBytes) + vectors(g.bundle*tailBytes)) / float64(g.bundle)
	default:
		frame[calls] += 2
		frame[symbols] = vectors(g.inSymbols) + vectors(g.tailSymbols)
	}
	if g.groups > 1 {
		pass[calls] += 2
		pass[transposed] = float64(roundUp(g.inSymbols, 16) + roundUp(g.tailSymbols, g.vector))
		bytes += float64(g.groups) * float64(max(g.inSymbols, g.tailSymbols))
	}
	pass.spill(pass[aligned]+pass[unaligned]+pass[shifted]+pass[multiplied]+2*pass[transposed]+pass[carryless]/8, bytes+frameBytes*float64(g.frames))
	return pass, frame, bytes
}

// countProgram returns the work and the memory of the steps between load and store.
func (g geometry) countProgram(c program.Counts) (w work, bytes float64) {
	sums, terms, rotated := float64(c.Sums), float64(c.Terms), float64(c.Rotated)
	blockWords := float64(ceilDiv(g.z, 64))
	for _, shape := range c.Products {
		if g.kind != Word {
			sums, rotated = sums+float64(shape.Rows), rotated+float64(shape.Columns)
			continue
		}
		in, out := g.productWords(shape)
		w[calls] += 5
		w[carryless] += float64(in) * float64(out)
		w[scalarWords] += float64(in)
		bytes += 8 * float64(in) * float64(out)
	}
	if g.kind != Word {
		terms += float64(c.ProductWeight)
	}
	w[calls] += 2 + 3*float64(c.BitOps+c.RunningXORs)
	w[scalarWords] += 2 * float64(c.BitOps+c.RunningXORs) * blockWords * float64(g.unit)

	pieces := float64(ceilDiv(g.reach, g.size))
	perBlock := pieces * float64(ceilDiv(g.size, g.vector))
	copies := rotated // of inputs into double slots, roughly
	if g.kind == Word && g.z%8 != 0 {
		copies *= 2
		w[scalarWords] += float64(g.tailSymbols)/64 + float64(c.Spans)
	}
	sums, terms = sums+copies, terms+copies
	w[sumOps], w[sumTerms] = sums*pieces, terms*pieces
	loads, stores := terms*perBlock, (sums+rotated)*perBlock
	switch {
	case g.size == 1:
		w[sumOps], w[sumTerms], w[scalarTerms] = 0, 0, terms+3*sums
	case g.symbolBits > 1:
		w[multiplied], w[aligned] = loads, stores
	case g.kind == Word:
		w[shifted], w[aligned] = loads, stores
	case g.groups > 1:
		w[aligned] = loads + stores
	default:
		w[unaligned] = loads + stores
	}
	if c.Interleaved > 0 {
		rows := int(c.Interleaved)
		if g.kind == Word {
			rows = ceilDiv(rows, 8)
			w[calls] += float64(rows)
			w[scalarWords] += float64(g.z) + float64(g.tailSymbols)/64
		}
		w[transposed] += float64(ceilDiv(rows, g.vector)) * float64(g.z)
	}

	// Outputs are computed in their area; about half of the other sums are live at once.
	areas := float64(g.inSymbols+g.tailSymbols) * float64(g.unit) / 8
	temporaries := max(float64(c.Sums)-float64(g.tailSymbols/g.z), 0)/2 + 2*rotated + float64(c.Interleaved)
	return w, bytes + areas + temporaries*float64(g.reach) + 4*(terms+3*sums)*pieces
}

// spill charges accesses for the share of a working set that each cache lacks.
func (w *work) spill(accesses, bytes float64) {
	l1, l2 := asm.CacheSizes()
	w[fromL2] = accesses * max(1-float64(l1)/bytes, 0)
	w[fromL3] = accesses * max(1-float64(l2)/bytes, 0)
}
