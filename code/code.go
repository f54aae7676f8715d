// Package code says what an LDPC code is: a parity-check matrix H over GF(2) or
// GF(2^b), the columns that carry the message, and those that are shortened or
// punctured. It also checks codewords and takes their messages back out.
// A [Matrix] is H alone, for those who need only syndromes.
//
// # Message positions
//
// Any H is accepted, whatever its rank, and its columns are never reordered.
// Going from the last column to the first, each column that is independent of
// those taken so far is taken for parity. The other columns carry the message,
// in order, so the message comes first whenever H allows it.
// [WithMessagePositions] and [WithParityFirst] choose differently.
//
// # Frames
//
// Bits are packed most significant first, and a symbol of GF(2^b) is b bits,
// high coefficient first. A frame takes whole bytes; its spare low bits are
// ignored on input and zero on output. A batch is frames back to back.
package code

import (
	"errors"
	"iter"
	"slices"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// Errors returned by this package wrap one of these, except the complaint about
// a QCLDPC_KERNELS that names no usable tier, and the error of a context.
var (
	// ErrInvalid reports a matrix or an option that defines no code.
	ErrInvalid = frame.ErrInvalid
	// ErrTooLarge reports a matrix beyond the size limits, or one whose dense
	// core would not fit in memory.
	ErrTooLarge = program.ErrTooLarge
	// ErrLength reports a buffer that is not the size of its frames.
	ErrLength = frame.ErrLength
	// ErrOverlap reports input and output that share memory.
	ErrOverlap = frame.ErrOverlap
	// ErrNotCodeword reports a frame that fails a check.
	ErrNotCodeword = errors.New("not a codeword")
	// ErrUnrecoverable reports punctured symbols that the transmitted ones do
	// not determine.
	ErrUnrecoverable = errors.New("the punctured symbols cannot be recovered")
)

// Code is an LDPC code. It is immutable and safe for concurrent use. The zero
// Code is empty, and whatever would use it returns ErrInvalid.
type Code struct {
	h checks
	settings
	holder
	message []int // the column of each message symbol
	receiver
}

// holder has a private name, so that embedding it exports nothing.
type holder = equations.Holder

// checks is H. Circulants are expanded only when something needs the entries.
type checks struct {
	rows, columns, entries int
	largest                gf2m.Element
	blocks                 *tanner.Blocks   // nil if there is no circulant structure
	extended               *tanner.Extended // the one structure that is not blocks, or nil
	matrix                 func() *tanner.Matrix
}

// Name returns the name given with [WithName].
func (c *Code) Name() string { return c.name }

// Field returns the field of the code's symbols.
func (c *Code) Field() *gf2m.Field { return orBinary(c.field) }

func orBinary(f *gf2m.Field) *gf2m.Field {
	if f == nil {
		return gf2m.Binary()
	}
	return f
}

// K returns the number of message symbols.
func (c *Code) K() int { return len(c.message) }

// N returns the number of transmitted symbols.
func (c *Code) N() int { return c.h.columns - len(c.shortened) - len(c.punctured) + c.padding }

// MessageBits returns the length of a message in bits.
func (c *Code) MessageBits() int { return c.K() * c.Field().Bits() }

// CodewordBits returns the length of a transmitted codeword in bits.
func (c *Code) CodewordBits() int { return c.N() * c.Field().Bits() }

// MessageBytes returns the size of a message frame.
func (c *Code) MessageBytes() int { return bitvec.Bytes(c.MessageBits()) }

// CodewordBytes returns the size of a codeword frame.
func (c *Code) CodewordBytes() int { return bitvec.Bytes(c.CodewordBits()) }

// Rows returns the number of rows of H, redundant ones included and extra
// checks not.
func (c *Code) Rows() int { return c.h.rows }

// Columns returns the number of columns of H.
func (c *Code) Columns() int { return c.h.columns }

// Rank returns the number of parity positions: the rank of H with its extra
// checks and without its shortened columns.
func (c *Code) Rank() int { return c.h.columns - len(c.shortened) - c.K() }

// Z returns the circulant size, or 0 if H has no circulant structure.
func (c *Code) Z() int { return c.h.z() }

func (h checks) z() int {
	switch {
	case h.blocks != nil:
		return h.blocks.Z
	case h.extended != nil:
		return h.extended.Stair.Z
	}
	return 0
}

// Structure returns H as circulants, ordered by row, column and shift, and
// whether it has that form. A staircase followed by plain checks, as in ATSC 3.0,
// has a Z but not that form.
func (c *Code) Structure() (Structure, bool) {
	b := c.h.blocks
	if b == nil {
		return Structure{}, false
	}
	s := Structure{Z: b.Z, BlockRows: b.Rows, BlockColumns: b.Columns, Staircase: b.Staircase}
	for _, circulant := range b.Circulants {
		s.Circulants = append(s.Circulants, Circulant(circulant))
	}
	return s, true
}

// NumEntries returns the number of non-zero entries of H.
func (c *Code) NumEntries() int { return c.h.entries }

// Entries yields the non-zero entries of H, row by row and left to right.
func (c *Code) Entries() iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		if c.h.matrix == nil {
			return
		}
		m := c.h.matrix()
		for r := range m.Rows() {
			for _, e := range m.Row(r) {
				if !yield(Entry{r, int(e.Column), e.Value}) {
					return
				}
			}
		}
	}
}

// RowDegrees returns the number of entries in each row of H.
func (c *Code) RowDegrees() []int {
	degrees := make([]int, c.h.rows)
	for e := range c.Entries() {
		degrees[e.Row]++
	}
	return degrees
}

// ColumnDegrees returns the number of entries in each column of H.
func (c *Code) ColumnDegrees() []int {
	degrees := make([]int, c.h.columns)
	for e := range c.Entries() {
		degrees[e.Column]++
	}
	return degrees
}

// Girth returns the length of the shortest cycle in the Tanner graph of H, or 0
// if it has none.
func (c *Code) Girth() int {
	if c.h.matrix == nil {
		return 0
	}
	z := 1
	if b := c.h.blocks; b != nil && !b.Staircase {
		z = b.Z
	}
	return tanner.Girth(c.h.matrix(), z)
}

// MessagePositions returns the column of each message symbol.
func (c *Code) MessagePositions() []int { return slices.Clone(c.message) }

// Transmitted returns the columns that are sent, in order. Padding follows them.
func (c *Code) Transmitted() []int { return without(c.h.columns, c.shortened, c.punctured) }

// Punctured returns the columns that are computed but not sent, in order.
func (c *Code) Punctured() []int { return slices.Clone(c.punctured) }

// Shortened returns the columns that are zero and not sent, in order.
func (c *Code) Shortened() []int { return slices.Clone(c.shortened) }

// Padding returns the number of zero symbols sent after the last column.
func (c *Code) Padding() int { return c.padding }

// ExtraChecks returns the rows given with [WithExtraChecks].
func (c *Code) ExtraChecks() [][]int { return cloneRows(c.extra) }
