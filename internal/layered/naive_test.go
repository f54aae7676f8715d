package layered

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/equations"
)

// naive decodes one frame on the expanded H, straight from the rule in docs/decoding.md.
type naive struct {
	code     *code.Code
	layers   [][][]naiveEdge // by layer and check
	halvings int             // over all frames
}

type naiveEdge struct{ column, shift, answer int }

func newNaive(c *code.Code) *naive {
	s, _ := c.Structure()
	z := max(c.Z(), 1)
	if s.Staircase && s.BlockRows == 1 {
		z = 1
	}
	place := func(row int) (layer, check int) {
		switch e := equations.Of(c).Extended; {
		case e != nil && row < e.Stair.Rows*z:
			return row % e.Stair.Rows, row / e.Stair.Rows
		case e != nil:
			row -= e.Stair.Rows * z
			return e.Stair.Rows + row%e.Plain.Rows, row / e.Plain.Rows
		case s.Staircase && z > 1:
			return row % s.BlockRows, row / s.BlockRows
		}
		return row / z, row % z
	}
	n := &naive{code: c, layers: make([][][]naiveEdge, c.Rows())}
	for e := range c.Entries() {
		layer, check := place(e.Row)
		if n.layers[layer] == nil {
			n.layers[layer] = make([][]naiveEdge, z)
		}
		n.layers[layer][check] = append(n.layers[layer][check], naiveEdge{column: e.Column, shift: (e.Column%z - check + z) % z})
	}
	n.layers = slices.DeleteFunc(n.layers, func(layer [][]naiveEdge) bool { return layer == nil })
	return n
}

func within(x, low, high int) int { return max(low, min(x, high)) }

func (n *naive) decode(llr []int8, iterations int) ([]byte, Outcome) {
	beliefs := make([]int, n.code.Columns())
	for i, column := range n.code.Transmitted() {
		beliefs[column] = within(int(llr[i]), -30, 30)
	}
	for _, column := range n.code.Shortened() {
		beliefs[column] = 127
	}
	for _, check := range slices.Concat(n.layers...) {
		for i := range check {
			check[i].answer = 0
		}
	}
	o := Outcome{Converged: n.holds(beliefs)}
	for halvings := 0; !o.Converged && o.Iterations < iterations; o.Iterations++ {
		if o.Iterations >= 3 && iterations-o.Iterations >= 4 && halvings < 2 && n.crowded() {
			n.halve(beliefs)
			halvings++
		}
		for _, layer := range n.layers {
			update(beliefs, layer)
		}
		o.Converged = n.holds(beliefs) && !n.tooFar(beliefs, llr)
	}
	message := make([]byte, n.code.MessageBytes())
	for i, column := range n.code.MessagePositions() {
		if beliefs[column] < 0 {
			bitvec.Flip(message, i)
		}
	}
	return message, o
}

func (n *naive) crowded() bool {
	full := 0
	s, _ := n.code.Structure()
	for k := range 16 * min(len(n.layers), 1) {
		layer := n.layers[k*len(n.layers)/16]
		z := len(layer)
		check := layer[37*k%z]
		last := slices.MaxFunc(check, func(a, b naiveEdge) int { return cmp.Or(a.column/z-b.column/z, a.shift-b.shift) })
		if s.Staircase {
			last = check[len(check)-1]
		} else if equations.Of(n.code).Extended != nil && k*len(n.layers) < 16 && 37*k%z > 0 {
			last = check[len(check)-2] // its own parity comes before that of the check above
		}
		if last.answer == 31 || last.answer == -31 {
			full++
		}
	}
	return full >= 12
}

func (n *naive) halve(beliefs []int) {
	n.halvings++
	for i := range beliefs {
		beliefs[i] /= 2
	}
	for _, check := range slices.Concat(n.layers...) {
		for i := range check {
			check[i].answer /= 2
		}
	}
}

func update(beliefs []int, layer [][]naiveEdge) {
	type result struct{ column, shift, before, after int }
	var results []result
	offset := 2
	if len(layer[len(layer)-1]) >= 16 {
		offset = 3
	}
	for _, check := range layer {
		inputs := make([]int, len(check))
		for i, e := range check {
			inputs[i] = within(beliefs[e.column]-e.answer, -128, 127)
		}
		for i := range check {
			size, sign := 31+offset, 1
			for j, input := range inputs {
				if j != i {
					if size = min(size, max(input, -input)); input < 0 {
						sign = -sign
					}
				}
			}
			e := &check[i]
			e.answer = within(inputs[i]+sign*max(size-offset, size/2), -128, 127) - inputs[i]
			results = append(results, result{e.column, e.shift, beliefs[e.column], inputs[i] + e.answer})
		}
	}
	slices.SortFunc(results, func(a, b result) int { return cmp.Or(a.column-b.column, a.shift-b.shift) })
	for i, r := range results {
		if i > 0 && results[i-1].column == r.column {
			r.after = within(beliefs[r.column]+within(r.after-r.before, -128, 127), -128, 127)
		}
		beliefs[r.column] = r.after
	}
}

func (n *naive) holds(beliefs []int) bool {
	checks := n.code.ExtraChecks()
	for _, column := range n.code.Shortened() {
		checks = append(checks, []int{column})
	}
	for _, check := range slices.Concat(n.layers...) {
		var columns []int
		for _, e := range check {
			columns = append(columns, e.column)
		}
		checks = append(checks, columns)
	}
	return !slices.Contains(beliefs, 0) && !slices.ContainsFunc(checks, func(columns []int) (odd bool) {
		for _, column := range columns {
			odd = odd != (beliefs[column] < 0)
		}
		return odd
	})
}

// tooFar reports hard decisions whose patterns of errors take more than their share of the syndromes.
func (n *naive) tooFar(beliefs []int, llr []int8) bool {
	var heard, wrong int64
	sizes := map[int]bool{}
	for i, column := range n.code.Transmitted() {
		if x := within(int(llr[i]), -30, 30); x != 0 {
			heard, sizes[max(x, -x)] = heard+1, true
			if x*beliefs[column] < 0 {
				wrong++
			}
		}
	}
	if len(sizes) > 1 || wrong == 0 {
		return false
	}
	ways := new(big.Int).Binomial(heard, wrong)
	margin := within((int(heard)-n.code.K())/4-4, 0, 16)
	return ways.Lsh(ways, uint(n.code.K()+margin)).Cmp(new(big.Int).Lsh(big.NewInt(1), uint(heard))) > 0
}
