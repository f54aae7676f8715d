package tanner

import (
	"math/rand/v2"
	"slices"

	"github.com/qcldpc/qcldpc/internal/setup"
)

// Role says what scheduling may do with a column.
type Role uint8

// The roles of a column.
const (
	Known    Role = iota // given
	Unknown              // to be solved, from a single row if possible
	Inactive             // to be solved together with the others of its kind
)

// Step solves Column from Row, in which it is then the only unknown.
type Step struct{ Row, Column int32 }

// Schedule is an order for erasure decoding. Given the Inactive columns, the
// Steps solve all other unknowns. The Spare rows are left to determine the
// inactive ones, as a small dense system: the core.
type Schedule struct {
	Steps    []Step
	Inactive []int32 // ascending
	Spare    []int32 // ascending
}

// searchWork is about how many edges all the attempts of Peel may visit.
const searchWork = 1 << 16

// Peel schedules erasure decoding, making columns inactive where it stalls. An
// entry with the value 0 stands for one that cannot be divided by.
func Peel(job *setup.Job, m, transposed *Matrix, roles []Role) Schedule {
	best := PeelOnce(job, m, transposed, roles)
	// On a small graph one inactive column more or less matters, and greed
	// misses the best choice often enough to pay for some random restarts.
	random := rand.NewPCG(1, 1)
	for attempts := min(searchWork/(m.Entries()+m.Rows()+m.Columns), 200); attempts > 0 && len(best.Inactive) > 1; attempts-- {
		if s := peel(nil, m, transposed, roles, random); len(s.Inactive) < len(best.Inactive) {
			best = s
		}
	}
	return best
}

// PeelOnce is Peel for a schedule that is run only once, so that no search pays.
func PeelOnce(job *setup.Job, m, transposed *Matrix, roles []Role) Schedule {
	return peel(job, m, transposed, roles, nil)
}

type peeler struct {
	job           *setup.Job
	m, transposed *Matrix
	roles         []Role
	used          []bool    // by row
	unknowns      []int32   // by row
	byUnknowns    [][]int32 // rows that once had so many unknowns
	random        *rand.PCG // nil for the greedy choice
	Schedule
}

func peel(job *setup.Job, m, transposed *Matrix, roles []Role, random *rand.PCG) Schedule {
	p := &peeler{job: job, m: m, transposed: transposed, roles: slices.Clone(roles), random: random,
		used: make([]bool, m.Rows()), unknowns: make([]int32, m.Rows()), byUnknowns: make([][]int32, 2)}
	last := p.takeLoneColumns()
	for r := range m.Rows() {
		job.Check()
		for _, e := range m.Row(r) {
			if p.roles[e.Column] == Unknown {
				p.unknowns[r]++
			}
		}
		p.file(int32(r))
	}
	for {
		p.solveReadyRows()
		column := p.chooseInactive()
		if column < 0 {
			break
		}
		p.settle(column, Inactive)
	}
	p.Steps = append(p.Steps, last...)
	for column, role := range p.roles {
		if role != Known {
			p.Inactive = append(p.Inactive, int32(column))
		}
	}
	for r, used := range p.used {
		if !used {
			p.Spare = append(p.Spare, int32(r))
		}
	}
	return p.Schedule
}

// takeLoneColumns sets aside each unknown that is in only one row left, and
// returns the steps that solve these once everything else is known.
func (p *peeler) takeLoneColumns() (steps []Step) {
	degree := make([]int32, p.m.Columns)
	var lone []int32
	for column := p.m.Columns - 1; column >= 0; column-- {
		degree[column] = int32(len(p.transposed.Row(column)))
		if p.roles[column] == Unknown && degree[column] == 1 {
			lone = append(lone, int32(column))
		}
	}
	for head := 0; head < len(lone); head++ {
		p.job.Check()
		column := lone[head]
		for _, e := range p.transposed.Row(int(column)) {
			if p.used[e.Column] || e.Value == 0 {
				continue
			}
			p.used[e.Column], p.roles[column] = true, Known
			steps = append(steps, Step{e.Column, column})
			for _, other := range p.m.Row(int(e.Column)) {
				if degree[other.Column]--; degree[other.Column] == 1 && p.roles[other.Column] == Unknown {
					lone = append(lone, other.Column)
				}
			}
		}
	}
	slices.Reverse(steps)
	return steps
}

func (p *peeler) file(row int32) {
	count := int(p.unknowns[row])
	if p.used[row] || count == 0 {
		return
	}
	for len(p.byUnknowns) <= count {
		p.byUnknowns = append(p.byUnknowns, nil)
	}
	p.byUnknowns[count] = append(p.byUnknowns[count], row)
}

func (p *peeler) settle(column int32, role Role) {
	p.job.Step("scheduling", len(p.Steps), p.m.Rows())
	p.roles[column] = role
	for _, e := range p.transposed.Row(int(column)) {
		p.unknowns[e.Column]--
		p.file(e.Column)
	}
}

func (p *peeler) solveReadyRows() {
	for head := 0; head < len(p.byUnknowns[1]); head++ {
		row := p.byUnknowns[1][head]
		for _, e := range p.m.Row(int(row)) {
			if p.roles[e.Column] == Unknown && e.Value != 0 {
				p.used[row] = true
				p.Steps = append(p.Steps, Step{row, e.Column})
				p.settle(e.Column, Known)
			}
		}
	}
	p.byUnknowns[1] = p.byUnknowns[1][:0]
}

// chooseInactive returns an unknown of one of the rows nearest to being solved,
// or -1 if no row has several unknowns.
func (p *peeler) chooseInactive() int32 {
	const sample = 24
	best, bestScore := int32(-1), uint64(0)
	for count := 2; count < len(p.byUnknowns) && best < 0; count++ {
		rows := p.byUnknowns[count]
		live := make([]int32, 0, sample)
		for ; len(rows) > 0 && len(live)*count < 2*sample; rows = rows[:len(rows)-1] {
			if row := rows[len(rows)-1]; int(p.unknowns[row]) == count {
				live = append(live, row)
			}
		}
		for _, row := range slices.Backward(live) {
			rows = append(rows, row)
			for _, e := range p.m.Row(int(row)) {
				if p.roles[e.Column] != Unknown {
					continue
				}
				if score := p.score(e.Column); best < 0 || score > bestScore {
					best, bestScore = e.Column, score
				}
			}
		}
		p.byUnknowns[count] = rows
	}
	return best
}

// score rates a column by the rows that it would make ready, or bring nearer.
func (p *peeler) score(column int32) (score uint64) {
	if p.random != nil {
		return p.random.Uint64()
	}
	const enough = 32 // bounds the work on dense matrices
	rows := p.transposed.Row(int(column))
	for _, e := range rows[:min(len(rows), enough)] {
		if !p.used[e.Column] {
			score += 1 + 1<<16>>(3*min(p.unknowns[e.Column], 6))
		}
	}
	return score
}
