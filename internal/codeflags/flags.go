// Package codeflags turns a CODE argument and the flags that modify it into a code,
// in the same way for the command and for the C library.
package codeflags

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/bits"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/ranges"
	"github.com/qcldpc/qcldpc/internal/setup"
)

// Flags hold the values of the flags. Set Given before using them.
type Flags struct {
	// Given reports whether the user set a flag.
	Given func(name string) bool
	// Reading, unless nil, may refuse a file that is about to be read in some role.
	Reading func(file fs.FileInfo, role string) error
	// Progress, unless nil, hears how the making of the code goes.
	Progress func(code.Progress)

	unpunctured, parityFirst   bool
	puncture, shorten, message string

	setupMemory, setupJobs int

	from, variable, shift, orientation, notation string
	z, columns, firstIndex, scaleFrom            int
	field, polynomial                            uint32
	fromGenerator                                bool
}

// The names of the flags that change any code, that say how to read a file, and that bound set-up.
var (
	ForAnyCode = []string{"unpunctured", "puncture", "shorten", "message-positions", "parity-first"}
	ForFiles   = []string{"from", "variable", "z", "columns", "first-index", "shift", "scale-from", "orientation", "notation", "field", "polynomial", "from-generator"}
	ForSetup   = []string{"setup-memory", "setup-jobs"}
)

// Exclusive are the pairs of flags that cannot be given together.
var Exclusive = [][2]string{{"unpunctured", "puncture"}, {"message-positions", "parity-first"}}

// Set is a FlagSet of package pflag, or something like it.
type Set interface {
	BoolVar(p *bool, name string, value bool, usage string)
	IntVar(p *int, name string, value int, usage string)
	Uint32Var(p *uint32, name string, value uint32, usage string)
	StringVar(p *string, name, value, usage string)
}

// Register defines the flags.
func (f *Flags) Register(flags Set) {
	flags.BoolVar(&f.unpunctured, "unpunctured", false, "include in codewords the symbols that the code punctures")
	flags.StringVar(&f.puncture, "puncture", "", "puncture the columns in `LIST` instead of the code's own")
	flags.StringVar(&f.shorten, "shorten", "", "shorten the columns in `LIST` instead of the code's own")
	flags.StringVar(&f.message, "message-positions", "", "put the message in the columns in `LIST`, in that order")
	flags.BoolVar(&f.parityFirst, "parity-first", false, "put the message in the last k columns")

	flags.IntVar(&f.setupMemory, "setup-memory", setup.DefaultMemory>>20, "refuse a step that would take more than `MIB`")
	flags.IntVar(&f.setupJobs, "setup-jobs", 1, "solve a dense core on up to `N` cores; 0 for all")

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

// modifiers returns the options for any code.
func (f *Flags) modifiers() (opts []code.Option, _ error) {
	for _, pair := range Exclusive {
		if f.Given(pair[0]) && f.Given(pair[1]) {
			return nil, fmt.Errorf("give either --%s or --%s, not both", pair[0], pair[1])
		}
	}
	for _, list := range []struct {
		flag, text string
		option     func([]int) code.Option
	}{
		{"puncture", f.puncture, code.WithPunctured},
		{"shorten", f.shorten, code.WithShortened},
		{"message-positions", f.message, code.WithMessagePositions},
	} {
		if !f.Given(list.flag) {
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
	if f.Given("setup-memory") {
		if f.setupMemory < 1 || f.setupMemory > 1<<30 {
			return nil, fmt.Errorf("--setup-memory is %d MiB, and must be from 1 to %d", f.setupMemory, 1<<30)
		}
		opts = append(opts, code.WithMemoryLimit(int64(f.setupMemory)<<20))
	}
	if f.Given("setup-jobs") {
		opts = append(opts, code.WithJobs(min(f.setupJobs, runtime.GOMAXPROCS(0))))
	}
	if f.Progress != nil {
		opts = append(opts, code.WithProgress(f.Progress))
	}
	return opts, nil
}

// parseColumns reads a list such as 0-15,32, or the one in the file after an @.
func (f *Flags) parseColumns(text string) (_ []int, err error) {
	if path, isFile := strings.CutPrefix(text, "@"); isFile {
		if text, err = f.readList(path); err != nil {
			return nil, err
		}
	}
	list, err := ranges.Parse(text)
	if err != nil {
		return nil, err
	}
	return list.Expand(code.MaxColumns)
}

func (f *Flags) readList(path string) (string, error) {
	// These would mean standard input, which holds the data.
	if path == "" || path == "-" {
		return "", errors.New("@ needs the name of a file after it")
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil {
		if err := f.mayRead(info, "input"); err != nil {
			return "", err
		}
	}
	const limit = 10 * code.MaxColumns
	content, err := io.ReadAll(io.LimitReader(file, limit+1))
	if len(content) > limit {
		return "", fmt.Errorf("%s is longer than any list of columns", path)
	}
	return string(content), err
}

func (f *Flags) mayRead(file fs.FileInfo, role string) error {
	if f.Reading == nil {
		return nil
	}
	return f.Reading(file, role)
}

// ArrayOptions returns the options for a code that is built from arrays.
func (f *Flags) ArrayOptions() ([]code.Option, error) {
	if i := slices.IndexFunc(ForFiles, func(name string) bool { return f.Given(name) && name != "field" && name != "polynomial" }); i >= 0 {
		return nil, fmt.Errorf("--%s is for matrix files, not arrays", ForFiles[i])
	}
	opts, err := f.modifiers()
	field, fieldErr := f.chosenField()
	if field != nil {
		opts = append(opts, code.WithField(field))
	}
	return opts, cmp.Or(err, fieldErr)
}

// FileOptions returns the options for reading a matrix file.
func (f *Flags) FileOptions() ([]codefile.Option, error) {
	modifiers, err := f.modifiers()
	if err != nil {
		return nil, err
	}
	return f.fileOptions(modifiers)
}

func (f *Flags) fileOptions(modifiers []code.Option) ([]codefile.Option, error) {
	// The library takes zero for "not given".
	if f.Given("z") && f.z == 0 || f.Given("scale-from") && f.scaleFrom == 0 {
		return nil, fmt.Errorf("%w: --z and --scale-from must be positive, not 0", codefile.ErrOption)
	}
	if f.Given("columns") && f.columns == 0 {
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
		codefile.WithCodeOptions(modifiers...),
	}
	if f.Given("first-index") {
		opts = append(opts, codefile.WithFirstIndex(f.firstIndex))
	}
	if f.fromGenerator {
		opts = append(opts, codefile.WithGenerator())
	}
	return opts, nil
}

// chosenField returns nil if neither --field nor --polynomial is given.
func (f *Flags) chosenField() (*gf2m.Field, error) {
	switch {
	case f.Given("field") && (f.field < 2 || bits.OnesCount32(f.field) != 1):
		return nil, fmt.Errorf("--field is %d, and must be a power of two such as 64", f.field)
	case f.Given("polynomial"):
		field, err := gf2m.FromPolynomial(f.polynomial)
		if err == nil && f.Given("field") && field.Size() != int(f.field) {
			return nil, fmt.Errorf("--polynomial %#x gives %v, but --field is %d", f.polynomial, field, f.field)
		}
		return field, err
	case f.Given("field"):
		return gf2m.New(bits.TrailingZeros32(f.field))
	}
	return nil, nil
}
