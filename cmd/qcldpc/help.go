package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/qcldpc/qcldpc/internal/codeflags"
)

// helpWidth is where the descriptions of flags wrap.
const helpWidth = 100

// helpPrinter prints --help and keeps a write error, which cobra would drop.
type helpPrinter struct{ err error }

// addHelp must follow root.SetOut: cobra's completion command holds on to the writer.
func addHelp(root *cobra.Command) *helpPrinter {
	p := &helpPrinter{}
	root.SetHelpFunc(func(cmd *cobra.Command, _ []string) {
		_, p.err = io.WriteString(cmd.OutOrStdout(), helpText(cmd))
	})
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch {
		case cmd.Name() == "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				found, rest, err := root.Find(topic)
				if err == nil && len(rest) > 0 && found.HasSubCommands() {
					return unknownCommand(found, rest[0])
				}
				return err
			}
		case cmd.HasSubCommands():
			// Cobra would answer a mistyped subcommand with help and success.
			cmd.Args = cobra.ArbitraryArgs
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				if len(args) > 0 {
					return unknownCommand(cmd, args[0])
				}
				return cmd.Help()
			}
		}
	}
	return p
}

func unknownCommand(parent *cobra.Command, name string) error {
	var names []string
	for _, cmd := range parent.Commands() {
		names = append(names, cmd.Name())
	}
	return usageError(parent, fmt.Errorf("unknown command %q; %s has %s", name, parent.Name(), joinNames(names)))
}

func helpText(cmd *cobra.Command) string {
	var text strings.Builder
	section := func(heading, body string) {
		if body != "" {
			fmt.Fprintf(&text, "\n%s:\n%s\n", heading, strings.TrimRight(body, "\n"))
		}
	}
	if about := strings.TrimSpace(cmd.Long); about != "" {
		fmt.Fprintln(&text, about)
	} else {
		fmt.Fprintln(&text, cmd.Short)
	}
	if cmd.HasSubCommands() {
		section("Usage", "  "+cmd.CommandPath()+" COMMAND")
	} else {
		section("Usage", "  "+cmd.UseLine())
	}
	section("Examples", cmd.Example)
	section("Commands", commandList(cmd))

	own, modifying, reading, bounding := orderedFlags(), orderedFlags(), orderedFlags(), orderedFlags()
	for _, flags := range []*pflag.FlagSet{cmd.LocalFlags(), cmd.InheritedFlags()} {
		flags.VisitAll(func(flag *pflag.Flag) {
			if !slices.Contains(slices.Concat(codeflags.ForAnyCode, codeflags.ForFiles, codeflags.ForSetup), flag.Name) {
				own.AddFlag(flag)
			}
		})
	}
	copyFlags(modifying, cmd, codeflags.ForAnyCode)
	copyFlags(reading, cmd, codeflags.ForFiles)
	copyFlags(bounding, cmd, codeflags.ForSetup)
	section("Flags", own.FlagUsagesWrapped(helpWidth))
	section("Flags that change the code (a LIST of columns is 0-15,32, none or @FILE)", modifying.FlagUsagesWrapped(helpWidth))
	section("Flags for a CODE that is a matrix file", reading.FlagUsagesWrapped(helpWidth))
	section("Flags for the set-up of a long code", bounding.FlagUsagesWrapped(helpWidth))
	return text.String()
}

func commandList(parent *cobra.Command) string {
	var rows [][]string
	for _, cmd := range parent.Commands() {
		if cmd.IsAvailableCommand() {
			rows = append(rows, []string{"  " + cmd.Name(), cmd.Short})
		}
	}
	var list strings.Builder
	writeTable(&list, rows)
	return list.String()
}

func orderedFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SortFlags = false
	return flags
}

func copyFlags(to *pflag.FlagSet, from *cobra.Command, names []string) {
	for _, name := range names {
		if flag := from.Flags().Lookup(name); flag != nil {
			to.AddFlag(flag)
		}
	}
}
