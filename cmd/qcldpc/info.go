package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
)

func newInfoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info CODE",
		Short: "Describe a code",
		Long: `Describe a code: its sizes, structure, degrees, girth and message positions.

Positions are columns of H, counted from 0. A range includes both its ends.`,
		Example: `  qcldpc info nr-bg1-z384
  qcldpc info ccsds-8160-7136 --json`,
	}
	addJSONFlag(cmd)
	takeCode(cmd, func(cmd *cobra.Command, c *code.Code) error { return printReport(cmd, describeCode(c)) })
	return cmd
}

type infoReport struct {
	Name             string    `json:"name"`
	N                int       `json:"n"`
	K                int       `json:"k"`
	Rate             float64   `json:"rate"`
	Field            int       `json:"field"`
	SymbolBits       int       `json:"symbol_bits"`
	Polynomial       uint32    `json:"polynomial"`
	Columns          int       `json:"columns"`
	Rows             int       `json:"rows"`
	Rank             int       `json:"rank"`
	Entries          int       `json:"entries"`
	ExtraChecks      int       `json:"extra_checks"`
	Z                int       `json:"z"`
	ColumnDegrees    degrees   `json:"column_degrees"`
	RowDegrees       degrees   `json:"row_degrees"`
	Girth            int       `json:"girth"`
	MessagePositions positions `json:"message_positions"`
	Punctured        positions `json:"punctured"`
	Shortened        positions `json:"shortened"`
	Padding          int       `json:"padding"`
}

func describeCode(c *code.Code) infoReport {
	return infoReport{
		Name:             c.Name(),
		N:                c.N(),
		K:                c.K(),
		Rate:             rate(c.K(), c.N()),
		Field:            c.Field().Size(),
		SymbolBits:       c.Field().Bits(),
		Polynomial:       c.Field().Polynomial(),
		Columns:          c.Columns(),
		Rows:             c.Rows(),
		Rank:             c.Rank(),
		Entries:          c.NumEntries(),
		ExtraChecks:      len(c.ExtraChecks()),
		Z:                c.Z(),
		ColumnDegrees:    countDegrees(c.ColumnDegrees()),
		RowDegrees:       countDegrees(c.RowDegrees()),
		Girth:            c.Girth(),
		MessagePositions: toRanges(c.MessagePositions()),
		Punctured:        toRanges(c.Punctured()),
		Shortened:        toRanges(c.Shortened()),
		Padding:          c.Padding(),
	}
}

func rate(k, n int) float64 { return float64(k) / float64(max(n, 1)) }

func (r infoReport) writeText(w *strings.Builder) {
	field := fmt.Sprintf("GF(%d)", r.Field)
	if r.SymbolBits > 1 {
		field += fmt.Sprintf(", polynomial %#x", r.Polynomial)
	}
	rows := [][]string{
		{"name", r.Name},
		{"n", r.length(r.N)},
		{"k", r.length(r.K)},
		{"rate", fmt.Sprintf("%.4f", r.Rate)},
		{"field", field},
		{"columns", strconv.Itoa(r.Columns)},
		{"rows", strconv.Itoa(r.Rows)},
		{"rank", strconv.Itoa(r.Rank)},
		{"entries", strconv.Itoa(r.Entries)},
		{"circulant size", countOrNone(r.Z)},
		{"column degrees", r.ColumnDegrees.String()},
		{"row degrees", r.RowDegrees.String()},
		{"girth", countOrNone(r.Girth)},
		{"message positions", r.MessagePositions.String()},
		{"punctured", r.Punctured.String()},
		{"shortened", r.Shortened.String()},
	}
	if r.Padding > 0 {
		rows = append(rows, []string{"padding", plural(r.Padding, "zero") + " after the word"})
	}
	if r.ExtraChecks > 0 {
		rows = append(rows, []string{"extra checks", strconv.Itoa(r.ExtraChecks)})
	}
	writeTable(w, rows)
}

func (r infoReport) length(symbols int) string {
	if r.SymbolBits == 1 {
		return plural(symbols, "bit")
	}
	return fmt.Sprintf("%s (%d bits)", plural(symbols, "symbol"), symbols*r.SymbolBits)
}

func countOrNone(n int) string {
	if n == 0 {
		return "none"
	}
	return strconv.Itoa(n)
}

// degrees says how many rows or columns have each degree, lowest first.
type degrees []degreeCount

type degreeCount struct {
	Degree int `json:"degree"`
	Count  int `json:"count"`
}

func countDegrees(each []int) degrees {
	counts := map[int]int{}
	for _, degree := range each {
		counts[degree]++
	}
	d := degrees{}
	for _, degree := range slices.Sorted(maps.Keys(counts)) {
		d = append(d, degreeCount{degree, counts[degree]})
	}
	return d
}

func (d degrees) String() string {
	words := make([]string, len(d))
	for i, c := range d {
		words[i] = fmt.Sprintf("%d (x%d)", c.Degree, c.Count)
	}
	return strings.Join(words, ", ")
}

// positions is a list of columns in its own order, as the first and last of each run.
type positions [][2]int

func toRanges(columns []int) positions {
	p := positions{}
	for _, column := range columns {
		if last := len(p) - 1; last >= 0 && p[last][1]+1 == column {
			p[last][1] = column
		} else {
			p = append(p, [2]int{column, column})
		}
	}
	return p
}

func (p positions) String() string {
	if len(p) == 0 {
		return "none"
	}
	words := make([]string, len(p))
	for i, run := range p {
		words[i] = strconv.Itoa(run[0])
		if run[1] != run[0] {
			words[i] += "-" + strconv.Itoa(run[1])
		}
	}
	return strings.Join(words, ",")
}
