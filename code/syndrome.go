package code

import (
	"sync"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/layout"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// Matrix is H alone, for the syndromes of any words, as in key reconciliation. It
// needs no rank and no message positions, so it is quick to make for any H within
// the size limits. It is immutable and safe for concurrent use.
type Matrix struct {
	h     checks
	field *gf2m.Field
	team  func() (*layout.Team, error)
}

// MatrixFromRows is [FromRows] for H alone.
func MatrixFromRows(columns int, rows [][]int) (*Matrix, error) {
	h, err := checksOfRows(columns, rows)
	if err != nil {
		return nil, err
	}
	return newMatrix(h, nil)
}

// MatrixFromEntries is [FromEntries] for H alone. Only [WithField] has any effect.
func MatrixFromEntries(rows, columns int, entries []Entry, opts ...Option) (*Matrix, error) {
	h, err := checksOfEntries(rows, columns, entries)
	if err != nil {
		return nil, err
	}
	return newMatrix(h, settings{}.with(opts).field)
}

// MatrixFromStructure is [FromStructure] for H alone. Only [WithField] has any effect.
func MatrixFromStructure(s Structure, opts ...Option) (*Matrix, error) {
	h, err := checksOfStructure(s)
	if err != nil {
		return nil, err
	}
	return newMatrix(h, settings{}.with(opts).field)
}

// Matrix returns the code's H, without any extra checks.
func (c *Code) Matrix() *Matrix {
	if m, err := newMatrix(c.h, c.field); err == nil {
		return m
	}
	return &Matrix{}
}

func newMatrix(h checks, f *gf2m.Field) (*Matrix, error) {
	m := &Matrix{h: h, field: f}
	m.team = sync.OnceValues(func() (*layout.Team, error) { return newTeam(m.compile()) })
	return m, h.checkField(m.Field())
}

func newTeam(p *program.Program) (*layout.Team, error) {
	tier, err := asm.Default()
	if err != nil {
		return nil, err
	}
	return layout.NewTeam(p, tier)
}

func (m *Matrix) compile() *program.Program {
	if b := m.h.blocks; b != nil && !b.Staircase {
		return equations.BlockSyndrome(b, m.Field())
	}
	return equations.FlatSyndrome(m.h.matrix(), m.Field())
}

// Field returns the field of the symbols.
func (m *Matrix) Field() *gf2m.Field { return orBinary(m.field) }

// Rows returns the number of symbols in a syndrome.
func (m *Matrix) Rows() int { return m.h.rows }

// Columns returns the number of symbols in a word.
func (m *Matrix) Columns() int { return m.h.columns }

// Z returns the circulant size, or 0 if H has no circulant structure.
func (m *Matrix) Z() int { return m.h.z() }

// WordBytes returns the size of a word's frame.
func (m *Matrix) WordBytes() int { return bitvec.Bytes(m.h.columns * m.Field().Bits()) }

// SyndromeBytes returns the size of a syndrome's frame.
func (m *Matrix) SyndromeBytes() int { return bitvec.Bytes(m.h.rows * m.Field().Bits()) }

func (m *Matrix) shape() *frame.Shape {
	return &frame.Shape{In: m.WordBytes(), Out: m.SyndromeBytes(), InName: "word", OutName: "syndrome"}
}

// Syndrome writes H times a word: a symbol for each row, in order. The word has
// every column, whether or not a code sends it. The first call compiles H.
func (m *Matrix) Syndrome(syndrome, word []byte) error {
	if err := m.shape().One(syndrome, word); err != nil {
		return err
	}
	return m.SyndromeBatch(syndrome, word)
}

// SyndromeBatch is Syndrome for any number of frames.
func (m *Matrix) SyndromeBatch(syndromes, words []byte) error {
	frames, err := m.shape().Batch(syndromes, words)
	if err != nil {
		return err
	}
	team, err := m.team()
	if err != nil {
		return err
	}
	team.Run(syndromes, words, frames)
	return nil
}
