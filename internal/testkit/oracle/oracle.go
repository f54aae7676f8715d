// Package oracle is the reference that tests compare the real encoders with.
// It runs plain Gaussian elimination on a dense copy of H and imports nothing
// else from this module, so it cannot share a fault with the code under test.
package oracle

import (
	"errors"
	"fmt"
	"slices"
)

// Entry is one element of H. Entries at the same place add up.
type Entry struct {
	Row, Column int
	Value       uint32
}

// Circulant is Value times the identity shifted right by Shift, placed in a
// block row and block column.
type Circulant struct {
	Row, Column, Shift int
	Value              uint32
}

// Expand lists the entries of an array of z×z circulants.
func Expand(z int, circulants []Circulant) []Entry {
	entries := make([]Entry, 0, z*len(circulants))
	for _, c := range circulants {
		for r := range z {
			entries = append(entries, Entry{c.Row*z + r, c.Column*z + (r+c.Shift)%z, c.Value})
		}
	}
	return entries
}

// Ones lists the entries of a binary matrix given by the columns of each row.
func Ones(rows [][]int) []Entry {
	var entries []Entry
	for r, columns := range rows {
		for _, c := range columns {
			entries = append(entries, Entry{r, c, 1})
		}
	}
	return entries
}

// Definition describes a code. Positions are columns of H.
type Definition struct {
	Columns    int
	Entries    []Entry // H has as many rows as these reach
	Polynomial uint32  // of the field, with its leading term; 0 means GF(2)
	Shortened  []int
	Punctured  []int
	Padding    int // zero symbols sent after the word
	// MessagePositions, unless nil, says where each message symbol goes.
	MessagePositions []int
}

// ErrNotInformationSet reports message positions that do not fix exactly one
// codeword for every message.
var ErrNotInformationSet = errors.New("oracle: the message positions are not an information set")

// Code is a definition brought to reduced echelon form.
type Code struct {
	def     Definition
	field   field
	reduced []row // reduced[i] is 1 at parity[i] and 0 at the other parity positions
	parity  []int
	message []int
	sent    []int
}

// New eliminates H, taking parity positions from the right-most column leftwards.
func New(def Definition) (*Code, error) {
	c := &Code{def: def, field: newField(def.Polynomial)}
	shortened, punctured := set(def.Shortened), set(def.Punctured)
	chosen := set(def.MessagePositions)

	var rows []row
	for _, e := range def.Entries {
		if e.Row < 0 || e.Column < 0 || e.Column >= def.Columns || e.Value>>c.field.bits != 0 {
			return nil, fmt.Errorf("oracle: entry %v is outside the matrix or the field", e)
		}
		for len(rows) <= e.Row {
			rows = append(rows, c.field.newRow(def.Columns))
		}
		if !shortened[e.Column] {
			rows[e.Row].add(e.Column, e.Value)
		}
	}

	for column := def.Columns - 1; column >= 0; column-- {
		if !shortened[column] && !chosen[column] && c.pivot(rows, column) {
			c.parity = append(c.parity, column)
		}
	}
	c.reduced = rows[:len(c.parity)]

	parity := set(c.parity)
	for column := range def.Columns {
		if !shortened[column] && !parity[column] {
			c.message = append(c.message, column)
		}
		if !shortened[column] && !punctured[column] {
			c.sent = append(c.sent, column)
		}
	}
	if def.MessagePositions != nil {
		// Either another position is free too, or a check binds the chosen ones.
		if !slices.Equal(c.message, slices.Sorted(slices.Values(def.MessagePositions))) ||
			slices.ContainsFunc(c.message, func(column int) bool { return c.pivot(rows, column) }) {
			return nil, ErrNotInformationSet
		}
		c.message = slices.Clone(def.MessagePositions)
	}
	return c, nil
}

// pivot clears column in all rows but the next unused one, and reports whether
// an unused row had an element there.
func (c *Code) pivot(rows []row, column int) bool {
	next := len(c.parity)
	found := slices.IndexFunc(rows[next:], func(r row) bool { return r.at(column) != 0 })
	if found < 0 {
		return false
	}
	unit := c.field.newRow(c.def.Columns)
	unit.addMultiple(rows[next+found], c.field.inverse(rows[next+found].at(column)))
	rows[next+found] = rows[next]
	rows[next] = unit
	for i, r := range rows {
		if factor := r.at(column); i != next && factor != 0 {
			r.addMultiple(unit, factor)
		}
	}
	return true
}

// Rank is the rank of H without its shortened columns.
func (c *Code) Rank() int { return len(c.parity) }

// K is the number of message symbols.
func (c *Code) K() int { return len(c.message) }

// N is the number of transmitted symbols.
func (c *Code) N() int { return len(c.sent) + c.def.Padding }

// MessagePositions gives the column of each message symbol.
func (c *Code) MessagePositions() []int { return slices.Clone(c.message) }

// Word returns one symbol for every column of H, given the K message symbols.
func (c *Code) Word(message []uint32) []uint32 {
	word := make([]uint32, c.def.Columns)
	known := c.field.newRow(c.def.Columns)
	for i, column := range c.message {
		word[column] = message[i]
		known.add(column, message[i])
	}
	for i, column := range c.parity {
		word[column] = c.reduced[i].dot(known)
	}
	return word
}

// Encode returns the packed transmitted codeword of a packed message.
func (c *Code) Encode(message []byte) []byte {
	word := c.Word(Unpack(message, c.K(), c.field.bits))
	sent := make([]uint32, c.N())
	for i, column := range c.sent {
		sent[i] = word[column]
	}
	return Pack(sent, c.field.bits)
}

// Satisfies reports whether word, one symbol per column, meets every check of H.
func (d Definition) Satisfies(word []uint32) bool {
	f := newField(d.Polynomial)
	sums := map[int]uint32{}
	for _, e := range d.Entries {
		sums[e.Row] ^= f.multiply(e.Value, word[e.Column])
	}
	for _, sum := range sums {
		if sum != 0 {
			return false
		}
	}
	return true
}

// Pack writes symbols of the given width, most significant bit first.
func Pack(symbols []uint32, width int) []byte {
	packed := make([]byte, (len(symbols)*width+7)/8)
	for bit := range len(symbols) * width {
		packed[bit/8] |= byte(symbols[bit/width]>>(width-1-bit%width)&1) << (7 - bit%8)
	}
	return packed
}

// Unpack reads the first count symbols of what Pack wrote.
func Unpack(packed []byte, count, width int) []uint32 {
	symbols := make([]uint32, count)
	for bit := range count * width {
		symbols[bit/width] = symbols[bit/width]<<1 | uint32(packed[bit/8]>>(7-bit%8)&1)
	}
	return symbols
}

func set(positions []int) map[int]bool {
	members := make(map[int]bool, len(positions))
	for _, p := range positions {
		members[p] = true
	}
	return members
}
