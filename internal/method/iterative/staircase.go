package iterative

import (
	"errors"
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

var errNoAccumulator = errors.New("the accumulator needs a binary code that sends its staircase as parity, with few bits punctured")

// accumulate compiles a staircase system, whose parity is sent interleaved.
func (s *Solver) accumulate() (*program.Program, error) {
	_, columns, _ := s.Blocks.Shape()
	first := s.Blocks.Columns * s.Blocks.Z
	at := slices.IndexFunc(s.Task.Send, func(column int) bool { return column >= first })
	if at < 0 || !s.solvesFrom(first, columns) {
		return nil, errNoAccumulator
	}
	// The program makes the whole staircase, and then omits what is punctured.
	whole, rest := s.Task, s.Task.Send[at:]
	whole.Send = append(make([]int, 0, columns), s.Task.Send[:at]...)
	var omitted []int
	for column := first; column < columns; column++ {
		switch {
		case len(rest) > 0 && rest[0] == column:
			rest = rest[1:]
		case len(omitted) > 0 && len(whole.Send)-omitted[len(omitted)-1] < program.OmittedSpacing:
			return nil, errNoAccumulator
		default:
			omitted = append(omitted, len(whole.Send))
		}
		whole.Send = append(whole.Send, column)
	}
	whole.Send = append(whole.Send, rest...)

	b := program.NewBuilder(s.Blocks.Z, s.Field)
	values := whole.Read(b, s.Blocks.Columns)
	b.Interleaved, b.InterleavedAt, b.Omitted = climb(b, s.Blocks, values), at, omitted
	return whole.Write(b, values), nil
}

// extend compiles a staircase followed by plain checks, whose parity is sent in blocks.
func (s *Solver) extend() (*program.Program, error) {
	stair := &s.Extended.Stair
	if _, columns, _ := s.Extended.Shape(); !s.solvesFrom(stair.Columns*stair.Z, columns) {
		return nil, errNoAccumulator
	}
	b := program.NewBuilder(stair.Z, s.Field)
	values := s.Task.Read(b, stair.Columns)
	values = append(values, climb(b, stair, values)...)
	for _, terms := range termsOn(&s.Extended.Plain, values) {
		values = append(values, b.Sum(terms...))
	}
	return s.Task.Write(b, values), nil
}

// solvesFrom reports whether the unknowns are bits, and just the columns from first on.
func (s *Solver) solvesFrom(first, columns int) bool {
	given := s.Task.Given(columns)
	return s.Field.Bits() == 1 && slices.Index(given, false) == first && !slices.Contains(given[first:], true)
}

// climb returns the parity of a staircase, which is the running XOR of the
// interleaved syndromes. Position r of parity block a is then the sum of the
// syndrome blocks up to a at r, and of all of them before r.
func climb(b *program.Builder, blocks *tanner.Blocks, values []program.Value) []program.Value {
	parity, sum := make([]program.Value, blocks.Rows), program.Zero
	for a, terms := range termsOn(blocks, values) {
		sum = b.Sum(append(terms, program.Plain(sum))...)
		parity[a] = sum
	}
	before := b.Sum(program.Plain(b.RunningXOR(sum)), program.Plain(sum))
	for a, v := range parity {
		parity[a] = b.Sum(program.Plain(v), program.Plain(before))
	}
	return parity
}

// termsOn returns each block row as terms in the values of its columns.
func termsOn(blocks *tanner.Blocks, values []program.Value) [][]program.Term {
	rows := make([][]program.Term, blocks.Rows)
	for _, c := range blocks.Circulants {
		rows[c.Row] = append(rows[c.Row], program.Term{Source: values[c.Column], Shift: int32(c.Shift), Scale: c.Value})
	}
	return rows
}
