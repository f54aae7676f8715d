package encoder

import (
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method/gft"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/solve"
)

// gftRecipe encodes in the Galois Fourier domain. Its program is flat.
func (p *problem) gftRecipe() recipe {
	array, refusal := p.binaryArray()
	guess := func() (program.Counts, error) {
		if refusal != nil {
			return program.Counts{}, refusal
		}
		return gft.Guess(array, p.task)
	}
	compile := func() (*program.Program, error) {
		if refusal != nil {
			return nil, refusal
		}
		return gft.Systematic(array, p.task)
	}
	return recipe{GFT, layout.FlatKinds(1), guess, compile}
}

func (p *problem) binaryArray() (gft.Array, error) {
	blocks := p.system.Blocks
	switch {
	case p.bits() > 1:
		return gft.Array{}, fmt.Errorf("the code is over %v, not binary", p.code.Field())
	case p.code.Z() == 0:
		return gft.Array{}, solve.ErrNoCirculants
	case blocks == nil:
		return gft.Array{}, errors.New("an extra check is not a sum of whole circulant blocks")
	case blocks.Staircase:
		return gft.Array{}, errors.New("the accumulator in H is not made of circulants")
	}
	return gft.Array{Blocks: *blocks, Totals: p.system.Totals}, nil
}
