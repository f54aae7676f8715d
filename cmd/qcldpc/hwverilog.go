package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
	"github.com/qcldpc/qcldpc/hwmodel"
)

func newHardwareVerilogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verilog CODE -o DIR",
		Short: "Write an encoder in Verilog, with a test bench and vectors",
		Long: `Write an encoder in Verilog, with a test bench and vectors.

The module is synthesizable Verilog-2001, for rce, sraa, iterative or srma. The
test bench compares it with the model on every clock. It prints PASS, or FAIL
and exits with status 1. The paths of the files are printed, the module first.`,
		Example: `  qcldpc hw verilog ccsds-2048-1024 -o rtl
  cd rtl && iverilog -o sim *.v && vvp sim`,
	}
	dir := cmd.Flags().StringP("output", "o", "", "write into `DIR`, which is made if need be")
	takeModel(cmd, func(cmd *cobra.Command, hw hardware) error {
		if *dir == "" || *dir == "-" {
			return usageError(cmd, errors.New("name a folder for the files with -o"))
		}
		files, err := hw.Verilog()
		if err != nil {
			return err
		}
		if err := writeFolder(*dir, files); err != nil {
			return err
		}
		warnOfOtherBenches(cmd, *dir, files)
		var paths strings.Builder
		for _, file := range files {
			fmt.Fprintln(&paths, filepath.Join(*dir, file.Name))
		}
		_, err = fmt.Fprint(cmd.OutOrStdout(), paths.String())
		return err
	})
	return cmd
}

// writeFolder replaces no file until all are written, as they only work together.
func writeFolder(dir string, files []hwmodel.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var written []*outfile.File
	defer func() {
		for _, f := range written {
			f.Discard()
		}
	}()
	for _, file := range files {
		f, err := outfile.Create(filepath.Join(dir, file.Name))
		if err != nil {
			return err
		}
		written = append(written, f)
		if _, err := f.Write(file.Data); err != nil {
			return err
		}
	}
	for _, f := range written {
		if err := f.Commit(); err != nil {
			return err
		}
	}
	return nil
}

func warnOfOtherBenches(cmd *cobra.Command, dir string, files []hwmodel.File) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasSuffix(name, "_tb.v") && !slices.ContainsFunc(files, func(f hwmodel.File) bool { return f.Name == name }) {
			cmd.PrintErrf("qcldpc: warning: the folder also holds %q; simulated together, the first bench to finish stops the other\n", name)
		}
	}
}
