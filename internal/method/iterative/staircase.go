package iterative

import (
	"errors"
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
)

// accumulate compiles a staircase system, whose parity is the running XOR of
// the interleaved syndromes. Position r of parity block a is then the sum of
// the syndrome blocks up to a at r, and of all of them before r.
func (s *Solver) accumulate(given []bool) (*program.Program, error) {
	blocks := s.Blocks
	first := blocks.Columns * blocks.Z
	at := slices.Index(s.Task.Send, first)
	whole := at >= 0 && len(s.Task.Send)-at >= len(given)-first && s.Task.Send[at+len(given)-first-1] == len(given)-1
	if s.Field.Bits() > 1 || !whole || slices.Index(given, false) != first || slices.Contains(given[first:], true) {
		return nil, errors.New("the accumulator needs a binary code that sends its whole staircase as parity")
	}

	b := program.NewBuilder(blocks.Z, s.Field)
	values := s.Task.Read(b, blocks.Columns)
	sums, sum := make([]program.Value, blocks.Rows), program.Zero
	for a, terms := range s.blockEquations() {
		for i := range terms {
			terms[i].Source = values[terms[i].Source]
		}
		sum = b.Sum(append(terms, program.Plain(sum))...)
		sums[a] = sum
	}
	before := b.Sum(program.Plain(b.RunningXOR(sum)), program.Plain(sum))
	for _, v := range sums {
		b.Interleaved = append(b.Interleaved, b.Sum(program.Plain(v), program.Plain(before)))
	}
	b.InterleavedAt = at
	return s.Task.Write(b, values), nil
}
