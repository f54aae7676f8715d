package codeflags

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/codefile"
)

// Open returns the code that a CODE argument denotes. For a name or spec, the File
// has no format. A name wins over a file, so that it means the same in every directory.
func (f *Flags) Open(arg string) (*codefile.File, error) { return f.OpenWith(codefile.ReadFile, arg) }

// FileReader is codefile.ReadFile or codefile.ReadMatrixFile.
type FileReader func(path string, opts ...codefile.Option) (*codefile.File, error)

// OpenWith is Open with a choice of how much to make of a file.
func (f *Flags) OpenWith(read FileReader, arg string) (*codefile.File, error) {
	c, err := catalog.Lookup(arg)
	if errors.Is(err, catalog.ErrUnknown) {
		return f.openFile(read, arg, err)
	}
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(ForFiles, f.Given); i >= 0 {
		return nil, fmt.Errorf("--%s is for matrix files, and %s is a built-in code", ForFiles[i], arg)
	}
	opts, err := f.modifiers()
	if len(opts) > 0 {
		c, err = c.With(opts...)
	}
	if err != nil {
		return nil, err
	}
	return &codefile.File{Code: c, Matrix: c.Matrix()}, nil
}

// openFile reads an argument that is no name; unknown is the catalog's word on it.
func (f *Flags) openFile(read FileReader, path string, unknown error) (*codefile.File, error) {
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
	opts, err := f.FileOptions()
	if err != nil {
		return nil, err
	}
	return read(path, opts...)
}
