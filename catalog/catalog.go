// Package catalog turns a name or a spec into a code.
//
// A name such as "dvbs2-64800-32400" is a standard's code; [List] gives them
// all. A spec such as "rs-qc:q=32,gamma=10,rho=32" is a construction with its
// parameters; [Constructions] lists the families, and each is also a function
// here. A name or spec denotes the same code on every platform and in every
// release, and a constructed code is named by its spec in canonical form.
//
// Parameters that give no code cause an error wrapping [code.ErrInvalid], or
// [code.ErrTooLarge] if only the size is at fault. Everything here is safe for
// concurrent use.
package catalog

import (
	"context"
	"errors"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// ErrUnknown reports text that is neither a built-in name nor a spec of a known family.
var ErrUnknown = errors.New("unknown code")

// Entry describes a built-in code.
type Entry struct {
	Name        string // as Lookup takes it
	Family      string // the name up to its first hyphen, such as "dvbs2"
	Description string // what the code is commonly called
	N, K        int    // transmitted and message length, in symbols
}

// Construction describes a family of codes that Lookup builds from a spec.
type Construction struct {
	Family      string // the part of a spec before the colon
	Example     string // a complete spec
	Description string
}

// Lookup returns the code of a name or spec, ignoring case. A built-in code is
// built once and then shared; a spec is built on every call. The error for an
// unknown name wraps [ErrUnknown] and suggests near matches.
func Lookup(name string) (*code.Code, error) { return finish(lookup(nil, name)) }

// LookupContext is [Lookup] for a code that may be given up, with options that change
// it as [code.Code.With] would, or that watch and bound its set-up. Once ctx ends it
// returns ctx's error at once, and the work in hand is dropped in the background.
func LookupContext(ctx context.Context, name string, opts ...code.Option) (*code.Code, error) {
	d, err := lookupContext(ctx, name, opts)
	if err != nil {
		return nil, err
	}
	return d.code(ctx, opts...)
}

// LookupMatrix is [LookupContext] for H alone. It leaves out the search for message
// positions, unless the family is defined by rank, as "masked" is. Options only watch
// and bound the construction.
func LookupMatrix(ctx context.Context, name string, opts ...code.Option) (*code.Matrix, error) {
	d, err := lookupContext(ctx, name, opts)
	if err != nil {
		return nil, err
	}
	return d.h, nil
}

func lookupContext(ctx context.Context, name string, opts []code.Option) (*draft, error) {
	return setup.Run(ctx, setup.Asked(opts), func(job *setup.Job) (*draft, error) { return lookup(job, name) })
}

func lookup(job *setup.Job, name string) (*draft, error) {
	text := strings.ToLower(strings.TrimSpace(name))
	if familyName, parameters, isSpec := strings.Cut(text, ":"); isSpec {
		if f, known := findFamily(familyName); known {
			return f.fromSpec(job, parameters)
		}
	}
	for _, s := range standards() {
		if s.Name != text {
			continue
		}
		c, err := s.code()
		if err != nil {
			return nil, err
		}
		return &draft{h: c.Matrix(), made: c}, nil
	}
	return nil, unknown(name, text)
}

// List describes the built-in codes, family by family, without building them.
func List() []Entry {
	var entries []Entry
	for _, s := range standards() {
		entries = append(entries, s.Entry)
	}
	return entries
}

// Constructions describes the families of specs.
func Constructions() []Construction {
	var constructions []Construction
	for _, f := range families() {
		constructions = append(constructions, f.Construction)
	}
	return constructions
}
