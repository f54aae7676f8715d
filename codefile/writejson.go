package codefile

import (
	"encoding/json"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/printable"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

// writeJSON lays the file out by hand to put a row of H on a line, which keeps
// it short and its diffs readable.
func writeJSON(p *printer, c *code.Code) {
	name, _ := json.Marshal(c.Name())
	p.printf("{\n  \"format\": %q,\n  \"version\": %d,\n  \"name\": %s", jsonMark, jsonVersion, printable.JSON(string(name)))
	nonBinary := c.Field().Bits() > 1
	if p.member("field", c.Field().Size()); nonBinary {
		p.member("polynomial", int(c.Field().Polynomial()))
	}
	p.member("rows", c.Rows())
	p.member("columns", c.Columns())
	p.ranges("punctured", c.Punctured())
	p.ranges("shortened", c.Shortened())
	p.ranges("message_positions", chosenPositions(c))
	if c.Padding() > 0 {
		p.member("padding", c.Padding())
	}
	if extra := c.ExtraChecks(); len(extra) > 0 {
		p.lists("extra_checks", extra)
	}
	if s, ok := c.Structure(); ok {
		if p.member("z", s.Z); s.Staircase {
			p.printf(",\n  \"staircase\": true")
		}
		circulants := make([][]int, len(s.Circulants))
		for i, b := range s.Circulants {
			if circulants[i] = []int{b.Row, b.Column, b.Shift}; nonBinary {
				circulants[i] = append(circulants[i], int(b.Value))
			}
		}
		p.lists("circulants", circulants)
	} else {
		columns, elements := make([][]int, c.Rows()), make([][]int, c.Rows())
		for e := range c.Entries() {
			if columns[e.Row] = append(columns[e.Row], e.Column); nonBinary {
				elements[e.Row] = append(elements[e.Row], int(e.Value))
			}
		}
		if p.lists("entries", columns); nonBinary {
			p.lists("values", elements)
		}
	}
	p.printf("\n}\n")
}

func (p *printer) member(key string, value int) { p.printf(",\n  %q: %d", key, value) }

func (p *printer) ranges(key string, columns []int) {
	var pairs [][]int
	for _, pair := range ranges.Of(columns) {
		pairs = append(pairs, pair[:])
	}
	if len(pairs) > 0 {
		p.lists(key, pairs)
	}
}

func (p *printer) lists(key string, lists [][]int) {
	p.printf(",\n  %q: [", key)
	for i, list := range lists {
		if i > 0 {
			p.printf(",")
		}
		p.printf("\n    [")
		p.joined(list, ", ")
		p.printf("]")
	}
	p.printf("\n  ]")
}
