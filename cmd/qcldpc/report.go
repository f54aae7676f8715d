package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/printable"
)

// report is a command's result. Its exported fields are its JSON form.
type report interface {
	writeText(w *strings.Builder)
}

func addJSONFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("json", false, "print the report as JSON")
}

// printReport writes r to standard output, as JSON if cmd was given --json.
func printReport(cmd *cobra.Command, r report) error {
	if asJSON, _ := cmd.Flags().GetBool("json"); asJSON {
		return writeJSON(cmd.OutOrStdout(), r)
	}
	var text strings.Builder
	r.writeText(&text)
	_, err := io.WriteString(cmd.OutOrStdout(), text.String())
	return err
}

func writeJSON(w io.Writer, r report) error {
	var text strings.Builder
	enc := json.NewEncoder(&text)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	if err := enc.Encode(r); err != nil {
		return err
	}
	_, err := io.WriteString(w, printable.JSON(text.String()))
	return err
}

// writeTable aligns rows in columns, and keeps each to one line. The last cell of
// a row widens no column, so a short row can end in a long remark.
func writeTable(w *strings.Builder, rows [][]string) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row[:len(row)-1] {
			widths[i] = max(widths[i], utf8.RuneCountInString(printable.String(cell)))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			fmt.Fprintf(&line, "%-*s  ", widths[i], printable.String(cell))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}

func plural[Count int | int64](n Count, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// byteSize returns a size in the largest binary unit that suits it.
func byteSize(n int64) string {
	if n < 1024 {
		return fmt.Sprintf("%d B", n)
	}
	size, units := float64(n)/1024, "KMGT"
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.1f %ciB", size, units[0])
}
