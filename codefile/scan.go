package codefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/qcldpc/qcldpc/code"
)

const (
	// maxLines allows the longest alist and the longest Matrix Market file.
	maxLines = code.MaxEntries + 1
	// maxIdleBytes bounds blank lines and comments, which a gzip yields for free.
	maxIdleBytes   = 16 << 20
	maxProseLines  = 20000
	maxIndexDigits = 7
)

// scanner turns text into tables. Every text format comes through it, so they
// all accept the same separators, comments, titles and spellings of a number.
type scanner struct {
	*table              // being read
	earlier    []*table // each ended by the name of the next
	kept       int      // the runs and lines of earlier
	src        *source
	lineNumber int
	proseLines int
	footer     int // index in prose of the first text after the numbers, or -1

	comments
	remarks
	program
}

// scan returns one table or more, none of them empty.
func scan(src *source) ([]*table, error) {
	s := &scanner{table: &table{}, src: src, footer: -1}
	for idle := 0; ; {
		text, err := src.readLine()
		if errors.Is(err, io.EOF) {
			return s.finish()
		}
		if err != nil {
			return nil, err
		}
		s.lineNumber++
		runs, pending := len(s.runs), s.row.length
		if err := s.scanLine(withoutWrappers(s.withoutRemarks(s.uncommented(plain(text))))); err != nil {
			return nil, err
		}
		if len(s.runs) == runs && s.row.length == pending {
			idle += len(text) + 1
		}
		switch {
		case s.proseLines > maxProseLines && len(s.lines)+len(s.earlier) == 0:
			return s.finish()
		case idle > maxIdleBytes || s.proseLines > maxProseLines:
			return nil, fault(code.ErrTooLarge, s.lineNumber, "too much of the file is blank lines, comments or other text")
		case len(s.earlier) > maxVariables:
			return nil, errTooManyVariables
		case len(s.lines) > maxLines || len(s.lines) > 2*(code.MaxRows+code.MaxColumns) && s.banner == nil && s.length(len(s.lines)-1) > 3:
			return nil, fault(code.ErrTooLarge, s.lineNumber, "the file has more lines than the largest matrix needs")
		}
	}
}

func (s *scanner) finish() ([]*table, error) {
	s.endRow()
	switch {
	case s.commentEnd != "" && s.commentHasRow:
		return nil, malformed(s.commentLine, "the comment that starts here is never closed with %s", s.commentEnd)
	case s.depth > 0:
		return nil, malformed(s.lineNumber, "the file ends before the bracket on line %d is closed", s.openedAt)
	case len(s.lines) > 0:
		return append(s.earlier, s.table), nil
	case s.stated.rows > 0 && s.stated.columns > 0:
		return nil, malformed(s.lineNumber, "the file ends before the numbers of %q", s.name)
	case len(s.earlier) > 0:
		return s.earlier, nil
	case len(s.prose) > 0:
		return nil, malformed(s.prose[0].number, "%q is not a number, and no row of numbers follows", s.prose[0].firstWord)
	}
	return nil, fmt.Errorf("%w: it is empty or holds only comments", ErrMalformed)
}

// begin gives a name to the numbers that come next.
func (s *scanner) begin(name string) {
	if s.endRow(); len(s.lines) > 0 {
		s.earlier, s.kept = append(s.earlier, s.table), s.kept+len(s.runs)+len(s.lines)
		s.table = &table{}
	}
	s.setting = setting{name: name, prose: s.prose, saidSizes: s.saidSizes, banner: s.banner, bannerLine: s.bannerLine}
	s.footer, s.closedMatrix = -1, false
}

// fail notes a fault. One in a named table waits, as another may be the one to read.
func (s *scanner) fail(err error) error {
	if s.name == "" {
		return err
	}
	if s.faults++; s.err == nil {
		s.err = err
	}
	return nil
}

func (s *scanner) scanLine(text []byte) error {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil
	}
	if done, err := s.scanProgram(text); done {
		return err
	}
	if done, err := s.scanPrintout(text); done {
		return err
	}
	if s.bitStrings || len(s.lines) == 0 && s.banner == nil && s.octaveType == "" {
		if bits := bytes.Trim(text, " \t\",;"); len(bits) > 1 && len(bytes.TrimLeft(bits, "01")) == 0 && s.footer < 0 {
			return s.scanBitString(bits)
		}
	}
	if p, ok := asProse(text, len(s.lines) == 0); ok {
		s.skip(p)
		return nil
	}
	if s.labelled && len(bytes.Trim(text, " \t\",;")) == 0 {
		return nil // a spreadsheet's empty row
	}
	if err := s.unlabel(); err != nil {
		return err
	}
	text = withDecimalPoints(text)
	if err := s.checkThousands(text); err != nil {
		return err
	}
	s.noteCells(text)
	return s.scanNumbers(text, semicolonsEndRows(text))
}

func (s *scanner) skip(p prose) {
	s.noteSizes([]byte(p.text), s.inProgram)
	if p.number = s.lineNumber; len(s.lines) > 0 && s.footer < 0 {
		s.footer = len(s.prose)
	}
	s.prose, s.proseLines = append(s.prose, p), s.proseLines+1
}

func (s *scanner) scanBitString(bits []byte) error {
	if s.bitStrings = true; bits[0] == '1' && len(bits) <= maxIndexDigits {
		s.shortBits = append(s.shortBits, len(s.lines))
	}
	for _, bit := range bits {
		if err := s.addNumber(int32(bit-'0'), 1); err != nil {
			return err
		}
	}
	s.endRow()
	return nil
}

// scanNumbers reads the numbers, separators and brackets of a line.
func (s *scanner) scanNumbers(text []byte, semicolonEndsRow bool) error {
	separators, separated := 0, false
	for len(text) > 0 {
		var err error
		width := 1
		switch classes[text[0]] {
		case space:
		case separator:
			if separators++; text[0] == ';' && semicolonEndsRow {
				s.endRow()
				s.noteSemicolon()
				separators = 0
			}
		case opener:
			err = s.open(text[0])
		case closer:
			if err = s.close(); err == nil && s.depth == 0 {
				if done, err := s.scanAfterLiteral(text[1:]); done {
					return err
				}
			}
		default:
			for width < len(text) && classes[text[width]] == ordinary {
				width++
			}
			field, continues := text[:width], false
			if text[width-1] == '.' || text[width-1] == '\\' {
				field, continues = cutContinuation(field, text[width:])
			}
			if separators > 0 {
				separated = separated || s.row.length > 0
				s.noteSeparators(separators)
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
	if separators > 0 && separated && s.row.length > 0 {
		s.openEnded++
	} else {
		s.widestClosed = max(s.widestClosed, int(s.row.length))
	}
	s.endRow()
	return nil
}

// addField adds a number, or a sum of shifts such as 1&3.
func (s *scanner) addField(field []byte) error {
	if value, ok := digits(field); ok {
		return s.addNumber(value, 1)
	}
	if key, ok := dictionaryKey(field); ok && s.depth == 1 && s.braced {
		return s.noteKey(key)
	}
	for count := 1; ; count = 0 {
		term, rest, more := cutTerm(field)
		if len(term) == 0 {
			term = field // a lone & is no sum
		}
		value, err := parseNumber(term)
		if err != nil && s.braced && s.depth > 0 {
			value, err = parseNumber(bytes.TrimRight(term, "uUL")) // C's suffixes
		}
		if constant, ok := s.constants[string(term)]; ok && s.depth > 0 {
			value, err, s.named = constant, nil, max(s.named, int(constant))
		}
		switch {
		case err != nil && s.err != nil:
			s.faults++
			err = s.src.afford(s.faults)
		case errors.Is(err, errNotNumber) && s.depth > 0 && identifier().Match(term):
			err = s.fail(malformed(s.lineNumber, "%q is not a number, nor a name that the file defines; if it marks a zero block, add the line #define %[1]s -1 above", clipped(term)))
		case err != nil:
			err = s.fail(numberFault(s.lineNumber, term, err))
		case value < 0 && (count == 0 || more):
			err = s.fail(malformed(s.lineNumber, "a sum of shifts has the term %d", value))
		}
		if err != nil {
			return err
		}
		if err := s.addNumber(value, count); err != nil || !more {
			return err
		}
		field = rest
	}
}

func (s *scanner) addNumber(value int32, count int) (err error) {
	if s.row.length == 0 {
		switch {
		case s.footer >= 0:
			err = s.interruption()
		case s.closedMatrix:
			err = s.secondMatrix()
		}
	}
	runs := len(s.runs)
	if s.add(value, count, s.lineNumber); err != nil || len(s.runs) == runs {
		return err
	}
	return s.src.afford(s.kept + len(s.runs) + len(s.lines))
}

// interruption is called when numbers go on after text.
func (s *scanner) interruption() error {
	p := s.prose[s.footer]
	if len(s.lines) > 1 || s.footer < len(s.prose)-1 || p.numbers+p.numeric > 0 {
		return s.fail(p.amongNumbers())
	}
	s.subtitle, s.footer = p, -1
	return nil
}

func (s *scanner) secondMatrix() error {
	return malformed(s.lineNumber, "more follows the matrix that starts on line %d; keep one matrix to a file, or give each a name as in H = [...]", s.number(0))
}
