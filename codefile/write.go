package codefile

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/method/dense"
	"github.com/qcldpc/qcldpc/internal/ranges"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// maxCells bounds the formats that spell out zeros, so that the file can be read.
const maxCells = 1 << 28

var (
	errNoCode   = fmt.Errorf("%w: there is no code to write", code.ErrInvalid)
	errNoWriter = fmt.Errorf("%w: the writer is nil", ErrUnwritable)
)

// Write writes the H of a code. It returns a warning for each part of the code
// that the format leaves out, and for each option that reading it back will
// need. With no warning, reading gives the same codewords. A non-binary Alist is
// a NonBinaryAlist, and elements are always in Polynomial notation.
//
// If the format cannot hold H at all, nothing is written.
func Write(w io.Writer, c *code.Code, format Format) (warnings []string, err error) {
	if c == nil || c.K() == 0 {
		return nil, errNoCode
	}
	if w == nil {
		return nil, errNoWriter
	}
	if format == JSON {
		p := newPrinter(w)
		writeJSON(p, c)
		return nil, p.Flush()
	}
	s := &sheet{name: "H", Matrix: equations.Matrix(c), field: c.Field(), punctured: c.Punctured()}
	if structure, ok := c.Structure(); ok {
		s.structure = &structure
	}
	if err := s.write(w, format); err != nil {
		return nil, err
	}
	s.warnOfColumns("the punctured positions", "--puncture", s.punctured)
	s.warnOfColumns("the shortened positions", "--shorten", c.Shortened())
	s.warnOfColumns("the message positions", "--message-positions", chosenPositions(c))
	if c.Padding() > 0 {
		s.warn("the file leaves out the padding of %d zeros; only json holds it", c.Padding())
	}
	if extra := len(c.ExtraChecks()); extra > 0 {
		s.warn("the file leaves out the %d extra checks, so it may have more codewords; only json holds them", extra)
	}
	return s.warnings, nil
}

// WriteGenerator is [Write] for the K by N matrix G whose product m·G is the
// transmitted codeword of m. JSON and DVB do not hold generators.
func WriteGenerator(w io.Writer, c *code.Code, format Format) (warnings []string, err error) {
	if c == nil || c.K() == 0 {
		return nil, errNoCode
	}
	if w == nil {
		return nil, errNoWriter
	}
	if format == JSON || format == DVB {
		return nil, fmt.Errorf("%w: %s holds H, not a generator", ErrUnwritable, format)
	}
	g, err := dense.Generator(c)
	if err != nil {
		return nil, err
	}
	s := &sheet{name: "G", Matrix: g, field: c.Field()}
	if b := tanner.FindBlocks(g); b != nil {
		s.structure = &code.Structure{Z: b.Z, BlockRows: b.Rows, BlockColumns: b.Columns, Staircase: b.Staircase}
		for _, circulant := range b.Circulants {
			s.structure.Circulants = append(s.structure.Circulants, code.Circulant(circulant))
		}
	}
	if err := s.write(w, format); err != nil {
		return nil, err
	}
	punctured := c.Punctured()
	if slices.ContainsFunc(c.MessagePositions(), func(column int) bool { _, found := slices.BinarySearch(punctured, column); return found }) {
		s.warn("message symbols are punctured, so this generator is not systematic and cannot be read back; --unpunctured gives one that is")
	} else {
		s.warn("the file does not say that it is a generator; read it with --from-generator")
	}
	return s.warnings, nil
}

// chosenPositions returns the message positions, or nil if they are the default.
func chosenPositions(c *code.Code) []int {
	chosen := c.MessagePositions()
	if usual, err := c.With(code.WithMessagePositions(nil)); err == nil && slices.Equal(usual.MessagePositions(), chosen) {
		return nil
	}
	return chosen
}

// sheet is a matrix to write.
type sheet struct {
	*tanner.Matrix
	name      string
	field     *gf2m.Field
	structure *code.Structure // nil if there are no circulants
	punctured []int           // cleared by a format that holds them
	warnings  []string
}

func (s *sheet) write(w io.Writer, format Format) (err error) {
	p := newPrinter(w)
	switch {
	case format == Alist, format == NonBinaryAlist && s.field.Bits() > 1:
		err = s.writeAlist(p)
	case format == QC:
		err = s.writeQC(p)
	case format == Dense, format == CSV:
		err = s.writeDense(p, format)
	case format == MatrixMarket:
		s.writeMatrixMarket(p)
	case format == DVB:
		err = s.writeAddresses(p)
	case format == MAT:
		err = s.writeMAT(p)
	case format == NPZ:
		err = s.writeNPZ(p)
	default:
		err = fmt.Errorf("%w as %q: the formats for writing are alist, qc, dense, csv, mtx, json, mat, npz and dvb", ErrUnwritable, format)
	}
	if err != nil {
		return err
	}
	return p.Flush()
}

func (s *sheet) warn(format string, args ...any) {
	s.warnings = append(s.warnings, fmt.Sprintf(format, args...))
}

func (s *sheet) warnOfColumns(what, flag string, columns []int) {
	if list := ranges.Of(columns); len(list) > 8 {
		s.warn("the file leaves out %s; read it with %s and their list, or use json", what, flag)
	} else if len(list) > 0 {
		s.warn("the file leaves out %s; read it with %s %v, or use json", what, flag, list)
	}
}

func (s *sheet) warnIfTall() {
	if s.Rows() > s.Columns {
		s.warn("the matrix has more rows than columns; read it with --orientation normal")
	}
}

// warnOfField says how to get a non-binary field back.
func (s *sheet) warnOfField(statesSize bool) {
	if s.field.Bits() == 1 {
		return
	}
	if usual, err := gf2m.New(s.field.Bits()); err != nil || usual.Polynomial() != s.field.Polynomial() {
		s.warn("the file leaves out the field's polynomial; read it with --polynomial %#x", s.field.Polynomial())
	} else if !statesSize {
		s.warn("the file leaves out the field; read it with --field %d", s.field.Size())
	}
}

// printer writes text. As with its bufio.Writer, any error waits for Flush.
type printer struct{ *bufio.Writer }

func newPrinter(w io.Writer) *printer { return &printer{bufio.NewWriterSize(w, bufferBytes)} }

func (p *printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

func (p *printer) joined(numbers []int, separator string) {
	for i, number := range numbers {
		text := p.AvailableBuffer()
		if i > 0 {
			text = append(text, separator...)
		}
		_, _ = p.Write(strconv.AppendInt(text, int64(number), 10))
	}
}

func (p *printer) line(numbers ...int) {
	p.joined(numbers, " ")
	_ = p.WriteByte('\n')
}
