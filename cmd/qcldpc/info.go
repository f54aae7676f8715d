package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

func newInfoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info CODE",
		Short: "Describe a code",
		Long: `Describe a code: its sizes, structure, degrees, girth and message positions.
For a matrix file it also shows the format and what was assumed.

Positions are columns of H, counted from 0. A range includes both its ends.`,
		Example: `  qcldpc info nr-bg1-z384
  qcldpc info ccsds-8160-7136 --json
  qcldpc info table.txt --z 27`,
	}
	addJSONFlag(cmd)
	takeFile(cmd, wholeCode, func(cmd *cobra.Command, file *codefile.File) error {
		_, finish := watchSetup(cmd, "finding the girth")
		r := describeCode(file)
		finish()
		return printReport(cmd, r)
	})
	return cmd
}

type infoReport struct {
	Name             string      `json:"name"`
	N                int         `json:"n"`
	K                int         `json:"k"`
	Rate             float64     `json:"rate"`
	Field            int         `json:"field"`
	SymbolBits       int         `json:"symbol_bits"`
	Polynomial       uint32      `json:"polynomial"`
	Columns          int         `json:"columns"`
	Rows             int         `json:"rows"`
	Rank             int         `json:"rank"`
	Entries          int         `json:"entries"`
	ExtraChecks      int         `json:"extra_checks"`
	Z                int         `json:"z"`
	ColumnDegrees    degrees     `json:"column_degrees"`
	RowDegrees       degrees     `json:"row_degrees"`
	Girth            int         `json:"girth"`
	MessagePositions ranges.List `json:"message_positions"`
	Punctured        ranges.List `json:"punctured"`
	Shortened        ranges.List `json:"shortened"`
	Padding          int         `json:"padding"`
	Format           string      `json:"format,omitempty"`
	Assumptions      []string    `json:"assumptions,omitempty"`
}

func describeCode(file *codefile.File) infoReport {
	c := file.Code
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
		MessagePositions: ranges.Of(c.MessagePositions()),
		Punctured:        ranges.Of(c.Punctured()),
		Shortened:        ranges.Of(c.Shortened()),
		Padding:          c.Padding(),
		Format:           string(file.Format),
		Assumptions:      file.Assumptions,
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
	if r.Format != "" {
		rows = append(rows, []string{"format", r.Format})
	}
	label := "assumed"
	for _, assumption := range r.Assumptions {
		rows, label = append(rows, []string{label, assumption}), ""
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
