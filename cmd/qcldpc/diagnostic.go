package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/printable"
)

// warner returns a function that prints a warning on one line of standard error.
func warner(cmd *cobra.Command) func(string) {
	return func(text string) { cmd.PrintErrln("qcldpc: warning:", printable.String(text)) }
}

// showError returns err as it is safe to print. It keeps its own line breaks, but
// not those of an argument that it quotes, such as the name of a file.
func showError(err error, args []string) string {
	text := err.Error()
	for _, arg := range args {
		_, value, _ := strings.Cut(arg, "=")
		for _, quoted := range []string{arg, value, strings.TrimPrefix(arg, "@"), strings.TrimPrefix(value, "@")} {
			if strings.Contains(quoted, "\n") {
				text = strings.ReplaceAll(text, quoted, printable.String(quoted))
			}
		}
	}
	return printable.Lines(text)
}
