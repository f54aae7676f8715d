package codefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

const (
	// maxLines allows the longest alist and the longest Matrix Market file.
	maxLines = code.MaxEntries + 1
	// maxIdleBytes bounds blank lines and comments, which a gzip yields for free.
	maxIdleBytes  = 16 << 20
	maxProseLines = 1000
)

// scanner turns text into a table. Every text format comes through it, so they
// all accept the same separators, comments, titles and spellings of a number.
type scanner struct {
	*table
	src        *source
	lineNumber int
	row        line // being read
	rowStart   int  // its first run

	inComment  bool // between /* and */
	bitStrings bool // rows are written as 0110
	footer     int  // index in prose of the first text after the numbers, or -1

	depth, openedAt int  // of brackets, and the line of the outermost
	rowsBefore      int  // lines in the table when the outermost opened
	closedMatrix    bool // brackets have closed around several rows
}

func scan(src *source) (*table, error) {
	s := &scanner{table: &table{}, src: src, footer: -1}
	for idle := 0; ; {
		text, err := src.readLine()
		if errors.Is(err, io.EOF) {
			return s.table, s.finish()
		}
		if err != nil {
			return nil, err
		}
		s.lineNumber++
		runs, pending := len(s.runs), s.row.length
		if err := s.scanLine(s.uncommented(plain(text))); err != nil {
			return nil, err
		}
		if len(s.runs) == runs && s.row.length == pending {
			idle += len(text) + 1
		}
		switch {
		case idle > maxIdleBytes || len(s.prose) > maxProseLines && len(s.lines) > 0:
			return nil, fault(code.ErrTooLarge, s.lineNumber, "too much of the file is blank lines, comments or other text")
		case len(s.prose) > maxProseLines:
			return nil, s.finish()
		case len(s.lines) > maxLines || len(s.lines) > 2*(code.MaxRows+code.MaxColumns) && s.banner == nil:
			return nil, fault(code.ErrTooLarge, s.lineNumber, "the file has more lines than the largest matrix needs")
		}
	}
}

func (s *scanner) finish() error {
	if err := s.endRow(); err != nil {
		return err
	}
	switch {
	case s.depth > 0:
		return malformed(s.lineNumber, "the file ends before the bracket on line %d is closed", s.openedAt)
	case len(s.lines) > 0:
		return nil
	case len(s.prose) > 0:
		return malformed(s.prose[0].number, "%q is not a number, and no row of numbers follows", s.prose[0].firstWord)
	}
	return fmt.Errorf("%w: it is empty or holds only comments", ErrMalformed)
}

// uncommented removes the comments of shells, MATLAB and C.
func (s *scanner) uncommented(text []byte) []byte {
	for at := 0; ; {
		if s.inComment {
			end := bytes.Index(text[at:], []byte("*/"))
			if end < 0 {
				return text[:at]
			}
			for stop := at + end + 2; at < stop; at++ {
				text[at] = ' '
			}
			s.inComment = false
		}
		start := bytes.IndexAny(text[at:], "#%/")
		if start < 0 {
			return text
		}
		at += start
		switch rest := text[at:]; {
		case bytes.HasPrefix(rest, []byte("/*")):
			rest[0], rest[1], s.inComment = ' ', ' ', true
		case rest[0] == '#' && spreadsheetError().Match(rest):
			at++ // as a comment it would take its row away unnoticed
		case rest[0] != '/' || bytes.HasPrefix(rest, []byte("//")):
			s.noteBanner(rest)
			return text[:at]
		default:
			at++
		}
	}
}

func (s *scanner) noteBanner(comment []byte) {
	if len(s.lines) > 0 || s.banner != nil || comment[0] != '%' {
		return
	}
	start := strings.ToLower(string(comment[:min(len(comment), 200)]))
	if rest, ok := strings.CutPrefix(strings.TrimLeft(start, "%"), "matrixmarket"); ok {
		s.banner, s.bannerLine = []string{}, s.lineNumber
		for word := range fields([]byte(rest)) {
			s.banner = append(s.banner, string(word))
		}
	}
}

func (s *scanner) scanLine(text []byte) error {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil
	}
	if s.depth > 0 {
		return s.scanNumbers(text, true)
	}
	if start := literalStart(text); start > 0 {
		if len(s.lines) > 0 {
			return s.secondMatrix()
		}
		return s.scanNumbers(text[start:], true)
	}
	if s.bitStrings || len(s.lines) == 0 && s.banner == nil {
		if bits := bytes.Trim(text, " \t\",;"); len(bits) > 1 && len(bytes.TrimLeft(bits, "01")) == 0 && s.footer < 0 {
			return s.scanBitString(bits)
		}
	}
	if p, ok := asProse(text, len(s.lines) == 0); ok {
		if p.number = s.lineNumber; len(s.lines) > 0 && s.footer < 0 {
			s.footer = len(s.prose)
		}
		s.prose = append(s.prose, p)
		return nil
	}
	text = withDecimalPoints(text)
	return s.scanNumbers(text, semicolonsEndRows(text))
}

func (s *scanner) scanBitString(bits []byte) error {
	s.bitStrings = true
	for _, bit := range bits {
		if err := s.add(int32(bit-'0'), false); err != nil {
			return err
		}
	}
	return s.endRow()
}

// scanNumbers reads the numbers, separators and brackets of a line.
func (s *scanner) scanNumbers(text []byte, semicolonEndsRow bool) error {
	separators := 0
	for len(text) > 0 {
		var err error
		width := 1
		switch classes[text[0]] {
		case space:
		case separator:
			if separators++; text[0] == ';' && semicolonEndsRow {
				err = s.endRow()
			}
		case opener:
			err = s.open()
		case closer:
			if err = s.close(); err == nil && s.depth == 0 && endsLiteral(text[1:]) {
				return nil
			}
		default:
			for width < len(text) && classes[text[width]] == ordinary {
				width++
			}
			field, continues := text[:width], false
			if text[width-1] == '.' || text[width-1] == '\\' {
				field, continues = cutContinuation(field, text[width:])
			}
			if separators > 1 && s.row.length > 0 && s.firstEmptyCell == 0 {
				s.firstEmptyCell = s.lineNumber
			}
			if separators = 0; len(field) > 0 {
				err = s.addField(field)
			}
			if continues {
				return err
			}
		}
		if err != nil {
			return err
		}
		text = text[width:]
	}
	if s.depth > 1 { // an inner bracket may wrap its row over lines
		return nil
	}
	return s.endRow()
}

func (s *scanner) open() error {
	if s.depth == 0 {
		if s.closedMatrix {
			return s.secondMatrix()
		}
		s.openedAt, s.rowsBefore = s.lineNumber, len(s.lines)
	}
	s.depth, s.bracketed = s.depth+1, true
	return s.endRow()
}

func (s *scanner) close() error {
	if s.depth == 0 {
		return malformed(s.lineNumber, "a bracket is closed that was never opened")
	}
	err := s.endRow()
	if s.depth--; s.depth == 0 {
		s.closedMatrix = len(s.lines) > s.rowsBefore+1
	}
	return err
}

func (s *scanner) secondMatrix() error {
	return malformed(s.lineNumber, "more follows the matrix that starts on line %d; keep one matrix to a file", s.number(0))
}

// addField adds a number, or a sum of shifts such as 1&3.
func (s *scanner) addField(field []byte) error {
	if value, ok := digits(field); ok {
		return s.add(value, false)
	}
	for isTerm := false; ; isTerm = true {
		term, rest, more := cutTerm(field)
		value, err := parseNumber(term)
		if err != nil {
			kind := ErrMalformed
			if errors.Is(err, errHuge) {
				kind = code.ErrTooLarge
			}
			return fault(kind, s.lineNumber, "%q %v", clipped(term), err)
		}
		if value < 0 && (isTerm || more) {
			return malformed(s.lineNumber, "a sum of shifts has the term %d", value)
		}
		if err := s.add(value, isTerm); err != nil || !more {
			return err
		}
		field = rest
	}
}

func (s *scanner) add(value int32, isTerm bool) error {
	if s.row.length == 0 {
		switch {
		case s.footer >= 0:
			return malformed(s.prose[s.footer].number, "%q is not a number; start a comment with #", s.prose[s.footer].firstWord)
		case s.closedMatrix:
			return s.secondMatrix()
		}
		s.row.number = int32(s.lineNumber)
	}
	if value < 0 && s.firstNegative == 0 {
		s.firstNegative = s.lineNumber
	}
	if (value < 0 || value > 1 || isTerm) && s.firstNonBit == 0 {
		s.firstNonBit = s.lineNumber
	}
	added := run{value: value}
	if !isTerm {
		added.count, s.row.length = 1, s.row.length+1
		if last := len(s.runs) - 1; last >= s.rowStart && s.runs[last].value == value && s.runs[last].count > 0 {
			s.runs[last].count++
			return nil
		}
	} else if s.firstSum == 0 {
		s.firstSum = s.lineNumber
	}
	s.runs = append(grown(s.runs, 1), added)
	return s.src.afford(len(s.runs))
}

func (s *scanner) endRow() error {
	if s.row.length == 0 {
		return nil
	}
	s.row.end = int32(len(s.runs))
	s.lines = append(grown(s.lines, 1), s.row)
	s.row, s.rowStart = line{}, len(s.runs)
	return s.src.afford(len(s.runs) + len(s.lines))
}
