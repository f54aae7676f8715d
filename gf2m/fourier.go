package gf2m

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// ErrLength reports a length that has no Fourier transform. It is code.ErrLength.
var ErrLength = frame.ErrLength

// Fourier returns the spectrum of a word whose length n divides 2^b-1. Frequency
// t is the sum of word[i]·ω^(-it), where ω = Exp((2^b-1)/n) has order n.
//
// It takes n times the sum of n's prime factors in multiplications.
func (f *Field) Fourier(word []Element) ([]Element, error) { return f.transform(word, -1) }

// InverseFourier returns the word of a spectrum. Position i is the sum of
// spectrum[t]·ω^(it).
func (f *Field) InverseFourier(spectrum []Element) ([]Element, error) {
	return f.transform(spectrum, 1)
}

func (f *Field) transform(coefficients []Element, sign int) ([]Element, error) {
	n, order := len(coefficients), f.Size()-1
	if order == 0 {
		return nil, fmt.Errorf("%w: the zero Field has no transform", ErrField)
	}
	if n == 0 || order%n != 0 {
		return nil, fmt.Errorf("%w: %d does not divide %d, as a length over %v must", ErrLength, n, order, f)
	}
	return f.evaluate(coefficients, f.Exp(sign*order/n)), nil
}

// evaluate returns a polynomial's values at the powers of root, whose order is
// the number of coefficients. It is the mixed-radix Cooley-Tukey recursion.
func (f *Field) evaluate(coefficients []Element, root Element) []Element {
	n := len(coefficients)
	if n == 1 {
		return []Element{coefficients[0] & Element(f.Size()-1)}
	}
	radix, innerRoot := 1, root
	for radix == 1 || n%radix != 0 {
		radix, innerRoot = radix+1, f.Mul(innerRoot, root)
	}
	values, strided := make([]Element, n), make([]Element, n/radix)
	for r := radix - 1; r >= 0; r-- {
		for i := range strided {
			strided[i] = coefficients[radix*i+r]
		}
		inner, point := f.evaluate(strided, innerRoot), Element(1)
		for t := range values {
			values[t], point = f.Mul(values[t], point)^inner[t%len(inner)], f.Mul(point, root)
		}
	}
	return values
}

// ConjugacyClasses splits the frequencies of a transform of length n into the
// classes t, 2t, 4t, ... mod n, each from its least member and in the order of
// those. A word is binary exactly when each frequency of a class is the square
// of the one before, so one frequency per class determines it.
//
// The size b of the class of 1 gives the least field GF(2^b) with such a
// transform. n must be odd, and b at most MaxBits.
func ConjugacyClasses(n int) ([][]int, error) {
	if n < 1 || n%2 == 0 {
		return nil, fmt.Errorf("%w: %d is not odd and positive", ErrLength, n)
	}
	for b := 1; (1<<b-1)%n != 0; b++ {
		if b == MaxBits {
			return nil, fmt.Errorf("%w: %d needs a field beyond GF(2^%d)", ErrLength, n, MaxBits)
		}
	}
	var classes [][]int
	members, seen := make([]int, 0, n), make([]bool, n)
	for least := range n {
		first := len(members)
		for t := least; !seen[t]; t = 2 * t % n {
			members, seen[t] = append(members, t), true
		}
		if len(members) > first {
			classes = append(classes, members[first:len(members):len(members)])
		}
	}
	return classes, nil
}
