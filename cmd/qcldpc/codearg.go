package main

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/internal/codeflags"
)

// codeFlags are the flags that modify the CODE argument, the same in every command.
type codeFlags struct {
	values codeflags.Flags
	cmd    *cobra.Command
}

func (f *codeFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	f.values.Register(cmd.Flags())
	for _, pair := range codeflags.Exclusive {
		excludeEachOther(cmd, pair[0], pair[1])
	}
	f.values.Given = cmd.Flags().Changed
	f.values.Reading = func(file fs.FileInfo, role string) error { return refuseOverwrite(cmd, file, role) }
}

// An opener makes as much of a CODE argument as a command needs.
type opener func(*codeflags.Flags, string) (*codefile.File, error)

func wholeCode(f *codeflags.Flags, arg string) (*codefile.File, error)  { return f.Open(arg) }
func matrixOnly(f *codeflags.Flags, arg string) (*codefile.File, error) { return f.OpenMatrix(arg) }

// resolve returns the code that a CODE argument denotes.
func (f *codeFlags) resolve(arg string) (*code.Code, error) {
	file, err := f.open(arg, wholeCode)
	if err != nil {
		return nil, err
	}
	return file.Code, nil
}

// open is resolve with the format and assumptions, which a name or spec leaves empty.
func (f *codeFlags) open(arg string, read opener) (*codefile.File, error) {
	report, finish := watchSetup(f.cmd, "making the code")
	f.values.Progress = report
	file, err := read(&f.values, arg)
	finish()
	if err != nil {
		return nil, err
	}
	for _, warning := range file.Warnings {
		warner(f.cmd)(arg + ": " + warning)
	}
	return file, nil
}

// takeCode makes cmd a command with the one argument CODE, carried out by run.
func takeCode(cmd *cobra.Command, run func(*cobra.Command, *code.Code) error) {
	takeFile(cmd, wholeCode, func(cmd *cobra.Command, file *codefile.File) error { return run(cmd, file.Code) })
}

var errNoCode = errors.New("CODE is missing; give a matrix file, or a name from 'qcldpc codes'")

// takeFile is takeCode for a command that needs more than the code, or less.
func takeFile(cmd *cobra.Command, read opener, run func(*cobra.Command, *codefile.File) error) {
	var flags codeFlags
	flags.register(cmd)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usageError(cmd, errNoCode)
		}
		return atMostArgs(1)(cmd, args)
	}
	cmd.ValidArgsFunction = completeCode
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := flags.open(args[0], read)
		if err != nil {
			return err
		}
		return run(cmd, file)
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
