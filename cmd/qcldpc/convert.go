package main

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/picture"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/method/dense"
)

// convertFormats are also the extensions that select them.
var convertFormats = []string{"alist", "qc", "dense", "csv", "mtx", "json", "mat", "npz", "dvb", "png", "svg"}

type convertFlags struct {
	output, to string
	generator  bool
}

func newConvertCommand() *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert CODE",
		Short: "Write or draw a code's parity-check matrix or generator",
		Long: `Write a code's parity-check matrix or generator in another format, or draw it.

The format is --to, or else the extension of -o; a further .gz compresses.
Only json holds all of a code. For the others, a warning names what is left
out and the options that reading the file back will need.`,
		Example: `  qcldpc convert wifi-648-540 -o wifi.alist
  qcldpc convert table.txt --z 27 --puncture 0-26 -o mine.json
  qcldpc convert ccsds-128-64 --generator --to dense
  qcldpc convert dvbs2-16200-7200 -o h.mat
  qcldpc convert nr-bg2-z16 -o h.png`,
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write `FILE` instead of standard output")
	flags.StringVar(&f.to, "to", "", "`FORMAT` to write: "+joinNames(convertFormats))
	flags.BoolVar(&f.generator, "generator", false, "write the k by n generator instead of H")
	takeCode(cmd, f.run)
	return cmd
}

func (f *convertFlags) run(cmd *cobra.Command, c *code.Code) error {
	name, compressed := strings.CutSuffix(strings.ToLower(f.output), ".gz")
	format := cmp.Or(strings.ToLower(f.to), strings.TrimPrefix(filepath.Ext(name), "."))
	if !slices.Contains(convertFormats, format) {
		problem := errors.New("name the format with --to or the extension of -o")
		if f.to != "" {
			problem = fmt.Errorf("%q is not a format for writing", f.to)
		}
		return usageError(cmd, fmt.Errorf("%w; the formats are %s", problem, joinNames(convertFormats)))
	}
	finish := func() {}
	if f.output != "" && f.output != "-" { // or the bar might run into the matrix
		_, finish = watchSetup(cmd, "writing")
	}
	var warnings []string
	err := withOutput(cmd, f.output, func(w io.Writer) (err error) {
		if !compressed {
			warnings, err = f.write(w, c, format)
			return err
		}
		zipper := gzip.NewWriter(w)
		if warnings, err = f.write(zipper, c, format); err != nil {
			return err
		}
		return zipper.Close()
	})
	if finish(); err != nil {
		return err
	}
	for _, warning := range warnings {
		warner(cmd)(warning)
	}
	return nil
}

func (f *convertFlags) write(w io.Writer, c *code.Code, format string) (warnings []string, err error) {
	switch {
	case format == "png":
		return nil, f.draw(w, c, picture.Picture.PNG)
	case format == "svg":
		return nil, f.draw(w, c, picture.Picture.SVG)
	case f.generator:
		return codefile.WriteGenerator(w, c, codefile.Format(format))
	}
	return codefile.Write(w, c, codefile.Format(format))
}

func (f *convertFlags) draw(w io.Writer, c *code.Code, as func(picture.Picture, io.Writer) error) error {
	if f.generator {
		g, err := dense.GeneratorRows(c)
		if err != nil {
			return err
		}
		return as(picture.Picture{Matrix: g}, w)
	}
	p := picture.Picture{Matrix: equations.Matrix(c), Tinted: slices.Concat(c.Punctured(), c.Shortened())}
	// Beside a staircase the rows are interleaved, so no blocks are to be seen.
	if s, ok := c.Structure(); ok && !s.Staircase {
		p.Z = s.Z
	}
	return as(p, w)
}
