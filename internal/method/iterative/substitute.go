package iterative

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// substitution writes the program of a schedule, on blocks or on symbols. A
// trial pass takes the inactive columns as zero, which leaves in the spare rows
// the syndromes that determine them. The final pass then takes the steps again.
type substitution struct {
	b        *program.Builder
	schedule tanner.Schedule
	// appendRow appends an equation, as terms whose sources are columns.
	appendRow     func([]program.Term, int32) []program.Term
	terms, picked []program.Term // reused by row and by pick

	values  []program.Value   // by column; the trial value while open
	open    []bool            // by column: it depends on an inactive column
	tried   []bool            // by step: the trial pass took it
	settled [][2]program.Term // by step: the part of its sum that both passes share
}

// row returns an equation, valid until the next call.
func (s *substitution) row(r int32) []program.Term {
	s.terms = s.appendRow(s.terms[:0], r)
	return s.terms
}

// solved returns the terms, in columns, that give a step's unknown.
func (s *substitution) solved(step tanner.Step) []program.Term {
	terms := s.row(step.Row)
	at := slices.IndexFunc(terms, func(t program.Term) bool { return int32(t.Source) == step.Column })
	pivot, z := terms[at], int32(s.b.Z)
	terms = slices.Delete(terms, at, at+1)
	for i, t := range terms {
		terms[i].Shift, terms[i].Scale = (t.Shift-pivot.Shift+z)%z, s.b.Field.Div(t.Scale, pivot.Scale)
	}
	return terms
}

// pick returns first, and then the terms whose column is open, or those whose
// column is not, with the columns replaced by their values. The result is valid
// until the next call.
func (s *substitution) pick(first, terms []program.Term, open bool) []program.Term {
	s.picked = append(s.picked[:0], first...)
	for _, t := range terms {
		if s.open[t.Source] == open {
			t.Source = s.values[t.Source]
			s.picked = append(s.picked, t)
		}
	}
	return s.picked
}

// sum returns the present value of terms in columns.
func (s *substitution) sum(terms []program.Term) program.Value {
	return s.b.Sum(s.pick(s.pick(nil, terms, false), terms, true)...)
}

// trial returns the syndromes of the given spare rows.
func (s *substitution) trial(rows []int32) []program.Value {
	s.open, s.settled = make([]bool, len(s.values)), make([][2]program.Term, len(s.schedule.Steps))
	for _, c := range s.schedule.Inactive {
		s.values[c], s.open[c] = program.Zero, true
	}
	s.tried = s.stepsFor(rows)
	for i, needed := range s.tried {
		if !needed {
			continue
		}
		step := s.schedule.Steps[i]
		terms := s.solved(step)
		settled := s.pick(nil, terms, false)
		if len(settled) > 2 { // fewer are cheaper to read twice than to store
			settled = []program.Term{program.Plain(s.b.Sum(settled...))}
		}
		shared := copy(s.settled[i][:], settled)
		all := s.pick(settled, terms, true)
		s.values[step.Column], s.open[step.Column] = s.b.Sum(all...), len(all) > shared
	}
	syndromes := make([]program.Value, len(rows))
	for i, row := range rows {
		syndromes[i] = s.sum(s.row(row))
	}
	return syndromes
}

// stepsFor marks the steps that the given rows depend on.
func (s *substitution) stepsFor(rows []int32) []bool {
	read, needed := make([]bool, len(s.values)), make([]bool, len(s.schedule.Steps))
	mark := func(row int32) {
		for _, t := range s.row(row) {
			read[t.Source] = true
		}
	}
	for _, row := range rows {
		mark(row)
	}
	for i, step := range slices.Backward(s.schedule.Steps) {
		if needed[i] = read[step.Column]; needed[i] {
			mark(step.Row)
		}
	}
	return needed
}

// finish takes the values of the inactive columns and completes s.values.
func (s *substitution) finish(inactive []program.Value) {
	for i, c := range s.schedule.Inactive {
		s.values[c] = inactive[i]
	}
	for i, step := range s.schedule.Steps {
		switch {
		case !s.tried[i]:
			s.values[step.Column] = s.sum(s.solved(step))
		case s.open[step.Column]:
			s.values[step.Column] = s.b.Sum(s.pick(s.settled[i][:], s.solved(step), true)...)
		}
	}
}
