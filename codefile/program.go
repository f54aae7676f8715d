package codefile

import (
	"bytes"
	"strings"

	"github.com/qcldpc/qcldpc/code"
)

// program is the scanner's state between the lines of a script or a header. Only
// literals and constants are read from one; no matrix is worked out.
type program struct {
	inProgram bool // a named literal has been seen, so other lines are code
	previous  string
	constants map[string]int32
	chained   int // literals on this line

	depth, openedAt int   // of brackets, and the line of the outermost
	rowsBefore      int   // lines in the table when the outermost opened
	closedMatrix    bool  // brackets have closed around several rows
	lastBracket     class // opener, closer, or separator after a semicolon
	lastClosedAt    int
	rowDepth        int // of the last bracket with no other inside it
}

// literal is how a table is written in a program.
type literal struct {
	bracketed  bool
	braced     bool  // in C's braces, where a line break means nothing
	nested     bool  // each row has its own brackets
	semicolons bool  // end the rows
	sideBySide bool  // two rows have no semicolon or line break between them
	groups     int   // brackets around bracketed rows
	emptyLists []int // how many rows come before each empty pair of brackets
	declared   []int // the sizes in brackets after the name, with 0 for any unknown
	product    bool  // they are the factors of one size, as in h[12*24]

	keys  int // one more than the last key of a dictionary
	named int // the largest number that is written as a name

	// The first line that assigns to it, and that builds an H from it.
	changedAt, builtOnAt int
}

var (
	// declaration matches up to the bracket in "H = [", "int h[2][3] = {",
	// "h = np.array([", "int h[2][3] {" and "array([".
	declaration = lazyPattern(`^(?:([^=]*)=\s*(?:[&*]|new \w+(?:\[\])*\s*|(?:\[[\w.]*\])+\w+)?|\s*([\w.]+)\(|([^=(]*\w\s+\w+(?:\[[\w *]*\])+)\s*)(?:ldpcQuasiCyclicMatrix\(\s*\w+\s*,|[\w.]+\()*\s*([\[{]|\(\s*(?:\(|$))`)
	// nameAlone matches the same where the numbers are on the next line.
	nameAlone    = lazyPattern(`^([^=]*[\w\])}][\s:]*)=[\s",;]*(?:[\w.]+\()*\s*(?:\.\.\.|\\)?\s*$`)
	declaredName = lazyPattern(`([A-Za-z_][\w.]*)\s*((?:\[[^\[\]]*\]\s*)*)(?:\([^()]*\)|\{[^{}]*\}|[A-Z_]{4,})?[\s:]*$`)
	annotation   = lazyPattern(`([^:]):[^:].*$`)
	identifier   = lazyPattern(`^[A-Za-z_]\w*$`)
	literalEnd   = lazyPattern(`^[\s,)]*(?:(?:dtype\s*=\s*)?[a-z"'][\w."']+[\s,)]*)?(?:\.astype\([\w."']+\))?(?:\.reshape\(+\s*([\w-]+)\s*,\s*([\w-]+)\s*\)+)?\s*(?:;|$)`)
	assigned     = lazyPattern(`^\s*([\w.]+)\s*(\(.*\)|\[.*\])?\s*([-+*^]?)=([^=].*)`)
	// sameMatrix matches what leaves a matrix as it is, or only expands its shifts.
	sameMatrix   = lazyPattern(`^\s*(?:[\w.]*(?i:sparse|full|logical|double|single|int\d+|array|matrix|astype|gf|expand\w*)\()+[\w\s,=.]*\)+[\s;]*$`)
	numPyReshape = lazyPattern(`^\s*(?:(\w+)\.reshape\(+|\w+\.reshape\((\w+),\s*\()\s*(-?\w+)\s*,\s*(-?\w+)\s*\)+\s*$`)
	attribute    = lazyPattern(`__attribute__\s*\(\(.*\)\)|alignas\s*\(\w+\)`)
	rustSize     = lazyPattern(`;([\w *]+\])`)
	// typeSizes matches the sizes in a type of C++ or Rust, the columns first.
	typeSizes   = lazyPattern(`array\s*<.*,\s*(\w+)\s*>\s*,\s*(\w+)\s*>|;\s*(\w+)\s*\]\s*;\s*(\w+)\s*\]`)
	checksName  = lazyPattern(`^(?i:h|h_?\w|pcm)$`)
	concatenate = lazyPattern(`^\s*(?:(?:sparse|logical)\()*\[|stack\(|cat\(|concatenate\(|block\(`)
)

// scanProgram takes a line if it belongs to a literal or is code.
func (s *scanner) scanProgram(text []byte) (done bool, _ error) {
	s.chained = 0
	if s.depth > 0 && s.name == "" && len(s.lines) == 0 && s.row.length == 0 && s.startsWithWord(text) && len(s.prose) > 0 {
		s.depth, s.literal = 0, literal{} // the brace opened a block of code
	}
	if s.depth > 0 || s.name != "" && len(s.lines) == 0 && startsWithBracket(text) {
		return true, s.scanNumbers(text, true)
	}
	return s.scanStatement(text)
}

func startsWithBracket(text []byte) bool {
	first := bytes.TrimSpace(text)[0]
	return first == '[' || first == '{'
}

func (s *scanner) scanStatement(text []byte) (done bool, _ error) {
	start := text[:min(len(text), 500)]
	for from := 0; bytes.ContainsAny(start[from:], "=({"); {
		if name, at := s.literalStart(text, start, from); at > 0 {
			s.noteConstants(start[:from])
			s.declare(name)
			return true, s.scanNumbers(text[at:], true)
		}
		next := bytes.IndexByte(start[from:], ';')
		if next < 0 {
			break
		}
		from += next + 1
	}
	if bytes.ContainsAny(start, "={") {
		s.noteConstants(start)
		if match := nameAlone().FindSubmatch(start); match != nil {
			s.declare(string(match[1]))
			s.proseLines++
			return true, nil
		}
		s.noteUse(start)
	}
	if !s.inProgram && (len(s.lines) > 0 || len(s.prose) == 0) {
		return false, nil
	}
	previous := s.previous
	s.previous = string(bytes.TrimSpace(start))
	if !s.inProgram {
		return strings.Trim(s.previous, "};") == "", nil // the end of a function above the table
	}
	// Numbers alone are no code, unless they continue some.
	isCode := strings.HasSuffix(previous, "...") || previous != "" && strings.ContainsAny(previous[len(previous)-1:], `,(\`) || !bytes.ContainsAny(text, "0123456789")
	for field := range fields(start) {
		isCode = isCode || isWord(field)
	}
	if !isCode || !s.closedMatrix && startsWithBracket(text) && bytes.IndexByte(text, '=') < 0 && !s.startsWithWord(text) {
		s.previous = ""
		return false, nil
	}
	s.proseLines++
	return true, nil
}

// literalStart returns what is declared in start[from:], and where in the line
// its numbers begin, or 0.
func (s *scanner) literalStart(text, start []byte, from int) (declared string, at int) {
	match := declaration().FindSubmatchIndex(start[from:])
	if match == nil {
		return "", 0
	}
	for group := 2; group <= 6; group += 2 {
		if match[group] >= 0 {
			declared = string(start[from+match[group] : from+match[group+1]])
		}
	}
	if at = from + match[8]; match[6] >= 0 && text[at] != '{' {
		return "", 0
	}
	// H = [A B] is a title or code, but lines that continue it would pass for rows.
	if s.startsWithWord(text[at:]) && bytes.ContainsAny(text[at:], "]})") && !bytes.HasPrefix(text[at:], []byte("{{")) && !bytes.HasPrefix(text[at:], []byte("[[")) {
		return "", 0
	}
	if strings.TrimSpace(declared) == "" {
		declared = s.previous
	}
	return declared, at
}

func (s *scanner) startsWithWord(text []byte) bool {
	for field := range fields(text) {
		_, isConstant := s.constants[string(field)]
		_, isKey := dictionaryKey(field)
		return !isConstant && !isKey && isWord(field)
	}
	return false
}

// declare begins a table with the name and sizes in text such as "int h[2][3]".
func (s *scanner) declare(text string) {
	text = attribute().ReplaceAllString(text, "")
	match := declaredName().FindStringSubmatch(text)
	if !strings.Contains(text, "(") {
		match = declaredName().FindStringSubmatch(annotation().ReplaceAllString(strings.TrimRight(text, ": \t"), "$1"))
	}
	if s.previous = ""; match == nil {
		s.begin("unnamed")
		return
	}
	s.begin(match[1])
	if sizes := typeSizes().FindStringSubmatch(text); sizes != nil {
		s.declared = []int{s.size(sizes[2] + sizes[4]), s.size(sizes[1] + sizes[3])}
		return
	}
	if size := rustSize().FindStringSubmatch(text); size != nil {
		match[2] = size[1]
	}
	if match[2] == "" {
		return
	}
	written := strings.Split(strings.Trim(strings.Join(strings.Fields(match[2]), ""), "]"), "]")
	if factors := strings.Split(written[0], "*"); len(written) == 1 && len(factors) == 2 {
		written, s.product = factors, true
	}
	for _, size := range written {
		s.declared = append(s.declared, s.size(size))
	}
}

// noteUse looks for code after which a table is not the matrix that was meant.
func (s *scanner) noteUse(statement []byte) {
	match := assigned().FindSubmatch(statement)
	if match == nil {
		return
	}
	target, value := string(match[1]), match[4]
	shape := numPyReshape().FindSubmatch(value)
	note := func(t *table) {
		switch {
		case t.name == "" || t.changedAt+t.builtOnAt > 0:
		case shape != nil && string(shape[1])+string(shape[2]) == t.name:
			t.declared, t.product = []int{s.size(string(shape[3])), s.size(string(shape[4]))}, false
		case bytes.Contains(value, []byte("reshape("+t.name+",")), bytes.Contains(value, []byte(t.name+".reshape(")):
			t.changedAt, t.braced = s.lineNumber, true
		case target == t.name && bytes.Contains(value, []byte(t.name)) && concatenate().Match(value),
			checksName().MatchString(target) && !checksName().MatchString(t.name) && bytes.Contains(value, []byte(t.name)) && concatenate().Match(value):
			t.builtOnAt = s.lineNumber
		case target == t.name && (len(match[2])+len(match[3]) > 0 || bytes.Contains(value, []byte(t.name)) && !sameMatrix().Match(value)):
			t.changedAt = s.lineNumber
		}
	}
	// Only the latest few, so that the work for a line is bounded.
	for _, t := range s.earlier[max(len(s.earlier)-16, 0):] {
		note(t)
	}
	note(s.table)
}

func (s *scanner) open(bracket byte) error {
	switch {
	case s.depth == maxNesting:
		return fault(code.ErrTooLarge, s.lineNumber, "brackets are nested more than %d deep", maxNesting)
	case s.depth > 0:
		s.nested = true
		s.sideBySide = s.sideBySide || s.lastBracket == closer && s.lastClosedAt == s.lineNumber
	case s.closedMatrix:
		return s.secondMatrix()
	default:
		s.nested = s.bracketed
		s.openedAt, s.rowsBefore, s.braced = s.lineNumber, len(s.lines), bracket == '{'
		if s.name != "" && len(s.lines) == 0 {
			s.inProgram, s.prose = true, nil
		}
	}
	s.depth, s.bracketed, s.lastBracket = s.depth+1, true, opener
	s.endRow()
	return nil
}

// dictionaryKey parses the "3:" of {3: [1, 20, 30]}.
func dictionaryKey(field []byte) (int32, bool) {
	key, ok := bytes.CutSuffix(field, []byte(":"))
	if !ok {
		return 0, false
	}
	return digits(key)
}

func (s *scanner) noteKey(key int32) error {
	if s.keys == 0 && key == 1 && len(s.lines) == 0 {
		s.keys = 1
	}
	if s.keys++; int(key) != s.keys-1 {
		return s.fail(malformed(s.lineNumber, "the key %d is out of step; the lists must be numbered one by one from 0 or 1", key))
	}
	return nil
}

func (s *scanner) noteSemicolon() {
	if s.depth > 0 {
		s.semicolons, s.lastBracket = true, separator
	}
}

func (s *scanner) close() error {
	switch {
	case s.depth == 0:
		return malformed(s.lineNumber, "a bracket is closed that was never opened")
	case s.lastBracket == opener && s.row.length == 0 && s.depth > 1:
		s.emptyLists = append(s.emptyLists, len(s.lines))
	case s.lastBracket == closer && s.rowDepth == s.depth+1:
		s.groups++
	}
	if s.lastBracket == opener {
		s.rowDepth = s.depth
	}
	s.endRow()
	if s.depth--; s.depth == 0 {
		s.closedMatrix = len(s.lines) > s.rowsBefore+1
	}
	s.lastBracket, s.lastClosedAt = closer, s.lineNumber
	return s.src.afford(s.kept + len(s.runs) + len(s.lines) + len(s.emptyLists))
}

// scanAfterLiteral takes the rest of the line after a literal's last bracket,
// unless more rows may be in it. A transpose or arithmetic is a fault.
func (s *scanner) scanAfterLiteral(text []byte) (done bool, _ error) {
	match := literalEnd().FindSubmatch(text[:min(len(text), 200)])
	if match != nil && match[1] != nil {
		s.declared, s.product = []int{s.size(string(match[1])), s.size(string(match[2]))}, false
	}
	rest := text
	if match != nil {
		rest = text[len(match[0]):]
	}
	rest, s.previous = bytes.TrimLeft(rest, " \t,;)"), ""
	if s.name != "" && bytes.HasSuffix(bytes.TrimSpace(text), []byte("...")) {
		s.previous = "..." // the next line goes on with the statement
	}
	switch {
	case match != nil && len(rest) == 0:
		return true, nil
	case s.name == "" || len(rest) > 0 && classes[rest[0]] == opener && !bytes.Contains(rest[:min(len(rest), 200)], []byte("=")):
		return false, nil
	case match == nil:
		word, _, _ := bytes.Cut(rest, []byte(" "))
		return true, s.fail(malformed(s.lineNumber, "%q is not a number, and what it does to %q is not worked out; write the result", clipped(bytes.TrimRight(word, ";")), s.name))
	case s.chained == maxNesting:
		return true, fault(code.ErrTooLarge, s.lineNumber, "a line has more than %d tables", maxNesting)
	}
	s.chained++
	if done, err := s.scanStatement(rest); done {
		return true, err
	}
	return true, s.scanNumbers(rest, true)
}
