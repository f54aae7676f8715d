package catalog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// EG builds "eg:s=", the cyclic code whose checks are the lines of the
// Euclidean plane over GF(2^s) that miss the origin. It has length 4^s−1 and
// dimension 4^s−3^s.
func EG(s int) (*code.Code, error) { return unsplit(euclideanPlane(s)) }

// PG builds "pg:s=", the cyclic code whose checks are the lines of the
// projective plane over GF(2^s). It has length 4^s+2^s+1 and rank 3^s+1.
func PG(s int) (*code.Code, error) { return unsplit(projectivePlane(s)) }

// Split builds "eg:s=,rows=,columns=" or "pg:s=,rows=,columns=" from a spec such as
// "eg:s=5". It shares out the ones of that code's circulant among an array of
// lighter circulants, with fewer rows than columns. There are no 4-cycles.
func Split(plane string, rows, columns int) (*code.Code, error) {
	s := spec(plane).plus("rows", strconv.Itoa(rows)).plus("columns", strconv.Itoa(columns))
	if family, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(plane)), ":"); family != "eg" && family != "pg" {
		return nil, s.invalid("only the specs of eg and pg can be split")
	}
	return Lookup(string(s))
}

// A plane is a circulant whose shifts are the points of a line.
type plane struct {
	spec spec
	size int
	line []int
}

func euclideanPlane(s int) (plane, error) {
	g, err := newSpace("eg", 2, s, 1, 8)
	if err != nil {
		return plane{}, err
	}
	return plane{g.spec, g.points(), g.line(1)}, nil
}

func projectivePlane(s int) (plane, error) {
	g, err := newSpace("pg", 3, s, 1, 6)
	if err != nil {
		return plane{}, err
	}
	line := append(g.line(1), 1) // with its point at infinity
	for i := range line {
		line[i] %= g.directions()
	}
	return plane{g.spec, g.directions(), line}, nil
}

func unsplit(p plane, err error) (*code.Code, error) {
	if err != nil {
		return nil, err
	}
	return finish(p.split(1, 1))
}

// split deals the shifts, least first, to the blocks, row by row. No difference
// of two shifts comes twice in a line, so no dealing closes a 4-cycle.
func (p plane) split(rows, columns int) (*draft, error) {
	s := p.spec.with("rows", rows, 1).with("columns", columns, 1)
	if err := s.within("columns", columns, 1, len(p.line)); err != nil {
		return nil, err
	}
	if most := max(1, min(columns-1, len(p.line)/columns)); rows < 1 || rows > most {
		return nil, s.invalid(fmt.Sprintf("rows must be from 1 to %d with columns=%d: a split has fewer rows than columns, and at most %d blocks",
			most, columns, len(p.line)))
	}
	blocks := make([][]int, rows*columns)
	for i, shift := range slices.Sorted(slices.Values(p.line)) {
		blocks[i%len(blocks)] = append(blocks[i%len(blocks)], shift)
	}
	return array{spec: s, size: p.size, rows: rows, columns: columns, weight: len(blocks[0]),
		shifts: func(i, j int) []int { return blocks[i*columns+j] }}.draft(nil)
}

// EGArray builds "eg-array:s=", 2 × 2^(s+1) circulants of size 8^s−1, each four
// of which share out a line of the Euclidean space EG(3,2^s). There are no
// 4-cycles. For s = 3 it is an (8176,7156) code, shaped like CCSDS C2 but with
// other shifts.
func EGArray(s int) (*code.Code, error) {
	return finish(draftEGArray(s))
}

func draftEGArray(s int) (*draft, error) {
	g, err := newSpace("eg-array", 3, s, 2, 5)
	if err != nil {
		return nil, err
	}
	var classes [][]int
	for d := 1; d < g.directions(); d++ {
		classes = append(classes, leastTranslate(g.line(d), g.points()))
	}
	slices.SortFunc(classes, slices.Compare)
	classes = slices.CompactFunc(classes, slices.Equal)
	weight := g.q / 4
	return array{spec: g.spec, size: g.points(), rows: 2, columns: 2 * g.q, weight: weight, shifts: func(i, j int) []int {
		quarter := 2*(j%2) + i
		return classes[j/2][quarter*weight:][:weight]
	}}.draft(nil)
}

// space is a vector space over GF(q), as an extension field. A point other
// than the origin goes by its logarithm.
type space struct {
	spec  spec
	field *gf2m.Field
	q     int
}

func newSpace(family string, dimension, s, leastS, mostS int) (space, error) {
	name := spec(fmt.Sprintf("%s:s=%d", family, s))
	if err := name.sized("s", s, leastS, mostS); err != nil {
		return space{}, err
	}
	field, err := gf2m.New(dimension * s)
	return space{name, field, 1 << s}, err
}

func (g space) points() int { return g.field.Size() - 1 }

func (g space) directions() int { return g.points() / (g.q - 1) }

// line returns the points 1 + b·α^d for b in GF(q).
func (g space) line(d int) []int {
	points := []int{0}
	for i := range g.q - 1 {
		points = append(points, g.field.Log(1^g.field.Exp(i*g.directions()+d)))
	}
	return points
}

// leastTranslate picks one member to stand for all the cyclic shifts of a set.
func leastTranslate(set []int, modulus int) []int {
	slices.Sort(set)
	var least []int
	translate := make([]int, len(set))
	for first, origin := range set {
		for i := range set {
			translate[i] = (set[(first+i)%len(set)] - origin + modulus) % modulus
		}
		if least == nil || slices.Compare(translate, least) < 0 {
			least = slices.Clone(translate)
		}
	}
	return least
}
