package codefile

import (
	"bytes"
	"regexp"
	"strconv"
)

// saidSize is the size that a title or a comment gives a matrix. Authors put the
// sides in either order, and count blocks or elements.
type saidSize struct {
	long, short int
	isDimension bool // short is k, and not the number of checks
	inComment   bool
	line        int
}

const maxSaidSizes = 16

var (
	sides      = lazyPattern(`(?i)\b(\d+)[ -]?(?:x|×|\xd7|by)[ -]?(\d+)\b|\b(\d+) (?:block )?(?:rows|checks|columns)\W+(?:and |of |by |x )?(\d+) (?:block )?(?:rows|checks|columns)`)
	saidN      = lazyPattern(`(?i)\b(?:n|columns|cols) ?[=:] ?(\d+)`)
	saidChecks = lazyPattern(`(?i)\b(?:m|rows) ?[=:] ?(\d+)`)
	saidK      = lazyPattern(`(?i)\bk ?[=:] ?(\d+)`)
)

// noteSizes looks for them in text above the numbers.
func (s *scanner) noteSizes(text []byte, inComment bool) {
	if len(s.lines) > 0 || len(text) > 200 || s.lineNumber > 1000 || !bytes.ContainsAny(text, "123456789") {
		return
	}
	note := func(a, b int, isDimension bool) {
		if min(a, b) > 0 && a != b && len(s.saidSizes) < maxSaidSizes {
			s.saidSizes = append(s.saidSizes, saidSize{max(a, b), min(a, b), isDimension && a > b, inComment, s.lineNumber})
		}
	}
	for _, pattern := range []*regexp.Regexp{sides(), codeSizes()} {
		for _, match := range pattern.FindAllSubmatch(text, -1) {
			a, b := twoNumbers(match)
			note(a, b, pattern == codeSizes())
		}
	}
	n, _ := twoNumbers(saidN().FindSubmatch(text))
	m, _ := twoNumbers(saidChecks().FindSubmatch(text))
	k, _ := twoNumbers(saidK().FindSubmatch(text))
	note(n, m, false)
	note(n, k, true)
}

// twoNumbers returns the first that a match's groups hold, with 0 for any that is missing.
func twoNumbers(match [][]byte) (first, second int) {
	var found []int
	for _, group := range match[min(len(match), 1):] {
		if number, err := strconv.ParseInt(string(group), 10, 32); err == nil {
			found = append(found, int(number))
		}
	}
	found = append(found, 0, 0)
	return found[0], found[1]
}

// fits reports whether it is that of such a matrix, or of its dual.
func (s saidSize) fits(rows, columns int) bool {
	long, short := max(rows, columns), min(rows, columns)
	return long == s.long && (short == s.short || short == s.long-s.short)
}

// exceeds reports whether one side agrees and the other falls short, by more than
// redundant rows explain. A size that agrees in nothing is that of something else.
func (s saidSize) exceeds(rows, columns, z int, isGenerator bool) bool {
	long, short, said := max(rows, columns), min(rows, columns), s.short
	if s.isDimension && !isGenerator {
		said = s.long - s.short
	}
	if long == s.long {
		return short < said && (s.isDimension || short < s.long-said || said-short <= max(z, said/8))
	}
	return short == said && long < s.long && s.long-long <= max(z, s.long/8)
}

// titleFits reports whether the text above a table gives it just that shape.
func (t *table) titleFits(rows, columns, z int) bool {
	for _, s := range t.saidSizes {
		if s.fits(rows, columns) || s.fits(rows*z, columns*z) {
			return true
		}
	}
	return false
}

// checkTitle refuses a matrix that has less than its title says. A comment may be
// about anything, so it only brings a warning.
func (r *reader) checkTitle(t *table, m *matrix) error {
	z := 1
	if m.structure != nil {
		z = m.structure.Z
	}
	hasHeader := r.format != Dense && r.format != Base && r.format != Lists && r.format != Pairs && r.format != DVB && r.format != ShiftSets
	if hasHeader || r.isParityPart(m.rows, m.columns) || t.titleFits(m.rows/z, m.columns/z, z) {
		return nil
	}
	for _, s := range t.saidSizes {
		for _, unit := range []int{z, 1} {
			rows, columns := m.rows/unit, m.columns/unit
			switch {
			case !s.exceeds(rows, columns, z/unit, r.generator):
			case s.inComment || t.name != "":
				r.guess("the comment on line %d gives the sizes %d and %d, but the matrix is %d by %d; restore what is missing, or correct the comment", s.line, s.long, s.short, rows, columns)
				return nil
			default:
				return malformed(s.line, "the title gives the sizes %d and %d, but the matrix is %d by %d; restore what is missing, or correct the title", s.long, s.short, rows, columns)
			}
		}
	}
	return nil
}
