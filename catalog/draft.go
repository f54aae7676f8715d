package catalog

import (
	"context"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

const constructing = "constructing H"

// A recipe constructs a code as far as its H.
type recipe func(*setup.Job) (*draft, error)

// draft is a code whose message positions may be yet to find.
type draft struct {
	spec spec // empty for a built-in code
	h    *code.Matrix
	// made, unless nil, has h and is to be changed by opts.
	made *code.Code
	opts []code.Option
}

func (s spec) draft(h *code.Matrix, err error, opts ...code.Option) (*draft, error) {
	if err != nil {
		return nil, s.blame(err)
	}
	return &draft{spec: s, h: h, opts: append(opts, code.WithName(string(s)))}, nil
}

func (s spec) ofRows(columns int, rows [][]int) (*draft, error) {
	return s.draft(code.MatrixFromRows(columns, rows))
}

func (s spec) ofEntries(rows, columns int, entries []code.Entry, field *gf2m.Field) (*draft, error) {
	return s.draft(code.MatrixFromEntries(rows, columns, entries, code.WithField(field)))
}

func (s spec) ofStructure(structure code.Structure, field *gf2m.Field, opts ...code.Option) (*draft, error) {
	h, err := code.MatrixFromStructure(structure, code.WithField(field))
	return s.draft(h, err, opts...)
}

func (s spec) blame(err error) error {
	if err == nil || s == "" {
		return err
	}
	return fmt.Errorf("%s: %w", abbreviate(string(s)), err)
}

// code finds the message positions.
func (d *draft) code(ctx context.Context, more ...code.Option) (c *code.Code, err error) {
	switch opts := slices.Concat(d.opts, more); {
	case d.made == nil:
		c, err = d.h.CodeContext(ctx, opts...)
	case len(opts) == 0:
		c = d.made
	default:
		c, err = d.made.WithContext(ctx, opts...)
	}
	return c, d.spec.blame(err)
}

// finish takes the result of a recipe that nobody watches.
func finish(d *draft, err error) (*code.Code, error) {
	if err != nil {
		return nil, err
	}
	return d.code(context.Background())
}

// codeWithin finds the positions of a code that a construction depends on.
func (d *draft) codeWithin(job *setup.Job) (*code.Code, error) {
	c, err := d.code(job.Context(), code.WithMemoryLimit(job.Memory()), code.WithJobs(job.Cores()),
		code.WithProgress(func(p code.Progress) { job.Step(p.Stage, int(100*p.Share), 100) }))
	job.Check()
	return c, err
}
