package catalog

import (
	"cmp"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// maxFieldBits is that of the largest field in package gf2m.
const maxFieldBits = 18

// array is a binary H of square blocks, defined but not yet built.
type array struct {
	spec                spec
	size, rows, columns int
	weight              int                   // the most ones in a row of a block
	shifts              func(i, j int) []int  // the circulant in block (i,j), or else
	permutation         func(i, j, u int) int // the column of the one in its row u
	mask                [][]int               // nil keeps every block
}

// expand builds the array that a definition returned.
func expand(a array, err error) (*code.Code, error) {
	if err != nil {
		return nil, err
	}
	return finish(a.draft(nil))
}

func (a array) draft(job *setup.Job) (*draft, error) {
	size, blocks := int64(a.size), int64(a.rows)*int64(a.columns)
	if a.mask != nil {
		blocks = sum(a.mask)
	}
	if err := a.spec.fits(size*int64(a.rows), size*int64(a.columns), size*blocks*int64(a.weight)); err != nil {
		return nil, err
	}
	if a.permutation != nil {
		return a.spec.ofRows(a.columns*a.size, a.permutationRows(job))
	}
	return a.spec.ofStructure(a.structure(), nil)
}

func (a array) keeps(i, j int) bool { return a.mask == nil || a.mask[i][j] != 0 }

func (a array) structure() code.Structure {
	s := code.Structure{Z: a.size, BlockRows: a.rows, BlockColumns: a.columns}
	for i := range a.rows {
		for j := range a.columns {
			if !a.keeps(i, j) {
				continue
			}
			for _, shift := range a.shifts(i, j) {
				s.Circulants = append(s.Circulants, code.Circulant{Row: i, Column: j, Shift: shift, Value: 1})
			}
		}
	}
	return s
}

func (a array) permutationRows(job *setup.Job) [][]int {
	rows := make([][]int, a.rows*a.size)
	for r := range rows {
		job.Step(constructing, r, len(rows))
		if a.mask == nil {
			rows[r] = make([]int, 0, a.columns)
		}
		for j := range a.columns {
			if i := r / a.size; a.keeps(i, j) {
				rows[r] = append(rows[r], j*a.size+a.permutation(i, j, r%a.size))
			}
		}
	}
	return rows
}

func sum(matrix [][]int) int64 {
	var total int64
	for _, row := range matrix {
		for _, entry := range row {
			total += int64(entry)
		}
	}
	return total
}

// RSPerm builds "rs-perm:q=,gamma=,rho=": gamma × rho permutation matrices of
// size q, a power of two, from a Reed-Solomon code of dimension two. Neither
// gamma nor rho may exceed q. There are no 4-cycles, and no circulants either.
func RSPerm(q, gamma, rho int) (*code.Code, error) { return expand(rsPerm(q, gamma, rho)) }

// RSQC builds "rs-qc:q=,gamma=,rho=": gamma × rho circulants of size q−1, where
// q is a power of two that neither gamma nor rho exceeds. There are no 4-cycles.
func RSQC(q, gamma, rho int) (*code.Code, error) { return expand(rsQC(q, gamma, rho)) }

// Array builds "array:p=,gamma=,rho=": gamma × rho circulants of prime size p,
// block (i,j) having shift i·j. Neither gamma nor rho may exceed p.
func Array(p, gamma, rho int) (*code.Code, error) { return expand(primeArray(p, gamma, rho)) }

// RSGFT builds "rs-gft:q=,n=,m=": m × n circulants of size q = 2^s−1, block
// (i,j) having shift (q/n)(i+1)j. Here n divides q and m < n. A prime n rules
// out 4-cycles.
func RSGFT(q, n, m int) (*code.Code, error) { return expand(rsGFT(q, n, m)) }

// fieldOrder numbers a field's elements in the order 0, 1, α, α², …
type fieldOrder struct{ *gf2m.Field }

func (f fieldOrder) element(place int) gf2m.Element {
	if place == 0 {
		return 0
	}
	return f.Exp(place - 1)
}

func (f fieldOrder) place(x gf2m.Element) int {
	if x == 0 {
		return 0
	}
	return f.Log(x) + 1
}

func reedSolomon(family string, q, gamma, rho int) (array, fieldOrder, error) {
	s := spec(fmt.Sprintf("%s:q=%d,gamma=%d,rho=%d", family, q, gamma, rho))
	field, err := s.field(q, 2, 1<<maxFieldBits)
	return array{spec: s, rows: gamma, columns: rho, weight: 1}, fieldOrder{field},
		cmp.Or(err, s.within("gamma", gamma, 1, q), s.within("rho", rho, 2, q))
}

func rsPerm(q, gamma, rho int) (array, error) {
	a, f, err := reedSolomon("rs-perm", q, gamma, rho)
	a.size = q
	a.permutation = func(i, j, u int) int { return f.place(f.Mul(f.element(i), f.element(j)) ^ f.element(u)) }
	return a, err
}

func rsQC(q, gamma, rho int) (array, error) {
	a, f, err := reedSolomon("rs-qc", q, gamma, rho)
	a.size = q - 1
	a.shifts = func(i, j int) []int {
		if i == j {
			return nil
		}
		return []int{f.Log(f.element(i) ^ f.element(j))}
	}
	return a, err
}

func primeArray(p, gamma, rho int) (array, error) {
	s := spec(fmt.Sprintf("array:p=%d,gamma=%d,rho=%d", p, gamma, rho))
	if err := s.sized("p", p, 2, maxParameter); err != nil {
		return array{}, err
	}
	if !isPrime(p) {
		below, above := p, p
		for !isPrime(below) {
			below--
		}
		for !isPrime(above) {
			above++
		}
		return array{}, s.invalid(fmt.Sprintf("p must be prime, such as %d or %d", below, above))
	}
	a := array{spec: s, size: p, rows: gamma, columns: rho, weight: 1}
	a.shifts = func(i, j int) []int { return []int{multiplyMod(i, j, p)} }
	return a, cmp.Or(s.within("gamma", gamma, 1, p), s.within("rho", rho, 2, p))
}

func rsGFT(q, n, m int) (array, error) {
	s := spec(fmt.Sprintf("rs-gft:q=%d,n=%d,m=%d", q, n, m))
	if q < 3 || q >= 1<<maxFieldBits || q&(q+1) != 0 {
		return array{}, s.invalid(fmt.Sprintf("q must be one less than a power of two, from 3 to %d", 1<<maxFieldBits-1))
	}
	if n < 2 || q%n != 0 {
		var divisors []int
		for d := 2; d <= q; d++ {
			if q%d == 0 {
				divisors = append(divisors, d)
			}
		}
		return array{}, s.invalid(fmt.Sprintf("n must be a divisor of q, one of %v", divisors))
	}
	a := array{spec: s, size: q, rows: m, columns: n, weight: 1}
	a.shifts = func(i, j int) []int { return []int{q / n * multiplyMod(i+1, j, n)} }
	return a, s.within("m", m, 1, n-1)
}
