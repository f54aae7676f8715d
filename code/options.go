package code

import (
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Option sets something about a code that H does not tell. Positions are
// columns of H, counted from 0. A later option replaces an earlier one of its
// kind. An option keeps its own copy of the slices that it is given.
type Option func(*settings)

type settings struct {
	name                 string
	field                *gf2m.Field
	punctured, shortened []int
	padding              int
	extra                [][]int
	chosen               []int // nil leaves the message positions to the scan
	parityFirst          bool
	terms
}

// terms has a private name, so that embedding it exports nothing.
type terms = setup.Holder

func (s settings) with(opts []Option) settings {
	for _, opt := range opts {
		if opt != nil {
			opt(&s)
		}
	}
	return s
}

// WithName names the code in reports.
func WithName(name string) Option { return func(s *settings) { s.name = name } }

// WithField sets the field, which may be up to GF(256). The default is GF(2).
func WithField(f *gf2m.Field) Option { return func(s *settings) { s.field = f } }

// WithPunctured lists columns that are computed but not sent.
func WithPunctured(columns []int) Option {
	columns = slices.Sorted(slices.Values(columns))
	return func(s *settings) { s.punctured = columns }
}

// WithShortened lists columns that are fixed at zero and not sent. They leave H
// before the message positions are chosen.
func WithShortened(columns []int) Option {
	columns = slices.Sorted(slices.Values(columns))
	return func(s *settings) { s.shortened = columns }
}

// WithPadding sends some zero symbols after each codeword.
func WithPadding(zeros int) Option { return func(s *settings) { s.padding = zeros } }

// WithExtraChecks adds rows of ones that every codeword satisfies but that are
// not part of H, as CCSDS C2 needs to pick one of four parities. They count for
// K and for Check; a decoder may leave them out.
func WithExtraChecks(rows [][]int) Option {
	rows = cloneRows(rows)
	return func(s *settings) { s.extra = rows }
}

// WithMessagePositions puts message symbol i in column columns[i]. The columns
// must be an information set. Nil restores the default.
func WithMessagePositions(columns []int) Option {
	columns = slices.Clone(columns)
	return func(s *settings) { s.chosen, s.parityFirst = columns, false }
}

// WithParityFirst puts the message in the last K columns, which must be an
// information set.
func WithParityFirst() Option { return func(s *settings) { s.chosen, s.parityFirst = nil, true } }

// Range returns the columns from start up to but not including end. It returns
// at most one more than MaxColumns, which no code accepts.
func Range(start, end int) []int {
	var columns []int
	for c := start; c < end && len(columns) <= MaxColumns; c++ {
		columns = append(columns, c)
	}
	return columns
}

func cloneRows(rows [][]int) [][]int {
	rows = slices.Clone(rows)
	for i := range rows {
		rows[i] = slices.Clone(rows[i])
	}
	return rows
}
