package iterative

import (
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// The unknowns of a dense core. A binary one has room for whatever the search for
// message positions lets through. Any other is a term for each of its elements.
const (
	maxBinaryCore = 40_000
	maxSymbolCore = 5792
)

const termBytes = 16

// flatProgramBytes is for a program with two operations for each row of m.
func flatProgramBytes(m *tanner.Matrix) int64 {
	return 24*int64(m.Entries()) + 200*int64(min(m.Rows(), m.Columns)) + 40*int64(m.Columns)
}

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

// scheduleFlat also refuses a core that is too large.
func (s *Solver) scheduleFlat() (none tanner.Schedule, _ error) {
	m, transposed, err := s.Symbols()
	if err != nil {
		return none, err
	}
	roles := make([]tanner.Role, m.Columns)
	for c, given := range s.Task.Given(m.Columns) {
		if !given {
			roles[c] = tanner.Unknown
		}
	}
	schedule := tanner.Peel(s.Job, m, transposed, roles)
	gap := len(schedule.Inactive)
	if gap > len(schedule.Spare) {
		return none, ErrDependent
	}
	limit, bytes := maxBinaryCore, flatProgramBytes(m)
	if s.SymbolBits() > 1 {
		limit, bytes = maxSymbolCore, bytes+termBytes*int64(gap)*int64(gap)
	}
	return schedule, s.FitCore(schedule, limit, bytes)
}

func (s *Solver) solveFlat() (*substitution, error) {
	schedule, err := s.flatSchedule()
	if err != nil {
		return nil, err
	}
	m, gap := s.Matrix(), len(schedule.Inactive)
	picked, inverse, ok := s.Core(schedule).LeftInverse()
	if !ok {
		return nil, ErrDependent
	}
	rows := make([]int32, gap)
	for i, spare := range picked {
		rows[i] = schedule.Spare[spare]
	}

	s.Job.Step("compiling", 0, 1)
	b := program.NewBuilder(1, s.Field)
	b.Job, b.Ops = s.Job, make([]program.Op, 0, 2*len(schedule.Steps)+2*gap)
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
