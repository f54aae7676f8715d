package codefile

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/qcldpc/qcldpc/code"
)

func isBinaryContainer(f Format) bool { return f == MAT || f == NPY || f == NPZ }

// enter notes the container, which --from may have named instead of a layout.
func (r *reader) enter(container Format) {
	if r.container = container; r.format == container {
		r.format = ""
	}
}

func (r *reader) parseBinary(container Format) (*matrix, error) {
	r.enter(container)
	var variables []variable
	var content []byte
	var err error
	if container == NPY {
		variables, err = r.npyVariable()
	} else if content, err = r.src.readAll(8); err != nil {
		return nil, err
	} else if container == MAT {
		variables, err = r.matVariables(content)
	} else {
		variables, err = r.npzVariables(content)
	}
	if err != nil {
		return nil, err
	}
	m, err := r.readChosen(variables)
	if located := (*lineError)(nil); errors.As(err, &located) && located.unit == "line" {
		located.unit = "row"
	}
	return m, err
}

// damaged marks an error from inside a binary file as the file's fault, unless it
// has its kind already or is the reader's own.
func (r *reader) damaged(what string, err error) error {
	if err == nil || errors.Is(err, ErrMalformed) || errors.Is(err, code.ErrTooLarge) || !errors.Is(err, io.EOF) && errors.Is(err, r.src.stored.err) {
		return err
	}
	return fmt.Errorf("%w: the %s is damaged or cut short: %v", ErrMalformed, what, err) //nolint:errorlint // an EOF here is no EOF to the caller
}

// numberType is how a binary file stores a number.
type numberType struct {
	kind  byte // 'i', 'u' or 'f'
	bytes int
	order binary.ByteOrder
}

func (t numberType) decode(b []byte) float64 {
	var word uint64
	switch t.bytes {
	case 1:
		word = uint64(b[0])
	case 2:
		word = uint64(t.order.Uint16(b))
	case 4:
		word = uint64(t.order.Uint32(b))
	default:
		word = t.order.Uint64(b)
	}
	switch spare := 64 - 8*t.bytes; {
	case t.kind == 'u':
		return float64(word)
	case t.kind == 'i':
		return float64(int64(word<<spare) >> spare)
	case t.bytes == 8:
		return math.Float64frombits(word)
	case t.bytes == 4:
		return float64(math.Float32frombits(uint32(word)))
	}
	return halfPrecision(uint16(word))
}

func halfPrecision(word uint16) float64 {
	sign, exponent, fraction := 1-2*float64(word>>15), int(word>>10&31), float64(word&1023)
	switch {
	case exponent == 31 && fraction != 0:
		return math.NaN()
	case exponent == 31:
		return math.Inf(int(sign))
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

// eachNumber reads count numbers, and visits those that are not 0 with their place.
func (t numberType) eachNumber(in io.Reader, count int64, visit func(place int, value int32) error) error {
	if count > maxTextBytes/int64(t.bytes) {
		return fmt.Errorf("%w: an array takes more than %d MiB; save it as a sparse matrix", code.ErrTooLarge, maxTextBytes>>20)
	}
	buffer := make([]byte, min(bufferBytes, int(count)*t.bytes))
	for done := 0; done < int(count); done += len(buffer) / t.bytes {
		buffer = buffer[:min(len(buffer), (int(count)-done)*t.bytes)]
		if _, err := io.ReadFull(in, buffer); err != nil {
			return err
		}
		for at := 0; at < len(buffer); at += t.bytes {
			for at+8+t.bytes <= len(buffer) && binary.NativeEndian.Uint64(buffer[at:]) == 0 {
				at += 8
			}
			number := t.decode(buffer[at:])
			value, err := wholeNumber(number)
			if err != nil {
				return fmt.Errorf("%w: the value %s %w", ErrMalformed, strconv.FormatFloat(number, 'g', -1, 64), err)
			}
			if value != 0 {
				if err := visit(done+at/t.bytes, value); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// readVector reads the indexes or the values of a sparse matrix.
func (r *reader) readVector(in io.Reader, t numberType, count int64) ([]int32, error) {
	if count > code.MaxEntries {
		return nil, fmt.Errorf("%w: the matrix has %d entries, and the limit is %d", code.ErrTooLarge, count, code.MaxEntries)
	}
	if err := r.src.afford(int(count)); err != nil {
		return nil, err
	}
	var vector []int32
	extend := func(length int) { vector = grown(vector, length-len(vector))[:length] }
	err := t.eachNumber(in, count, func(place int, value int32) error {
		extend(place + 1)
		vector[place] = value
		return nil
	})
	if err == nil {
		extend(int(count))
	}
	return vector, err
}

// checkSizes is checkShape for a file that has no lines.
func checkSizes(rows, columns int64) error {
	var located *lineError
	if errors.As(checkShape(0, rows, columns, 0), &located) {
		return fmt.Errorf("%w: %s", located.kind, located.text)
	}
	return nil
}

// readDense reads every element of an array into a table, so that it may be
// whatever a table in text may be.
func (r *reader) readDense(in io.Reader, t numberType, rows, columns int, byColumn bool) (*table, error) {
	if err := checkSizes(int64(rows), int64(columns)); err != nil {
		return nil, err
	}
	var numbers []placed
	err := t.eachNumber(in, int64(rows)*int64(columns), func(place int, value int32) error {
		row, column := place/columns, place%columns
		if byColumn {
			row, column = place%rows, place/rows
		}
		numbers = append(grown(numbers, 1), placed{row: int32(row), column: int32(column), value: value})
		return r.src.afford(3 * len(numbers))
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(numbers, placed.compare)
	dense := &table{setting: setting{literal: literal{bracketed: true, nested: true}}}
	for row := range rows {
		fill := func(end int) {
			if gap := end - int(dense.row.length); gap > 0 {
				dense.add(0, gap, row+1)
			}
		}
		for ; len(numbers) > 0 && int(numbers[0].row) == row; numbers = numbers[1:] {
			fill(int(numbers[0].column))
			dense.add(numbers[0].value, 1, row+1)
		}
		fill(columns)
		dense.endRow()
	}
	return dense, nil
}

// uncompress lists the entries of compressed rows: those of row i are from
// starts[i] up to starts[i+1]. With no values, each is 1.
func uncompress(rows int, starts, columns, values []int32) ([]placed, error) {
	if len(starts) != rows+1 || starts[0] != 0 || !slices.IsSorted(starts) || int(starts[rows]) > len(columns) || values != nil && int(starts[rows]) > len(values) {
		return nil, fmt.Errorf("%w: the pointers of the sparse matrix do not fit its size and its %d indexes", ErrMalformed, len(columns))
	}
	numbers := make([]placed, starts[rows])
	for row := range rows {
		for i := starts[row]; i < starts[row+1]; i++ {
			if numbers[i] = (placed{row: int32(row), column: columns[i], value: 1}); values != nil {
				numbers[i].value = values[i]
			}
		}
	}
	return numbers, nil
}

// uncompressColumns is uncompress for compressed columns.
func uncompressColumns(columns int, starts, rows, values []int32) ([]placed, error) {
	numbers, err := uncompress(columns, starts, rows, values)
	for i, p := range numbers {
		numbers[i].row, numbers[i].column = p.column, p.row
	}
	return numbers, err
}

func checkInside(rows, columns int, numbers []placed) error {
	for _, p := range numbers {
		if p.row < 0 || int(p.row) >= rows || p.column < 0 || int(p.column) >= columns {
			return fmt.Errorf("%w: row %d, column %d is outside the %d by %d matrix, which counts from 0", ErrMalformed, p.row, p.column, rows, columns)
		}
	}
	return nil
}

// fromSparse returns a matrix that a container holds as its entries.
func (r *reader) fromSparse(rows, columns int, numbers []placed) (*matrix, error) {
	if r.format != "" && r.format != Pairs {
		return nil, fmt.Errorf("%w: --from %s does not apply to a sparse matrix", ErrOption, r.format)
	}
	if err := cmp.Or(checkInside(rows, columns, numbers), r.requireOrientation(rows, columns)); err != nil {
		return nil, err
	}
	for i, p := range numbers {
		numbers[i].line = p.row + 1
	}
	r.format, r.fixedOrigin = Pairs, true
	return r.fromPlaced(rows, columns, numbers)
}

// arrayVariable describes an array of any number of dimensions, of which those
// of size 1 do not count. read gets the two that do.
func arrayVariable(name string, shape []int, read func(rows, columns int) (*matrix, error)) variable {
	for len(shape) > 2 && slices.Contains(shape, 1) {
		one := slices.Index(shape, 1)
		shape = slices.Delete(slices.Clone(shape), one, one+1)
	}
	if len(shape) < 2 {
		shape = append([]int{1, 1}[len(shape):], shape...)
	}
	v := variable{name: name, rows: shape[0], columns: shape[1], isMatrix: slices.Min(shape) > 1}
	v.read = func() (*matrix, error) {
		if len(shape) > 2 {
			return nil, fmt.Errorf("%w: the array has the %d dimensions %v; save one matrix of it", ErrMalformed, len(shape), shape)
		}
		if err := checkSizes(int64(v.rows), int64(v.columns)); err != nil {
			return nil, err
		}
		return read(v.rows, v.columns)
	}
	return v
}
