package equations

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/setup"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// maxCore bounds the bits of a dense core's unknowns. Elimination takes cubic time.
const maxCore = 1 << 15

// What a spread aims to hold at once: of the words on each core, and of their values.
const (
	stripBytes = 32 << 20
	probeBytes = 32 << 20
)

// maxStripCores keeps memory from growing with the machine.
const maxStripCores = 4

// FitCore refuses a schedule with more than so many inactive columns, or whose core
// would not fit in memory. So must the bytes that take its place afterwards.
func (s *System) FitCore(schedule tanner.Schedule, limit int, afterwards int64) error {
	f, gap, spare := s.Field, len(schedule.Inactive), len(schedule.Spare)
	if gap > limit {
		return fmt.Errorf("%w: erasure decoding leaves a dense core of %d unknowns, and the limit is %d", setup.ErrTooLarge, gap, limit)
	}
	var solving int64
	if gap > 0 {
		strips := min(int64(s.rows+spare)*asm.MaxSumVectors*64, max(stripBytes, int64(s.rows)*64)) * int64(min(s.Job.Cores(), maxStripCores))
		solving = linear.Bytes(f, spare+2*gap, gap) + linear.ReductionBytes(f, spare+gap, gap) + strips + 8*int64(s.entries)
	}
	return s.Job.Fit(s.FlatBytes()+max(solving, afterwards+2*linear.Bytes(f, gap, gap)), "solving %d checks with a dense core of %d unknowns", s.rows, gap)
}

// Core returns what each spare row of a schedule says about its inactive columns.
func (s *System) Core(schedule tanner.Schedule) *linear.Matrix {
	m := s.Matrix()
	spare := func(i int) []tanner.Edge { return m.Row(int(schedule.Spare[i])) }
	return s.spread(m, schedule, "substituting").values(linear.Identity(s.Field, len(schedule.Inactive)), 0, len(schedule.Spare), spare)
}

// spread runs a schedule on many words at once, with every known column zero. The
// words go through a strip at a time, so that their number costs no memory.
type spread struct {
	*System
	m        *tanner.Matrix
	schedule tanner.Schedule
	stage    string
	slot     []uint32 // by column: where its strip is; slot 0 stays zero
}

// A probe returns the i-th of some sums of columns, valid until the next call.
type probe func(i int) []tanner.Edge

func (s *System) spread(m *tanner.Matrix, schedule tanner.Schedule, stage string) spread {
	p := spread{s, m, schedule, stage, make([]uint32, m.Columns)}
	for i, c := range schedule.Inactive {
		p.slot[c] = uint32(1 + i)
	}
	for i, step := range schedule.Steps {
		p.slot[step.Column] = uint32(1 + len(schedule.Inactive) + i)
	}
	return p
}

// independent lists those of so many sums whose values on some words are independent
// of the values before them. It keeps only the words on which all the sums so far
// vanish, so a sum that adds nothing costs no elimination.
func (p spread) independent(seeds *linear.Matrix, count int, sum probe) (listed []int) {
	quiet := p
	quiet.System = p.During(p.Job.Quietly())
	for first, size := 0, 0; first < count && seeds.Columns > 0; first += size {
		most := max(probeBytes/(linear.CellBytes(p.Field, seeds.Columns)+256), 1024)
		size = min(max(2*seeds.Columns, 16*size, 1024), most, count-first)
		p.Job.Step(p.stage, first, count)
		var found []int
		found, seeds = quiet.values(seeds, first, size, sum).Quotient(seeds)
		for _, i := range found {
			listed = append(listed, first+i)
		}
	}
	return listed
}

// values has a row for each of so many sums from first on, and a column for each word.
// Inactive column i has the values seeds.Row(i).
func (p spread) values(seeds *linear.Matrix, first, count int, sum probe) *linear.Matrix {
	values := linear.New(p.Field, count, seeds.Columns)
	if values.Job = p.Job; seeds.Columns == 0 {
		return values
	}
	results, width := 1+seeds.Rows+len(p.schedule.Steps), linear.CellBytes(p.Field, seeds.Columns)
	list := newSumList(p.Field, width, stripBytes/(results+count))
	for _, step := range p.schedule.Steps {
		p.Job.Check()
		row := p.m.Row(int(step.Row))
		pivot := row[slices.IndexFunc(row, func(e tanner.Edge) bool { return e.Column == step.Column })]
		list.add(p.slot[step.Column], row, p.slot, p.Field.Inv(pivot.Value))
	}
	for i := range count {
		p.Job.Check()
		list.add(uint32(results+i), sum(first+i), p.slot, 1)
	}

	size, strips, memories := list.size, (width-1)/list.size+1, make([][]byte, min(p.Job.Cores(), maxStripCores))
	for done := 0; done < strips; done += len(memories) {
		p.Job.Step(p.stage, done, strips)
		p.Job.Share(min(len(memories), strips-done), func(part int) {
			if memories[part] == nil {
				memories[part] = asm.AlignedBytes((results + count) * size)
			}
			memory, from := memories[part], (done+part)*size
			for i := range seeds.Rows {
				seeds.Row(i).Cells(memory[(1+i)*size:][:size], from)
			}
			list.run(memory)
			for i := range count {
				values.Row(i).SetCells(memory[(results+i)*size:][:size], from)
			}
		})
	}
	return values
}
