package circ

import (
	"cmp"
	"slices"
)

// Pivot is what the echelon form says about one block column.
type Pivot struct {
	// Divisor divides x^z+1. Its degree is the number of leading bits of the
	// block that are free once the blocks to its left are fixed: 0 for a block
	// of parity, z for a block of message.
	Divisor Poly
	// Combination weights the matrix's rows so that their sum has Divisor in
	// this column and zero to its right. It is nil for a wholly free block.
	Combination []Poly
}

// Echelon eliminates from the right-most block column leftwards and returns a
// pivot for every column. It works at any rank: a row whose pivot is not a unit
// stays on, multiplied by the pivot's annihilator (the Howell form).
func (m Matrix) Echelon() []Pivot {
	pivots, _ := m.echelon(false)
	return pivots
}

// Kernel returns vectors that generate all those which the matrix takes to zero.
func (m Matrix) Kernel() (generators [][]Poly) {
	transposed := Matrix{ring: m.ring, columns: len(m.rows), step: m.step}
	for j := range m.columns {
		transposed.rows = append(transposed.rows, m.column(j))
	}
	_, generators = transposed.echelon(false)
	return generators
}

// ReducedEchelon is Echelon with each combination also zero in every other
// column whose Divisor is 1.
func (m Matrix) ReducedEchelon() []Pivot {
	pivots, _ := m.echelon(true)
	return pivots
}

// worker is a ring that tells a matrix's watcher of its work.
type worker struct {
	Ring
	step        func(done, total int)
	done, total int
}

func (m Matrix) worker() *worker { return &worker{Ring: m.ring, step: m.step, total: len(m.rows)} }

func (r *worker) tick() {
	if r.step != nil {
		r.step(r.done, r.total)
	}
}

// echelon also returns the combinations that are zero in every column.
func (m Matrix) echelon(reduce bool) (pivots []Pivot, open [][]Poly) {
	// Only the combinations are kept; a column is expanded when its turn comes.
	// So the work ends with the last pivot, however long the matrix.
	for i := range m.rows {
		open = append(open, make([]Poly, len(m.rows)))
		open[i][i] = one()
	}
	pivots = make([]Pivot, m.columns)
	var taken [][]Poly // the combinations of the pivots so far
	r := m.worker()
	for j := m.columns - 1; j >= 0; j-- {
		r.done = len(m.rows) - len(open)
		column := m.column(j)
		pivots[j], open = r.eliminate(open, r.dots(open, column))
		if reduce && pivots[j].Divisor.Degree() == 0 {
			r.addMultiples(taken, r.dots(taken, column), pivots[j].Combination)
		}
		if pivots[j].Combination != nil {
			taken = append(taken, pivots[j].Combination)
		}
	}
	for j, pivot := range pivots {
		if pivot.Combination != nil {
			pivots[j].Combination, taken = taken[len(taken)-1], taken[:len(taken)-1]
		}
	}
	return pivots, open
}

// eliminate takes combinations of rows that are zero right of a column, with their
// entries in it. It returns the pivot, and those that are zero there too.
func (r *worker) eliminate(open [][]Poly, entries []Poly) (Pivot, [][]Poly) {
	// Light pivots keep the combinations sparse.
	order, weights := make([]int, len(open)), make([]int, len(open))
	for i := range order {
		order[i], weights[i] = i, entries[i].Weight()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })
	pivot := Pivot{Divisor: r.modulus()}
	for _, i := range order {
		r.tick()
		if inverse, ok := r.Inverse(entries[i]); ok {
			pivot = Pivot{one(), r.mix(inverse, open[i], Poly{}, nil)}
			open[i], entries[i] = nil, Poly{}
			break
		}
	}
	for _, i := range order {
		if _, remainder := entries[i].divide(pivot.Divisor); remainder.IsZero() {
			continue
		}
		// This step has determinant 1, so the two rows lose nothing.
		g, u, v := bezout(pivot.Divisor, entries[i])
		entryPart, _ := entries[i].divide(g)
		pivotPart, _ := pivot.Divisor.divide(g)
		open[i], entries[i], pivot = r.mix(pivotPart, open[i], entryPart, pivot.Combination), Poly{}, Pivot{g, r.mix(v, open[i], u, pivot.Combination)}
	}
	for i := range entries {
		entries[i], _ = entries[i].divide(pivot.Divisor)
	}
	r.addMultiples(open, entries, pivot.Combination)
	var rest [][]Poly
	for _, i := range order {
		if slices.ContainsFunc(open[i], func(a Poly) bool { return !a.IsZero() }) {
			rest = append(rest, open[i])
		}
	}
	return pivot, rest
}

// mix returns a·x + b·y, where a nil y is zero.
func (r *worker) mix(a Poly, x []Poly, b Poly, y []Poly) []Poly {
	keep := a.Degree() == 0
	if keep && b.IsZero() {
		return x
	}
	sum := slices.Clone(x)
	for i := range sum {
		r.tick()
		if !keep {
			sum[i] = r.Mul(a, x[i])
		}
		if y != nil {
			sum[i] = sum[i].Add(r.Mul(b, y[i]))
		}
	}
	return sum
}
