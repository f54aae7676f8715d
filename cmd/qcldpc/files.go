package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/internal/outfile"
)

// withInput calls read with the named file, or with standard input for "" or "-".
func withInput(cmd *cobra.Command, path string, read func(io.Reader) error) error {
	if path == "" || path == "-" {
		return read(cmd.InOrStdin())
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	return read(f)
}

// withOutput calls write with the named file, or with standard output for "" or
// "-". The file changes only if write succeeds.
func withOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "" || path == "-" || path == "/dev/stdout" {
		if f, ok := cmd.OutOrStdout().(*os.File); ok {
			if info, err := f.Stat(); err == nil && isInput(cmd, info) {
				return errors.New("standard output is also the input; write to another file")
			}
		}
		return write(cmd.OutOrStdout())
	}
	f, err := createFile(cmd, path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := unlessInterrupted(func() error { return write(f) }); err != nil {
		return err
	}
	return f.Commit()
}

// createFile starts an output file, unless that would replace the command's input.
func createFile(cmd *cobra.Command, path string) (*outfile.File, error) {
	if info, err := os.Stat(path); err == nil && isInput(cmd, info) {
		return nil, fmt.Errorf("%s is both input and output; write to another file", path)
	}
	return outfile.Create(path)
}

// isInput reports whether output is the regular file that cmd reads, through
// its --input flag or else as standard input.
func isInput(cmd *cobra.Command, output fs.FileInfo) bool {
	flag := cmd.Flags().Lookup("input")
	if flag == nil || !output.Mode().IsRegular() {
		return false
	}
	var input fs.FileInfo
	if path := flag.Value.String(); path != "" && path != "-" {
		input, _ = os.Stat(path)
	} else if f, ok := cmd.InOrStdin().(*os.File); ok {
		input, _ = f.Stat()
	}
	return input != nil && os.SameFile(input, output)
}

// isClosedPipe reports whether err says that the reader of the output has left.
func isClosedPipe(err error) bool {
	const errorBrokenPipe, errorNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, errorBrokenPipe) || errors.Is(err, errorNoData))
}
