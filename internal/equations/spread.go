package equations

import (
	"fmt"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// spread is the result of running a schedule on many words at once, with every
// known column zero: a vector for each unknown column, an element per word.
type spread struct {
	m       *tanner.Matrix
	slot    []int32 // by column: its row of vectors, or -1
	vectors *linear.Matrix
}

// runSchedule gives inactive column i the vector seeds.Row(i) and takes the steps.
func runSchedule(job *setup.Job, m *tanner.Matrix, s tanner.Schedule, seeds *linear.Matrix) (spread, error) {
	f, unknowns := seeds.Field, len(s.Inactive)+len(s.Steps)
	if err := checkDense(job, f, unknowns, seeds.Columns); err != nil {
		return spread{}, err
	}
	p := spread{m, make([]int32, m.Columns), linear.New(f, unknowns, seeds.Columns)}
	for c := range p.slot {
		p.slot[c] = -1
	}
	for i, c := range s.Inactive {
		p.slot[c] = int32(i)
		p.vectors.Row(i).AddScaled(seeds.Row(i), 1)
	}
	for i, step := range s.Steps {
		job.Step("substituting", i, len(s.Steps))
		slot := len(s.Inactive) + i
		p.addRow(p.vectors.Row(slot), step.Row, f.Inv(entry(m, step)))
		p.slot[step.Column] = int32(slot)
	}
	return p, nil
}

func entry(m *tanner.Matrix, step tanner.Step) gf2m.Element {
	for _, e := range m.Row(int(step.Row)) {
		if e.Column == step.Column {
			return e.Value
		}
	}
	return 0
}

// addRow adds to sum the scaled value of a row of the matrix.
func (p spread) addRow(sum linear.Vector, row int32, scale gf2m.Element) {
	for _, e := range p.m.Row(int(row)) {
		if slot := p.slot[e.Column]; slot >= 0 {
			sum.AddScaled(p.vectors.Row(int(slot)), p.vectors.Field.Mul(e.Value, scale))
		}
	}
}

// Core returns what each spare row of a schedule says about its inactive columns.
func (s *System) Core(schedule tanner.Schedule) (*linear.Matrix, error) {
	f, gap := s.Field, len(schedule.Inactive)
	if limit := maxCore / f.Bits(); gap > limit {
		return nil, fmt.Errorf("%w: erasure decoding leaves a dense core of %d unknowns, and the limit is %d", program.ErrTooLarge, gap, limit)
	}
	if err := checkDense(s.Job, f, max(len(schedule.Spare), gap+len(schedule.Steps)), gap); err != nil {
		return nil, err
	}
	p, err := runSchedule(s.Job, s.Matrix(), schedule, linear.Identity(f, gap))
	if err != nil {
		return nil, err
	}
	core := linear.New(f, len(schedule.Spare), gap)
	core.Job = s.Job
	for i, row := range schedule.Spare {
		s.Job.Check()
		p.addRow(core.Row(i), row, 1)
	}
	return core, nil
}

func checkDense(job *setup.Job, f *gf2m.Field, rows, columns int) error {
	if size := linear.Bytes(f, rows, columns); size > job.Memory() {
		return fmt.Errorf("%w: solving the dense core needs a %d by %d matrix of %d MiB, and the limit is %d MiB",
			program.ErrTooLarge, rows, columns, size>>20, job.Memory()>>20)
	}
	return nil
}
