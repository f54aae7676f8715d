package codefile_test

import (
	"errors"
	"fmt"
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

// FuzzText covers every layout of text. It draws the options from the digits of choice.
func FuzzText(f *testing.F) {
	for _, dialects := range []map[string]dialect{plainDialects, otherDialects, layouts} {
		for _, d := range dialects {
			f.Add(lines(d.text), uint32(0))
			f.Add(lines(d.text), uint32(len(d.text)))
		}
	}
	choices := []options{
		{nil, z3[0], gf4[0], codefile.WithGenerator()},
		{nil, codefile.WithOrientation(codefile.Transposed), codefile.WithNotation(codefile.Exponent), codefile.WithShiftsScaledFrom(7)},
		{nil},
		{nil, codefile.WithColumns(6), codefile.WithColumns(720), codefile.WithFirstIndex(0), codefile.WithFirstIndex(1), codefile.WithVariable("H")},
	}
	for _, format := range codefile.Formats() {
		choices[2] = append(choices[2], codefile.WithFormat(format))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint32) {
		var opts options
		for _, among := range choices {
			opts, choice = append(opts, among[choice%uint32(len(among))]), choice/uint32(len(among))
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

func FuzzOtherJSON(f *testing.F) {
	for _, d := range layouts {
		if d.format == codefile.JSON {
			f.Add(d.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) { readsOrExplains(t, text) })
}

// FuzzArrays covers .mat, .npy and .npz files.
func FuzzArrays(f *testing.F) {
	for _, file := range arraySeeds() {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) { readsOrExplains(t, file) })
}

// FuzzSciPy changes the arrays inside a zip, whose checksums would hide them.
func FuzzSciPy(f *testing.F) {
	for _, format := range []string{"csr", "csc", "coo", "bsr", "dia"} {
		f.Add(format, 2, 2, "2,", "\x01\x01", "\x00\x01\x02", "\x01\x00")
		f.Add(format, 2, 4, "2, 1, 2", "\x01\x01\x00\x01", "\x00\x01\x02", "\x01\x00")
	}
	f.Fuzz(func(t *testing.T, format string, rows, columns int, shape, data, first, second string) {
		vector := func(data string) string { return npy("|i1", "False", fmt.Sprint(len(data), ","), data) }
		readsOrExplains(t, sciPy(format, rows, columns, map[string]string{"data": npy("|i1", "False", shape, data),
			"indptr": vector(first), "row": vector(first), "offsets": vector(first), "indices": vector(second), "col": vector(second)}))
	})
}
