//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"bytes"
	"flag"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/bindings/c/internal/unpacked"
	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/codeflags"
)

// openCode is a qcldpc_encoder.
type openCode struct {
	*code.Code
	encoder      *encoder.Encoder
	unpacked     *unpacked.Encoder
	messageBytes int
	warnings     []string
}

// openEncoder makes a handle for the code that find returns, given the options.
func openEncoder(id *uintptr, options C.span, find func(*codeflags.Flags) (*codefile.File, error)) C.int {
	return open(id, func() (*openCode, error) {
		var flags codeflags.Flags
		flags.Given = parseOptions(options, func(set *flag.FlagSet) { flags.Register(flagSet{set}) })
		file, err := find(&flags)
		if err != nil {
			return nil, statusError{C.QCLDPC_ERR_CODE, err}
		}
		enc, err := encoder.New(file.Code)
		if err != nil {
			return nil, statusError{C.QCLDPC_ERR_CODE, err}
		}
		return &openCode{file.Code, enc, unpacked.New(enc, file.Code.MessageBits(), file.Code.CodewordBits()), file.Code.MessageBytes(), file.Warnings}, nil
	})
}

//export goEncoderOpen
func goEncoderOpen(id *uintptr, name, options C.span) C.int {
	return openEncoder(id, options, func(flags *codeflags.Flags) (*codefile.File, error) {
		return flags.Open(codeName(name))
	})
}

//export goEncoderFromMemory
func goEncoderFromMemory(id *uintptr, file, options C.span) C.int {
	return openEncoder(id, options, func(flags *codeflags.Flags) (*codefile.File, error) {
		opts, err := flags.FileOptions()
		if err != nil {
			return nil, err
		}
		return codefile.Read(bytes.NewReader(slice[byte](file, "file")), opts...)
	})
}

// openArrays is openEncoder for a code that build makes from the caller's arrays.
func openArrays(id *uintptr, options C.span, build func([]code.Option) (*code.Code, error)) C.int {
	return openEncoder(id, options, func(flags *codeflags.Flags) (*codefile.File, error) {
		opts, err := flags.ArrayOptions()
		if err != nil {
			return nil, err
		}
		c, err := build(opts)
		return &codefile.File{Code: c}, err
	})
}

//export goEncoderFromEntries
func goEncoderFromEntries(id *uintptr, rows, columns C.size_t, row, column, value, options C.span) C.int {
	return openArrays(id, options, func(opts []code.Option) (*code.Code, error) {
		r, c := slice[uint32](row, "row"), slice[uint32](column, "column")
		if len(r) > code.MaxEntries {
			refuse(C.QCLDPC_ERR_CODE, "H has %d entries, and the limit is %d", len(r), code.MaxEntries)
		}
		values, entries := optional[byte](value, len(r), "value"), make([]code.Entry, len(r))
		for i := range entries {
			entries[i] = code.Entry{Row: int(r[i]), Column: int(c[i]), Value: 1}
			if values != nil {
				entries[i].Value = gf2m.Element(values[i])
			}
		}
		return code.FromEntries(dimension(rows, "rows"), dimension(columns, "columns"), entries, opts...)
	})
}

//export goEncoderFromShifts
func goEncoderFromShifts(id *uintptr, z C.size_t, shifts C.span, rows, columns C.size_t, options C.span) C.int {
	return openArrays(id, options, func(opts []code.Option) (*code.Code, error) {
		if rows == 0 || columns == 0 || rows > code.MaxRows || columns > code.MaxColumns || uint64(rows)*uint64(columns) > code.MaxEntries {
			refuse(C.QCLDPC_ERR_CODE, "a table of shifts cannot be %d by %d", rows, columns)
		}
		var table [][]int
		for given := range slices.Chunk(slice[int32](shifts, "shifts"), int(columns)) {
			row := make([]int, len(given))
			for i, shift := range given {
				row[i] = int(shift)
			}
			table = append(table, row)
		}
		return code.FromShifts(dimension(z, "z"), table, opts...)
	})
}

//export goEncoderClose
func goEncoderClose(id uintptr) C.int { return closeHandle[openCode](id) }

//export goEncoderSize
func goEncoderSize(id uintptr, which C.measure) C.size_t {
	return callForSize(func() int {
		c := valueOf[openCode](id)
		return [...]int{
			C.MESSAGE_BITS: c.MessageBits(), C.CODEWORD_BITS: c.CodewordBits(), C.SYMBOL_BITS: c.Field().Bits(),
			C.BATCH_FRAMES: c.encoder.BatchFrames(), C.ROWS: c.Rows(), C.COLUMNS: c.Columns(), C.ENTRY_COUNT: c.NumEntries(),
		}[which]
	})
}

//export goEntries
func goEntries(id uintptr, row, column, value C.span) C.int {
	return call(func() error {
		c := valueOf[openCode](id)
		rows, columns := exactly[uint32](row, c.NumEntries(), "row"), exactly[uint32](column, c.NumEntries(), "column")
		values := optional[byte](value, c.NumEntries(), "value")
		i := 0
		for e := range c.Entries() {
			rows[i], columns[i] = uint32(e.Row), uint32(e.Column)
			if values != nil {
				values[i] = byte(e.Value)
			}
			i++
		}
		return nil
	})
}

//export goMessagePositions
func goMessagePositions(id uintptr, column C.span) C.int {
	return call(func() error {
		c := valueOf[openCode](id)
		columns := exactly[uint32](column, c.K(), "column")
		for i, position := range c.MessagePositions() {
			columns[i] = uint32(position)
		}
		return nil
	})
}

//export goWarnings
func goWarnings(id uintptr, text C.span) C.size_t {
	return callForSize(func() int { return putText(text, strings.Join(valueOf[openCode](id).warnings, "\n")) })
}

//export goCodeNames
func goCodeNames(text C.span) C.size_t {
	return callForSize(func() int {
		var names []string
		for _, entry := range catalog.List() {
			names = append(names, entry.Name)
		}
		return putText(text, strings.Join(names, "\n"))
	})
}
