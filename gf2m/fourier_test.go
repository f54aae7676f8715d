package gf2m_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/gf2m"
)

// drawWord draws a field, and a word of a length that has a transform over it.
func drawWord(t *rapid.T, fields []*gf2m.Field) (*gf2m.Field, []gf2m.Element) {
	f := rapid.SampledFrom(fields).Draw(t, "field")
	var lengths []int
	for n := 1; n < 400; n++ {
		if (f.Size()-1)%n == 0 {
			lengths = slices.Insert(lengths, 0, n) // the first are drawn most
		}
	}
	n := rapid.SampledFrom(lengths).Draw(t, "length")
	return f, rapid.SliceOfN(element(f), n, n).Draw(t, "word")
}

func someFields(t *testing.T) (fields []*gf2m.Field) {
	for _, width := range []int{6, 8, 12, 4, 9, 10, 7, 5, 3, 2, 1, 18} {
		fields = append(fields, fieldsOf(t, width)...)
	}
	return fields
}

func TestFourierDefinitionAndRoundTrip(t *testing.T) {
	fields := someFields(t)
	rapid.Check(t, func(t *rapid.T) {
		f, word := drawWord(t, fields)
		want := make([]gf2m.Element, len(word))
		for frequency := range want {
			for i, a := range word {
				want[frequency] ^= f.Mul(a, f.Exp(-(f.Size()-1)/len(word)*(i*frequency%len(word))))
			}
		}
		spectrum, err := f.Fourier(word)
		if err != nil || !slices.Equal(spectrum, want) {
			t.Fatalf("got %v, want %v (error %v)", spectrum, want, err)
		}
		if back, err := f.InverseFourier(spectrum); err != nil || !slices.Equal(back, word) {
			t.Fatalf("the round trip gives %v (error %v)", back, err)
		}
	})
}

func TestBinaryWordsHaveConjugateSpectra(t *testing.T) {
	fields := someFields(t)
	rapid.Check(t, func(t *rapid.T) {
		f, word := drawWord(t, fields)
		for i := range word {
			word[i] &= 1
		}
		spectrum, err := f.Fourier(word)
		classes, classesErr := gf2m.ConjugacyClasses(len(word))
		if err != nil || classesErr != nil {
			t.Fatal(err, classesErr)
		}
		members := slices.Sorted(slices.Values(slices.Concat(classes...)))
		if len(members) != len(word) || len(slices.Compact(members)) != len(word) {
			t.Fatalf("%v is no partition", classes)
		}
		for _, class := range classes {
			for i, frequency := range class {
				if a := spectrum[frequency]; frequency < class[0] || spectrum[class[(i+1)%len(class)]] != f.Mul(a, a) {
					t.Fatalf("class %v fails at %d", class, frequency)
				}
			}
		}
	})
}

func TestNumberOfClasses(t *testing.T) {
	for n, want := range map[int]int{1: 1, 7: 3, 19: 2, 31: 7, 63: 13, 127: 19, 255: 35} {
		if classes, err := gf2m.ConjugacyClasses(n); err != nil || len(classes) != want {
			t.Errorf("length %d: %d classes, want %d (error %v)", n, len(classes), want, err)
		}
	}
}

func TestLengthsWithoutATransform(t *testing.T) {
	for _, n := range []int{-3, 0, 8, 37, 1<<19 - 1} {
		if _, err := gf2m.ConjugacyClasses(n); !errors.Is(err, gf2m.ErrLength) {
			t.Errorf("classes of %d give %v", n, err)
		}
	}
	f := fieldsOf(t, 4)[0]
	for _, n := range []int{0, 2, 7, 30} {
		_, forward := f.Fourier(make([]gf2m.Element, n))
		_, inverse := f.InverseFourier(make([]gf2m.Element, n))
		if !errors.Is(forward, gf2m.ErrLength) || !errors.Is(inverse, gf2m.ErrLength) {
			t.Errorf("length %d gives %v and %v", n, forward, inverse)
		}
	}
}
