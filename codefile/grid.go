package codefile

import (
	"bytes"
	"cmp"
	"strings"
)

// grid is what the separators of a table show of a spreadsheet's empty cells.
type grid struct {
	commas      bool // or semicolons part the numbers
	typed       bool // a space follows a comma, as in no spreadsheet's file
	emptyCorner bool // the first line starts with an empty cell

	firstEmptyCell, firstOpenStart int // lines, or 0
	openStarted, openEnded         int // how many lines start and end with a separator

	widestClosed int // the most numbers on a line that does not end with a separator

	tabs, delimiters int  // on the first line
	holes            int  // a digest of where that line has empty cells
	uneven           bool // the lines differ in their number of delimiters
	innerHoles       bool // some line has two delimiters in a row
	firstMovedHole   int  // a line whose empty cells are not where the first has them, or 0
}

// noteSeparators is told of the separators before a number.
func (s *scanner) noteSeparators(count int) {
	switch {
	case s.row.length == 0:
		s.emptyCorner, s.openStarted = s.emptyCorner || len(s.lines) == 0, s.openStarted+1
		s.firstOpenStart = cmp.Or(s.firstOpenStart, s.lineNumber)
	case count > 1 && s.firstEmptyCell == 0:
		s.firstEmptyCell = s.lineNumber
	default:
		s.commas = true
	}
}

// noteCells compares a line's empty cells with the first line's. Tabs may be mere
// alignment, but not if every line has as many and their gaps move about.
func (s *scanner) noteCells(text []byte) {
	if s.uneven || len(bytes.Trim(text, " \t,;\"")) == 0 {
		return
	}
	tabs, holes := bytes.Count(text, []byte("\t")), 0
	delimiters := tabs + bytes.Count(text, []byte(",")) + bytes.Count(text, []byte(";"))
	hasGap := tabs > 1 && bytes.Contains(bytes.TrimSpace(text), []byte("\t\t"))
	if first := bytes.TrimLeft(text, " \"")[0]; hasGap || first == '\t' || classes[first] == separator {
		holes, s.innerHoles = digestOfHoles(text), s.innerHoles || hasGap
	}
	switch {
	case len(s.lines) == 0:
		s.tabs, s.delimiters, s.holes = tabs, delimiters, holes
		s.typed = bytes.Contains(bytes.TrimSpace(text), []byte(", "))
	case delimiters != s.delimiters:
		s.uneven = true
	case holes != s.holes && s.firstMovedHole == 0:
		s.firstMovedHole = s.lineNumber
	}
}

func digestOfHoles(text []byte) (digest int) {
	cell, empty := 0, 1
	for _, b := range text {
		switch {
		case b == '\t' || classes[b] == separator:
			cell++
			digest, empty = digest+empty*cell*cell, 1
		case classes[b] != space:
			empty = 0
		}
	}
	return digest
}

// emptyCell returns the first line that has one between or in place of numbers, or 0.
func (t *table) emptyCell() int {
	if t.firstEmptyCell == 0 && !t.uneven && (t.innerHoles || t.tabs == 0) {
		return t.firstMovedHole
	}
	return t.firstEmptyCell
}

// checkCellsOfLists refuses an empty cell that can only have lost its index.
func (r *reader) checkCellsOfLists(t *table) error {
	if line := t.firstEmptyCell; line != 0 || !t.bracketed && t.firstOpenStart != 0 && t.openStarted < len(t.lines) {
		return malformed(cmp.Or(line, t.firstOpenStart), "a cell is empty, and others follow it")
	}
	widest := t.widest()
	switch {
	case t.bracketed || t.openEnded == 0 || t.widestClosed >= widest:
	case t.openEnded < len(t.lines)-1 && t.widestClosed > 1:
		for i := range t.lines {
			if t.length(i) == widest {
				return malformed(t.number(i), "the longest lines end in an empty cell, and some others do not; fill the cells in, or delete them")
			}
		}
	case !t.uneven && r.unmarked && r.format == DVB && t.ragged(0, widest) >= 0:
		// A spreadsheet pads only as far as a column was in use, and no gap in the addresses would show the loss.
		return fault(ErrAmbiguous, t.number(0), "the last cell of every line is empty, and could have lost its address; fill the cells in, or give --from dvb if nothing is missing")
	case !t.uneven && r.unmarked:
		r.guess("the last cell of every line is empty, and is read as no index; confirm that with --from %s, or fill the cells in", r.format)
	}
	return nil
}

// checkBare requires a rectangle of numbers. With no header to compare with, it
// also refuses whatever could have made a row or a column vanish.
func (r *reader) checkBare(t *table) error {
	width := t.length(0)
	if line := t.emptyCell(); line != 0 {
		return malformed(line, "a cell is empty; write 0, or -1 for a zero block")
	}
	if i := t.ragged(0, width); i >= 0 {
		return malformed(t.number(i), "the row has %d numbers, but the one on line %d has %d", t.length(i), t.number(0), width)
	}
	if err := t.checkProse(width); err != nil {
		return err
	}
	if t.bracketed || max(t.openStarted, t.openEnded) < len(t.lines) || r.columns != 0 {
		return nil
	}
	which := "last"
	if t.openEnded < len(t.lines) {
		which = "first"
	}
	heading, _ := t.heading()
	cells, delimiters := heading.words+heading.numbers, strings.Count(heading.text, ",")+strings.Count(heading.text, ";")
	z := max(r.z, 1)
	length := max(width, len(t.lines)) * z
	switch {
	case cells > width && delimiters >= width:
		return emptiedColumn(t.number(0), which, heading.number)
	case cells == width && delimiters >= width-1, t.titleFits(len(t.lines), width, z):
	case which == "last" && t.diagonalStopsShort(r.blank()):
		return fault(ErrAmbiguous, t.number(0), "the last cell of every row is empty, just where the diagonal should end; fill the cells in if they are a column, or give --columns %d if not", length)
	default:
		r.guess("the %s cell of every row is empty, and is read as no column; confirm that with --columns %d, or fill the cells in", which, length)
	}
	return nil
}

// diagonalStopsShort reports whether a diagonal of parity columns runs off the
// right side before it reaches the last row.
func (t *table) diagonalStopsShort(blank int) bool {
	last := len(t.lines) - 1
	above := &table{lines: t.lines[:last], runs: t.runs}
	return last >= 3 && above.endsInDiagonal(blank) && t.end(last, blank) < t.length(last)
}

func emptiedColumn(line int, which string, heading int) error {
	return malformed(line, "the %s cell of every row is empty, though line %d has a heading for it; write 0, or -1 for a zero block", which, heading)
}
