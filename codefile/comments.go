package codefile

import (
	"bytes"
	"strconv"
	"strings"
)

// comments is the scanner's state between lines, as far as comments go.
type comments struct {
	commentEnd    string // what closes the comment that is open, if one is
	commentLine   int
	commentHasRow bool // so that it could hide part of the matrix

	octaveName string // on the line before
	skipping   bool   // an Octave variable that is no matrix
}

// uncommented removes the comments of shells, MATLAB and C.
func (s *scanner) uncommented(text []byte) []byte {
	if s.skipping && !bytes.HasPrefix(text, []byte("#")) {
		return nil
	}
	for at := 0; ; {
		if s.commentEnd != "" {
			end := bytes.Index(text[at:], []byte(s.commentEnd))
			if end < 0 {
				s.noteSizes(text[at:], true)
				s.commentHasRow = s.commentHasRow || isMostlyNumbers(text[at:])
				return text[:at]
			}
			s.noteSizes(text[at:at+end], true)
			for stop := at + end + 2; at < stop; at++ {
				text[at] = ' '
			}
			s.commentEnd = ""
		}
		start := bytes.IndexAny(text[at:], "#%/")
		if start < 0 {
			return text
		}
		at += start
		switch rest := text[at:]; {
		case bytes.HasPrefix(rest, []byte("/*")) && !isWildcard(text, at):
			rest[0], rest[1] = ' ', ' '
			s.commentEnd, s.commentLine, s.commentHasRow = "*/", s.lineNumber, false
		case rest[0] == '%' && string(bytes.TrimSpace(text)) == "%{":
			s.commentEnd, s.commentLine, s.commentHasRow = "%}", s.lineNumber, false
			return nil
		case rest[0] == '#' && spreadsheetError().Match(rest):
			at++ // as a comment it would take its row away unnoticed
		case rest[0] != '/' || bytes.HasPrefix(rest, []byte("//")):
			s.noteSizes(rest, true)
			s.noteBanner(rest)
			s.noteCondition(rest)
			s.noteDefine(rest)
			s.noteOctaveKey(rest)
			return text[:at]
		default:
			at++
		}
	}
}

func isMostlyNumbers(text []byte) bool {
	numbers, words := 0, 0
	for field := range fields(text[:min(len(text), 200)]) {
		if first := field[0]; first >= '0' && first <= '9' || !isWord(field) {
			numbers++
		} else {
			words++
		}
	}
	return numbers > min(words, 2)
}

// isWildcard tells the /* of a path such as 'codes/*.mat' from a comment's.
func isWildcard(text []byte, at int) bool {
	return at > 0 && classes[text[at-1]] == ordinary && bytes.HasPrefix(text[at:], []byte("/*."))
}

var condition = lazyPattern(`^#\s*(?:if\s+(?:0\b|!?defined\b|[A-Z_]{2,})|ifn?def\s|elif\s|else\s*(?:$|/))`)

// noteCondition refuses a C table with rows that the compiler may leave out.
func (s *scanner) noteCondition(comment []byte) {
	if s.depth > 0 && s.braced && s.err == nil && condition().Match(comment[:min(len(comment), 100)]) {
		s.err = malformed(s.lineNumber, "the condition inside the table is not worked out; delete it, and any rows that it leaves out")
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

var (
	octaveKey    = lazyPattern(`^[#%][\s,;]*(name|type|rows|columns|nnz|ndims):[\s,;]*(.*?)[\s,;"]*$`)
	octaveMatrix = lazyPattern(`^(?:global )?(?:sparse )?(?:bool |float |u?int\d+ )?matrix$`)
	octaveOther  = lazyPattern(`(?:scalar|string|range|cell|struct|bool|handle|class|(?:complex|diagonal|permutation|null)[ _]matrix)$`)
)

// noteOctaveKey reads the comments that Octave's save puts before each variable.
func (s *scanner) noteOctaveKey(comment []byte) {
	if len(comment) > 200 || bytes.IndexByte(comment, ':') < 0 {
		return
	}
	match := octaveKey().FindSubmatch(comment)
	if match == nil {
		return
	}
	key, value, name := string(match[1]), string(match[2]), s.octaveName
	number, _ := strconv.Atoi(value)
	switch s.octaveName = ""; {
	case key == "name":
		s.octaveName = value
	case key == "type" && name != "" && octaveMatrix().MatchString(value):
		s.begin(name)
		s.octaveType, s.skipping = value, false
	case key == "type" && name != "" && octaveOther().MatchString(value):
		s.begin("")
		s.skipping = true
	case s.octaveType == "" || len(s.lines) > 0:
	case key == "rows":
		s.stated.rows = number
	case key == "columns":
		s.stated.columns = number
	case key == "nnz":
		s.stated.entries = number
	case key == "ndims":
		s.octaveType = octaveArray
	}
}
