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
// header. Beyond the limits of package code, 1 GiB once unpacked or 32 MiB in a
// line, the error wraps [code.ErrTooLarge].
package codefile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/setup"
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

// The formats. [Write] takes Alist, QC, Dense, CSV, MatrixMarket, JSON, MAT, NPZ
// and DVB.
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
	// Matrices are also found in the JSON of other programs.
	JSON Format = "json"
	// Lists is the columns of each check, or the checks of each column.
	Lists Format = "lists"
	// Pairs is the row and column of each entry, and perhaps its value.
	Pairs Format = "pairs"
	// DVB is an address table as in the annexes of DVB-S2. It needs [WithColumns].
	DVB Format = "dvb"
	// ShiftSets is a base graph as in TS 38.212, with eight shifts for each block.
	ShiftSets Format = "shift-sets"
	// MAT is a level 5 MAT-file of MATLAB, Octave or SciPy.
	MAT Format = "mat"
	// NPY is an array saved by NumPy.
	NPY Format = "npy"
	// NPZ is a sparse matrix saved by SciPy, or several arrays saved by NumPy.
	NPZ Format = "npz"
)

// Formats returns every format that can be read.
func Formats() []Format {
	return []Format{Alist, ReducedAlist, NonBinaryAlist, NonBinaryRows, QC, Base, Dense, CSV, MatrixMarket, Pchk, JSON,
		Lists, Pairs, DVB, ShiftSets, MAT, NPY, NPZ}
}

// File is a code and how it was read.
type File struct {
	Code   *code.Code // nil from [ReadMatrixFile]
	Matrix *code.Matrix
	Format Format
	// Assumptions has a phrase for each thing that the file did not state,
	// whether an option settled it or a default.
	Assumptions []string
	// Warnings has a line for each guess that may well be wrong, which names the
	// option that settles it. Show them to the user.
	Warnings []string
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
	return ReadFileContext(context.Background(), path, opts...)
}

// ReadFileContext is [ReadContext] for the named file.
func ReadFileContext(ctx context.Context, path string, opts ...Option) (*File, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	var size int64
	if info, err := in.Stat(); err == nil {
		size = info.Size()
	}
	f, err := read(ctx, &watchedReader{in: in, size: size}, filepath.Base(path), opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// ReadMatrixFile is [ReadFile] for H alone. It leaves out the code, and with that
// the search for message positions, which is what takes time.
func ReadMatrixFile(path string, opts ...Option) (*File, error) {
	return ReadMatrixFileContext(context.Background(), path, opts...)
}

// ReadMatrixFileContext is [ReadFileContext] for H alone.
func ReadMatrixFileContext(ctx context.Context, path string, opts ...Option) (*File, error) {
	return ReadFileContext(ctx, path, append(slices.Clip(opts), func(s *settings) { s.matrixOnly = true })...)
}

// Read reads a matrix file to its end.
func Read(in io.Reader, opts ...Option) (*File, error) {
	return ReadContext(context.Background(), in, opts...)
}

// ReadContext is Read for a file that may be given up. Once ctx ends it returns ctx's
// error at once, and no call of in.Read starts after the one in hand. For progress,
// pass [code.WithProgress] to [WithCodeOptions].
func ReadContext(ctx context.Context, in io.Reader, opts ...Option) (*File, error) {
	if in == nil {
		return nil, fmt.Errorf("%w: the reader is nil", ErrOption)
	}
	return read(ctx, &watchedReader{in: in}, "", opts)
}

// watchedReader reports how much of a file has been read, and ends with its job.
type watchedReader struct {
	in         io.Reader
	job        *setup.Job
	done, size int64 // size is 0 if it is not known
}

func (w *watchedReader) Read(p []byte) (int, error) {
	w.job.Step("reading the file", int(min(w.done, w.size)>>10), int(w.size>>10))
	n, err := w.in.Read(p)
	w.done += int64(n)
	return n, err
}

// reader is the state of reading one file.
type reader struct {
	settings
	src *source
	// container is MAT, NPY, NPZ or another program's JSON. Then format is only
	// the layout of the numbers inside it.
	container   Format
	unmarked    bool // only its numbers suggest the format
	fixedOrigin bool // the format says where its indexes start
	statedK     int  // by a title such as "the (174,91) code", or 0
	assumptions []string
	warnings    []string
	stated      []code.Option // what the file says besides the matrix
}

func read(ctx context.Context, in *watchedReader, name string, opts []Option) (*File, error) {
	r := &reader{stated: []code.Option{code.WithName(name)}}
	if err := r.set(opts); err != nil {
		return nil, err
	}
	h, err := setup.Run(ctx, setup.Asked(r.codeOptions), func(job *setup.Job) (*code.Matrix, error) {
		in.job = job
		return r.readMatrix(job, in)
	})
	if err != nil {
		return nil, err
	}
	f := &File{Matrix: h, Format: cmp.Or(r.container, r.format), Assumptions: r.assumptions, Warnings: r.warnings}
	if !r.matrixOnly {
		if f.Code, err = h.CodeContext(ctx, r.optionsOfCode()...); err != nil {
			return nil, r.withHint(err, h.Rows(), h.Columns())
		}
		f.Matrix = f.Code.Matrix()
	}
	if r.z != 0 && !r.takesZ() && (h.Z() == 0 || h.Z()%r.z != 0) {
		return nil, fmt.Errorf("%w: --z is for tables of shifts; this %s file holds H itself, which has no circulants of size %d", ErrOption, f.Format, r.z)
	}
	return f, nil
}

func (r *reader) readMatrix(job *setup.Job, in io.Reader) (*code.Matrix, error) {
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
	job.Step("looking for circulants", 0, 1)
	return r.build(m)
}

// parse reads the matrix and settles r.format.
func (r *reader) parse(src *source) (*matrix, error) {
	r.src = src
	signature := src.signature()
	switch {
	case r.format == Pchk, r.format == "" && signature == Pchk:
		r.format = Pchk
		return r.parsePchk(src)
	case r.format == JSON, signature == JSON && (r.format == "" || src.startsWithKey()):
		return r.parseJSON(src)
	case isBinaryContainer(r.format) && r.format != signature:
		return nil, fmt.Errorf("%w: it does not start as a .%s file does", ErrMalformed, r.format)
	case isBinaryContainer(signature):
		return r.parseBinary(signature)
	}
	tables, err := scan(src)
	if err != nil {
		return nil, err
	}
	return r.readChosen(r.tableVariables(tables))
}

func (r *reader) hasShifts() bool { return r.format == QC || r.format == Base }

// takesZ reports whether --z builds the matrix. Otherwise it can only confirm it.
func (r *reader) takesZ() bool { return r.hasShifts() || r.format == ShiftSets || r.format == DVB }

func (r *reader) build(m *matrix) (h *code.Matrix, err error) {
	if r.generator {
		if m, err = r.checksOfGenerator(m); err != nil {
			return nil, err
		}
	} else if r.format != JSON {
		r.assume("the matrix is H, not a generator (--from-generator)")
	}
	if r.columns != 0 && r.columns != m.columns {
		return nil, fmt.Errorf("%w: --columns is %d, but the file gives an H of %d by %d", ErrOption, r.columns, m.rows, m.columns)
	}
	if m.structure != nil {
		h, err = code.MatrixFromStructure(*m.structure, r.optionsOfCode()...)
	} else {
		h, err = code.MatrixFromEntries(m.rows, m.columns, m.entries, r.optionsOfCode()...)
	}
	return h, r.withHint(err, m.rows, m.columns)
}

func (r *reader) optionsOfCode() []code.Option {
	return slices.Concat([]code.Option{code.WithField(r.field)}, r.stated, r.codeOptions)
}

func (r *reader) withHint(err error, rows, columns int) error {
	if errors.Is(err, code.ErrInvalid) && rows > columns && r.format != JSON {
		return fmt.Errorf("%w; H has more rows than columns, so see --orientation", err)
	}
	return err
}

func (r *reader) assume(format string, args ...any) {
	r.assumptions = append(r.assumptions, fmt.Sprintf(format, args...))
}

// guess records a choice that may well be wrong, to be shown at every use.
func (r *reader) guess(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// lineError is a fault on a line or, in a file that has none, in a row.
type lineError struct {
	kind   error
	unit   string
	number int
	text   string
}

func (e *lineError) Error() string {
	return fmt.Sprintf("%v: %s %d: %s", e.kind, e.unit, e.number, e.text)
}

func (e *lineError) Unwrap() error { return e.kind }

// fault returns an error of the given kind about a line.
func fault(kind error, line int, format string, args ...any) error {
	return &lineError{kind, "line", line, fmt.Sprintf(format, args...)}
}

func malformed(line int, format string, args ...any) error {
	return fault(ErrMalformed, line, format, args...)
}
