package codefile

import (
	"bytes"
	"cmp"
	"strconv"
)

// panel is some columns of a matrix that was too wide to be printed whole.
type panel struct {
	first, last int // columns, from 1
	start       int // its first row among the table's lines
	number      int // of the line with its title
}

// octaveArray stands for Octave's types that have their sizes on a line, and then
// a number to a line, down each column.
const octaveArray = "array"

var (
	panelTitle = lazyPattern(`^[\s"]*Columns?[\s,;"]+(\d+)(?:[\s,;"]+(?:through|to|and)[\s,;"]+(\d+))?[\s:,;"]*$`)
	coordinate = lazyPattern(`^[\s"]*\(\s*(\d+)\s*[,;]\s*(\d+)\s*\)[\s,;"]*(?:->)?\s*([\w.+-]+)[\s,;"]*$`)

	// What MATLAB, Octave and SciPy print above a matrix.
	printedSizes   = lazyPattern(`^(\d+)\s*(?:×|x|\xd7|\x{fffd})\s*(\d+) (?:sparse )?(?:\w+ )?(?:array|matrix)\b(?: \(\d+ nonzeros\))?$|\(rows = (\d+), cols = (\d+)|elements and shape \((\d+), (\d+)\)`)
	sciPyTitle     = lazyPattern(`stored elements`)
	printedEntries = lazyPattern(`(?:\((\d+) nonzeros\)|nnz = (\d+)|with (\d+) stored elements)`)
)

// scanPrintout takes a line if it is a panel's title, an entry of a sparse matrix
// such as "(4,1)  1", or a row with a label such as "3: 1 20 30" or "c3 -> v1 v20".
func (s *scanner) scanPrintout(text []byte) (done bool, _ error) {
	start := bytes.TrimLeft(text, " \t\"")
	if bytes.HasPrefix(start, []byte("Column")) && !s.labelled {
		if match := panelTitle().FindSubmatch(text); match != nil {
			first, _ := strconv.Atoi(string(match[1]))
			last, _ := strconv.Atoi(string(match[2]))
			s.panels, s.proseLines = append(s.panels, panel{first, cmp.Or(last, first), len(s.lines), s.lineNumber}), s.proseLines+1
			return true, nil
		}
	}
	var match [][]byte
	switch {
	case bytes.HasPrefix(start, []byte("(")) && (s.coordinates || len(s.lines) == 0):
		if match = coordinate().FindSubmatch(text); match == nil || len(s.lines) == 0 && isWord(match[3]) {
			return false, nil
		}
		s.coordinates, match = true, match[1:]
	case s.labelled || len(s.lines) == 0:
		if match = s.labelledRow(text); match == nil {
			return false, nil
		}
	default:
		return false, nil
	}
	for _, group := range match {
		for field := range fields(group) {
			if err := s.addField(field); err != nil {
				return true, err
			}
		}
	}
	s.endRow()
	return true, nil
}

// printed returns the sizes in the text above a print-out.
func (t *table) printed() (s sizes) {
	numbers := func(match []string) (found []int) {
		for _, group := range match[min(len(match), 1):] {
			if number, err := strconv.Atoi(group); err == nil {
				found = append(found, number)
			}
		}
		return append(found, 0, 0)
	}
	shape := numbers(t.says(printedSizes()))
	return sizes{shape[0], shape[1], numbers(t.says(printedEntries()))[0]}
}

// joinPanels puts the panels side by side.
func (t *table) joinPanels() (*table, error) {
	rows, next := len(t.lines)/len(t.panels), 1
	for i, p := range t.panels {
		end := len(t.lines)
		if i+1 < len(t.panels) {
			end = t.panels[i+1].start
		}
		if i == 0 {
			rows = end
		}
		switch {
		case p.first != next:
			return nil, malformed(p.number, "the panel starts at column %d, but column %d is next", p.first, next)
		case end-p.start != rows || rows == 0:
			return nil, malformed(p.number, "the panel has %d rows, but the matrix has %d", end-p.start, rows)
		}
		for j := p.start; j < end; j++ {
			if t.length(j) != p.last-p.first+1 {
				return nil, malformed(t.number(j), "the row has %d numbers, but its panel has columns %d to %d", t.length(j), p.first, p.last)
			}
		}
		next = p.last + 1
	}
	joined := &table{setting: t.setting}
	for row := range rows {
		for _, p := range t.panels {
			joined.addLine(t, p.start+row, 0)
		}
		joined.endRow()
	}
	return joined, nil
}

// fromOctaveArray lays out a table of type octaveArray.
func (t *table) fromOctaveArray() (*table, error) {
	rows, columns, _ := t.head(0)
	if t.length(0) != 2 || t.ragged(1, 1) >= 0 || rows < 1 || int64(rows)*int64(columns) != int64(len(t.lines)-1) {
		return nil, malformed(t.number(0), "two sizes must come first, and then that many numbers, one to a line")
	}
	laidOut := &table{setting: t.setting}
	for row := range rows {
		for column := range columns {
			laidOut.addLine(t, 1+column*rows+row, 0)
		}
		laidOut.endRow()
	}
	return laidOut, nil
}
