package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
)

// codeFlags are the flags that modify the CODE argument, the same in every command.
type codeFlags struct {
	unpunctured bool
}

func (f *codeFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.unpunctured, "unpunctured", false, "include in codewords the symbols that the code punctures")
}

// resolve returns the code that a CODE argument denotes.
func (f *codeFlags) resolve(arg string) (*code.Code, error) {
	c, err := catalog.Lookup(arg)
	if errors.Is(err, catalog.ErrUnknown) {
		return nil, fmt.Errorf("%w\nRun 'qcldpc codes' for the list", err)
	}
	if err != nil {
		return nil, err
	}
	if f.unpunctured {
		c = c.Unpunctured()
	}
	return c, nil
}

// takeCode makes cmd a command with the one argument CODE, carried out by run.
func takeCode(cmd *cobra.Command, run func(*cobra.Command, *code.Code) error) {
	var flags codeFlags
	flags.register(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		switch len(args) {
		case 0:
			return usageError(cmd, errors.New("CODE is missing; 'qcldpc codes' lists the names"))
		case 1:
			return nil
		}
		hint := ""
		if cmd.Flags().Lookup("input") != nil {
			hint = "; name the input file with -i"
		}
		return usageError(cmd, fmt.Errorf("unexpected argument %q after CODE%s", args[1], hint))
	}
	cmd.ValidArgsFunction = completeCode
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := flags.resolve(args[0])
		if err != nil {
			return err
		}
		return run(cmd, c)
	}
}

// completeCode offers the built-in names to a shell's completion.
func completeCode(_ *cobra.Command, args []string, prefix string) (names []string, _ cobra.ShellCompDirective) {
	for _, entry := range catalog.List() {
		if len(args) == 0 && strings.HasPrefix(entry.Name, prefix) {
			names = append(names, entry.Name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
