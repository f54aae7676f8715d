package codefile_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

// readsOrExplains requires a documented error, or a code that survives writing.
func readsOrExplains(t *testing.T, text string, opts ...codefile.Option) {
	rows, columns, err := codefile.Shape(strings.NewReader(text), opts...)
	if err == nil && max(rows, columns) <= 100 {
		var f *codefile.File
		if f, err = codefile.Read(strings.NewReader(text), opts...); err == nil {
			survives(t, f.Code)
		}
	}
	kinds := []error{nil, codefile.ErrMalformed, codefile.ErrAmbiguous, codefile.ErrOption, code.ErrInvalid, code.ErrTooLarge}
	if !slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) }) {
		t.Errorf("an error of no documented kind: %v", err)
	}
}

// FuzzText draws the options from the digits of choice.
func FuzzText(f *testing.F) {
	for _, dialects := range []map[string]dialect{plainDialects, otherDialects} {
		for _, d := range dialects {
			f.Add(lines(d.text), uint16(0))
			f.Add(lines(d.text), uint16(len(d.text)))
		}
	}
	choices := []options{
		{nil, z3[0], gf4[0], codefile.WithGenerator()},
		{nil, codefile.WithOrientation(codefile.Transposed), codefile.WithNotation(codefile.Exponent), codefile.WithShiftsScaledFrom(7)},
		{nil},
	}
	for _, format := range codefile.Formats() {
		choices[2] = append(choices[2], codefile.WithFormat(format))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint16) {
		var opts options
		for _, among := range choices {
			opts, choice = append(opts, among[int(choice)%len(among)]), choice/uint16(len(among))
		}
		readsOrExplains(t, text, opts...)
	})
}

func FuzzJSON(f *testing.F) {
	version1, err := os.ReadFile("testdata/version1.json")
	must(f, err)
	for _, text := range []string{string(version1), otherDialects["json"].text, otherDialects["json, elements"].text} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { readsOrExplains(t, text, codefile.WithFormat(codefile.JSON)) })
}

// FuzzBinary covers pchk, gzip and the wide encodings.
func FuzzBinary(f *testing.F) {
	for _, text := range []string{otherDialects["pchk"].text, savings["UTF-16LE"]("1 1"), savings["UTF-32BE"]("1 1")} {
		f.Add(text)
		f.Add(zipped(text))
	}
	f.Fuzz(func(t *testing.T, text string) { readsOrExplains(t, text) })
}
