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
	// Only the combinations are kept; a column is expanded when its turn comes.
	// So the work ends with the last pivot, however long the matrix.
	open := make([]openRow, len(m.rows))
	for i := range open {
		open[i].weights = make([]Poly, len(m.rows))
		open[i].weights[i] = one()
	}
	pivots := make([]Pivot, m.columns)
	for j := m.columns - 1; j >= 0; j-- {
		for i := range open {
			open[i].entry = m.entry(open[i].weights, j)
		}
		pivots[j] = m.ring.eliminate(open)
		open = slices.DeleteFunc(open, func(row openRow) bool {
			return !slices.ContainsFunc(row.weights, func(a Poly) bool { return !a.IsZero() })
		})
	}
	return pivots
}

// ReducedEchelon is Echelon with each combination also zero in every other
// column whose Divisor is 1.
func (m Matrix) ReducedEchelon() []Pivot {
	pivots := m.Echelon()
	for j := range pivots {
		if pivots[j].Combination == nil {
			continue
		}
		row := m.Apply(pivots[j].Combination)
		for left, pivot := range pivots[:j] {
			if pivot.Divisor.Degree() == 0 {
				pivots[j].Combination = m.ring.mix(one(), pivots[j].Combination, row[left], pivot.Combination)
			}
		}
	}
	return pivots
}

// openRow is a combination of rows that is zero right of the current column.
type openRow struct {
	weights []Poly
	entry   Poly // its value in the current column
}

// eliminate clears the current column of every open row.
func (r Ring) eliminate(open []openRow) Pivot {
	// Light pivots keep the combinations sparse.
	slices.SortStableFunc(open, func(a, b openRow) int { return cmp.Compare(a.entry.Weight(), b.entry.Weight()) })
	pivot := Pivot{Divisor: r.modulus()}
	for i, row := range open {
		if inverse, ok := r.Inverse(row.entry); ok {
			pivot = Pivot{one(), r.mix(inverse, row.weights, Poly{}, nil)}
			open[i] = openRow{}
			break
		}
	}
	for i, row := range open {
		quotient, remainder := row.entry.divide(pivot.Divisor)
		if remainder.IsZero() {
			open[i].weights = r.mix(one(), row.weights, quotient, pivot.Combination)
			continue
		}
		// This step has determinant 1, so the two rows lose nothing.
		g, u, v := bezout(pivot.Divisor, row.entry)
		entryPart, _ := row.entry.divide(g)
		pivotPart, _ := pivot.Divisor.divide(g)
		open[i].weights = r.mix(pivotPart, row.weights, entryPart, pivot.Combination)
		pivot = Pivot{g, r.mix(v, row.weights, u, pivot.Combination)}
	}
	return pivot
}

// mix returns a·x + b·y, where a nil y is zero.
func (r Ring) mix(a Poly, x []Poly, b Poly, y []Poly) []Poly {
	keep := a.Degree() == 0
	if keep && b.IsZero() {
		return x
	}
	sum := slices.Clone(x)
	for i := range sum {
		if !keep {
			sum[i] = r.Mul(a, x[i])
		}
		if y != nil {
			sum[i] = sum[i].Add(r.Mul(b, y[i]))
		}
	}
	return sum
}
