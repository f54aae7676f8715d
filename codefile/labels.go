package codefile

import "strings"

// labels is what a table has if each row starts with its number and a colon, or
// with a name such as c3.
type labels struct {
	labelled      bool
	label         string // the word before that number, if any
	firstLabelled prose  // in case that row turns out to be a title
}

const labelWord = `(?:(row|check|cn|r|c|column|col|bit|variable|var|vn|v)(?:[ _]node)?[ _]*)`

// Each pattern's groups are the word, the number and the rest.
var (
	colonRow = lazyPattern(`(?i)^[\s"]*` + labelWord + `?(\d+)\s*:([-\d\s,;"\[\]{}().]*)$`)
	// graphRow matches "c3 -> v1 v20", and sheetRow "c3,0,1,1".
	graphRow   = lazyPattern(`(?i)^[\s"]*` + labelWord + `(\d+)\s*(?::|->)((?:[\s,;"\[\]{}]*(?:[vcbx]|vn|cn)?\d+)*[\s,;"\[\]{}]*)$`)
	sheetRow   = lazyPattern(`(?i)^[\s"]*` + labelWord + `(\d+)"?[,;\t]([-\d\s,;".e+]*\d[\s,;"]*)$`)
	labelStart = lazyPattern(`(?i)^"?` + labelWord + `?(\d+)(\s*(?::|->)|"?[,;\t])`)
	letters    = lazyPattern(`[A-Za-z]+`)
)

// labelledRow returns the number and the rest of a row that has a label, or nil.
func (s *scanner) labelledRow(text []byte) [][]byte {
	match := colonRow().FindSubmatch(text)
	if match == nil {
		match = sheetRow().FindSubmatch(text)
	}
	if match == nil {
		if match = graphRow().FindSubmatch(text); match == nil {
			return nil
		}
		match[3] = letters().ReplaceAll(match[3], []byte(" "))
	}
	if s.labelled, s.label = true, strings.ToLower(string(match[1])); len(s.lines) == 0 {
		s.firstLabelled, _ = asProse(text, true)
		s.firstLabelled.number = s.lineNumber
	}
	return match[2:]
}

// unlabel is called before a row with no label. A lone line with one was a title.
func (s *scanner) unlabel() error {
	switch {
	case s.coordinates:
		return s.fail(malformed(s.lineNumber, "the line is not (row,column) and a value, as those above are"))
	case s.labelled && len(s.lines) > 1:
		return s.fail(malformed(s.lineNumber, "the row does not start with a label, as those above do"))
	case s.labelled:
		s.table, s.footer = &table{setting: s.setting}, -1
		if s.labelled = false; s.firstLabelled.text != "" {
			s.prose = append(s.prose, s.firstLabelled)
		}
	}
	return nil
}

// checkLabelledProse refuses text with the label of the row before the first or
// after the last, which is that row, damaged.
func (t *table) checkLabelledProse() error {
	first, _, _ := t.head(0)
	for _, p := range t.prose {
		match := labelStart().FindStringSubmatch(p.text)
		if match == nil || !strings.EqualFold(match[1], t.label) {
			continue
		}
		if number, _ := digits([]byte(match[2])); int(number) == first-1 || int(number) == first+len(t.lines) {
			return malformed(p.number, "the row has something that is not a number; if the line is a title and not a row, start it with #")
		}
	}
	return nil
}

// withoutLabelsOfWholeRows removes the labels of elements or shifts. Lists keep theirs.
func (r *reader) withoutLabelsOfWholeRows(t *table) (*table, error) {
	if err := t.checkLabelledProse(); err != nil || r.format != Base && r.format != Dense && (r.format != "" || !t.labelsWholeRows()) {
		return t, err
	}
	if !t.columnCounts(0) || t.length(0) < 2 {
		return nil, malformed(t.number(0), "the labels of the rows do not count up from 0 or 1")
	}
	heading, _ := t.heading()
	if names := strings.TrimRight(heading.text, `,;" `); strings.Count(names, ",")+strings.Count(names, ";") == t.length(0) {
		return nil, malformed(t.number(0), "line %d has a heading for one more column than the rows have", heading.number)
	}
	t = t.without(0, 1)
	t.labelled, t.bracketed = false, true
	return t, nil
}

// labelsWholeRows reports whether the labels are before elements or shifts.
func (t *table) labelsWholeRows() bool {
	if t.length(0) < 3 || t.ragged(0, t.length(0)) >= 0 {
		return false
	}
	rest := t.without(0, 1)
	return rest.firstNonBit == 0 || !rest.couldBeLists()
}
