package hwmodel

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// accumulatorDesign is RCE or SRAA. Its accumulators form a chain that moves
// down as bits are sent, so that bit 0 is always the next one. Every stored word
// is aligned with the chain as it stands when the word is used.
type accumulatorDesign struct {
	serial
	arch         Arch
	size, blocks int    // of the accumulators
	rows         []wide // the generator: a row for each whole message block
	corrections  []wide // a word for each message position of the other blocks
}

// maxStoredBits keeps the constants of a model to 64 MiB.
const maxStoredBits = 1 << 29

func newAccumulatorDesign(c *code.Code, arch Arch, lanes int) (design, error) {
	a, err := newArray(c)
	if err != nil {
		return nil, err
	}
	g, err := newGenerator(a)
	if err != nil {
		return nil, err
	}
	chain, words := chainOf(g)
	d := &accumulatorDesign{arch: arch, size: g.z, blocks: len(chain)}
	if d.blocks == 0 {
		return nil, errors.New("it sends no parity")
	}
	if stored := int64(words) * int64(d.width()); stored > maxStoredBits {
		return nil, fmt.Errorf("its generator and corrections would take %d bits, and the limit is %d", stored, maxStoredBits)
	}
	for _, j := range g.order {
		switch {
		case g.free[j] == g.z && g.blocks[j].has(column.isMessage):
			d.accumulate(g, j, chain)
		case g.streams && len(chain) > 0 && chain[0] == j:
			d.send(g, chain)
			chain = chain[1:]
		}
	}
	for ; len(chain) > 0; chain = chain[1:] {
		d.send(g, chain)
	}
	d.finish(g.padding)
	if most := d.size & -d.size; most < lanes {
		return nil, fmt.Errorf("its circulants of size %d allow widths only up to %d", d.size, most)
	}
	return d, d.widen(lanes)
}

// chainOf lists the blocks that need an accumulator, and counts the stored words.
// A message that cannot go straight to the output waits in the chain too.
func chainOf(g *generator) (chain []int, words int) {
	for j, b := range g.blocks {
		whole := g.free[j] == g.z
		straightThrough, partial := whole && g.streams, !whole && g.free[j] > 0
		if partial || b.has(column.isSent) && !straightThrough {
			chain = append(chain, j)
		}
		if whole {
			words++
		} else {
			words += g.free[j]
		}
	}
	return chain, words
}

func (d *accumulatorDesign) width() int { return d.size * d.blocks }

// accumulate schedules the whole message block j.
func (d *accumulatorDesign) accumulate(g *generator, j int, chain []int) {
	row, columns := g.pack(g.word(j), chain, d.width()), g.blocks[j]
	// While the accumulators are empty, shortened bits need no clock.
	for ; len(d.schedule) == 0 && columns[0].shortened; columns = columns[1:] {
		if d.arch == SRAA {
			row.rotateUp(d.size, d.blocks)
		}
	}
	for _, c := range columns {
		d.add(action{roleMessage, c.isMessage(), c.isSent() && g.streams})
	}
	d.endBlock()
	d.rows = append(d.rows, row)
}

// send schedules the block at the head of the chain.
func (d *accumulatorDesign) send(g *generator, chain []int) {
	j := chain[0]
	columns := g.blocks[j]
	if free := g.free[j]; 0 < free && free < g.z {
		word := g.pack(g.word(j), chain, d.width())
		for i, c := range columns[:free] {
			// The word is added as the bit that it corrects leaves the chain.
			correction := slices.Clone(word)
			correction.shiftDown(i + 1)
			d.corrections = append(d.corrections, correction)
			d.add(action{rolePartial, c.isMessage(), c.isSent()})
			word.rotateUp(d.size, d.blocks)
		}
		columns = columns[free:]
	}
	for _, c := range columns {
		d.add(action{role: roleParity, gives: c.isSent()})
	}
}

func (d *accumulatorDesign) logic() Cost {
	cost := Cost{AccumulatorFlipFlops: d.width(), StoredBits: len(d.rows) * d.width()}
	if len(d.rows) > 0 {
		cost.XORGates = d.lanes * d.width()
	}
	if n := len(d.corrections); n > 0 {
		// Only the bits that some word changes need a gate and a column of the ROM.
		touched := 0
		for i := range d.corrections[0] {
			var union uint64
			for _, word := range d.corrections {
				union |= word[i]
			}
			touched += bits.OnesCount64(union)
		}
		cost.Correction = Correction{Positions: n, FlipFlops: counterBits(n), XORGates: touched + 1, StoredBits: n * touched}
	}
	return cost
}

func (d *accumulatorDesign) start() circuit {
	path := &accumulatorPath{accumulatorDesign: d, acc: newWide(d.width())}
	if d.arch == SRAA && len(d.rows) > 0 {
		path.circulant = newWide(d.width())
	}
	return newSerialCircuit(d.serial, path)
}
