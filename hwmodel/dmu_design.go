package hwmodel

import (
	"math/bits"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/construct/gld"
)

type opcode uint8

const (
	opGather   opcode = iota // shift a run of memory into the operand
	opMultiply               // call the unit on the operand, and clear the operand
	opScatter                // shift a run of the product into memory
	opSyndrome               // as opMultiply, but append the product to the syndrome
	opSolve                  // multiply the syndrome by a row of Φ⁻¹
)

// dmuStep is one operation. A run is width bits, from column in memory and
// from index in a register. opSyndrome and opSolve use index as a row.
type dmuStep struct {
	opcode               opcode
	column, index, width int
}

// dmuDesign is the program of Zhang and Parhi's processor.
type dmuDesign struct {
	solver    *gld.Encoder // only for the dense step, which the paper leaves to software
	columns   block
	k, n      int
	syndromes int
	program   []dmuStep
}

func newDMUDesign(c *code.Code) (design, error) {
	solver, err := gld.NewEncoder(c)
	if err != nil {
		return nil, err
	}
	levels, f := solver.Graph().Levels, solver.Graph().Triangular()
	d := &dmuDesign{solver: solver, columns: blocksOf(c, c.Columns())[0], k: c.K(), n: c.N(), syndromes: len(levels[1]) - f}
	sweep := slices.Concat(levels[1][:f], levels[0])
	d.sweep(sweep)
	for i, constituent := range levels[1][f:] {
		d.shift(opGather, constituent, 0, gld.Length)
		d.program = append(d.program, dmuStep{opcode: opSyndrome, index: i})
	}
	for i, column := range solver.GapColumns() {
		d.program = append(d.program, dmuStep{opcode: opSolve, column: column, index: i})
	}
	d.sweep(sweep)
	return d, nil
}

// sweep sets the parity of each constituent from its other bits.
func (d *dmuDesign) sweep(constituents []gld.Constituent) {
	for _, constituent := range constituents {
		d.shift(opGather, constituent, gld.Checks, gld.Length)
		d.program = append(d.program, dmuStep{opcode: opMultiply})
		d.shift(opScatter, constituent, 0, gld.Checks)
	}
}

// shift moves some positions of a constituent, a run of adjacent columns at a time.
func (d *dmuDesign) shift(op opcode, constituent gld.Constituent, first, end int) {
	for i := first; i < end; i++ {
		if i > first && constituent[i] == constituent[i-1]+1 {
			d.program[len(d.program)-1].width++
		} else {
			d.program = append(d.program, dmuStep{op, constituent[i], i, 1})
		}
	}
}

func (d *dmuDesign) ports() Ports {
	return Ports{InputLanes: d.k, InputBeats: 1, OutputLanes: d.n, OutputBeats: 1}
}

func (*dmuDesign) position(_, lane int) int { return lane }

func (d *dmuDesign) logic() (cost Cost) {
	for _, op := range d.program {
		switch op.opcode {
		case opGather, opScatter:
			cost.Operations.Shifts++
		case opMultiply, opSyndrome:
			cost.Operations.Calls++
		case opSolve:
			cost.Operations.RowProducts++
		}
	}
	cost.XORGates = -gld.Checks // a sum takes one gate less than it has terms
	for i := gld.Checks; i < gld.Length; i++ {
		cost.XORGates += bits.OnesCount8(gld.Pattern(i))
	}
	cost.StoredBits = cost.Operations.RowProducts * d.syndromes * gld.Checks
	return cost
}

func (d *dmuDesign) start() circuit {
	return &dmuCircuit{dmuDesign: d, memory: make([]byte, len(d.columns)), syndrome: make([]byte, d.syndromes), data: make([]byte, d.n)}
}
