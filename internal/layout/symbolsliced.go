package layout

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// symbolSliced gives each position a vector, a symbol for each of 8 to 64
// non-binary frames. It is built as symbol is, which is its case of one group.
type symbolSliced struct{ symbol }

func (symbolSliced) String() string { return "symbol-sliced" }

func (l symbolSliced) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.slice(g.vector)
	g.splitBlocks()
	return g, g.needsBinary(false)
}

func (symbolSliced) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	bytes = g.countSums(pass, c) + g.stageBytes()
	g.countSymbols(frame)
	g.countTransposition(pass)
	g.countTraffic(pass, frame, bytes)
	return bytes
}
