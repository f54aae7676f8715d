package main

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

// codeFlags are the flags that modify the CODE argument, the same in every command.
type codeFlags struct {
	cmd *cobra.Command

	unpunctured, parityFirst   bool
	puncture, shorten, message string

	from, variable, shift, orientation, notation string
	z, columns, firstIndex, scaleFrom            int
	field, polynomial                            uint32
	fromGenerator                                bool
}

// modifierFlags are those that apply to any code.
var modifierFlags = []string{"unpunctured", "puncture", "shorten", "message-positions", "parity-first"}

// fileFlags are those that say how to read a file.
var fileFlags = []string{"from", "variable", "z", "columns", "first-index", "shift", "scale-from", "orientation", "notation", "field", "polynomial", "from-generator"}

func (f *codeFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	flags := cmd.Flags()
	flags.BoolVar(&f.unpunctured, "unpunctured", false, "include in codewords the symbols that the code punctures")
	flags.StringVar(&f.puncture, "puncture", "", "puncture the columns in `LIST` instead of the code's own")
	flags.StringVar(&f.shorten, "shorten", "", "shorten the columns in `LIST` instead of the code's own")
	flags.StringVar(&f.message, "message-positions", "", "put the message in the columns in `LIST`, in that order")
	flags.BoolVar(&f.parityFirst, "parity-first", false, "put the message in the last k columns")
	excludeEachOther(cmd, "unpunctured", "puncture")
	excludeEachOther(cmd, "message-positions", "parity-first")

	flags.StringVar(&f.from, "from", "", "its `FORMAT`, if not recognised")
	flags.IntVar(&f.z, "z", 0, "the circulant `SIZE` of a table of shifts")
	flags.StringVar(&f.variable, "variable", "", "the `NAME` of the matrix to read, if it holds several")
	flags.IntVar(&f.columns, "columns", 0, "the `NUMBER` of columns of H, if it omits that")
	flags.IntVar(&f.firstIndex, "first-index", 0, "the `INDEX`, 0 or 1, that its lists count from")
	flags.StringVar(&f.shift, "shift", "", "the `DIRECTION` of its shifts, right (default) or left")
	flags.IntVar(&f.scaleFrom, "scale-from", 0, "scale its shifts from circulant `SIZE` to --z")
	flags.StringVar(&f.orientation, "orientation", "", "the `WAY` it is stored, normal or transposed")
	flags.StringVar(&f.notation, "notation", "", "the `FORM` of its values, polynomial, exponent, exponent+1 or polynomial-1")
	flags.Uint32Var(&f.field, "field", 0, "the `SIZE` of its field, such as 64")
	flags.Uint32Var(&f.polynomial, "polynomial", 0, "its field's polynomial as a `NUMBER`, such as 0x43")
	flags.BoolVar(&f.fromGenerator, "from-generator", false, "it holds a systematic generator, not H")
}

func (f *codeFlags) given(name string) bool { return f.cmd.Flags().Changed(name) }

func (f *codeFlags) codeOptions() (opts []code.Option, _ error) {
	for _, list := range []struct {
		flag, text string
		option     func([]int) code.Option
	}{
		{"puncture", f.puncture, code.WithPunctured},
		{"shorten", f.shorten, code.WithShortened},
		{"message-positions", f.message, code.WithMessagePositions},
	} {
		if !f.given(list.flag) {
			continue
		}
		columns, err := f.parseColumns(list.text)
		if err != nil {
			return nil, fmt.Errorf("--%s: %w", list.flag, err)
		}
		opts = append(opts, list.option(columns))
	}
	if f.unpunctured {
		opts = append(opts, code.WithPunctured(nil))
	}
	if f.parityFirst {
		opts = append(opts, code.WithParityFirst())
	}
	return opts, nil
}

// parseColumns reads a list such as 0-15,32, or the one in the file after an @.
func (f *codeFlags) parseColumns(text string) ([]int, error) {
	if path, isFile := strings.CutPrefix(text, "@"); isFile {
		// withInput would take these for standard input, which holds the data.
		if path == "" || path == "-" {
			return nil, errors.New("@ needs the name of a file after it")
		}
		err := withInput(f.cmd, path, func(r io.Reader) error {
			const limit = 10 * code.MaxColumns
			content, err := io.ReadAll(io.LimitReader(r, limit+1))
			if len(content) > limit {
				return fmt.Errorf("%s is longer than any list of columns", path)
			}
			text = string(content)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	list, err := ranges.Parse(text)
	if err != nil {
		return nil, err
	}
	return list.Expand(code.MaxColumns)
}

func (f *codeFlags) fileOptions() ([]codefile.Option, error) {
	// The library takes zero for "not given".
	if f.given("z") && f.z == 0 || f.given("scale-from") && f.scaleFrom == 0 {
		return nil, fmt.Errorf("%w: --z and --scale-from must be positive, not 0", codefile.ErrOption)
	}
	if f.given("columns") && f.columns == 0 {
		return nil, fmt.Errorf("%w: --columns must be positive, not 0", codefile.ErrOption)
	}
	field, err := f.chosenField()
	if err != nil {
		return nil, err
	}
	opts := []codefile.Option{
		codefile.WithFormat(codefile.Format(strings.ToLower(f.from))),
		codefile.WithVariable(f.variable),
		codefile.WithZ(f.z),
		codefile.WithColumns(f.columns),
		codefile.WithShiftDirection(codefile.Direction(strings.ToLower(f.shift))),
		codefile.WithShiftsScaledFrom(f.scaleFrom),
		codefile.WithOrientation(codefile.Orientation(strings.ToLower(f.orientation))),
		codefile.WithNotation(codefile.Notation(strings.ToLower(f.notation))),
		codefile.WithField(field),
	}
	if f.given("first-index") {
		opts = append(opts, codefile.WithFirstIndex(f.firstIndex))
	}
	if f.fromGenerator {
		opts = append(opts, codefile.WithGenerator())
	}
	return opts, nil
}

// chosenField returns nil if neither --field nor --polynomial is given.
func (f *codeFlags) chosenField() (*gf2m.Field, error) {
	switch {
	case f.given("field") && (f.field < 2 || bits.OnesCount32(f.field) != 1):
		return nil, fmt.Errorf("--field is %d, and must be a power of two such as 64", f.field)
	case f.given("polynomial"):
		field, err := gf2m.FromPolynomial(f.polynomial)
		if err == nil && f.given("field") && field.Size() != int(f.field) {
			return nil, fmt.Errorf("--polynomial %#x gives %v, but --field is %d", f.polynomial, field, f.field)
		}
		return field, err
	case f.given("field"):
		return gf2m.New(bits.TrailingZeros32(f.field))
	}
	return nil, nil
}
