package layout

import (
	"cmp"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// wordSliced gives each position four bytes, a bit for each of 32 frames. That fills
// vectors with blocks too short for byteSliced, in less memory than bitSliced.
type wordSliced struct{}

func (wordSliced) String() string { return "word-sliced" }

func (l wordSliced) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.slice(asm.ZippedRows)
	g.rotatesByAddress = true
	g.splitBlocks()
	g.planShuffles(c)
	return g, cmp.Or(g.needsBinary(true), needsOnlySums(c))
}

func (wordSliced) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	c, bytes = g.countShuffles(c, pass, frame)
	bytes += g.countSumsAndMatrices(pass, c) + g.stageBytes()
	g.countBundles(frame)
	pass[zipped] = float64(g.groups) * (g.vectors(g.inSymbols) + g.vectors(g.tailSymbols))
	g.countTraffic(pass, frame, bytes)
	return bytes
}

func (wordSliced) build(g geometry, p *program.Program) (*Engine, error) {
	p, shuffles := g.takeShuffles(p)
	a := newAssembler(g, g.lowerMatrices(p.WithoutProducts()))
	a.assemble()
	f := a.newStager()
	f.shuffles = shuffles
	f.transposeIn, f.transposeOut = f.zip, f.unzip
	return a.engine(f.loadBits, f.storeBits), nil
}

func (f *stager) zip(memory []byte, stride int) {
	f.tier.ZipRows(memory[f.in:], memory[f.inStage:], stride, roundUp(f.inPositions(), f.vector))
}

func (f *stager) unzip(memory []byte, stride, _ int) {
	f.tier.UnzipRows(memory[f.outStage:], stride, memory[f.out:], roundUp(f.tailSymbols, f.vector))
}
