// Package sparse encodes with a generator of few scaled permutation circulants,
// after Yang and others, "Nonbinary Quasi-Cyclic LDPC Cycle Codes with Low-Density
// Systematic Quasi-Cyclic Generator Matrices". Each parity block is then a short
// sum of rotated and scaled message blocks. Where the parity part of H is made of
// ring matrices, the generator follows from their inverse in closed form. Otherwise
// it is read off the codewords of single ones, until it proves dense.
package sparse

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/construct/ringmatrix"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/method/iterative"
	"github.com/qcldpc/qcldpc/internal/program"
)

// sparseShare is the density, 1 in so many, up to which a generator counts as
// sparse. One shift per block always does.
const sparseShare = 8

// manyProbes is where a generator that is still sparse is worth multiplying out.
const manyProbes = 64

type problem struct{ *iterative.Solver }

// Recipes is the entry point of the method.
func Recipes(s *iterative.Solver) []method.Recipe {
	p := problem{s}
	generator := sync.OnceValues(p.generator)
	guess := func() (program.Counts, error) {
		g, err := generator()
		if err != nil {
			return program.Counts{}, err
		}
		c := p.Counts(p.Blocks.Z)
		c.Terms, c.Sums, c.Rotated = int64(len(g)), int64(max(c.OutSymbols-c.InSymbols, 0)/c.Z), int64(c.InSymbols/c.Z)
		return c, nil
	}
	compile := func() (*program.Program, error) {
		g, err := generator()
		if err != nil {
			return nil, err
		}
		return p.multiply(g), nil
	}
	return []method.Recipe{{Layouts: layout.ForBlocks(p.SymbolBits()), Guess: guess, Compile: compile}}
}

// multiply compiles the product of the message with a generator.
func (p problem) multiply(g []code.Circulant) *program.Program {
	b := program.NewBuilder(p.Blocks.Z, p.Field)
	values := p.Task.Read(b, p.Blocks.Columns)
	sums := make([][]program.Term, len(values))
	for _, c := range g {
		sums[c.Column] = append(sums[c.Column], program.Term{Source: values[c.Row], Shift: int32((b.Z - c.Shift) % b.Z), Scale: c.Value})
	}
	for j, terms := range sums {
		if terms != nil {
			values[j] = b.Sum(terms...)
		}
	}
	return p.Task.Write(b, values)
}

// blockStarts returns where each block's position 0 is in a list of columns, or -1.
func (p problem) blockStarts(columns []int) []int {
	starts := slices.Repeat([]int{-1}, p.Blocks.Columns)
	for at, c := range columns {
		if c != equations.Padding && c%p.Blocks.Z == 0 {
			starts[c/p.Blocks.Z] = at
		}
	}
	return starts
}

// fillsBlocks reports whether a list of columns is whole blocks, each in order.
func (p problem) fillsBlocks(columns []int) bool {
	z := p.Blocks.Z
	if end := slices.Index(columns, equations.Padding); end >= 0 {
		columns = columns[:end]
	}
	for at, c := range columns {
		if c%z != at%z || at%z > 0 && c != columns[at-1]+1 {
			return false
		}
	}
	return len(columns)%z == 0
}

// generator returns circulants whose Row is a message block and whose Column a
// parity block, both as block columns of H.
func (p problem) generator() ([]code.Circulant, error) {
	switch blocks := p.Blocks; {
	case blocks == nil:
		return nil, equations.ErrNoCirculants
	case blocks.Staircase:
		return nil, errors.New("an accumulator makes the generator dense")
	case !p.fillsBlocks(p.Task.Known) || !p.fillsBlocks(p.Task.Zero) || !p.fillsBlocks(p.Task.Send):
		return nil, errors.New("the message or the codeword does not fill whole blocks, so the generator is not block-circulant")
	}
	if g, ok := p.ringGenerator(); ok {
		return g, nil
	}
	return p.probeGenerator()
}

// ringGenerator uses the closed-form inverse, if H's parity part is ring matrices.
func (p problem) ringGenerator() ([]code.Circulant, bool) {
	s := code.Structure{Z: p.Blocks.Z, BlockRows: p.Blocks.Rows, BlockColumns: p.Blocks.Columns}
	for _, c := range p.Blocks.Circulants {
		s.Circulants = append(s.Circulants, code.Circulant(c))
	}
	first := s.BlockColumns - s.BlockRows
	if len(p.Task.Known) != first*s.Z || slices.Max(p.Task.Known) >= first*s.Z {
		return nil, false
	}
	g, err := ringmatrix.Generator(s, p.Field)
	for i := range g {
		g[i].Column += first
	}
	return g, err == nil
}

// probeGenerator encodes a single one at the start of each message block, and
// gives up as soon as the words prove dense.
func (p problem) probeGenerator() (g []code.Circulant, err error) {
	engine, err := p.Engine(1)
	if err != nil {
		return nil, err
	}
	z, bits := p.Blocks.Z, p.SymbolBits()
	known := p.blockStarts(p.Task.Known)
	parity := p.blockStarts(p.Task.Send)
	allowance := 0
	for j := range parity {
		if known[j] >= 0 {
			parity[j] = -1
		} else if parity[j] >= 0 {
			allowance += max(z/sparseShare, 1)
		}
	}
	message, word := make([]byte, bitvec.Bytes(len(p.Task.Known)*bits)), make([]byte, bitvec.Bytes(len(p.Task.Send)*bits))
	for probes := 1; probes*z <= len(p.Task.Known); probes++ {
		p.Job.Step("probing the generator", probes, len(p.Task.Known)/z)
		if probes == manyProbes {
			if all, ok := p.expandedGenerator(); ok && len(all) <= allowance*(len(p.Task.Known)/z) {
				return all, nil
			} else if ok {
				return nil, errDense(z)
			}
		}
		at := (probes - 1) * z
		clear(message)
		bitvec.Flip(message, (at+1)*bits-1)
		engine.Run(word, message, 1)
		for j, start := range parity {
			for shift := 0; shift < z && start >= 0; shift++ {
				if value := bitvec.Field(word, (start+shift)*bits, bits); value != 0 {
					g = append(g, code.Circulant{Row: p.Task.Known[at] / z, Column: j, Shift: shift, Value: gf2m.Element(value)})
				}
			}
		}
		// One block of grace, since the first message blocks are often the heaviest.
		if len(g) > allowance*min(probes+1, len(p.Task.Known)/z) {
			return nil, errDense(z)
		}
	}
	return g, nil
}

func errDense(z int) error {
	return fmt.Errorf("the generator is dense: more than 1 in %d of its entries are not zero", min(z, sparseShare))
}
