package hwmodel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/code"
)

// column is what a code does with a column of H.
type column struct {
	message   int // its index in the message, or -1
	position  int // its index in the transmitted codeword, or -1
	shortened bool
}

func (c column) isMessage() bool   { return c.message >= 0 }
func (c column) isSent() bool      { return c.position >= 0 }
func (c column) isShortened() bool { return c.shortened }
func (c column) isParity() bool    { return !c.isMessage() && !c.shortened }

// block is the columns under one column of circulants.
type block []column

func (b block) has(kind func(column) bool) bool { return slices.ContainsFunc(b, kind) }

func blocksOf(c *code.Code, z int) []block {
	columns := slices.Repeat(block{{message: -1, position: -1}}, c.Columns())
	for i, j := range c.MessagePositions() {
		columns[j].message = i
	}
	for i, j := range c.Transmitted() {
		columns[j].position = i
	}
	for _, j := range c.Shortened() {
		columns[j].shortened = true
	}
	return slices.Collect(slices.Chunk(columns, z))
}

// array is a binary code whose checks, the extra ones included, are circulants.
type array struct {
	ring    circ.Ring
	z       int
	checks  [][]circ.Poly
	blocks  []block
	padding int
	// staircase says that one follows the circulants, as in DVB-S2. It has blocks, but is not in checks.
	staircase bool
}

// These limits keep the algebra to some seconds. The steps are rows² × columns, in blocks.
const (
	maxBlockColumns     = 1 << 12
	maxEliminationSteps = 1 << 24
)

func newArray(c *code.Code) (*array, error) {
	if s, ok := c.Structure(); ok && s.Staircase && c.Field().Bits() == 1 {
		return nil, errors.New("the parity part of H is a staircase, not an array of circulants")
	}
	return newArrayOrStaircase(c)
}

func newArrayOrStaircase(c *code.Code) (*array, error) {
	s, ok := c.Structure()
	rows := int64(s.BlockRows + len(c.ExtraChecks()))
	switch {
	case c.Field().Bits() != 1:
		return nil, fmt.Errorf("it is over %v, not binary", c.Field())
	case !ok || s.Z < 2:
		return nil, errors.New("its H is not an array of circulants")
	case s.Staircase && len(c.ExtraChecks()) > 0:
		return nil, errors.New("it has extra checks beside its staircase")
	case s.BlockColumns > maxBlockColumns || rows*rows*int64(s.BlockColumns) > maxEliminationSteps:
		return nil, fmt.Errorf("its H is %d by %d circulants of size %d, which is too many", rows, s.BlockColumns, s.Z)
	}
	ring, err := circ.NewRing(s.Z)
	if err != nil {
		return nil, err
	}
	a := &array{ring: ring, z: s.Z, checks: make([][]circ.Poly, rows), blocks: blocksOf(c, s.Z), padding: c.Padding(), staircase: s.Staircase}
	for i := range a.checks {
		a.checks[i] = make([]circ.Poly, s.BlockColumns)
	}
	for _, e := range s.Circulants {
		a.checks[e.Row][e.Column] = a.checks[e.Row][e.Column].Add(ring.Poly(-e.Shift))
	}
	for i, check := range c.ExtraChecks() {
		// A check on whole blocks is its own shift, so it is a row of all-ones circulants.
		covered := map[int]bool{}
		for _, j := range check {
			covered[j/s.Z] = true
		}
		if len(covered)*s.Z != len(check) {
			return nil, fmt.Errorf("extra check %d does not cover whole blocks, so the code is not quasi-cyclic", i)
		}
		for j := range covered {
			a.checks[s.BlockRows+i][j] = ring.Ones()
		}
	}
	return a, nil
}

// checkInformation requires the message, with what is shortened, to be the first
// free[j] bits of each block j, taken in the given order.
func (a *array) checkInformation(order, free []int) error {
	next := 0
	for _, j := range order {
		for i, c := range a.blocks[j] {
			switch {
			case c.shortened && i >= free[j]:
				return fmt.Errorf("column %d is shortened, but would be parity in the code of the whole array", j*a.z+i)
			case c.isParity() != (i >= free[j]), c.isMessage() && c.message != next:
				return errors.New("its message positions are not the default ones")
			case c.isMessage():
				next++
			}
		}
	}
	return nil
}
