package encoder

import (
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/solve"
)

// recipe is one program that a method offers.
type recipe struct {
	method Method
	kinds  []layout.Kind
	// guess is cheap, and errs on the low side: a recipe is compiled only while
	// its guess could win. Its error says why the method does not apply.
	guess   func() (program.Counts, error)
	compile func() (*program.Program, error) // nil for a table
}

// problem is what the methods work from. Each program is compiled at most once.
type problem struct {
	code           *code.Code
	system         *solve.System
	task           solve.Task
	tier           asm.Tier
	onBlocks, flat func() (*program.Program, error)
}

func newProblem(c *code.Code, task solve.Task, tier asm.Tier) *problem {
	p := &problem{code: c, system: equations.Of(c), task: task, tier: tier}
	p.onBlocks = sync.OnceValues(func() (*program.Program, error) { return p.system.OnBlocks(task) })
	p.flat = sync.OnceValues(func() (*program.Program, error) { return p.system.Flat(task) })
	return p
}

// recipes lists what every method offers. A new method is added here.
func (p *problem) recipes() []recipe {
	kinds := layout.Kinds(p.bits())
	return []recipe{
		{Dense, []layout.Kind{layout.Word}, p.guessCirculantGenerator, p.circulantGenerator},
		{Dense, []layout.Kind{layout.Packed}, func() (program.Counts, error) { return p.task.Counts(1, p.bits()), nil }, nil},
		p.sparseRecipe(kinds),
		{Iterative, kinds, func() (program.Counts, error) { return countsOf(p.onBlocks()) }, p.onBlocks},
		{Iterative, []layout.Kind{layout.Word}, p.guessCramer, func() (*program.Program, error) { return p.system.ByCramer(p.task) }},
		{Iterative, layout.FlatKinds(p.bits()), p.guessFlat, p.flat},
		p.gftRecipe(),
	}
}

func (p *problem) bits() int { return p.code.Field().Bits() }

func countsOf(p *program.Program, err error) (program.Counts, error) {
	if err != nil {
		return program.Counts{}, err
	}
	return p.Counts(), nil
}

// guessFlat takes the sparse part of the block program, symbol by symbol. The
// flat program often has the smaller core, but cannot do with much less than that.
func (p *problem) guessFlat() (program.Counts, error) {
	guess := p.task.Counts(1, p.bits())
	if blocks, err := countsOf(p.onBlocks()); err == nil {
		guess.Sums, guess.Terms = blocks.Sums*int64(blocks.Z), blocks.Terms*int64(blocks.Z)
	}
	return guess, nil
}

// guessCramer trades the core's product for a product of one block for each of
// its blocks, and a rotation for each of its circulants.
func (p *problem) guessCramer() (program.Counts, error) {
	guess, err := countsOf(p.onBlocks())
	if err != nil {
		return guess, err
	}
	if len(guess.Products) != 1 || guess.Products[0].Columns < 2 || guess.Products[0].Columns > solve.MaxCramerBlocks {
		return guess, solve.ErrNoCramer
	}
	blocks := guess.Products[0].Columns
	guess.Products = slices.Repeat([]program.ProductShape{{Rows: 1, Columns: 1}}, blocks)
	guess.Terms += int64(blocks * blocks)
	return guess, nil
}

func (p *problem) guessCirculantGenerator() (program.Counts, error) {
	if _, err := p.system.Ring(); err != nil {
		return program.Counts{}, err
	}
	guess, err := countsOf(p.onBlocks())
	if err != nil {
		return guess, err
	}
	z := guess.Z
	guess.Sums, guess.Terms, guess.Rotated = 0, 0, 0
	guess.Products = []program.ProductShape{{Rows: max(guess.OutSymbols-guess.InSymbols, 0) / z, Columns: guess.InSymbols / z}}
	return guess, nil
}

func (p *problem) circulantGenerator() (*program.Program, error) {
	ring, err := p.system.Ring()
	if err != nil {
		return nil, err
	}
	blocks, err := p.onBlocks()
	if err != nil {
		return nil, err
	}
	return blocks.Generator(ring), nil
}

// probe returns an engine that encodes the task, for reading a generator off
// the codewords of single ones.
func (p *problem) probe(frames int) (*layout.Engine, error) {
	iterative, err := p.onBlocks()
	if err != nil {
		if iterative, err = p.flat(); err != nil {
			return nil, err
		}
	}
	return layout.CompileFor(iterative, frames, p.tier)
}
