package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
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
		if err := checkPlotPath(cmd, *output); err != nil {
			return err
		}
		if len(paths) == 0 {
			paths = []string{"-"}
		}
		var curves []curve
		for _, path := range paths {
			err := withInput(cmd, path, func(r io.Reader) error {
				more, err := readCurves(r)
				if err != nil {
					return fmt.Errorf("%s is not from 'qcldpc simulate --json': %w", path, err)
				}
				curves = append(curves, more...)
				return nil
			})
			if err != nil {
				return err
			}
		}
		return writePlot(cmd, *output, *title, curves)
	}
	return cmd
}

func readCurves(r io.Reader) (curves []curve, _ error) {
	for input := json.NewDecoder(r); ; {
		var c curve
		err := input.Decode(&c)
		switch {
		case errors.Is(err, io.EOF) && len(curves) > 0:
			return curves, nil
		case err != nil && !errors.Is(err, io.EOF):
			return nil, err
		case len(c.Points) == 0:
			return nil, errors.New("it has no points")
		case slices.ContainsFunc(c.Points, outOfRange) || c.ShannonLimit != nil && !plottableEbN0(*c.ShannonLimit):
			return nil, errors.New("it has a rate or an Eb/N0 out of range")
		}
		curves = append(curves, c)
	}
}

func plottableEbN0(ebN0 float64) bool { return -100 <= ebN0 && ebN0 <= 100 }

func outOfRange(p curvePoint) bool {
	return !plottableEbN0(p.EbN0) || !p.fer().plottable() || !p.ber().plottable()
}

func plotFormat(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// checkPlotPath reports whether writePlot could write the file.
func checkPlotPath(cmd *cobra.Command, path string) error {
	if format := plotFormat(path); format != "svg" && format != "png" {
		return fmt.Errorf("cannot draw %s: the name must end in .svg or .png", path)
	}
	f, err := createFile(cmd, path)
	if err == nil {
		f.Discard()
	}
	return err
}

func writePlot(cmd *cobra.Command, path, title string, curves []curve) error {
	picture, err := drawCurves(plotFormat(path), title, joinCurves(curves))
	if err != nil {
		return err
	}
	return withOutput(cmd, path, func(w io.Writer) error {
		_, err := picture.WriteTo(w)
		return err
	})
}

// joinCurves merges the runs of one code and decoder. Of points at the same
// Eb/N0 it keeps the one with the most frames.
func joinCurves(runs []curve) (curves []curve) {
	for _, run := range runs {
		i := slices.IndexFunc(curves, func(c curve) bool {
			return c.Code == run.Code && c.N == run.N && c.K == run.K && c.settings() == run.settings()
		})
		if i < 0 {
			curves = append(curves, run)
		} else {
			curves[i].Points = slices.Concat(curves[i].Points, run.Points)
		}
	}
	for i, c := range curves {
		sorted := slices.SortedFunc(slices.Values(c.Points), func(a, b curvePoint) int {
			return cmp.Or(cmp.Compare(a.EbN0, b.EbN0), cmp.Compare(b.Frames, a.Frames))
		})
		curves[i].Points = slices.CompactFunc(sorted, func(a, b curvePoint) bool { return a.EbN0 == b.EbN0 })
	}
	return curves
}
