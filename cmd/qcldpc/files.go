package main

import (
	"errors"
	"io"
	"os"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
)

// withInput calls read with the named file, or with standard input for "" or "-".
func withInput(cmd *cobra.Command, path string, read func(io.Reader) error) error {
	r := cmd.InOrStdin()
	if path != "" && path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer func() { _ = f.Close() }()
		r = f
	}
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			if err := refuseOverwrite(cmd, info, "input"); err != nil {
				return err
			}
		}
	}
	return read(r)
}

// withOutput calls write with the named file, or with standard output for "" or
// "-". The file changes only if write succeeds.
func withOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if isStandardOutput(path) {
		return write(cmd.OutOrStdout())
	}
	f, err := outfile.Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := unlessInterrupted(func() error { return write(f) }); err != nil {
		return err
	}
	return f.Commit()
}

func isStandardOutput(path string) bool { return path == "" || path == "-" || path == "/dev/stdout" }

// isClosedPipe reports whether err says that the reader of the output has left.
func isClosedPipe(err error) bool {
	const errorBrokenPipe, errorNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, errorBrokenPipe) || errors.Is(err, errorNoData))
}
