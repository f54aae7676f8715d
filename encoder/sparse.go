package encoder

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/construct/ringmatrix"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/solve"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// sparseShare is the density, 1 in so many, up to which a generator counts as
// sparse. One shift per block always does.
const sparseShare = 8

// sparseRecipe encodes with the generator G. The code of [G I] is the same
// code, and erasure decoding of that is the product with G.
//
// A generator here is a list of circulants whose Row is a message block and
// whose Column a parity block, both as block columns of H.
func (p *problem) sparseRecipe(kinds []layout.Kind) recipe {
	generator := sync.OnceValues(p.sparseGenerator)
	guess := func() (program.Counts, error) {
		g, err := generator()
		if err != nil {
			return program.Counts{}, err
		}
		c := p.task.Counts(p.code.Z(), p.bits())
		c.Terms, c.Sums, c.Rotated = int64(len(g)), int64(max(c.OutSymbols-c.InSymbols, 0)/c.Z), int64(c.InSymbols/c.Z)
		return c, nil
	}
	compile := func() (*program.Program, error) {
		g, err := generator()
		if err != nil {
			return nil, err
		}
		z, columns := p.code.Z(), p.system.Blocks.Columns
		blocks := &tanner.Blocks{Z: z, Rows: columns, Columns: columns}
		for _, c := range g {
			blocks.Circulants = append(blocks.Circulants, tanner.Circulant{Row: c.Column, Column: c.Row, Shift: (z - c.Shift) % z, Value: c.Value})
		}
		for j, at := range p.blockStarts(slices.Concat(p.task.Known, p.task.Zero)) {
			if at < 0 {
				blocks.Circulants = append(blocks.Circulants, tanner.Circulant{Row: j, Column: j, Value: 1})
			}
		}
		slices.SortFunc(blocks.Circulants, tanner.Circulant.Compare)
		return solve.NewSystem(p.code.Field(), blocks, blocks.Expand, nil).OnBlocks(p.task)
	}
	return recipe{Sparse, kinds, guess, compile}
}

// blockStarts returns where each block's position 0 is in a list of columns, or -1.
func (p *problem) blockStarts(columns []int) []int {
	starts := slices.Repeat([]int{-1}, p.system.Blocks.Columns)
	for at, c := range columns {
		if c != solve.Padding && c%p.code.Z() == 0 {
			starts[c/p.code.Z()] = at
		}
	}
	return starts
}

// fillsBlocks reports whether a list of columns is whole blocks, each in order.
func (p *problem) fillsBlocks(columns []int) bool {
	z := p.code.Z()
	if end := slices.Index(columns, solve.Padding); end >= 0 {
		columns = columns[:end]
	}
	for at, c := range columns {
		if c%z != at%z || at%z > 0 && c != columns[at-1]+1 {
			return false
		}
	}
	return len(columns)%z == 0
}

func (p *problem) sparseGenerator() ([]code.Circulant, error) {
	switch blocks := p.system.Blocks; {
	case blocks == nil:
		return nil, solve.ErrNoCirculants
	case blocks.Staircase:
		return nil, errors.New("an accumulator makes the generator dense")
	case !p.fillsBlocks(p.task.Known) || !p.fillsBlocks(p.task.Zero) || !p.fillsBlocks(p.task.Send):
		return nil, errors.New("the message or the codeword does not fill whole blocks, so the generator is not block-circulant")
	}
	if g, ok := p.ringGenerator(); ok {
		return g, nil
	}
	return p.probeGenerator()
}

// ringGenerator uses the closed-form inverse, if H's parity part is ring matrices.
func (p *problem) ringGenerator() ([]code.Circulant, bool) {
	s, _ := p.code.Structure()
	first := s.BlockColumns - s.BlockRows
	if len(p.task.Known) != first*s.Z || slices.Max(p.task.Known) >= first*s.Z {
		return nil, false
	}
	g, err := ringmatrix.Generator(s, p.code.Field())
	for i := range g {
		g[i].Column += first
	}
	return g, err == nil
}

// probeGenerator encodes a single one at the start of each message block, and
// gives up as soon as the words prove dense.
func (p *problem) probeGenerator() (g []code.Circulant, err error) {
	engine, err := p.probe(1)
	if err != nil {
		return nil, err
	}
	z, bits := p.code.Z(), p.bits()
	known := p.blockStarts(p.task.Known)
	parity := p.blockStarts(p.task.Send)
	allowance := 0
	for j := range parity {
		if known[j] >= 0 {
			parity[j] = -1
		} else if parity[j] >= 0 {
			allowance += max(z/sparseShare, 1)
		}
	}
	message, word := make([]byte, p.code.MessageBytes()), make([]byte, bitvec.Bytes(len(p.task.Send)*bits))
	for probes := 1; probes*z <= len(p.task.Known); probes++ {
		at := (probes - 1) * z
		clear(message)
		bitvec.Flip(message, (at+1)*bits-1)
		engine.Run(word, message, 1)
		for j, start := range parity {
			for shift := 0; shift < z && start >= 0; shift++ {
				if value := bitvec.Field(word, (start+shift)*bits, bits); value != 0 {
					g = append(g, code.Circulant{Row: p.task.Known[at] / z, Column: j, Shift: shift, Value: gf2m.Element(value)})
				}
			}
		}
		// One block of grace, since the first message blocks are often the heaviest.
		if len(g) > allowance*min(probes+1, len(p.task.Known)/z) {
			return nil, fmt.Errorf("the generator is dense: more than 1 in %d of its entries are not zero", min(z, sparseShare))
		}
	}
	return g, nil
}
