package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/setup"
)

const defaultFirstLift = 4

func parseProtograph(p *parameters) recipe {
	base, punctured := required(p, "base", parseMatrix), optional(p, "punctured", nil, parseNumbers)
	z, t, seed := p.numberOr("z", defaultFirstLift), p.number("t"), p.seed()
	return func(job *setup.Job) (*draft, error) { return draftProtograph(job, base, punctured, z, t, seed) }
}

func parseAccumulator(construct func(job *setup.Job, z, t int, seed uint64) (*draft, error)) func(*parameters) recipe {
	return func(p *parameters) recipe {
		t, z, seed := p.number("t"), p.numberOr("z", defaultFirstLift), p.seed()
		return func(job *setup.Job) (*draft, error) { return construct(job, z, t, seed) }
	}
}

// Protograph builds "protograph:base=,punctured=,t=,z=,seed=". An entry of base,
// from 0 to 9, counts the edges between a check and a node; punctured lists the
// nodes that are not sent. Each edge is lifted to a z×z cyclic permutation, and
// each one of those to a t×t circulant, with no 4-cycle. The usual z is 4.
func Protograph(base [][]int, punctured []int, z, t int, seed uint64) (*code.Code, error) {
	return finish(draftProtograph(nil, base, punctured, z, t, seed))
}

func draftProtograph(job *setup.Job, base [][]int, punctured []int, z, t int, seed uint64) (*draft, error) {
	s := spec("protograph:base=" + formatMatrix(base))
	if len(base) == 0 || !hasShape(base, len(base), len(base[0])) || sum(base) == 0 ||
		slices.ContainsFunc(slices.Concat(base...), func(edges int) bool { return edges < 0 || edges > 9 }) {
		return nil, s.invalid("base must be rows of equal length with entries from 0 to 9, not all 0")
	}
	punctured = slices.Compact(slices.Sorted(slices.Values(punctured)))
	if len(punctured) > 0 {
		s = s.plus("punctured", formatNumbers(punctured))
	}
	for _, node := range punctured {
		if err := s.within("a punctured node", node, 0, len(base[0])-1); err != nil {
			return nil, err
		}
	}
	l := lifting{job: job, base: base, punctured: punctured, z: z, t: t}
	return l.build(s.plus("t", strconv.Itoa(t)), seed)
}

// AR3A builds "ar3a:t=,z=,seed=", the accumulate-repeat-3-accumulate code of
// Andrews, Dolinar and Thorpe, lifted as by [Protograph]. It sends 4zt bits
// for a message of 2zt. The usual z is 4.
func AR3A(z, t int, seed uint64) (*code.Code, error) {
	return finish(draftAR3A(nil, z, t, seed))
}

func draftAR3A(job *setup.Job, z, t int, seed uint64) (*draft, error) {
	return accumulatorCode(job, "ar3a", [][]int{{2, 2, 1, 0, 0}, {0, 1, 2, 1, 0}, {0, 1, 2, 0, 2}}, z, t, seed)
}

// AR4A builds "ar4a:t=,z=,seed=", like [AR3A] but repeating four times. One of
// its checks is redundant, so the message has 2zt+1 bits.
func AR4A(z, t int, seed uint64) (*code.Code, error) {
	return finish(draftAR4A(nil, z, t, seed))
}

func draftAR4A(job *setup.Job, z, t int, seed uint64) (*draft, error) {
	return accumulatorCode(job, "ar4a", [][]int{{2, 3, 1, 0, 0}, {0, 0, 2, 1, 0}, {0, 1, 3, 0, 2}}, z, t, seed)
}

func accumulatorCode(job *setup.Job, family string, base [][]int, z, t int, seed uint64) (*draft, error) {
	l := lifting{job: job, base: base, punctured: []int{2}, z: z, t: t, singleLoop: true}
	return l.build(spec(fmt.Sprintf("%s:t=%d", family, t)), seed)
}

// lifting is a two-stage lift of a protograph.
type lifting struct {
	job       *setup.Job
	base      [][]int
	punctured []int
	z, t      int
	// singleLoop asks that the double edge between the last check and the last
	// node become one long cycle, which one accumulator can then encode.
	singleLoop bool
	work       int // pairs of circulants compared so far
}

// The bounds of the search.
const (
	maxFirstLift = 1024
	maxLiftDraws = 500
	maxLiftWork  = 1 << 23
	maxLiftPairs = 1 << 21
)

func (l *lifting) build(s spec, seed uint64) (*draft, error) {
	s = s.with("z", l.z, defaultFirstLift).seeded(seed)
	if err := cmp.Or(s.sized("z", l.z, 1, maxFirstLift), s.sized("t", l.t, 1, maxParameter)); err != nil {
		return nil, err
	}
	rows, columns := len(l.base), len(l.base[0])
	m := int64(l.z) * int64(l.t)
	if err := s.fits(m*int64(rows), m*int64(columns), m*sum(l.base)); err != nil {
		return nil, err
	}
	var pairs int64
	for i := range l.base {
		degree := sum(l.base[i : i+1])
		pairs += int64(l.z) * degree * (degree - 1) / 2
	}
	if pairs > maxLiftPairs {
		return nil, s.wrap(code.ErrTooLarge, fmt.Sprintf("%d pairs of circulants share a block row, and the search handles %d; use a smaller z or lighter rows", pairs, maxLiftPairs))
	}

	var unsent []int
	for _, node := range l.punctured {
		unsent = append(unsent, code.Range(node*int(m), (node+1)*int(m))...)
	}
	rng := newRandom(seed)
	for draw := 0; draw < maxLiftDraws && l.work < maxLiftWork; draw++ {
		circulants := l.firstStage(rng)
		if l.secondStage(circulants, rng) && (!l.singleLoop || l.hasSingleLoop(circulants)) {
			structure := code.Structure{Z: l.t, BlockRows: rows * l.z, BlockColumns: columns * l.z, Circulants: circulants}
			return s.ofStructure(structure, nil, code.WithPunctured(unsent))
		}
	}
	return nil, s.invalid(fmt.Sprintf("found no lift without 4-cycles; use a larger t, such as %d", max(2*l.t, 16)))
}

// firstStage places the circulants, z for each edge in turn. Parallel edges
// overlap only if there are more of them than z.
func (l *lifting) firstStage(rng random) []code.Circulant {
	var circulants []code.Circulant
	for check, row := range l.base {
		for node, edges := range row {
			if edges == 0 {
				continue
			}
			offsets := rng.permutation(l.z)
			for edge := range edges {
				for i := range l.z {
					circulants = append(circulants, code.Circulant{Row: check*l.z + i, Column: node*l.z + (i+offsets[edge%l.z])%l.z, Value: 1})
				}
			}
		}
	}
	return circulants
}

// spacing is how far apart, within their blocks, two ones of a row lie.
// There is a 4-cycle exactly when a spacing occurs twice.
type spacing struct{ from, to, distance int32 }

// secondStage chooses the shifts one by one, and reports whether each found a
// value that closes no 4-cycle.
func (l *lifting) secondStage(circulants []code.Circulant, rng random) bool {
	taken := map[spacing]bool{}
	rows := make([][]code.Circulant, len(l.base)*l.z)
	for i := range circulants {
		c := &circulants[i]
		c.Shift = rng.below(l.t)
		for tries := 1; !l.claim(taken, *c, rows[c.Row]); tries++ {
			if tries == l.t || l.work > maxLiftWork {
				return false
			}
			c.Shift = (c.Shift + 1) % l.t
		}
		rows[c.Row] = append(rows[c.Row], *c)
	}
	return true
}

// claim takes the spacings between c and the rest of its row, if all are free.
func (l *lifting) claim(taken map[spacing]bool, c code.Circulant, row []code.Circulant) bool {
	l.job.Step(constructing, min(l.work, maxLiftWork), maxLiftWork)
	l.work++
	for i, other := range row {
		l.work++
		s := l.spacingOf(c, other)
		// Within one block, a distance that is its own negative occurs twice by itself.
		if taken[s] || (s.from == s.to && 2*int(s.distance)%l.t == 0) {
			for _, earlier := range row[:i] {
				delete(taken, l.spacingOf(c, earlier))
			}
			return false
		}
		taken[s] = true
	}
	return true
}

// spacingOf gives the same result for either order of a and b.
func (l *lifting) spacingOf(a, b code.Circulant) spacing {
	if a.Column > b.Column {
		a, b = b, a
	}
	distance := (b.Shift - a.Shift + l.t) % l.t
	if a.Column == b.Column {
		distance = min(distance, l.t-distance)
	}
	return spacing{int32(a.Column), int32(b.Column), int32(distance)}
}

// hasSingleLoop looks at the last two edges. They make one cycle in the first
// stage if their offsets differ by a unit, and that stays one cycle in the
// second if the alternating sum of its shifts is a unit.
func (l *lifting) hasSingleLoop(circulants []code.Circulant) bool {
	loop := circulants[len(circulants)-2*l.z:]
	forward, back := loop[:l.z], loop[l.z:]
	alternating := 0
	for i := range l.z {
		alternating += forward[i].Shift - back[i].Shift
	}
	return gcd(forward[0].Column-back[0].Column, l.z) == 1 && gcd(alternating, l.t) == 1
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
