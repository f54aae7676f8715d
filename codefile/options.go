package codefile

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// Option says something that a file cannot. One that does not suit the file is
// an error. A zero value leaves the default, except in [WithFirstIndex].
type Option func(*settings)

type settings struct {
	format       Format
	z, scaleFrom int
	columns      int
	origin       int
	variable     string
	direction    Direction
	orientation  Orientation
	notation     Notation
	field        *gf2m.Field
	generator    bool
	matrixOnly   bool
	hasOrigin    bool
	codeOptions  []code.Option
}

// Direction is the way that a shift rotates the identity.
type Direction string

const (
	// Right puts the one of row r in column (r+shift) mod z. It is the default.
	Right Direction = "right"
	// Left puts it in column (r-shift) mod z.
	Left Direction = "left"
)

// Orientation says which side of a stored matrix is the columns.
type Orientation string

const (
	// Normal is as the format defines: an alist gives the columns first, and the
	// other formats have a row to a line.
	Normal Orientation = "normal"
	// Transposed is the reverse. In a table of shifts the blocks change places
	// and keep their shifts.
	Transposed Orientation = "transposed"
)

// Notation is how a number v stands for an element of GF(2^b), where α is x.
type Notation string

const (
	// Polynomial takes bit i of v as the coefficient of x^i.
	Polynomial Notation = "polynomial"
	// Exponent takes v as α^v.
	Exponent Notation = "exponent"
	// ExponentPlusOne takes v as α^(v-1), which leaves 0 for zero.
	ExponentPlusOne Notation = "exponent+1"
	// PolynomialMinusOne takes v+1 as a Polynomial.
	PolynomialMinusOne Notation = "polynomial-1"
)

// WithFormat (--from) names the format instead of having it recognised.
func WithFormat(f Format) Option { return func(s *settings) { s.format = f } }

// WithZ (--z) gives the circulant size of a table of shifts, or replaces the one
// in its header. With it, a table of only 0 and 1 is shifts and not H itself.
func WithZ(z int) Option { return func(s *settings) { s.z = z } }

// WithColumns (--columns) gives the number of columns of H where a file omits
// it: a DVB address table, the parity part of a generator, a flat array, or lists
// whose last columns are empty. Any other file must agree with it.
func WithColumns(n int) Option { return func(s *settings) { s.columns = n } }

// WithFirstIndex (--first-index) says whether the indexes in lists or pairs count
// from 0 or from 1. By default the file must show it.
func WithFirstIndex(first int) Option {
	return func(s *settings) { s.origin, s.hasOrigin = first, true }
}

// WithVariable (--variable) picks one of several matrices in a file by its name.
func WithVariable(name string) Option { return func(s *settings) { s.variable = name } }

// WithShiftDirection (--shift) says which way shifts rotate.
func WithShiftDirection(d Direction) Option { return func(s *settings) { s.direction = d } }

// WithShiftsScaledFrom (--scale-from) says that the shifts are meant for size z0,
// and turns each s into floor(s·z/z0), as WiMAX does. The default is s mod z.
func WithShiftsScaledFrom(z0 int) Option { return func(s *settings) { s.scaleFrom = z0 } }

// WithOrientation (--orientation) says which side is the columns. By default it
// is the longer side of an alist, dense text or lists, and Normal in other
// formats, most of which need the option if that gives more rows than columns.
func WithOrientation(o Orientation) Option { return func(s *settings) { s.orientation = o } }

// WithNotation (--notation) says how non-binary elements are written. By default
// a list with a value 0 is Exponent, one with q-1 is Polynomial, and one with
// neither is ambiguous. Dense and Matrix Market files default to Polynomial.
func WithNotation(n Notation) Option { return func(s *settings) { s.notation = n } }

// WithField (--field, --polynomial) gives the field of a non-binary matrix. The
// default for a file that states the field's size is that of [gf2m.New].
func WithField(f *gf2m.Field) Option { return func(s *settings) { s.field = f } }

// WithGenerator (--from-generator) says that the file holds a generator G, so
// that the codeword of m is m·G. Some columns of G must form an identity matrix,
// unless the file holds only the P of G = [I P] and [WithColumns] gives the length.
func WithGenerator() Option { return func(s *settings) { s.generator = true } }

// WithCodeOptions (--puncture, --shorten, --message-positions, --parity-first)
// passes options to the code. They replace what the file says of the same kind.
func WithCodeOptions(opts ...code.Option) Option {
	opts = slices.Clone(opts)
	return func(s *settings) { s.codeOptions = append(s.codeOptions, opts...) }
}

func (s *settings) set(opts []Option) error {
	s.origin = unknownOrigin
	for _, opt := range opts {
		if opt != nil {
			opt(s)
		}
	}
	if s.format == CSV {
		s.format = Dense
	}
	for _, err := range []error{
		checkChoice("--from", s.format, Formats()...),
		checkChoice("--shift", s.direction, Right, Left),
		checkChoice("--orientation", s.orientation, Normal, Transposed),
		checkChoice("--notation", s.notation, Polynomial, Exponent, ExponentPlusOne, PolynomialMinusOne),
	} {
		if err != nil {
			return err
		}
	}
	switch {
	case min(s.z, s.scaleFrom) < 0:
		return fmt.Errorf("%w: --z and --scale-from must be positive, not %d", ErrOption, min(s.z, s.scaleFrom))
	case s.hasOrigin && s.origin != 0 && s.origin != 1:
		return fmt.Errorf("%w: --first-index must be 0 or 1, not %d", ErrOption, s.origin)
	case s.columns < 0:
		return fmt.Errorf("%w: --columns must be positive, not %d", ErrOption, s.columns)
	case s.columns > code.MaxColumns:
		return fmt.Errorf("%w: --columns is %d, and the limit is %d", code.ErrTooLarge, s.columns, code.MaxColumns)
	case s.field != nil && (s.field.Bits() < 1 || s.field.Size() > maxFieldSize):
		return fmt.Errorf("%w: a code's field is GF(2) to GF(%d), not %v", ErrOption, maxFieldSize, s.field)
	}
	return nil
}

func checkChoice[Name ~string](flag string, value Name, choices ...Name) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%w: %s is %q, and must be one of %v", ErrOption, flag, value, choices)
}

// checkApplicable refuses options that the format would ignore: whoever gave one
// expects other bits than they would get.
func (r *reader) checkApplicable() error {
	nonBinary := r.field != nil && r.field.Bits() > 1
	hasValues := slices.Contains([]Format{NonBinaryAlist, NonBinaryRows, Dense, MatrixMarket, Pairs}, r.format)
	isWhole := r.format == JSON || r.format == DVB || r.format == ShiftSets
	for _, option := range []struct {
		flag           string
		given, applies bool
	}{
		{"--shift", r.direction != "", r.hasShifts() || r.format == ShiftSets},
		{"--scale-from", r.scaleFrom != 0, r.hasShifts()},
		{"--field or --polynomial", nonBinary, hasValues},
		{"--notation", r.notation != "", hasValues},
		{"--orientation", r.orientation != "", !isWhole},
		{"--from-generator", r.generator, !isWhole},
		{"--first-index", r.hasOrigin, r.format == Lists || r.format == Pairs && !r.fixedOrigin},
		{"--variable", r.variable != "", r.format != JSON && r.format != Pchk},
	} {
		if option.given && !option.applies {
			return fmt.Errorf("%w: %s does not apply to the %s format", ErrOption, option.flag, r.format)
		}
	}
	return nil
}
