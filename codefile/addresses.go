package codefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// dvbGroup is how many message bits share a line of addresses in every DVB standard.
const dvbGroup = 360

// couldBeAddresses reports whether the numbers are too far apart to be lists.
func (t *table) couldBeAddresses() bool {
	return t.largest() > dvbGroup && t.largest() > len(t.runs) && len(t.lines) < 200 && t.couldBeLists()
}

// isAddressTable reports whether --columns is given for a table of addresses, and
// does not just confirm the length of another layout.
func (r *reader) isAddressTable(t *table) bool {
	z := cmp.Or(r.z, dvbGroup)
	if r.columns == 0 || r.generator || r.field != nil || t.firstNonBit == 0 || t.firstSum != 0 || !t.couldBeLists() {
		return false
	}
	width := int64(t.length(len(t.lines) - 1))
	checks := int64(r.columns) - int64(len(t.lines))*int64(z)
	if _, _, fits := t.headedShape(); fits && t.length(0) <= 3 || t.ragged(0, int(width)) < 0 && (width*int64(z) == int64(r.columns) || r.orientation != "") {
		return false
	}
	return checks > 0 && (t.largest() >= z || checks == int64(z)) && (r.z == 0 || t.ragged(0, int(width)) >= 0 || t.largest() >= 2*z || len(t.lines) > int(width)) || t.couldBeAddresses() && z == dvbGroup
}

// parseAddresses reads a table in which line g serves z message bits. Bit i of
// them is in check x+iq, modulo the number of checks zq, for each x on the line.
func (r *reader) parseAddresses(t *table) (*matrix, error) {
	if r.columns == 0 {
		return nil, fmt.Errorf("%w: an address table does not state the code's length; give it with --columns, such as 64800 or 16200", ErrAmbiguous)
	}
	// Real addresses lie far apart. Only convert, with spaces, might write such a line.
	if t.firstLineCounts() && t.length(0) >= max(t.widest(), 3) && t.largest() > 10*t.length(0) && (r.unmarked || t.commas || t.tabs > 0) && !t.bracketed {
		r.assume("line %d only numbers the columns", t.number(0))
		t = t.without(1, 0)
	}
	l, err := r.indexLists(t)
	if err != nil {
		return nil, err
	}
	z := cmp.Or(r.z, dvbGroup)
	if r.columns%z != 0 || r.columns/z <= len(l.lists) {
		return nil, fmt.Errorf("%w: --columns is %d, but must be a multiple of %d (--z) above the %d message bits that the %d lines serve", ErrOption, r.columns, z, int64(z)*int64(len(l.lists)), len(l.lists))
	}
	if err := cmp.Or(t.checkProseOfLists(l.lengths()), r.checkCellsOfLists(t)); err != nil {
		return nil, err
	}
	if r.unmarked || t.bracketed || z == dvbGroup {
		l.trimAddresses()
	}
	q := r.columns/z - len(l.lists)
	s := &code.Structure{Z: z, BlockRows: q, BlockColumns: len(l.lists), Staircase: true}
	for group, list := range l.lists {
		slices.Sort(list)
		for i, x := range list {
			switch {
			case x < 0 || x >= q*z:
				return nil, fault(ErrOption, l.numbers[group], "the address %d is outside the %d checks that --columns %d leaves", x, q*z, r.columns)
			case i > 0 && x == list[i-1]:
				return nil, malformed(l.numbers[group], "the address %d is listed twice", x)
			}
			s.Circulants = append(s.Circulants, code.Circulant{Row: x % q, Column: group, Shift: (z - x/q) % z, Value: 1})
		}
	}
	// Addresses are spread over all the checks, so a length that is too great shows.
	if reach := float64(l.largest()+1) / float64(q*z); r.unmarked && reach < 0.9 && math.Pow(reach, float64(len(s.Circulants))) < 1e-9 {
		return nil, fmt.Errorf("%w: --columns %d leaves %d checks, but the addresses reach only %d; if the length is right and no line is missing, give --from dvb", ErrAmbiguous, r.columns, q*z, l.largest())
	}
	r.assume("each line holds the addresses of %d message bits (--z), and the length is %d, as given (--columns)", z, r.columns)
	return &matrix{rows: q * z, columns: r.columns, structure: s}, nil
}

// trimAddresses removes what programs add to make the table a rectangle: a count
// before each line, and 0 or -1 after it. A line may start with the address 0.
func (l *indexLists) trimAddresses() {
	if l.takeWeights() {
		return
	}
	endInZero := 0
	for _, list := range l.lists {
		endInZero += len(list) - len(unpadded(list))
	}
	byZero := l.isRectangle() && endInZero > 1 && !l.has(-1)
	for i, list := range l.lists {
		for len(list) > 1 && (list[len(list)-1] == -1 || byZero && list[len(list)-1] == 0) {
			list = list[:len(list)-1]
		}
		l.lists[i] = list
	}
}

func (s *sheet) writeAddresses(p *printer) error {
	b := s.structure
	if s.field.Bits() > 1 || b == nil || !b.Staircase {
		return fmt.Errorf("%w as dvb: that format is for binary circulants followed by a staircase; use alist or json", ErrUnwritable)
	}
	lines := make([][]int, b.BlockColumns)
	for _, c := range b.Circulants {
		lines[c.Column] = append(lines[c.Column], c.Row+(b.Z-c.Shift)%b.Z*b.BlockRows)
	}
	if slices.ContainsFunc(lines, func(line []int) bool { return len(line) == 0 }) {
		return fmt.Errorf("%w as dvb: some message bits are in no check; use alist or json", ErrUnwritable)
	}
	for _, line := range lines {
		slices.Sort(line)
		p.line(line...)
	}
	if b.Z == dvbGroup {
		s.warn("the file leaves out the length; read it with --columns %d", s.Columns)
	} else {
		s.warn("the file leaves out the length and the size of a group; read it with --from dvb --columns %d --z %d", s.Columns, b.Z)
	}
	return nil
}
