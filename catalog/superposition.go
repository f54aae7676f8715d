package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Superposition builds "superposition:base=,parts=" from two names or specs. Each
// one in the H of base becomes a circulant of parts, which is a single row of
// them, such as a bibd or a split plane. No circulant comes twice in a row or
// column of base. Neither code may have a 4-cycle, and then the result has none.
func Superposition(base, parts string) (*code.Code, error) {
	return finish(draftSuperposition(nil, base, parts))
}

func draftSuperposition(job *setup.Job, base, parts string) (*draft, error) {
	s, b, p, err := lookupPair(job, "superposition", "base", base, "parts", parts)
	if err != nil {
		return nil, err
	}
	row, isArray := p.Structure()
	need := max(slices.Max(b.RowDegrees()), slices.Max(b.ColumnDegrees()))
	switch {
	case !isArray || row.Staircase || row.BlockRows != 1:
		return nil, s.invalid("parts must be one row of circulants, such as bibd:w=4,t=6 or [pg:s=3,columns=4]")
	case row.BlockColumns < need:
		return nil, s.invalid(fmt.Sprintf("parts has %d circulants, and must have at least %d, the most ones in a row or column of base", row.BlockColumns, need))
	}
	shifts, z, weight := make([][]int, row.BlockColumns), int64(row.Z), 0
	for _, c := range row.Circulants {
		shifts[c.Column] = append(shifts[c.Column], c.Shift)
		weight = max(weight, len(shifts[c.Column]))
	}
	if err := s.fits(z*int64(b.Rows()), z*int64(b.Columns()), z*int64(weight)*int64(b.NumEntries())); err != nil {
		return nil, err
	}
	for _, c := range []*code.Code{b, p} {
		if c.Girth() == 4 {
			return nil, s.invalid(c.Name() + " has 4-cycles; take a code that has none, such as array:p=5,gamma=2,rho=4")
		}
	}
	h := code.Structure{Z: row.Z, BlockRows: b.Rows(), BlockColumns: b.Columns()}
	for i, columns := range colourEdges(b, need) {
		for colour, j := range columns {
			if j == noEdge {
				continue
			}
			for _, shift := range shifts[colour] {
				h.Circulants = append(h.Circulants, code.Circulant{Row: i, Column: j, Shift: shift, Value: 1})
			}
		}
	}
	return s.ofStructure(h, nil)
}

const noEdge = -1

// colourEdges gives the ones of H colours that differ within each row and column,
// and returns each row's column of each colour. By König's theorem the largest
// degree is enough colours. The ones are taken by rows; each gets its row's first
// free colour, after a swap along a path has freed that in its column too.
func colourEdges(c *code.Code, colours int) [][]int {
	// The vertices are the columns, then the rows.
	ends := make([][]int, c.Columns()+c.Rows())
	for v := range ends {
		ends[v] = slices.Repeat([]int{noEdge}, colours)
	}
	for _, e := range slices.SortedFunc(c.Entries(), func(a, b code.Entry) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) }) {
		row := c.Columns() + e.Row
		a, b := slices.Index(ends[row], noEdge), slices.Index(ends[e.Column], noEdge)
		for v, follow, other := e.Column, a, b; v != noEdge; follow, other = other, follow {
			at := ends[v]
			v, at[a], at[b] = at[follow], at[b], at[a]
		}
		ends[row][a], ends[e.Column][a] = e.Column, row
	}
	return ends[c.Columns():]
}

// Product builds "product:first=,second=" from two names or specs. Its words are
// the tables, written by rows, whose columns are words of first and whose rows are
// words of second. Its n, k and minimum distance are the products of theirs.
func Product(first, second string) (*code.Code, error) {
	return finish(draftProduct(nil, first, second))
}

func draftProduct(job *setup.Job, first, second string) (*draft, error) {
	s, a, b, err := lookupPair(job, "product", "first", first, "second", second)
	if err != nil {
		return nil, err
	}
	height, width := int64(a.N()), int64(b.N())
	rows := height*int64(b.Rows()) + width*int64(a.Rows())
	if err := s.fits(rows, height*width, height*int64(b.NumEntries())+width*int64(a.NumEntries())); err != nil {
		return nil, err
	}
	// This is a superposition: an identity takes second's H, and first's H takes identities.
	var entries []code.Entry
	for e := range b.Entries() {
		job.Check()
		for i := range a.N() {
			entries = append(entries, code.Entry{Row: i*b.Rows() + e.Row, Column: i*b.N() + e.Column, Value: 1})
		}
	}
	for e := range a.Entries() {
		job.Check()
		for j := range b.N() {
			entries = append(entries, code.Entry{Row: a.N()*b.Rows() + e.Row*b.N() + j, Column: e.Column*b.N() + j, Value: 1})
		}
	}
	return s.ofEntries(int(rows), a.N()*b.N(), entries, nil)
}

// lookupPair returns the canonical spec of a family that combines two codes, and those codes.
func lookupPair(job *setup.Job, family, keyA, nameA, keyB, nameB string) (s spec, a, b *code.Code, err error) {
	name := func(a, b string) spec { return spec(family+":"+keyA+"="+bracket(a)).plus(keyB, bracket(b)) }
	s = name(nameA, nameB)
	if a, err = s.ingredient(job, keyA, nameA); err != nil {
		return s, nil, nil, err
	}
	if b, err = s.ingredient(job, keyB, nameB); err != nil {
		return s, nil, nil, err
	}
	return name(a.Name(), b.Name()), a, b, nil
}

// ingredient returns a code that is just its binary H.
func (s spec) ingredient(job *setup.Job, key, name string) (*code.Code, error) {
	if family, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(name)), ":"); family == "product" || family == "superposition" {
		return nil, s.invalid(key + " must not be a product or superposition itself")
	}
	var c *code.Code
	d, err := lookup(job, name)
	if err == nil {
		c, err = d.codeWithin(job)
	}
	switch {
	case errors.Is(err, ErrUnknown): // to callers that would mean the whole spec
		return nil, s.invalid(fmt.Sprintf("%s: %v", key, err))
	case err != nil:
		return nil, fmt.Errorf("%s: %s: %w", abbreviate(string(s)), key, err)
	case c.Field().Bits() != 1 || len(c.Transmitted()) != c.Columns() || c.Padding() > 0 || len(c.ExtraChecks()) > 0:
		return nil, s.invalid(key + " must be a binary code with no shortening, puncturing, padding or extra checks")
	}
	return c, nil
}

// bracket keeps the commas of a spec within a spec from ending it.
func bracket(name string) string {
	if strings.Contains(name, ",") {
		return "[" + name + "]"
	}
	return name
}

func parsePair(construct func(job *setup.Job, a, b string) (*draft, error), keyA, keyB string) func(*parameters) recipe {
	unbracket := func(text string) (string, error) { return strings.TrimSuffix(strings.TrimPrefix(text, "["), "]"), nil }
	return func(p *parameters) recipe {
		a, b := required(p, keyA, unbracket), required(p, keyB, unbracket)
		if len(p.given) > len(p.read) {
			p.given = nil // or the inner spec's keys would be reported as unknown
			p.fail(fmt.Errorf("the only parameters are %s and %s, and a spec within one needs square brackets if it has commas", keyA, keyB))
		}
		return func(job *setup.Job) (*draft, error) { return construct(job, a, b) }
	}
}
