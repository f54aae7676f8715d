package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

// resolve returns the code that a CODE argument denotes.
func (f *codeFlags) resolve(arg string) (*code.Code, error) {
	file, err := f.open(arg)
	if err != nil {
		return nil, err
	}
	return file.Code, nil
}

// open is resolve with the format and assumptions, which a name or spec leaves
// empty. A name wins over a file, so that it means the same in every directory.
func (f *codeFlags) open(arg string) (*codefile.File, error) {
	opts, err := f.codeOptions()
	if err != nil {
		return nil, err
	}
	c, err := catalog.Lookup(arg)
	if errors.Is(err, catalog.ErrUnknown) {
		return f.openFile(arg, opts, err)
	}
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(fileFlags, f.given); i >= 0 {
		return nil, fmt.Errorf("--%s is for matrix files, and %s is a built-in code", fileFlags[i], arg)
	}
	if len(opts) > 0 {
		c, err = c.With(opts...)
	}
	return &codefile.File{Code: c}, err
}

// openFile reads an argument that is no name; unknown is the catalog's word on it.
func (f *codeFlags) openFile(path string, opts []code.Option, unknown error) (*codefile.File, error) {
	info, err := os.Stat(path)
	looksLikePath := strings.ContainsAny(path, `/\`) || strings.Contains(path, ".") && !strings.Contains(path, ":")
	switch {
	case err != nil && !looksLikePath:
		return nil, fmt.Errorf("%w\nIt is not a file either. Run 'qcldpc codes' for the list", unknown)
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: no such file, and no such code in 'qcldpc codes'", path)
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a directory, not a matrix file", path)
	}
	if err := refuseOverwrite(f.cmd, info, "CODE"); err != nil {
		return nil, err
	}
	fileOpts, err := f.fileOptions()
	if err != nil {
		return nil, err
	}
	file, err := codefile.ReadFile(path, append(fileOpts, codefile.WithCodeOptions(opts...))...)
	if err != nil {
		return nil, err
	}
	for _, warning := range file.Warnings {
		warner(f.cmd)(path + ": " + warning)
	}
	return file, nil
}

// takeCode makes cmd a command with the one argument CODE, carried out by run.
func takeCode(cmd *cobra.Command, run func(*cobra.Command, *code.Code) error) {
	takeCodeFile(cmd, func(cmd *cobra.Command, file *codefile.File) error { return run(cmd, file.Code) })
}

var errNoCode = errors.New("CODE is missing; give a matrix file, or a name from 'qcldpc codes'")

// takeCodeFile is takeCode for a command that also shows how a file was read.
func takeCodeFile(cmd *cobra.Command, run func(*cobra.Command, *codefile.File) error) {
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
		file, err := flags.open(args[0])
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
