// Package equations restates a public Code for packages solve and tanner, which lie
// below package code and cannot import it.
package equations

import (
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/solve"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// Of returns the equations that c's words satisfy.
func Of(c *code.Code) *solve.System {
	if s, ok := c.Structure(); ok {
		blocks := &tanner.Blocks{Z: s.Z, Rows: s.BlockRows, Columns: s.BlockColumns, Staircase: s.Staircase}
		for _, circulant := range s.Circulants {
			blocks.Circulants = append(blocks.Circulants, tanner.Circulant(circulant))
		}
		return solve.NewSystem(c.Field(), blocks, blocks.Expand, c.ExtraChecks())
	}
	return solve.NewSystem(c.Field(), nil, func() *tanner.Matrix { return Matrix(c) }, c.ExtraChecks())
}

// Matrix returns H.
func Matrix(c *code.Code) *tanner.Matrix {
	m := tanner.NewMatrix(c.Columns(), c.NumEntries())
	var row []tanner.Edge
	advance := func(to int) {
		for ; m.Rows() < to; row = row[:0] {
			m.AppendRow(row)
		}
	}
	for e := range c.Entries() {
		advance(e.Row)
		row = append(row, tanner.Edge{Column: int32(e.Column), Value: e.Value})
	}
	advance(c.Rows())
	return m
}

// Encoding returns the task of computing some columns, and then c's padding,
// from a message.
func Encoding(c *code.Code, send []int) solve.Task {
	send = append(send, slices.Repeat([]int{solve.Padding}, c.Padding())...)
	return solve.Task{Known: c.MessagePositions(), Zero: c.Shortened(), Send: send}
}
