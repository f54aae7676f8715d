package codefile

import (
	"cmp"
	"slices"
	"strings"
)

// arranged returns a table whose lines are the rows that the file means.
func (r *reader) arranged(t *table) (_ *table, err error) {
	if len(t.shortBits) > 0 && t.firstNonBit != 0 && t.hasSpacedLine() {
		t = t.withBitsAsNumbers()
	}
	switch {
	case len(t.panels) > 0:
		t, err = t.joinPanels()
	case t.octaveType == octaveArray:
		t, err = t.fromOctaveArray()
	case t.bracketed:
		return r.arrangedLiteral(t)
	case t.octaveType == "" && t.banner == nil && !t.coordinates && !t.labelled && slices.Contains([]Format{"", Base, Dense, Lists, Pairs, DVB}, r.format):
		t, err = r.withoutNumbering(t)
	}
	if err != nil || t.isSparse() {
		return t, err
	}
	stated := t.stated
	if t.name != "" && t.octaveType == "" {
		stated = t.printed()
	}
	if stated.rows != 0 && (stated.rows != len(t.lines) || stated.columns != t.length(0)) {
		return nil, malformed(t.number(len(t.lines)), "the file says that %q is %d by %d, but has %d rows, the first of %d numbers", t.name, stated.rows, stated.columns, len(t.lines), t.length(0))
	}
	return t, nil
}

// hasSpacedLine reports whether some line has several numbers that are not all bits.
func (t *table) hasSpacedLine() bool {
	for i := range t.lines {
		if t.length(i) > 1 && slices.ContainsFunc(t.runsOf(i), func(r run) bool { return r.value > 1 }) {
			return true
		}
	}
	return false
}

// withBitsAsNumbers reads a line such as 100 as one number after all.
func (t *table) withBitsAsNumbers() *table {
	reread, short := &table{setting: t.setting}, t.shortBits
	reread.bitStrings, reread.shortBits = false, nil
	for i := range t.lines {
		if len(short) == 0 || short[0] != i {
			reread.addLine(t, i, 0)
		} else {
			number := 0
			for _, bit := range t.numbers(i) {
				number = 10*number + bit
			}
			reread.add(int32(number), 1, t.number(i))
			short = short[1:]
		}
		reread.endRow()
	}
	return reread
}

// isSparse reports whether the file says that each line is one entry.
func (t *table) isSparse() bool {
	return t.coordinates || strings.Contains(t.octaveType, "sparse") || t.hasKeys() && t.firstNonBit != 0 && t.firstNegative == 0 && t.ragged(0, t.length(0)) < 0 && (t.length(0) == 2 || t.length(0) == 3 && len(t.lines) > 3)
}

func (r *reader) arrangedLiteral(t *table) (*table, error) {
	sizes := slices.DeleteFunc(slices.Clone(t.declared), func(size int) bool { return size == 1 && len(t.declared) > 2 })
	switch {
	case t.groups > 1 || len(sizes) > 2:
		return nil, malformed(t.number(0), "the array has more than two dimensions; keep one matrix of it")
	case t.nested && t.semicolons && t.sideBySide:
		return nil, malformed(t.number(0), "the matrix is joined from blocks, which is not worked out; write the result")
	case t.nested && (!t.braced || len(t.lines) > 1 || len(t.emptyLists) > 0) || t.semicolons: // {{1, 2, 3}} is flat in C++
		return t, t.checkDeclared(sizes)
	case len(sizes) == 2 && sizes[1] > 0 && (sizes[0] > 0 || !t.product), len(sizes) == 2 && sizes[0] > 0 && !t.product:
		return r.inDeclaredShape(t, sizes[0], sizes[1])
	case len(sizes) == 1 && sizes[0] > 0 && t.braced && sizes[0] != t.count():
		return nil, malformed(t.number(0), "%q is declared with %d numbers, but has %d", t.name, sizes[0], t.count())
	case t.braced || len(t.lines) == 1 || t.openEnded > 0:
		return r.inUnstatedShape(t)
	}
	return t, nil
}

// checkDeclared compares rows that are marked as such with the declaration. C
// would fill a gap with zeros, which only lists take for nothing.
func (t *table) checkDeclared(sizes []int) error {
	if len(sizes) != 2 || t.product {
		return nil
	}
	if rows := len(t.lines) + len(t.emptyLists); sizes[0] != 0 && sizes[0] != rows {
		return malformed(t.number(rows), "%q is declared with %d rows, but has %d", t.name, sizes[0], rows)
	}
	for i := range t.lines {
		if sizes[1] != 0 && (t.length(i) > sizes[1] || t.length(i) < sizes[1] && (t.firstNegative != 0 || t.firstNonBit == 0)) {
			return malformed(t.number(i), "%q is declared with %d columns, but the row has %d", t.name, sizes[1], t.length(i))
		}
	}
	return nil
}

// inDeclaredShape cuts a flat list into rows. One of the sizes may be unknown.
func (r *reader) inDeclaredShape(t *table, rows, columns int) (*table, error) {
	count := t.count()
	rows = cmp.Or(rows, count/max(columns, 1))
	columns = cmp.Or(columns, count/max(rows, 1))
	if int64(rows)*int64(columns) != int64(count) {
		return nil, malformed(t.number(len(t.lines)), "%q is declared as %d by %d, but has %d numbers", t.name, rows, columns, count)
	}
	// Factors come in either order, and a matrix is usually wide.
	if t.product && rows > columns && r.orientation == "" {
		if t.ragged(0, rows) >= 0 && r.columns != rows*max(r.z, 1) {
			return nil, fault(ErrAmbiguous, t.number(0), "%q could be %d rows of %d numbers or %[3]d rows of %[2]d; give --orientation for the first, or --columns %[4]d for the second", t.name, rows, columns, rows*max(r.z, 1))
		}
		columns = rows
	}
	return t.reshaped(columns), nil
}
