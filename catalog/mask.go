package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Mask builds "base,mask=...": the array of an rs-perm, rs-qc, array or rs-gft
// spec, with a zero block wherever mask has a 0 instead of a 1. Masking creates no cycle.
func Mask(base string, mask [][]int) (*code.Code, error) {
	if !strings.Contains(base, ":") {
		return nil, spec(base).invalid("only an rs-perm, rs-qc, array or rs-gft spec can be masked")
	}
	if !isBinary(mask) {
		return nil, spec(base).invalid("a mask must hold only 0 and 1")
	}
	return Lookup(base + ",mask=" + formatMatrix(mask))
}

func isBinary(matrix [][]int) bool {
	return !slices.ContainsFunc(slices.Concat(matrix...), func(entry int) bool { return entry&^1 != 0 })
}

func hasShape(matrix [][]int, rows, columns int) bool {
	return len(matrix) == rows && !slices.ContainsFunc(matrix, func(row []int) bool { return len(row) != columns })
}

func (a array) withGivenMask(mask [][]int) (array, error) {
	a.spec, a.mask = a.spec.plus("mask", formatMatrix(mask)), mask
	if !hasShape(mask, a.rows, a.columns) || !isBinary(mask) || sum(mask) == 0 {
		return a, a.spec.invalid(fmt.Sprintf("mask must be %d rows of %d digits 0 or 1, not all 0", a.rows, a.columns))
	}
	return a, nil
}

// The shape of Lin's long irregular codes.
const longGamma, longRho = 63, 126

// longDegrees is their published distribution, in millionths.
func longDegrees() []DegreeShare {
	return []DegreeShare{{2, 441000}, {3, 360300}, {6, 1710}, {7, 35430}, {8, 93310}, {9, 20400}, {10, 4800}, {28, 353}, {30, 42920}}
}

func parseMasked(p *parameters) recipe {
	q, gamma, rho := p.number("q"), p.numberOr("gamma", longGamma), p.numberOr("rho", longRho)
	degrees, seed := optional(p, "dv", nil, parseDegrees), p.seed()
	return func(job *setup.Job) (*draft, error) { return draftRandomMask(job, q, gamma, rho, degrees, seed) }
}

// RandomMask builds "masked:q=,gamma=,rho=,dv=,seed=": [RSQC] under a random mask
// whose columns have the given degrees and whose rows are as even as possible.
// Of up to eight masks it takes the first of full rank, or else the best.
//
// Nil degrees stand for Lin's rate-1/2 distribution. With it, gamma = 63 and
// rho = 126, q = 128, 256 and 512 give (16002,8001), (32130,16065) and
// (64386,32193) codes.
func RandomMask(q, gamma, rho int, degrees []DegreeShare, seed uint64) (*code.Code, error) {
	return finish(draftRandomMask(nil, q, gamma, rho, degrees, seed))
}

func draftRandomMask(job *setup.Job, q, gamma, rho int, degrees []DegreeShare, seed uint64) (*draft, error) {
	const draws, maxBlocks = 8, 1024
	s := spec(fmt.Sprintf("masked:q=%d", q)).with("gamma", gamma, longGamma).with("rho", rho, longRho)
	_, err := s.field(q, 4, 1<<maxFieldBits)
	if err := cmp.Or(err, s.within("rho", rho, 3, q), s.sized("rho", rho, 3, maxBlocks), s.within("gamma", gamma, 2, rho-1)); err != nil {
		return nil, err
	}
	counts, err := apportion(longDegrees(), rho)
	if degrees != nil {
		usual := counts
		if counts, err = apportion(degrees, rho); !slices.Equal(counts, usual) {
			s = s.plus("dv", counts.String())
		}
	}
	if err != nil {
		return nil, s.invalid(err.Error())
	}
	if counts.largest() >= gamma {
		return nil, s.invalid(fmt.Sprintf("dv has degree %d, but with one zero block in a column of rs-qc the most is gamma-1 = %d", counts.largest(), gamma-1))
	}

	blocks, err := rsQC(q, gamma, rho)
	if err != nil {
		return nil, err
	}
	blocks.spec = s.seeded(seed)
	rng := newRandom(seed)
	var best *code.Code
	for draw := 0; draw < draws && (best == nil || best.Rank() < best.Rows()); draw++ {
		blocks.mask = drawMask(gamma, counts.columns(), rng)
		d, err := blocks.draft(job)
		if err != nil {
			return nil, err
		}
		c, err := d.codeWithin(job)
		if err != nil {
			return nil, err
		}
		if best == nil || c.Rank() > best.Rank() {
			best = c
		}
	}
	return &draft{spec: blocks.spec, h: best.Matrix(), made: best}, nil
}

// drawMask leaves the diagonal clear, since those blocks of rs-qc are zero.
func drawMask(rows int, degrees []int, rng random) [][]int {
	mask := make([][]int, rows)
	for i := range mask {
		mask[i] = make([]int, len(degrees))
	}
	weights := make([]int, rows)
	place := func(column int, chosen ...int) {
		for _, row := range chosen {
			mask[row][column] = 1
			weights[row]++
		}
	}
	// Columns of degree 2 form a staircase as far as they can, since a cycle
	// among them would be a light codeword.
	var others []int
	step := 0
	for column, degree := range degrees {
		if degree == 2 && step+1 < rows && column > step+1 {
			place(column, step, step+1)
			step++
		} else {
			others = append(others, column)
		}
	}
	for _, column := range others {
		lightest := slices.DeleteFunc(rng.permutation(rows), func(row int) bool { return row == column })
		slices.SortStableFunc(lightest, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })
		place(column, lightest[:degrees[column]]...)
	}
	return mask
}
