package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/catalog"
)

func newCodesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "codes [FILTER...]",
		Short: "List the built-in codes and constructions",
		Long: `List the built-in codes and constructions.

FILTER keeps those whose name or description has each of its words, in any case.
A rate such as 1/2 finds 90/180 only if no code has it as written.`,
		Example: `  qcldpc codes
  qcldpc codes 802.11
  qcldpc codes s2x 13/45
  qcldpc codes dvb short --json`,
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			r := findCodes(args)
			if r.isEmpty() {
				cmd.PrintErrf("qcldpc: no code matches %q\n", strings.Join(args, " "))
			}
			return printReport(cmd, r)
		},
	}
	addJSONFlag(cmd)
	return cmd
}

type codesReport struct {
	Codes         []listedCode         `json:"codes"`
	Constructions []listedConstruction `json:"constructions"`
}

type listedCode struct {
	Name        string  `json:"name"`
	Family      string  `json:"family"`
	N           int     `json:"n"`
	K           int     `json:"k"`
	Rate        float64 `json:"rate"`
	Description string  `json:"description"`
}

type listedConstruction struct {
	Family      string `json:"family"`
	Example     string `json:"example"`
	Description string `json:"description"`
}

func (r codesReport) isEmpty() bool { return len(r.Codes)+len(r.Constructions) == 0 }

func findCodes(args []string) (r codesReport) {
	for _, accepts := range filtersFor(args) {
		if r = listCodes(accepts); !r.isEmpty() {
			break
		}
	}
	return r
}

func listCodes(accepts filter) codesReport {
	matches := func(texts ...string) bool { return accepts(strings.ToLower(strings.Join(texts, "\n"))) }
	r := codesReport{Codes: []listedCode{}, Constructions: []listedConstruction{}}
	for _, e := range catalog.List() {
		if matches(e.Name, e.Description, otherNames[e.Family]) {
			r.Codes = append(r.Codes, listedCode{e.Name, e.Family, e.N, e.K, rate(e.K, e.N), e.Description})
		}
	}
	for _, c := range catalog.Constructions() {
		if matches(c.Example, c.Description) {
			r.Constructions = append(r.Constructions, listedConstruction{c.Family, c.Example, c.Description})
		}
	}
	return r
}

func (r codesReport) writeText(w *strings.Builder) {
	if len(r.Codes) > 0 {
		rows := [][]string{{"NAME", "N", "K", "RATE", "DESCRIPTION"}}
		for _, c := range r.Codes {
			rows = append(rows, []string{c.Name, strconv.Itoa(c.N), strconv.Itoa(c.K), fmt.Sprintf("%.3f", c.Rate), c.Description})
		}
		writeTable(w, rows)
	}
	if len(r.Constructions) > 0 {
		if len(r.Codes) > 0 {
			fmt.Fprintln(w)
		}
		rows := [][]string{{"CONSTRUCTION (EXAMPLE)", "DESCRIPTION"}}
		for _, c := range r.Constructions {
			rows = append(rows, []string{c.Example, c.Description})
		}
		writeTable(w, rows)
	}
}
