package layout

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// symbol gives each symbol of one non-binary frame a byte. A rotation is an address,
// and a product by a constant a table look-up in a vector.
type symbol struct{}

func (symbol) String() string { return "symbol" }

func (l symbol) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.slice(1)
	g.splitBlocks()
	return g, g.needsBinary(false)
}

func (symbol) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	bytes = g.countSums(pass, c)
	g.countSymbols(frame)
	g.countTraffic(pass, frame, bytes)
	return bytes
}

func (symbol) build(g geometry, p *program.Program) (*Engine, error) {
	a := newAssembler(g, p)
	a.emitOther = a.emitScan
	a.assemble()
	f := a.newStager()
	return a.engine(f.loadSymbols, f.storeSymbols), nil
}
