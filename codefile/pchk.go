package codefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/qcldpc/qcldpc/code"
)

// words reads signed 32-bit little-endian words. After an error it yields zeros.
type words struct {
	src    *source
	offset int64 // of the word last read
	err    error
}

func (w *words) next() int64 {
	if w.err != nil {
		return 0
	}
	w.offset += 4
	word, err := w.src.Peek(4)
	if w.err = err; errors.Is(err, io.EOF) {
		w.err = w.fault(ErrMalformed, "the file ends before its final 0")
	}
	if w.err != nil {
		return 0
	}
	value := int32(binary.LittleEndian.Uint32(word))
	_, _ = w.src.Discard(4)
	return int64(value)
}

func (w *words) fault(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: byte %d: %s", kind, w.offset, fmt.Sprintf(format, args...))
}

func (r *reader) parsePchk(src *source) (*matrix, error) {
	in := &words{src: src, offset: -4}
	magic, rows, columns := in.next(), in.next(), in.next()
	switch {
	case in.err != nil:
		return nil, in.err
	case magic != 0x5080:
		return nil, fmt.Errorf("%w: it does not start as a pchk file does", ErrMalformed)
	case rows < 1 || columns < 1:
		return nil, in.fault(ErrMalformed, "the matrix is %d by %d", rows, columns)
	case rows > code.MaxRows || columns > code.MaxColumns:
		return nil, in.fault(code.ErrTooLarge, "the matrix is %d by %d, and the limit is %d by %d", rows, columns, code.MaxRows, code.MaxColumns)
	}
	m, row := &matrix{rows: int(rows), columns: int(columns)}, int64(0)
	inRow := map[int64]int64{} // the last row that listed each column
	for word := in.next(); word != 0; word = in.next() {
		switch {
		case -word > rows:
			return nil, in.fault(ErrMalformed, "row %d is outside rows 1 to %d", -word, rows)
		case word < 0:
			row = -word
			continue
		case row == 0:
			return nil, in.fault(ErrMalformed, "a column comes before any row")
		case word > columns:
			return nil, in.fault(ErrMalformed, "row %d lists column %d, but the columns are 1 to %d", row, word, columns)
		case inRow[word] == row:
			return nil, in.fault(ErrMalformed, "row %d lists column %d twice", row, word)
		case len(m.entries) == code.MaxEntries:
			return nil, in.fault(code.ErrTooLarge, "the matrix has more than %d entries", code.MaxEntries)
		}
		inRow[word], m.entries = row, append(m.entries, entry(int(row-1), int(word-1), 1))
		if err := src.afford(3 * len(m.entries)); err != nil {
			return nil, err
		}
	}
	if in.err != nil {
		return nil, in.err
	}
	// Reading to the end also makes a gzip verify its checksum.
	switch _, err := src.ReadByte(); {
	case err == nil:
		return nil, in.fault(ErrMalformed, "data follows the final 0")
	case !errors.Is(err, io.EOF):
		return nil, err
	}
	return r.oriented(m), nil
}
