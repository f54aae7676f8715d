package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// DegreeShare is one term of a distribution of column degrees. Shares are
// relative, and count columns, not edges; if they add up to the number of
// columns they are met exactly.
type DegreeShare struct{ Degree, Share int }

// parseDegrees reads "3", "2x56+3x70" or "2x0.44+3x0.56".
func parseDegrees(text string) ([]DegreeShare, error) {
	syntax := errors.New("want a degree, or terms DEGREExSHARE joined by +, such as 2x56+3x70 or 2x0.44+3x0.56")
	terms := strings.Split(text, "+")
	if len(terms) == 1 && !strings.Contains(text, "x") {
		terms[0] += "x1"
	}
	decimals := 0
	for _, term := range terms {
		_, fraction, _ := strings.Cut(term, ".")
		decimals = max(decimals, len(fraction))
	}
	var shares []DegreeShare
	for _, term := range terms {
		degreeText, shareText, _ := strings.Cut(term, "x")
		// Scaling all shares by a power of ten keeps floating point out.
		whole, fraction, _ := strings.Cut(shareText, ".")
		degree, degreeErr := parseNumber(degreeText)
		share, shareErr := parseNumber(whole + fraction + strings.Repeat("0", decimals-len(fraction)))
		if degreeErr != nil || shareErr != nil || whole+fraction == "" {
			return nil, syntax
		}
		shares = append(shares, DegreeShare{degree, share})
	}
	return shares, nil
}

// degreeCounts is a distribution by increasing degree, whose shares are numbers of columns.
type degreeCounts []DegreeShare

// apportion divides columns among the degrees by largest remainder, the lower
// degree winning a tie.
func apportion(shares []DegreeShare, columns int) (degreeCounts, error) {
	counts := slices.SortedFunc(slices.Values(shares), func(a, b DegreeShare) int { return cmp.Compare(a.Degree, b.Degree) })
	var total int64
	for i, term := range counts {
		if term.Degree < 1 || term.Share < 0 || term.Share > math.MaxInt32 || (i > 0 && term.Degree == counts[i-1].Degree) {
			return nil, errors.New("the degrees of dv must be positive and distinct, with shares from 0 to 2^31-1")
		}
		total += int64(term.Share)
	}
	if total == 0 {
		return nil, errors.New("dv must give some degree a share")
	}
	remainders, order := make([]int64, len(counts)), make([]int, len(counts))
	left := columns
	for i := range counts {
		quota := int64(counts[i].Share) * int64(columns)
		counts[i].Share, remainders[i], order[i] = int(quota/total), quota%total, i
		left -= counts[i].Share
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(remainders[b], remainders[a]) })
	for _, i := range order[:left] {
		counts[i].Share++
	}
	return slices.DeleteFunc(counts, func(term DegreeShare) bool { return term.Share == 0 }), nil
}

func (d degreeCounts) String() string {
	if len(d) == 1 {
		return strconv.Itoa(d[0].Degree)
	}
	terms := make([]string, len(d))
	for i, term := range d {
		terms[i] = fmt.Sprintf("%dx%d", term.Degree, term.Share)
	}
	return strings.Join(terms, "+")
}

func (d degreeCounts) largest() int { return d[len(d)-1].Degree }

func (d degreeCounts) edges() int64 {
	var edges int64
	for _, term := range d {
		edges += int64(term.Degree) * int64(term.Share)
	}
	return edges
}

// columns gives the degree of each column. The lightest come last, where the
// parity lies, because they are the cheapest to solve for and the worst protected.
func (d degreeCounts) columns() []int {
	var degrees []int
	for _, term := range slices.Backward(d) {
		degrees = append(degrees, slices.Repeat([]int{term.Degree}, term.Share)...)
	}
	return degrees
}
