package equations

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
)

// Padding stands for a symbol that is no column: ignored on input, zero on output.
const Padding = -1

// Task says what a program takes and gives, in columns of the system. The
// columns in neither Known nor Zero are solved for.
type Task struct {
	Known []int // the column of each input symbol
	Zero  []int // columns fixed at zero
	Send  []int // the column of each output symbol
}

// Read declares the program's input and returns the value of each block that
// it touches.
func (t Task) Read(b *program.Builder, blocks int) []program.Value {
	values := make([]program.Value, blocks)
	b.InSymbols = len(t.Known)
	for at, c := range t.Known {
		if c == Padding {
			continue
		}
		if values[c/b.Z] == program.Zero {
			values[c/b.Z] = b.NewInput()
		}
		b.Inputs = program.AppendSymbol(b.Inputs, values[c/b.Z], c%b.Z, at)
	}
	return values
}

// Write declares the program's output, given the value of each block, and
// returns the finished program. Columns beyond the blocks are left out.
func (t Task) Write(b *program.Builder, values []program.Value) *program.Program {
	b.OutSymbols = len(t.Send)
	for at, c := range t.Send {
		switch {
		case c == Padding:
			b.Outputs = program.AppendSymbol(b.Outputs, program.Zero, 0, at)
		case c/b.Z < len(values):
			b.Outputs = program.AppendSymbol(b.Outputs, values[c/b.Z], c%b.Z, at)
		}
	}
	b.EchoFrom, b.Echoed = t.echo(b.Field.Bits())
	return b.Finish()
}

// echo finds the bytes of the input that the output begins with.
func (t Task) echo(symbolBits int) (from, length int) {
	if len(t.Send) == 0 {
		return 0, 0
	}
	if from = slices.Index(t.Known, t.Send[0]); from < 0 || from*symbolBits%8 != 0 {
		return 0, 0
	}
	for length < min(len(t.Send), len(t.Known)-from) && t.Send[length] == t.Known[from+length] {
		length++
	}
	return from, length
}

// Counts describes the task's frames to the cost model, with no operations yet.
func (t Task) Counts(z, symbolBits int) program.Counts {
	c := program.Counts{Z: z, SymbolBits: symbolBits, InSymbols: len(t.Known), OutSymbols: len(t.Send)}
	c.EchoFrom, c.Echoed = t.echo(symbolBits)
	return c
}

// Given marks the columns that are not solved for.
func (t Task) Given(columns int) []bool {
	given := make([]bool, columns)
	for _, list := range [][]int{t.Known, t.Zero} {
		for _, c := range list {
			if c != Padding {
				given[c] = true
			}
		}
	}
	return given
}
