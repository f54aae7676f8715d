// Package equations restates a public Code for package solve, which lies below
// package code and cannot import it.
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
	return solve.NewSystem(c.Field(), nil, func() *tanner.Matrix {
		rows := make([][]tanner.Edge, c.Rows())
		for e := range c.Entries() {
			rows[e.Row] = append(rows[e.Row], tanner.Edge{Column: int32(e.Column), Value: e.Value})
		}
		m := tanner.NewMatrix(c.Columns(), c.NumEntries())
		for _, row := range rows {
			m.AppendRow(row)
		}
		return m
	}, c.ExtraChecks())
}

// Encoding returns the task of computing some columns, and then c's padding,
// from a message.
func Encoding(c *code.Code, send []int) solve.Task {
	send = append(send, slices.Repeat([]int{solve.Padding}, c.Padding())...)
	return solve.Task{Known: c.MessagePositions(), Zero: c.Shortened(), Send: send}
}
