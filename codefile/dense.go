package codefile

import "github.com/qcldpc/qcldpc/code"

func (r *reader) parseDense(t *table) (*matrix, error) {
	first, nonBitLine := 0, t.firstNonBit
	var err error
	if t.length(0) == 2 && nonBitLine == t.number(0) && (t.length(1) > 2 || r.field == nil && t.onlyBits(1)) {
		// The first line is the sizes.
		if first = 1; t.onlyBits(1) {
			nonBitLine = 0
		}
		_, err = t.checkHeaded(0)
	} else {
		err = r.checkBare(t)
	}
	if err != nil {
		return nil, err
	}
	if r.field == nil && nonBitLine == 0 {
		r.assume("the numbers are the matrix itself, not shifts (--z)")
	}
	v, err := r.unstatedField(nonBitLine)
	if err != nil {
		return nil, err
	}
	m, blank, count := &matrix{rows: len(t.lines) - first, columns: t.length(first)}, r.notation.blank(), 0
	for i := range m.rows {
		for _, numbers := range t.runsOf(first + i) {
			if int(numbers.value) != blank {
				count += int(numbers.count)
			}
		}
	}
	if err := checkShape(t.number(0), int64(m.rows), int64(m.columns), int64(count)); err != nil {
		return nil, err
	}
	m.entries = make([]code.Entry, 0, count)
	for i := range m.rows {
		for j, value := range t.cells(first+i, blank) {
			if err := v.note(value, t.number(first+i)); err != nil {
				return nil, err
			}
			m.entries = append(m.entries, entry(i, j, value))
		}
	}
	return r.oriented(m), r.toElements(m.entries, v)
}
