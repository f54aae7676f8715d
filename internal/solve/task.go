package solve

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
)

// Padding in Task.Send stands for a zero that is no column.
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
	if len(t.Send) > 0 {
		b.EchoFrom = max(slices.Index(t.Known, t.Send[0]), 0)
		for _, c := range t.Known[b.EchoFrom:] {
			if b.Echoed == len(t.Send) || t.Send[b.Echoed] != c {
				break
			}
			b.Echoed++
		}
	}
	return b.Finish()
}

// given marks the columns that are not solved for.
func (t Task) given(columns int) []bool {
	given := make([]bool, columns)
	for _, list := range [][]int{t.Known, t.Zero} {
		for _, c := range list {
			given[c] = true
		}
	}
	return given
}
