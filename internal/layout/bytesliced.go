package layout

import (
	"cmp"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// byteSliced gives each position a byte, a bit for each of 8 frames. A rotation is
// then an address, and slicing needs no transposition.
type byteSliced struct{}

func (byteSliced) String() string { return "byte-sliced" }

func (l byteSliced) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.slice(1)
	g.rotatesByAddress = true
	g.splitBlocks()
	g.planShuffles(c)
	return g, cmp.Or(g.needsBinary(true), needsWholeBlocks(c))
}

func (byteSliced) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	c, bytes = g.countShuffles(c, pass, frame)
	bytes += g.countSumsAndMatrices(pass, c)
	g.countScans(pass, c)
	g.countInterleave(pass, int(c.Interleaved), g.z)
	pass[sliced] = 8 * (g.vectors(g.inBytes) + g.vectors(g.tailBytes()))
	g.countTraffic(pass, frame, bytes)
	return bytes
}

func (byteSliced) build(g geometry, p *program.Program) (*Engine, error) {
	p, shuffles := g.takeShuffles(p)
	a := newAssembler(g, g.lowerMatrices(p.WithoutProducts()))
	a.emitOther, a.emitInterleave = a.emitScan, a.interleaveBytes
	a.assemble()
	f := a.newStager()
	f.shuffles = shuffles
	return a.engine(f.loadBits, f.storeBits), nil
}

// interleaveBytes transposes the blocks straight into the output area.
func (a *assembler) interleaveBytes(position int) []run {
	tier, count, rows, stride := a.tier, len(a.Interleaved), a.interleaveRows, a.slotBytes
	to, height, columns := a.out+position, roundUp(count, tier.TransposeRows()), roundUp(a.z, tier.TransposeColumns())
	a.emit(func(memory []byte) { tier.TransposeBytes(memory[to:], count, memory[rows:], stride, height, columns) })
	return []run{{8 * to, 8 * a.z * count}}
}
