package codefile

// recognise returns the format of a table. For a damaged file it returns the
// likeliest, whose parser then names the fault.
func (r *reader) recognise(t *table) Format {
	width := t.length(0)
	rectangle := t.ragged(0, width) < 0
	switch {
	case t.banner != nil:
		return MatrixMarket
	case t.bracketed || t.firstNonBit == 0 && rectangle:
		return r.bareFormat(t)
	case rectangle && r.field != nil && r.z == 0:
		return Dense
	}
	if a, b, _ := t.head(0); a > 0 && b > 0 && t.firstNonBit == t.number(0) && t.firstNegative != t.number(0) {
		switch width {
		case 2:
			return r.recogniseTwoSizes(t, rectangle)
		case 3:
			return r.recogniseThreeSizes(t, rectangle)
		}
	}
	if r.z == 0 && t.firstSum == 0 {
		// An alist may break its lines anywhere, and proves itself by its two halves.
		trial := reader{settings: settings{format: Alist}}
		if _, err := trial.parseAlist(t); err == nil {
			return Alist
		}
	}
	return r.bareFormat(t)
}

// bareFormat tells elements from shifts where no header does.
func (r *reader) bareFormat(t *table) Format {
	if r.z == 0 && (t.firstNonBit == 0 || r.field != nil) {
		return Dense
	}
	return Base
}

func (r *reader) recogniseTwoSizes(t *table, rectangle bool) Format {
	n, m, _ := t.head(0)
	heaviest, _, _ := t.head(1)
	_, _, fits := t.headedShape()
	switch {
	case fits && r.z == 0 && t.onlyBits(1):
		return Dense
	case fits:
		return QC
	case t.length(2) == n && t.length(3) == m && t.length(1) == 2 && (!rectangle || r.z == 0):
		return Alist
	case t.length(1) == 2 && len(t.lines)-2 == n && t.firstNegative == 0:
		return ReducedAlist
	case rectangle && len(t.lines) > 2 && (r.z != 0 || t.firstNegative != 0):
		return Base
	case t.length(1) > 2 && (t.length(1) == n || t.length(1) == m):
		if r.z == 0 && t.onlyBits(1) {
			return Dense
		}
		return QC
	case len(t.lines)-2 < n && len(t.lines) > 3 && t.length(2) <= heaviest:
		return ReducedAlist
	}
	return Alist
}

func (r *reader) recogniseThreeSizes(t *table, rectangle bool) Format {
	n, m, q := t.head(0)
	_, _, fits := t.headedShape()
	isField := q > 1 && q&(q-1) == 0
	switch {
	case fits:
		return QC
	case rectangle && len(t.lines) > 1 && (n != 3 || r.z != 0):
		return Base
	case t.firstSum != 0:
		return QC
	case t.length(1) == 2 && t.length(2) > 2, t.length(1) == 2 && isField && t.firstNegative == 0:
		return NonBinaryAlist
	case t.length(1) == n && t.length(2) == m && len(t.lines)-2 > m:
		return NonBinaryRows
	case t.firstNegative != 0 || !isField || t.length(1) == t.length(2) && len(t.lines)-2 <= m:
		return QC
	case t.length(1) == n && t.length(2) == m && len(t.lines) > 3, len(t.lines)-2 > m:
		return NonBinaryRows
	}
	return QC
}

// headedShape returns the rows and columns that the first line announces, in
// either order if the rows are fewer, and whether just those rows follow, with or
// without one more line.
func (t *table) headedShape() (rows, columns int, fits bool) {
	columns, rows, _ = t.head(0)
	if t.length(1) != columns && t.length(1) == rows && columns < rows {
		rows, columns = columns, rows
	}
	extra := len(t.lines) - 1 - rows
	return rows, columns, (extra == 0 || extra == 1) && t.ragged(1, columns) < 0
}
