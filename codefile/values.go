package codefile

import (
	"fmt"
	"math/bits"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

const maxFieldSize = 256

// values watches the numbers that stand for non-zero elements of GF(size), whose
// extremes tell the notation.
type values struct {
	size              int
	zeroLine, topLine int // the first line with 0 and with size-1, or 0
}

func (v *values) note(value, line int) error {
	if value < 0 || value >= v.size {
		return malformed(line, "the value %d is not in GF(%d)", value, v.size)
	}
	if value == 0 && v.zeroLine == 0 {
		v.zeroLine = line
	}
	if value == v.size-1 && v.topLine == 0 {
		v.topLine = line
	}
	return nil
}

// blank returns the number that stands for zero, one below the first element.
func (n Notation) blank() int {
	if n == Exponent || n == PolynomialMinusOne {
		return -1
	}
	return 0
}

// statedField settles the field of a file whose header gives its size.
func (r *reader) statedField(size, line int) (*values, error) {
	switch {
	case size < 2 || size > maxFieldSize || size&(size-1) != 0:
		return nil, malformed(line, "the field size is %d, and must be a power of two from 2 to %d", size, maxFieldSize)
	case r.field == nil:
		var err error
		if r.field, err = gf2m.New(bits.TrailingZeros(uint(size))); err != nil {
			return nil, err
		}
	case r.field.Size() != size:
		return nil, fault(ErrOption, line, "the file is over GF(%d), but --field or --polynomial gives %v", size, r.field)
	}
	return &values{size: size}, nil
}

// unstatedField settles the field and notation of a file that has no room for
// either. nonBitLine is where it has a value other than 0 and 1, if anywhere.
func (r *reader) unstatedField(nonBitLine int) (*values, error) {
	if r.field == nil {
		if nonBitLine != 0 {
			return nil, fault(ErrAmbiguous, nonBitLine, "a value is neither 0 nor 1; if the matrix is non-binary, give its field with --field")
		}
		r.field = gf2m.Binary()
	}
	if r.notation == "" {
		r.notation = Polynomial
	}
	return &values{size: r.field.Size()}, nil
}

func (r *reader) settleNotation(v *values) (reason string, _ error) {
	switch {
	case v.zeroLine != 0 && v.topLine != 0:
		return "", malformed(max(v.zeroLine, v.topLine), "no notation has both the value 0 (line %d) and %d (line %d)", v.zeroLine, v.size-1, v.topLine)
	case r.notation == "" && v.zeroLine != 0:
		r.notation = Exponent
		r.guess("the values are read as exponents; confirm that with --notation exponent, or give --notation polynomial-1 if each is a polynomial less one")
		return fmt.Sprintf(", since line %d has the value 0", v.zeroLine), nil
	case r.notation == "" && v.topLine != 0:
		r.notation = Polynomial
		return fmt.Sprintf(", since line %d has the value %d", v.topLine, v.size-1), nil
	case r.notation == "":
		return "", fmt.Errorf("%w: no value is 0 or %d, so they could be polynomials or exponents; give --notation polynomial or --notation exponent", ErrAmbiguous, v.size-1)
	case r.notation.blank() == 0 && v.zeroLine != 0:
		return "", fault(ErrOption, v.zeroLine, "an entry has the value 0, which --notation %s does not allow", r.notation)
	case r.notation.blank() != 0 && v.topLine != 0:
		return "", fault(ErrOption, v.topLine, "an entry has the value %d, which --notation %s does not allow", v.size-1, r.notation)
	}
	return "", nil
}

// toElements replaces the file's numbers in entries by the elements they denote.
func (r *reader) toElements(entries []code.Entry, v *values) error {
	reason, err := r.settleNotation(v)
	if err != nil || v.size == 2 && r.notation == Polynomial {
		return err
	}
	isExponent := r.notation == Exponent || r.notation == ExponentPlusOne
	if isExponent && v.size > 2 && r.field.Exp(1) != 2 {
		return fmt.Errorf("%w: exponents need a primitive polynomial, and %#x is not", ErrOption, r.field.Polynomial())
	}
	r.assume("values are in %s notation%s (--notation)", r.notation, reason)
	r.assume("the field is %v with the polynomial %#x (--polynomial)", r.field, r.field.Polynomial())
	for i, e := range entries {
		ordinal := int(e.Value) - r.notation.blank()
		if entries[i].Value = gf2m.Element(ordinal); isExponent {
			entries[i].Value = r.field.Exp(ordinal - 1)
		}
	}
	return nil
}
