// Package program is the language between methods and kernels. A method
// compiles a code into a Program, a straight line of operations on blocks of Z
// symbols; package layout turns that into kernel calls.
package program

import (
	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// ErrTooLarge reports a program that would take too much memory to make or to run.
var ErrTooLarge = setup.ErrTooLarge

// Value names a block. Each is assigned once, by Inputs or by an Op.
type Value int32

// Zero is the block of zeros.
const Zero Value = 0

// Term is a rotated and scaled block: its symbol r is Scale times symbol
// (r+Shift) mod Z of Source.
type Term struct {
	Source Value
	Shift  int32
	Scale  gf2m.Element
}

// Plain returns the term that is v itself.
func Plain(v Value) Term { return Term{v, 0, 1} }

// Kind is what an Op does. All but Sum and Shifts take plain terms, and all but those
// and Prefix are for binary programs.
type Kind uint8

// The kinds of Op.
const (
	Sum        Kind = iota // the sum of the terms
	Product                // the circulant matrix Factors times the terms; a result per row
	Series                 // Factors[0][0] times the term, without wrapping round
	Prefix                 // the first Keep symbols of the term, then zeros
	Total                  // the term's parity, in every position
	RunningXOR             // bit r is the XOR of the term's bits 0 to r
	Matrix                 // a dense matrix of bits times the terms; a result per row
	Shifts                 // Series over a larger field: terms on one block, each without what wraps round to its start
)

// Op is one operation.
type Op struct {
	Kind    Kind
	Result  Value // the first, if there are several
	Keep    int32
	Terms   []Term
	Factors [][]circ.Poly
	Matrix  *linear.Matrix
}

// Results returns how many consecutive values op assigns.
func (op *Op) Results() int {
	if op.Kind == Matrix {
		return op.Matrix.Rows
	}
	return max(len(op.Factors), 1)
}

// Span ties Len symbols of a frame, from At on, to a block's symbols from
// Position on.
type Span struct {
	Value             Value
	Position, At, Len int32
}

// Program maps an input frame to an output frame.
type Program struct {
	Z                     int
	Field                 *gf2m.Field
	InSymbols, OutSymbols int
	Values                int    // every Value is less
	Inputs                []Span // an input block is zero where no span covers it
	Ops                   []Op
	Outputs               []Span // ascending
	// Interleaved blocks are sent from InterleavedAt on, position 0 of each,
	// then position 1 of each, and so on. No span covers that range.
	Interleaved   []Value
	InterleavedAt int
	// The first Echoed symbols of the output repeat the input from EchoFrom on.
	// Outputs says so too, but as EchoFrom starts a byte, a layout can copy them.
	EchoFrom, Echoed int
	// Omitted bits of that output, in ascending order, are not sent after all: the
	// frame closes up and is so much shorter than OutSymbols.
	Omitted []int
	// Job, unless nil, may stop the building of the program and of its engines.
	Job *setup.Job
}

// OmittedSpacing is the least distance from one omitted bit to the next.
const OmittedSpacing = 8

// AppendSymbol extends spans by the next symbol of a frame.
func AppendSymbol(spans []Span, v Value, position, at int) []Span {
	if len(spans) > 0 {
		last := &spans[len(spans)-1]
		if last.Value == v && int(last.At+last.Len) == at && (v == Zero || int(last.Position+last.Len) == position) {
			last.Len++
			return spans
		}
	}
	return append(spans, Span{v, int32(position), int32(at), 1})
}
