package codeflags

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

// Open returns the code that a CODE argument denotes. For a name or spec, the File
// has no format. A name wins over a file, so that it means the same in every directory.
func (f *Flags) Open(arg string) (*codefile.File, error) {
	return f.open(arg, codefile.ReadFile, func(opts []code.Option) (*codefile.File, error) {
		c, err := catalog.LookupContext(context.Background(), arg, opts...)
		if err != nil {
			return nil, err
		}
		return &codefile.File{Code: c, Matrix: c.Matrix()}, nil
	})
}

// OpenMatrix is Open for H alone, which needs no rank. The File has no code.
func (f *Flags) OpenMatrix(arg string) (*codefile.File, error) {
	return f.open(arg, codefile.ReadMatrixFile, func(opts []code.Option) (*codefile.File, error) {
		h, err := catalog.LookupMatrix(context.Background(), arg, opts...)
		return &codefile.File{Matrix: h}, err
	})
}

type fileReader func(path string, opts ...codefile.Option) (*codefile.File, error)

func (f *Flags) open(arg string, read fileReader, lookUp func([]code.Option) (*codefile.File, error)) (*codefile.File, error) {
	opts, err := f.modifiers()
	if err != nil {
		return nil, err
	}
	file, err := lookUp(opts)
	if errors.Is(err, catalog.ErrUnknown) {
		return f.openFile(read, arg, opts, err)
	}
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(ForFiles, f.Given); i >= 0 {
		return nil, fmt.Errorf("--%s is for matrix files, and %s is a built-in code", ForFiles[i], arg)
	}
	return file, nil
}

// openFile reads an argument that is no name; unknown is the catalog's word on it.
func (f *Flags) openFile(read fileReader, path string, modifiers []code.Option, unknown error) (*codefile.File, error) {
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
	if err := f.mayRead(info, "CODE"); err != nil {
		return nil, err
	}
	opts, err := f.fileOptions(modifiers)
	if err != nil {
		return nil, err
	}
	return read(path, opts...)
}
