// Package codefile reads and writes the files that hold parity-check matrices.
//
// [Open] recognises every [Format] by content, gzipped or not, in UTF-8, UTF-16
// or UTF-32, with any line ends and separators, and with comments or a title.
// What a file cannot tell is an [Option]. [Read] and [ReadFile] also report the
// format and what was assumed. Where no assumption is safe, the error wraps
// [ErrAmbiguous].
//
// Messages spell options as the qcldpc command does: --z is [WithZ], and each
// option's comment gives its flag. Their wording may change.
//
// Memory follows the data that is really in a file, never the sizes in its
// header. Beyond the limits of package code, 1 GiB of text or 32 MiB in a line,
// the error wraps [code.ErrTooLarge].
package codefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// Errors returned by this package wrap one of these, one of package code, or
// that of the reader or writer.
var (
	// ErrMalformed reports a file that is damaged or in no known format.
	ErrMalformed = errors.New("malformed matrix file")
	// ErrAmbiguous reports a file that cannot be read without an option.
	ErrAmbiguous = errors.New("ambiguous matrix file")
	// ErrOption reports an option that is invalid or does not suit the file.
	ErrOption = errors.New("unsuitable option")
	// ErrUnwritable reports a format that cannot hold the matrix at all.
	ErrUnwritable = errors.New("cannot write the matrix")
)

// Format is a way to store a matrix.
type Format string

// The formats. [Write] takes Alist, QC, Dense, CSV, MatrixMarket and JSON.
const (
	// Alist is MacKay's weights and lists, by column and again by row.
	Alist Format = "alist"
	// ReducedAlist is an alist with only the column lists, one to a line.
	ReducedAlist Format = "alist-reduced"
	// NonBinaryAlist is an alist with a value after every index.
	NonBinaryAlist Format = "nb-alist"
	// NonBinaryRows is a NonBinaryAlist without the largest weights, and usually
	// without the column lists.
	NonBinaryRows Format = "nb-rows"
	// QC is a header, a table of shifts and perhaps a line of punctured blocks.
	QC Format = "qc"
	// Base is a bare table of shifts, or a MATLAB, C or Python literal of one.
	Base Format = "base"
	// Dense is every element of the matrix, a row to a line.
	Dense Format = "dense"
	// CSV is Dense written with commas. Reading reports it as Dense.
	CSV Format = "csv"
	// MatrixMarket is NIST's exchange format.
	MatrixMarket Format = "mtx"
	// Pchk is the binary file of Radford Neal's programs.
	Pchk Format = "pchk"
	// JSON is this package's own format, the only one that holds all of a code.
	JSON Format = "json"
)

// Formats returns every format that can be read.
func Formats() []Format {
	return []Format{Alist, ReducedAlist, NonBinaryAlist, NonBinaryRows, QC, Base, Dense, CSV, MatrixMarket, Pchk, JSON}
}

// File is a code and how it was read.
type File struct {
	Code   *code.Code
	Format Format
	// Assumptions has a phrase for each thing that the file did not state,
	// whether an option settled it or a default.
	Assumptions []string
}

// Open returns the code in the named file.
func Open(path string, opts ...Option) (*code.Code, error) {
	f, err := ReadFile(path, opts...)
	if err != nil {
		return nil, err
	}
	return f.Code, nil
}

// ReadFile is [Read] for the named file. The code is named after the file,
// unless the file holds a name.
func ReadFile(path string, opts ...Option) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	f, err := read(in, filepath.Base(path), opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// Read reads a matrix file to its end.
func Read(in io.Reader, opts ...Option) (*File, error) {
	if in == nil {
		return nil, fmt.Errorf("%w: the reader is nil", ErrOption)
	}
	return read(in, "", opts)
}

// reader is the state of reading one file.
type reader struct {
	settings
	assumptions []string
	stated      []code.Option // what the file says besides the matrix
}

func read(in io.Reader, name string, opts []Option) (*File, error) {
	r := &reader{stated: []code.Option{code.WithName(name)}}
	if err := r.set(opts); err != nil {
		return nil, err
	}
	src, err := newSource(in)
	if err != nil {
		return nil, err
	}
	m, err := r.parse(src)
	if err != nil {
		return nil, err
	}
	if err := r.checkApplicable(); err != nil {
		return nil, err
	}
	c, err := r.build(m)
	if err != nil {
		return nil, err
	}
	return &File{Code: c, Format: r.format, Assumptions: r.assumptions}, nil
}

// parse reads the matrix and settles r.format.
func (r *reader) parse(src *source) (*matrix, error) {
	if r.format == "" {
		r.format = src.signature()
	}
	switch r.format {
	case Pchk:
		return r.parsePchk(src)
	case JSON:
		return r.parseJSON(src)
	}
	t, err := scan(src)
	if err != nil {
		return nil, err
	}
	if len(t.prose) > 0 {
		r.assume("the text from line %d is no part of the matrix", t.prose[0].number)
	}
	if r.format == "" {
		r.format = r.recognise(t)
		if _, _, z := t.head(0); r.format == QC && t.length(0) == t.length(1) && r.z != 0 && r.z != z {
			return nil, fault(ErrAmbiguous, t.number(0), "this could be a header or a row of shifts; give --from qc or --from base")
		}
	}
	if t.firstSum != 0 && !r.hasShifts() {
		return nil, malformed(t.firstSum, "a sum of shifts has no place in the %s format", r.format)
	}
	switch r.format {
	case Alist, NonBinaryAlist, NonBinaryRows:
		return r.parseAlist(t)
	case ReducedAlist:
		return r.parseReducedAlist(t)
	case QC:
		return r.parseQC(t)
	case Base:
		return r.parseBase(t)
	case MatrixMarket:
		return r.parseMatrixMarket(t)
	default:
		return r.parseDense(t)
	}
}

func (r *reader) hasShifts() bool { return r.format == QC || r.format == Base }

func (r *reader) build(m *matrix) (c *code.Code, err error) {
	if r.generator {
		if m, err = r.checksOfGenerator(m); err != nil {
			return nil, err
		}
	} else if r.format != JSON {
		r.assume("the matrix is H, not a generator (--from-generator)")
	}
	opts := slices.Concat([]code.Option{code.WithField(r.field)}, r.stated, r.codeOptions)
	if m.structure != nil {
		c, err = code.FromStructure(*m.structure, opts...)
	} else {
		c, err = code.FromEntries(m.rows, m.columns, m.entries, opts...)
	}
	switch {
	case errors.Is(err, code.ErrInvalid) && m.rows > m.columns && r.format != JSON:
		return nil, fmt.Errorf("%w; H has more rows than columns, so see --orientation", err)
	case err != nil:
		return nil, err
	case r.z != 0 && !r.hasShifts() && (c.Z() == 0 || c.Z()%r.z != 0):
		return nil, fmt.Errorf("%w: --z is for tables of shifts; this %s file holds H itself, which has no circulants of size %d", ErrOption, r.format, r.z)
	}
	return c, nil
}

func (r *reader) assume(format string, args ...any) {
	r.assumptions = append(r.assumptions, fmt.Sprintf(format, args...))
}

// fault returns an error of the given kind about a line.
func fault(kind error, line int, format string, args ...any) error {
	return fmt.Errorf("%w: line %d: %s", kind, line, fmt.Sprintf(format, args...))
}

func malformed(line int, format string, args ...any) error {
	return fault(ErrMalformed, line, format, args...)
}
