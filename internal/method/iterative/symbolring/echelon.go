package symbolring

// Pivot is what the echelon form says about one column.
type Pivot struct {
	// Divisor divides x^z+1. Its degree is the number of leading symbols of the block
	// that are free once the blocks to its left are fixed.
	Divisor Poly
	// Row is the rest of the equation that has Divisor in this column. It is zero from
	// this column on, up to those that were not eliminated, and wherever a Divisor has degree 0.
	Row []Poly
}

// Echelon eliminates the first so many columns of some rows, from the last of them
// leftwards, at any rank. It overwrites the rows.
func (r *Ring) Echelon(rows [][]Poly, columns int) []Pivot {
	pivots := make([]Pivot, columns)
	for j := columns - 1; j >= 0; j-- {
		r.job.Step("eliminating blocks", columns-1-j, columns)
		// Starting from the modulus leaves a row with what annihilates its entry.
		pivot := Pivot{r.addShifted(Monomial(1, r.z), Poly{1}, 1, 0), make([]Poly, len(rows[0]))}
		for i := range rows {
			rows[i] = r.clearWith(&pivot, rows[i], j)
		}
		for _, later := range pivots[j+1:] {
			if pivot.Divisor.Degree() == 0 {
				r.clearWith(&pivot, later.Row, j)
			}
		}
		pivots[j] = pivot
	}
	return pivots
}

// clearWith returns a row with column j cleared. If the pivot does not divide that
// entry, it becomes their greatest common divisor by a step that loses nothing.
func (r *Ring) clearWith(pivot *Pivot, row []Poly, j int) []Poly {
	entry := row[j]
	row[j] = nil
	if quotient, remainder := r.divide(entry, pivot.Divisor); len(remainder) == 0 {
		r.AddMultiple(row, quotient, pivot.Row)
		return row
	}
	mix := func(a, b Poly) []Poly {
		sum := make([]Poly, len(row))
		r.AddMultiple(sum, a, pivot.Row)
		r.AddMultiple(sum, b, row)
		return sum
	}
	g, u, v := r.bezout(pivot.Divisor, entry)
	entryPart, _ := r.divide(entry, g)
	pivotPart, _ := r.divide(pivot.Divisor, g)
	cleared := mix(entryPart, pivotPart)
	*pivot = Pivot{g, mix(u, v)}
	return cleared
}
