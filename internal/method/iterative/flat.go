package iterative

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// maxCoreTerms bounds a dense core, whose terms take 16 bytes each while it is compiled.
const maxCoreTerms = 1 << 25

func (s *Solver) flat() (*program.Program, error) {
	sub, err := s.solveFlat()
	if err != nil {
		return nil, err
	}
	s.Job.Check()
	return s.Task.Write(sub.b, sub.values), nil
}

// Syndrome compiles a program that solves the task's unknowns and outputs the
// value of every equation. It ignores the task's Send.
func (s *Solver) Syndrome() (*program.Program, error) {
	sub, err := s.solveFlat()
	if err != nil {
		return nil, err
	}
	// The other rows were used to solve, and so hold.
	syndromes := make([]program.Value, s.Matrix().Rows())
	for _, row := range sub.schedule.Spare {
		syndromes[row] = sub.sum(sub.row(row))
	}
	rows := make([]int, len(syndromes))
	for r := range rows {
		rows[r] = r
	}
	return equations.Task{Send: rows}.Write(sub.b, syndromes), nil
}

func (s *Solver) solveFlat() (*substitution, error) {
	s.Job.Step("scheduling", 0, 1)
	m, transposed := s.Matrix(), s.Transposed()
	s.Job.Check()
	roles := make([]tanner.Role, m.Columns)
	for c, given := range s.Task.Given(m.Columns) {
		if !given {
			roles[c] = tanner.Unknown
		}
	}
	schedule := tanner.Peel(m, transposed, roles)
	gap := len(schedule.Inactive)
	if gap > len(schedule.Spare) {
		return nil, ErrDependent
	}
	if terms, limit := program.MatrixTerms(s.Field, gap, gap), min(maxCoreTerms, s.Job.Memory()/16); terms > limit {
		return nil, fmt.Errorf("%w: erasure decoding leaves a dense core of %d unknowns, whose program would take %d MiB; the limit is %d MiB",
			program.ErrTooLarge, gap, terms>>16, limit>>16)
	}
	core, err := s.Core(schedule)
	if err != nil {
		return nil, err
	}
	picked, inverse, ok := core.LeftInverse()
	if !ok {
		return nil, ErrDependent
	}
	rows := make([]int32, gap)
	for i, spare := range picked {
		rows[i] = schedule.Spare[spare]
	}

	s.Job.Step("compiling", 0, 1)
	b := program.NewBuilder(1, s.Field)
	sub := &substitution{b: b, schedule: schedule, values: s.Task.Read(b, m.Columns)}
	sub.appendRow = func(terms []program.Term, r int32) []program.Term {
		for _, e := range m.Row(int(r)) {
			terms = append(terms, program.Term{Source: program.Value(e.Column), Scale: e.Value})
		}
		return terms
	}
	sub.finish(b.Matrix(inverse, sub.trial(rows)))
	return sub, nil
}
