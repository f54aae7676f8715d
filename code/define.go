package code

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// maxSymbolBits lets a symbol fit the byte that the kernels multiply.
const maxSymbolBits = 8

func define(job *setup.Job, h checks, s settings) (*Code, error) {
	setup.Of(&s.terms).Report = nil
	c := &Code{h: h, settings: s}
	if err := c.validate(); err != nil {
		return nil, err
	}
	system := equations.NewSystem(c.field, h.blocks, h.extended, h.matrix, c.extra)
	c.holder = equations.Hold(system.During(setup.Unwatched(*setup.Of(&s.terms))))
	if err := c.placeMessage(job); err != nil {
		return nil, err
	}
	c.receiver = newReceiver(c)
	return c, nil
}

// With returns a code with the same H and options, changed by opts.
func (c *Code) With(opts ...Option) (*Code, error) {
	return c.WithContext(context.Background(), opts...)
}

// WithContext is With for a change that may be given up, as [Matrix.CodeContext] may.
func (c *Code) WithContext(ctx context.Context, opts ...Option) (*Code, error) {
	if c.h.matrix == nil {
		return nil, frame.Unmade()
	}
	s := c.with(opts)
	if s.field != c.field || s.parityFirst != c.parityFirst || !slices.Equal(s.shortened, c.shortened) ||
		!slices.Equal(s.chosen, c.chosen) || (s.chosen == nil) != (c.chosen == nil) || !slices.EqualFunc(s.extra, c.extra, slices.Equal) {
		return newCodeContext(ctx, c.h, s)
	}
	if err := cmp.Or(ctx.Err(), s.checkTerms()); err != nil {
		return nil, err
	}
	changed := c.sentAs(s)
	if err := changed.validate(); err != nil {
		return nil, err
	}
	return changed, nil
}

// Unpunctured returns the same code with its punctured columns sent too.
func (c *Code) Unpunctured() *Code { return c.sentAs(c.with([]Option{WithPunctured(nil)})) }

// sentAs returns c with settings that leave its message positions as they are.
func (c *Code) sentAs(s settings) *Code {
	setup.Of(&s.terms).Report = nil
	changed := &Code{h: c.h, settings: s, message: c.message}
	if system := equations.Of(c); system != nil {
		changed.holder = equations.Hold(system.During(setup.Unwatched(*setup.Of(&s.terms))))
	}
	changed.receiver = newReceiver(changed)
	return changed
}

func (c *Code) validate() error {
	c.field = c.Field()
	if err := c.h.checkField(c.field); err != nil {
		return err
	}
	if c.padding < 0 || c.padding > MaxColumns {
		return fmt.Errorf("%w: the padding is %d symbols, and must be 0 to %d", ErrInvalid, c.padding, MaxColumns)
	}
	if err := c.checkColumns("shortened or punctured", c.shortened, c.punctured); err != nil {
		return err
	}
	if err := c.checkColumns("shortened or message", c.shortened, c.chosen); err != nil {
		return err
	}
	for i, row := range c.extra {
		if err := c.checkColumns(fmt.Sprintf("extra check %d's", i), row); err != nil {
			return err
		}
	}
	if c.N() == c.padding {
		return fmt.Errorf("%w: all %d columns are shortened or punctured", ErrInvalid, c.h.columns)
	}
	return nil
}

func (h checks) checkField(f *gf2m.Field) error {
	switch {
	case f.Bits() < 1 || f.Bits() > maxSymbolBits:
		return fmt.Errorf("%w: a code's field is GF(2) to GF(%d), not %v", ErrInvalid, 1<<maxSymbolBits, f)
	case h.largest >= gf2m.Element(f.Size()):
		return fmt.Errorf("%w: H has the entry %d, which is not in %v", ErrInvalid, h.largest, f)
	}
	return nil
}

// checkColumns requires the lists to hold distinct columns of H.
func (c *Code) checkColumns(what string, lists ...[]int) error {
	columns := slices.Concat(lists...)
	slices.Sort(columns)
	for i, column := range columns {
		if column < 0 || column >= c.h.columns {
			return fmt.Errorf("%w: %s position %d is outside columns 0 to %d", ErrInvalid, what, column, c.h.columns-1)
		}
		if i > 0 && column == columns[i-1] {
			return fmt.Errorf("%w: %s position %d is listed twice", ErrInvalid, what, column)
		}
	}
	return nil
}

// placeMessage scans the columns for parity, leaving for last those where the
// message is wanted.
func (c *Code) placeMessage(job *setup.Job) error {
	if err := job.Fit(equations.Of(c).ListBytes(), "the lists of %d positions", c.h.columns); err != nil {
		return err
	}
	kept := without(c.h.columns, c.shortened)
	order := append(slices.Clone(c.chosen), without(c.h.columns, c.shortened, c.chosen)...)
	if c.parityFirst {
		slices.Reverse(order)
	}
	parity, err := equations.Of(c).During(job).Parity(order)
	if err != nil {
		return err
	}
	c.message = slices.DeleteFunc(slices.Clone(kept), func(column int) bool { return parity[column] })
	k := len(c.message)
	if k == 0 {
		return fmt.Errorf("%w: k = 0: the %d columns are independent, so the only codeword is zero", ErrInvalid, len(kept))
	}
	switch {
	case c.parityFirst:
		if c.message[0] != kept[len(kept)-k] {
			return fmt.Errorf("%w: the parity cannot come first: column %d depends on the columns before it", ErrInvalid, c.message[0])
		}
	case c.chosen != nil:
		if len(c.chosen) != k {
			return fmt.Errorf("%w: %d message positions are given, but k is %d", ErrInvalid, len(c.chosen), k)
		}
		if i := slices.IndexFunc(c.chosen, func(column int) bool { return parity[column] }); i >= 0 {
			return fmt.Errorf("%w: the message positions are not an information set: the others determine position %d", ErrInvalid, c.chosen[i])
		}
		c.message = c.chosen
	}
	return nil
}

// without returns the columns that are in none of the lists.
func without(columns int, lists ...[]int) []int {
	listed := make([]bool, columns)
	for _, list := range lists {
		for _, column := range list {
			listed[column] = true
		}
	}
	rest := make([]int, 0, columns)
	for column := range listed {
		if !listed[column] {
			rest = append(rest, column)
		}
	}
	return rest
}
