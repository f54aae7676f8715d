// Package iterative encodes by erasure decoding, after Andrews, Dolinar and Thorpe,
// "Encoders for Block-Circulant LDPC Codes". The parity is taken as erased, and
// a check with one unknown left gives that unknown. The order is found once and
// becomes the program. Where no such check remains, a few unknowns are set aside
// and solved together by a small dense core. This applies to every code: on whole
// circulant blocks where H has them, and on single symbols otherwise.
package iterative

import (
	"errors"
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/method"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// ErrDependent reports a task whose known symbols do not determine the others.
var ErrDependent = errors.New("the unknown columns are dependent")

// Solver compiles one problem. Since it solves any, the generator methods read
// their matrices off its programs, and package code checks frames with them.
type Solver struct {
	method.Problem
	// OnBlocks is the program on whole circulants, and Flat the one on single
	// symbols. Each is compiled at most once.
	OnBlocks, Flat func() (*program.Program, error)
	blockCounts    func() (program.Counts, error)
	flatSchedule   func() (tanner.Schedule, error)
}

// New is the entry point of the method. It compiles nothing yet.
func New(p method.Problem) *Solver {
	s := &Solver{Problem: p}
	s.OnBlocks = sync.OnceValues(func() (*program.Program, error) { return s.onBlocks(s.solveBlockCore) })
	s.blockCounts = sync.OnceValues(func() (program.Counts, error) { return method.CountsOf(s.OnBlocks()) })
	s.flatSchedule = sync.OnceValues(s.scheduleFlat)
	s.Flat = sync.OnceValues(s.flat)
	return s
}

// Recipes returns the programs that the method offers.
func (s *Solver) Recipes() []method.Recipe {
	return []method.Recipe{
		{Layouts: layout.ForBlocks(s.SymbolBits()), Guess: s.blockCounts, Compile: s.OnBlocks},
		{Layouts: layout.ForBlocks(1), Guess: s.guessCramer, Compile: s.byCramer, Shortcut: true},
		{Layouts: layout.ForSymbols(s.SymbolBits()), Guess: s.guessFlat, Closer: s.guessFlatCore, Compile: s.Flat},
	}
}

// Any returns the program that is quickest to compile.
func (s *Solver) Any() (*program.Program, error) {
	if p, err := s.OnBlocks(); err == nil {
		return p, nil
	}
	return s.Flat()
}

// Engine returns an engine for about so many frames, with which to read a
// generator off the codewords of single ones.
func (s *Solver) Engine(frames int) (*layout.Engine, error) {
	p, err := s.Any()
	if err != nil {
		return nil, err
	}
	return layout.CompileFor(p, frames, s.Tier)
}

// guessFlat takes the sparse part of the block program, symbol by symbol. The
// flat program often has the smaller core, but cannot do with much less than that.
func (s *Solver) guessFlat() (program.Counts, error) {
	guess := s.Counts(1)
	if blocks, err := s.blockCounts(); err == nil {
		guess.Sums, guess.Terms = blocks.Sums*int64(blocks.Z), blocks.Terms*int64(blocks.Z)
		if s.SymbolBits() > 1 { // the core is among those terms
			guess.Terms = min(guess.Terms, 2*int64(len(s.Blocks.Circulants))*int64(blocks.Z))
		}
	}
	return guess, nil
}

// guessFlatCore adds the core, if that is large enough to be slow to invert.
func (s *Solver) guessFlatCore() (program.Counts, error) {
	const slowCoreBits = 4096
	schedule, err := s.flatSchedule()
	gap := len(schedule.Inactive)
	if err != nil || gap*s.SymbolBits() < slowCoreBits {
		return program.Counts{}, err
	}
	guess, err := s.guessFlat()
	if s.SymbolBits() == 1 {
		guess.Matrices = []program.ProductShape{{Rows: gap, Columns: gap}}
	} else {
		guess.Terms += int64(gap) * int64(gap) / 2
	}
	return guess, err
}

// guessCramer trades the core's product for a product of one block for each of
// its blocks, and a rotation for each of its circulants.
func (s *Solver) guessCramer() (program.Counts, error) {
	guess, err := s.blockCounts()
	if err != nil {
		return guess, err
	}
	if len(guess.Products) != 1 || guess.Products[0].Columns < 2 || guess.Products[0].Columns > maxCramerBlocks {
		return guess, errNoCramer
	}
	blocks := guess.Products[0].Columns
	guess.Products = slices.Repeat([]program.ProductShape{{Rows: 1, Columns: 1}}, blocks)
	guess.Terms += int64(blocks * blocks)
	guess.ProductWeight /= int64(2 * blocks)
	return guess, nil
}
