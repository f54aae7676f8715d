package catalog

import (
	"embed"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// A table file is comment lines, then tables. A table is a heading line
// "= label number..." and lines of cells; the comments say what they mean.
//
//go:embed tables/*.txt
var tableFiles embed.FS

// table keeps its lines as text, so that listing the codes parses none of them.
type table struct {
	label   string
	numbers []int
	body    string
}

// cell is "index" or "index:value".
type cell struct{ index, value int }

func readTables(name string) []table {
	text, err := tableFiles.ReadFile("tables/" + name + ".txt")
	if err != nil {
		panic(err) // the files are part of the program
	}
	var tables []table
	// A checkout on Windows may have changed the line ends, so blank lines mean nothing.
	for _, section := range strings.Split(string(text), "\n= ")[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		words := strings.Fields(heading)
		t := table{label: words[0], body: strings.TrimSpace(body)}
		for _, word := range words[1:] {
			t.numbers = append(t.numbers, tableNumber(word))
		}
		tables = append(tables, t)
	}
	return tables
}

func tableNumber(word string) int {
	n, err := strconv.Atoi(word)
	if err != nil {
		panic(err)
	}
	return n
}

func (t table) title() string { return strings.ReplaceAll(t.label, "_", " ") }

// width returns the block columns of lines whose cells are in ascending order.
func (t table) width() (columns int) {
	for line := range strings.Lines(t.body) {
		last, _, _ := strings.Cut(line[strings.LastIndexByte(line, ' ')+1:], ":")
		columns = max(columns, tableNumber(last)+1)
	}
	return columns
}

func (t table) height() int { return strings.Count(t.body, "\n") + 1 }

func (t table) lines() [][]cell {
	var lines [][]cell
	for line := range strings.Lines(t.body) {
		var cells []cell
		for word := range strings.FieldsSeq(line) {
			index, value, paired := strings.Cut(word, ":")
			c := cell{index: tableNumber(index)}
			if paired {
				c.value = tableNumber(value)
			}
			cells = append(cells, c)
		}
		lines = append(lines, cells)
	}
	return lines
}

// entries reads the lines as rows of column:value cells. No value means 1.
func (t table) entries() []code.Entry {
	var entries []code.Entry
	for row, cells := range t.lines() {
		for _, c := range cells {
			entries = append(entries, code.Entry{Row: row, Column: c.index, Value: gf2m.Element(max(c.value, 1))})
		}
	}
	return entries
}

// structure reads the lines as block rows of column:shift cells, with shifts
// taken modulo z.
func (t table) structure(z int) code.Structure {
	return t.scaledStructure(z, func(shift int) int { return shift % z })
}

func (t table) scaledStructure(z int, scale func(shift int) int) code.Structure {
	s := code.Structure{Z: z, BlockRows: t.height()}
	for row, cells := range t.lines() {
		for _, c := range cells {
			s.BlockColumns = max(s.BlockColumns, c.index+1)
			s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: c.index, Shift: scale(c.value), Value: 1})
		}
	}
	return s
}
