package codefile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// A level 5 MAT-file is a header and then elements, each a type, a size and data.
// An array is an element made of others: flags, sizes, a name and the content.
const (
	matHeaderBytes = 128

	matInt8, matInt32, matUint32, matDouble = 1, 5, 6, 9
	matArray, matCompressed                 = 14, 15

	matCellClass, matStructClass, matSparseClass = 1, 2, 5
	matLastNumericClass                          = 15
	matLogicalFlag, matComplexFlag               = 0x200, 0x800
)

var matNumberTypes = map[uint32]numberType{
	1: {kind: 'i', bytes: 1}, 2: {kind: 'u', bytes: 1}, 3: {kind: 'i', bytes: 2}, 4: {kind: 'u', bytes: 2},
	5: {kind: 'i', bytes: 4}, 6: {kind: 'u', bytes: 4}, 12: {kind: 'i', bytes: 8}, 13: {kind: 'u', bytes: 8},
	7: {kind: 'f', bytes: 4}, 9: {kind: 'f', bytes: 8},
}

// matByteOrder returns nil if the header is not that of a level 5 file.
func matByteOrder(header []byte) binary.ByteOrder {
	switch string(header[min(len(header), matHeaderBytes-4):min(len(header), matHeaderBytes)]) {
	case "\x00\x01IM":
		return binary.LittleEndian
	case "\x01\x00MI":
		return binary.BigEndian
	}
	return nil
}

// matElement reads the data of an element, and the elements inside it.
type matElement struct {
	io.LimitedReader
	kind    uint32
	order   binary.ByteOrder
	inner   *matElement // the last one returned by next
	padding int64       // after that one
}

// next skips what is left of the previous element, and returns the one after it.
func (e *matElement) next() (*matElement, error) {
	if e.inner != nil {
		if _, err := io.CopyN(io.Discard, e, e.inner.N+e.padding); err != nil {
			return nil, err
		}
	}
	var tag [4]byte
	if _, err := io.ReadFull(e, tag[:]); err != nil {
		return nil, err
	}
	// A small element has its size in the same word as its type.
	kind := e.order.Uint32(tag[:])
	size := int64(kind >> 16)
	if e.padding = 4 - size; size == 0 {
		if _, err := io.ReadFull(e, tag[:]); err != nil {
			return nil, err
		}
		size = int64(e.order.Uint32(tag[:]))
		e.padding = -size & 7
	}
	if size > e.N || e.padding < 0 {
		return nil, io.ErrUnexpectedEOF
	}
	e.inner = &matElement{LimitedReader: io.LimitedReader{R: e, N: size}, kind: kind & 0xffff, order: e.order}
	return e.inner, nil
}

// nextBytes returns a short element whole.
func (e *matElement) nextBytes(most int64) ([]byte, error) {
	inner, err := e.next()
	if err != nil {
		return nil, err
	}
	if inner.N > most {
		return nil, fmt.Errorf("%w: a name or a list of sizes takes %d bytes", code.ErrTooLarge, inner.N)
	}
	data := make([]byte, inner.N)
	_, err = io.ReadFull(inner, data)
	return data, err
}

// matNumbers is an element that holds numbers.
type matNumbers struct {
	*matElement
	as    numberType
	count int64
}

func (e *matElement) nextNumbers() (matNumbers, error) {
	inner, err := e.next()
	if err != nil {
		return matNumbers{}, err
	}
	t, ok := matNumberTypes[inner.kind]
	if !ok {
		return matNumbers{}, fmt.Errorf("numbers have the unknown type %d", inner.kind)
	}
	t.order = e.order
	return matNumbers{inner, t, inner.N / int64(t.bytes)}, nil
}

// matHead is the start of an array.
type matHead struct {
	flags uint32
	shape []int
	name  string
}

func (h matHead) class() uint32 { return h.flags & 0xff }

func (e *matElement) readHead() (h matHead, _ error) {
	flags, err := e.nextBytes(8)
	if err != nil || len(flags) < 4 {
		return h, errors.Join(err, io.ErrUnexpectedEOF)
	}
	if h.flags = e.order.Uint32(flags); h.class() > matLastNumericClass {
		return h, nil // an object, which has another layout
	}
	sizes, err := e.nextBytes(4 * maxNesting)
	if err != nil {
		return h, err
	}
	for ; len(sizes) >= 4; sizes = sizes[4:] {
		h.shape = append(h.shape, max(int(int32(e.order.Uint32(sizes))), 0))
	}
	name, err := e.nextBytes(4096)
	h.name = string(name)
	return h, err
}

// matWalk visits the numeric arrays of a file, also those in structures and cells.
type matWalk struct {
	arrays   int
	unpacked int64
	visit    func(h matHead, content *matElement) error
}

// errFound ends a walk.
var errFound = errors.New("found")

// top walks a variable. One that is compressed is unpacked only as far as it is
// read, and to its checksum if the walk ends in it.
func (w *matWalk) top(element []byte, order binary.ByteOrder) error {
	outer := &matElement{LimitedReader: io.LimitedReader{R: bytes.NewReader(element), N: int64(len(element))}, order: order}
	e, err := outer.next()
	if err != nil {
		return err
	}
	if e.kind != matCompressed {
		return w.array(e, "", 0)
	}
	unpacked, err := zlib.NewReader(e)
	if err != nil {
		return err
	}
	counted := &meter{in: unpacked, bytes: w.unpacked}
	defer func() { w.unpacked = counted.bytes }()
	outer = &matElement{LimitedReader: io.LimitedReader{R: counted, N: 1 << 33}, order: order}
	if e, err = outer.next(); err != nil {
		return err
	}
	if err = w.array(e, "", 0); errors.Is(err, errFound) {
		if _, err := io.Copy(io.Discard, counted); err != nil {
			return err
		}
	}
	return err
}

func (w *matWalk) array(e *matElement, name string, depth int) error {
	switch w.arrays++; {
	case e.kind != matArray:
		return fmt.Errorf("an array has the type %d", e.kind)
	case w.arrays > 10*maxVariables:
		return errTooManyVariables
	case depth > maxNesting:
		return fmt.Errorf("%w: structures or cells are nested more than %d deep", code.ErrTooLarge, maxNesting)
	case e.N == 0:
		return nil
	}
	h, err := e.readHead()
	if depth > 0 {
		h.name = name
	}
	switch class := h.class(); {
	case err != nil || h.name == "" || len(h.shape) < 2 || slices.Contains(h.shape, 0):
		return err
	case class == matCellClass || class == matStructClass:
		return w.members(e, h, depth)
	case class >= matSparseClass:
		return w.visit(h, e)
	}
	return nil
}

// members walks the cells of a cell array, or the fields of each structure.
func (w *matWalk) members(e *matElement, h matHead, depth int) error {
	if e.N > maxTextBytes {
		return fmt.Errorf("%w: %.100q takes more than %d MiB; save the matrix alone", code.ErrTooLarge, h.name, maxTextBytes>>20)
	}
	var fields []string
	if h.class() == matStructClass {
		width, err := e.nextBytes(4)
		if err != nil || len(width) < 4 {
			return errors.Join(err, io.ErrUnexpectedEOF)
		}
		names, err := e.nextBytes(1 << 20)
		if err != nil || len(names) == 0 {
			return err
		}
		for name := range slices.Chunk(names, int(min(max(e.order.Uint32(width), 1), 4096))) {
			name, _, _ = bytes.Cut(name, []byte{0})
			fields = append(fields, string(name))
		}
	}
	for i := 0; e.N > e.inner.N+e.padding; i++ {
		member, err := e.next()
		if err != nil {
			return err
		}
		name := fmt.Sprintf("%s{%d}", h.name, i+1)
		if len(fields) > 0 && slices.Max(h.shape) == 1 {
			name = h.name + "." + fields[i%len(fields)]
		} else if len(fields) > 0 {
			name = fmt.Sprintf("%s(%d).%s", h.name, i/len(fields)+1, fields[i%len(fields)])
		}
		if len(name) > 1000 {
			return fmt.Errorf("%w: the name %.100q is too long", code.ErrTooLarge, name)
		}
		if err := w.array(member, name, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) matVariables(content []byte) (variables []variable, _ error) {
	order := matByteOrder(content)
	if order == nil {
		return nil, r.damaged("MAT-file", errors.New("its header is not that of level 5"))
	}
	var element []byte
	walk := matWalk{visit: func(h matHead, _ *matElement) error {
		element := element
		variables = append(variables, arrayVariable(h.name, h.shape, func(rows, columns int) (*matrix, error) {
			return r.readMAT(element, order, h.name, rows, columns)
		}))
		return nil
	}}
	for rest := content[matHeaderBytes:]; len(rest) > 0; rest = rest[len(element):] {
		if len(rest) < 8 || int64(order.Uint32(rest[4:])) > int64(len(rest)-8) {
			return nil, r.damaged("MAT-file", io.ErrUnexpectedEOF)
		}
		element = rest[:8+order.Uint32(rest[4:])]
		if err := walk.top(element, order); err != nil {
			return nil, r.damaged("MAT-file", err)
		}
	}
	if len(variables) == 0 {
		return nil, fmt.Errorf("%w: the MAT-file holds no array of numbers; of an object, such as a gf array, save the numbers (H.x)", ErrMalformed)
	}
	return variables, nil
}

// readMAT reads the named array in a variable.
func (r *reader) readMAT(element []byte, order binary.ByteOrder, name string, rows, columns int) (*matrix, error) {
	var dense *table
	var sparse []placed
	walk := matWalk{visit: func(h matHead, e *matElement) (err error) {
		switch {
		case h.name != name:
			return nil
		case h.flags&matComplexFlag != 0:
			return fmt.Errorf("%w: %.100q is complex; save its real part", ErrMalformed, name)
		}
		first, err := e.nextNumbers()
		switch {
		case err != nil:
		// Octave gives a sparse logical matrix the class of a full one.
		case h.class() == matSparseClass, h.flags&matLogicalFlag != 0 && first.kind == matInt32:
			sparse, err = r.readMATSparse(e, first, h, columns)
		case first.count != int64(rows)*int64(columns):
			err = fmt.Errorf("an array of %d by %d has %d numbers", rows, columns, first.count)
		default:
			dense, err = r.readDense(first, first.as, rows, columns, true)
		}
		if err != nil {
			return err
		}
		return errFound
	}}
	if err := walk.top(element, order); !errors.Is(err, errFound) {
		return nil, r.damaged("MAT-file", err)
	}
	if dense != nil {
		return r.parseTable(dense)
	}
	return r.fromSparse(rows, columns, sparse)
}

// readMATSparse reads the rows of the entries, which are in data, and then where
// each column starts and the values.
func (r *reader) readMATSparse(e *matElement, data matNumbers, h matHead, columns int) (_ []placed, err error) {
	var vectors [3][]int32
	for i := range vectors {
		if i > 0 {
			if data, err = e.nextNumbers(); err != nil {
				return nil, err
			}
		}
		// MATLAB stores logical values as bytes, but calls them doubles.
		if i == 2 && h.flags&matLogicalFlag != 0 && len(vectors[1]) > 0 && data.count < int64(slices.Max(vectors[1])) {
			data.as, data.count = numberType{kind: 'u', bytes: 1}, data.N
		}
		if vectors[i], err = r.readVector(data, data.as, data.count); err != nil {
			return nil, err
		}
	}
	return uncompressColumns(columns, vectors[1], vectors[0], append([]int32{}, vectors[2]...))
}
