package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// usageError points the user of a wrong command line to the help.
func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}

// atMostArgs refuses arguments beyond the first limit.
func atMostArgs(limit int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) <= limit {
			return nil
		}
		hint := ""
		if cmd.Flags().Lookup("input") != nil {
			hint = "; name the input file with -i"
		}
		return usageError(cmd, fmt.Errorf("unexpected argument %q%s", args[limit], hint))
	}
}

// excludeEachOther makes it an error to give cmd both flags.
func excludeEachOther(cmd *cobra.Command, a, b string) {
	earlier := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed(a) && cmd.Flags().Changed(b) {
			return usageError(cmd, fmt.Errorf("give either --%s or --%s, not both", a, b))
		}
		if earlier == nil {
			return nil
		}
		return earlier(cmd, args)
	}
}
