package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curveplot"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
)

func newPlotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot [RESULTS...] -o FILE",
		Short: "Draw saved error-rate curves",
		Long: `Draw saved error-rate curves.

RESULTS are files from 'qcldpc simulate --json', or else standard input. Runs of
one code with the same decoder join into one curve.`,
		Example: `  qcldpc simulate wifi-648-324 --ebn0 1:0.5:2 --json > spa.json
  qcldpc simulate wifi-648-324 --ebn0 1:0.5:2 --json --decoder minsum > minsum.json
  qcldpc plot spa.json minsum.json -o rates.svg`,
	}
	output := cmd.Flags().StringP("output", "o", "", "write `FILE`, which ends in .svg or .png")
	title := cmd.Flags().String("title", "", "`TEXT` above the plot")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if *output == "" {
			return usageError(cmd, errors.New("name the picture with -o"))
		}
		if err := checkPlotPath(*output); err != nil {
			return err
		}
		if len(paths) == 0 {
			paths = []string{"-"}
		}
		var curves []curve.Curve
		for _, path := range paths {
			more, err := readCurves(cmd, path)
			if err != nil {
				return err
			}
			curves = append(curves, more...)
		}
		return writePlot(cmd, *output, *title, curves)
	}
	return cmd
}

func plotFormat(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// checkPlotPath reports whether writePlot could write the file.
func checkPlotPath(path string) error {
	if format := plotFormat(path); format != "svg" && format != "png" {
		return fmt.Errorf("cannot draw %s: the name must end in .svg or .png", path)
	}
	return checkWritable(path)
}

// checkWritable reports whether the file could be written, and leaves it as it is.
func checkWritable(path string) error {
	f, err := outfile.Create(path)
	if err == nil {
		f.Discard()
	}
	return err
}

func writePlot(cmd *cobra.Command, path, title string, curves []curve.Curve) error {
	picture, err := curveplot.Draw(plotFormat(path), title, curve.Join(curves))
	if err != nil {
		return err
	}
	return withOutput(cmd, path, func(w io.Writer) error {
		_, err := picture.WriteTo(w)
		return err
	})
}
