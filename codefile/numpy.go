package codefile

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

const (
	npyMagic = "\x93NUMPY"
	// maxNPYHeadBytes is NumPy's own limit.
	maxNPYHeadBytes = 10000
	maxNPZArrays    = 1000
)

// npyHead is the dictionary at the start of a .npy file.
type npyHead struct {
	descr    string
	byColumn bool
	shape    []int
}

var (
	npyDescr  = lazyPattern(`['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)`)
	npyOrder  = lazyPattern(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape  = lazyPattern(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
	npyNumber = lazyPattern(`^([<>|=]?)(b1|[iu][1248]|f[248])$`)
)

func readNPYHead(in io.Reader) (h npyHead, _ error) {
	start := make([]byte, len(npyMagic)+2)
	if _, err := io.ReadFull(in, start); err != nil {
		return h, err
	}
	version := start[len(npyMagic)]
	if !bytes.HasPrefix(start, []byte(npyMagic)) || version < 1 || version > 3 {
		return h, errors.New("it does not start as version 1, 2 or 3 does")
	}
	var size [4]byte
	if _, err := io.ReadFull(in, size[:2*min(version, 2)]); err != nil {
		return h, err
	}
	length := binary.LittleEndian.Uint32(size[:])
	if length > maxNPYHeadBytes {
		return h, fmt.Errorf("%w: the header of an array takes %d bytes", code.ErrTooLarge, length)
	}
	text := make([]byte, length)
	if _, err := io.ReadFull(in, text); err != nil {
		return h, err
	}
	descr, order, shape := npyDescr().FindSubmatch(text), npyOrder().FindSubmatch(text), npyShape().FindSubmatch(text)
	if descr == nil || order == nil || shape == nil {
		return h, errors.New("its header lacks descr, fortran_order or shape")
	}
	h.descr, h.byColumn = string(descr[1]), string(order[1]) == "True"
	for field := range fields(shape[1]) {
		size, err := strconv.ParseInt(strings.TrimSuffix(string(field), "L"), 10, 32)
		if err != nil || len(h.shape) == maxNesting {
			return h, fmt.Errorf("%w: an array has the shape (%.100s)", code.ErrTooLarge, shape[1])
		}
		h.shape = append(h.shape, int(size))
	}
	return h, nil
}

// count stops growing beyond any limit, so that it cannot overflow.
func (h npyHead) count() int64 {
	count := int64(1)
	for _, size := range h.shape {
		count = min(count, 1<<31) * int64(size)
	}
	return count
}

func (h npyHead) numberType() (numberType, error) {
	match := npyNumber().FindStringSubmatch(h.descr)
	switch {
	case strings.HasSuffix(h.descr, "O"):
		return numberType{}, fmt.Errorf("%w: the NumPy array holds pickled objects; save a sparse matrix with scipy.sparse.save_npz, or numpy.save its toarray()", ErrMalformed)
	case match == nil:
		return numberType{}, fmt.Errorf("%w: the NumPy array has the type %.20q; save it after astype(int)", ErrMalformed, cmp.Or(h.descr, "record"))
	}
	t := numberType{kind: match[2][0], bytes: int(match[2][1] - '0'), order: binary.LittleEndian}
	if match[1] == ">" {
		t.order = binary.BigEndian
	}
	if t.kind == 'b' {
		t.kind = 'u'
	}
	return t, nil
}

// requireEnd also makes a zip or a gzip verify its checksum.
func requireEnd(in io.Reader) error {
	switch _, err := io.ReadFull(in, make([]byte, 1)); {
	case err == nil:
		return errors.New("data follows the array")
	case errors.Is(err, io.EOF):
		return nil
	default:
		return err
	}
}

// readNPY reads the elements that follow a head.
func (r *reader) readNPY(in io.Reader, h npyHead, rows, columns int) (*matrix, error) {
	t, err := h.numberType()
	if err != nil {
		return nil, err
	}
	dense, err := r.readDense(in, t, rows, columns, h.byColumn)
	if err == nil {
		err = requireEnd(in)
	}
	if err != nil {
		return nil, r.damaged("NumPy array", err)
	}
	if len(h.shape) < 2 { // flattened, like a C array
		dense.nested, dense.braced = false, true
	}
	return r.parseTable(dense)
}

func (r *reader) npyVariable() ([]variable, error) {
	h, err := readNPYHead(r.src)
	if err != nil {
		return nil, r.damaged("NumPy array", err)
	}
	return []variable{arrayVariable("", h.shape, func(rows, columns int) (*matrix, error) { return r.readNPY(r.src, h, rows, columns) })}, nil
}

// npz is the arrays in a zip, by name.
type npz map[string]*zip.File

// open returns an array's head, and a reader of its elements.
func (z npz) open(name string) (io.Reader, npyHead, error) {
	if z[name] == nil {
		return nil, npyHead{}, fmt.Errorf("it has no array %q", name)
	}
	in, err := z[name].Open()
	if err != nil {
		return nil, npyHead{}, err
	}
	h, err := readNPYHead(in)
	return in, h, err
}

func (r *reader) npzVariables(content []byte) (variables []variable, _ error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, r.damaged("zip archive", err)
	}
	if len(archive.File) > maxNPZArrays {
		return nil, fmt.Errorf("%w: the archive holds more than %d files", code.ErrTooLarge, maxNPZArrays)
	}
	z, names := npz{}, []string{}
	for _, file := range archive.File {
		if name, ok := strings.CutSuffix(file.Name, ".npy"); ok {
			z[name], names = file, append(names, name)
		}
	}
	switch {
	case len(z) == 0:
		return nil, fmt.Errorf("%w: this is a zip archive or a spreadsheet, and no .npz; unpack it, or save the sheet as CSV", ErrMalformed)
	case z["shape"] != nil && z["data"] != nil && (z["format"] != nil || z["indptr"] != nil || z["row"] != nil):
		return []variable{{isMatrix: true, read: func() (*matrix, error) { return r.readSciPy(z) }}}, nil
	}
	var unreadable error
	for _, name := range names {
		_, h, err := z.open(name)
		if err != nil {
			return nil, r.damaged(".npz file", err)
		}
		if _, err := h.numberType(); err != nil && len(h.shape) < 2 {
			// An object may be a sparse H, beside which another matrix is not the only one.
			if unreadable = err; strings.HasSuffix(h.descr, "O") {
				variables = append(variables, variable{name: name, isMatrix: true, read: func() (*matrix, error) { return nil, err }})
			}
			continue
		}
		variables = append(variables, arrayVariable(name, h.shape, func(rows, columns int) (*matrix, error) {
			in, _, err := z.open(name)
			if err != nil {
				return nil, r.damaged(".npz file", err)
			}
			return r.readNPY(in, h, rows, columns)
		}))
	}
	if len(variables) == 0 {
		return nil, unreadable
	}
	return variables, nil
}

// sciPy reads the arrays of a sparse matrix. It keeps the first error.
type sciPy struct {
	*reader
	arrays npz
	err    error
}

// vector returns an array's numbers with its last index running fastest, and its shape.
func (s *sciPy) vector(name string) (numbers []int32, shape []int) {
	if s.err != nil {
		return nil, nil
	}
	in, h, err := s.arrays.open(name)
	var t numberType
	if err == nil {
		t, err = h.numberType()
	}
	if err == nil {
		numbers, err = s.readVector(in, t, h.count())
	}
	if err == nil && h.byColumn && len(h.shape) > 1 {
		err = fmt.Errorf("%w: %q is in Fortran order; save the matrix after tocsr()", ErrMalformed, name)
	}
	if err == nil {
		err = requireEnd(in)
	}
	s.err = err
	return append([]int32{}, numbers...), h.shape
}

// layout returns SciPy's name for it, which arrays saved by hand may lack.
func (s *sciPy) layout(rows, columns int) string {
	if s.arrays["format"] != nil {
		in, _, err := s.arrays.open("format")
		if s.err = err; err != nil {
			return ""
		}
		var text []byte
		text, s.err = io.ReadAll(io.LimitReader(in, 64))
		return strings.ReplaceAll(string(text), "\x00", "")
	}
	if s.arrays["row"] != nil {
		return "coo"
	}
	starts, _ := s.vector("indptr")
	switch {
	case rows == columns:
		s.err = fmt.Errorf("%w: the square matrix does not say whether it is csr or csc; save it with scipy.sparse.save_npz", ErrMalformed)
	case len(starts) == columns+1:
		return "csc"
	}
	return "csr"
}

func (r *reader) readSciPy(z npz) (*matrix, error) {
	s := &sciPy{reader: r, arrays: z}
	shape, _ := s.vector("shape")
	if s.err == nil && len(shape) != 2 {
		s.err = fmt.Errorf("%w: the sparse array has %d dimensions, not two", ErrMalformed, len(shape))
	}
	if s.err != nil {
		return nil, r.damaged(".npz file", s.err)
	}
	rows, columns := int(shape[0]), int(shape[1])
	if err := checkSizes(int64(rows), int64(columns)); err != nil {
		return nil, err
	}
	numbers, err := s.entries(s.layout(rows, columns), rows, columns)
	if err := cmp.Or(s.err, err); err != nil {
		return nil, r.damaged(".npz file", err)
	}
	return r.fromSparse(rows, columns, slices.DeleteFunc(numbers, func(p placed) bool { return p.value == 0 && r.notation.blank() == 0 }))
}

func (s *sciPy) entries(layout string, rows, columns int) (numbers []placed, _ error) {
	values, shape := s.vector("data")
	switch layout {
	case "csr", "csc", "bsr":
		starts, _ := s.vector("indptr")
		indexes, _ := s.vector("indices")
		switch layout {
		case "csr":
			return uncompress(rows, starts, indexes, values)
		case "csc":
			return uncompressColumns(columns, starts, indexes, values)
		}
		return fromBlocks(rows, columns, starts, indexes, values, shape)
	case "coo":
		inRow, inColumn := s.coordinates()
		if len(inRow) != len(values) || len(inColumn) != len(values) {
			return nil, errors.New("row, col and data differ in length")
		}
		for i, value := range values {
			numbers = append(numbers, placed{row: inRow[i], column: inColumn[i], value: value})
		}
		return numbers, nil
	case "dia": // a row of data for each diagonal, indexed by column
		offsets, _ := s.vector("offsets")
		if len(shape) != 2 || shape[0] != len(offsets) {
			return nil, errors.New("offsets and data differ in length")
		}
		for i, value := range values {
			column := i % shape[1]
			if row := int64(column) - int64(offsets[i/shape[1]]); value != 0 && row >= 0 && row < int64(rows) && column < columns {
				numbers = append(numbers, placed{row: int32(row), column: int32(column), value: value})
			}
		}
		return numbers, nil
	}
	return nil, fmt.Errorf("%w: the sparse format is %.20q; save the matrix after tocsr()", ErrMalformed, layout)
}

func (s *sciPy) coordinates() (rows, columns []int32) {
	if s.arrays["coords"] != nil {
		both, _ := s.vector("coords")
		return both[:len(both)/2], both[len(both)/2:]
	}
	rows, _ = s.vector("row")
	columns, _ = s.vector("col")
	return rows, columns
}

// fromBlocks lists the entries of compressed rows of dense blocks.
func fromBlocks(rows, columns int, starts, indexes, values []int32, shape []int) (numbers []placed, _ error) {
	if len(shape) != 3 || shape[0] != len(indexes) || min(shape[1], shape[2]) < 1 || rows%shape[1] != 0 || columns%shape[2] != 0 {
		return nil, errors.New("the blocks do not fit the matrix")
	}
	height, width := int32(shape[1]), int32(shape[2])
	blocks, err := uncompress(rows/shape[1], starts, indexes, nil)
	if err := cmp.Or(err, checkInside(rows/shape[1], columns/shape[2], blocks)); err != nil {
		return nil, err
	}
	for i, block := range blocks {
		for j, value := range values[i*shape[1]*shape[2]:][:shape[1]*shape[2]] {
			if value != 0 {
				numbers = append(numbers, placed{row: block.row*height + int32(j)/width, column: block.column*width + int32(j)%width, value: value})
			}
		}
	}
	return numbers, nil
}
