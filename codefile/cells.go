package codefile

import "bytes"

// remarks is a spreadsheet's last column, if its heading says that it holds text.
type remarks struct {
	delimiter   byte
	cellsBefore int // 0 if there is no such column
}

var remarksHeading = lazyPattern(`(?i)([,;\t]) *"?(?:remark|note|comment|description)s?"?\s*$`)

// withoutRemarks cuts that column off. A number there stays, as it may belong to the row.
func (s *scanner) withoutRemarks(text []byte) []byte {
	if len(s.lines) == 0 && s.depth == 0 {
		if match := remarksHeading().FindSubmatchIndex(text[max(len(text)-40, 0):]); match != nil {
			at := max(len(text)-40, 0) + match[2]
			s.remarks = remarks{text[at], bytes.Count(text[:at+1], text[at:at+1])}
		}
	}
	if s.cellsBefore == 0 {
		return text
	}
	cells := bytes.SplitN(text, []byte{s.delimiter}, s.cellsBefore+1)
	if len(cells) <= s.cellsBefore {
		return text
	}
	remark := cells[s.cellsBefore]
	isOneCell := bytes.IndexByte(remark, s.delimiter) < 0 || bytes.HasPrefix(remark, []byte(`"`)) && bytes.Count(remark, []byte(`"`)) == 2
	if bare := bytes.Trim(remark, " \t\""); !isOneCell || len(bare) > 0 && !isWord(bare) {
		return text
	}
	return text[:len(text)-len(remark)-1]
}

// groupedCell matches a cell such as "1,017" or 1 017 among others.
var groupedCell = lazyPattern(`[,;\t]"(\d{1,3}(?:[, ]\d{3})+)"|"(\d{1,3}(?:[, ]\d{3})+)"[,;\t]|\d[,;](\d{1,3}(?: \d{3})+)[,;]\d|\d[;\t](\d{1,3}(?:,\d{3})+)[;\t]\d`)

// checkThousands refuses a number that its separators would cut in two.
func (s *scanner) checkThousands(text []byte) error {
	if s.depth > 0 || !mixesSeparators(text) || bytes.ContainsAny(text, "[{(") {
		return nil
	}
	if match := groupedCell().FindSubmatch(text); match != nil {
		return s.fail(fault(ErrAmbiguous, s.lineNumber, "%q could be one number or several; save the numbers without thousands separators, or give each a cell", bytes.Join(match[1:], nil)))
	}
	return nil
}

// mixesSeparators reports whether two kinds follow a digit. It spares most lines the pattern.
func mixesSeparators(text []byte) bool {
	var seen byte
	for i := 1; i < len(text); i++ {
		if b := text[i]; b != seen && classes[b] != ordinary && text[i-1]-'0' < 10 {
			if seen != 0 {
				return true
			}
			seen = b
		}
	}
	return false
}
