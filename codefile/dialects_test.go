package codefile_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

// The matrices that most fixtures hold.
const (
	flat      = "10110 01011"
	shifted   = "010000100 001000010 100000001 000001000 000100000 000010000" // 1 -1 0 and -1 2 -1, at z = 3
	symbols   = "2013 0130"                                                   // over GF(4)
	flatAlist = "5 2 / 2 3 / 1 1 1 2 1 / 3 3 / 1 0 / 2 0 / 1 0 / 1 2 / 2 0 / 1 3 4 / 2 4 5"
	banner    = "%%MatrixMarket matrix "
)

var (
	z3  = options{codefile.WithZ(3)}
	gf4 = options{codefile.WithField(field(7))}
)

type dialect struct {
	format codefile.Format
	text   string
	opts   options
	want   string // flat if empty
}

// plainDialects are lines of numbers, which people save in many ways.
var plainDialects = map[string]dialect{
	"padded":             {"alist", flatAlist, nil, ""},
	"unpadded, unsorted": {"alist", "5 2 / 2 3 / 1 1 1 2 1 / 3 3 / 1 / 2 / 1 / 2 1 / 2 / 4 1 3 / 5 4 2", nil, ""},
	"padded with -1":     {"alist", strings.ReplaceAll(flatAlist, " 0", " -1"), nil, ""},
	"padded with 1":      {"alist", strings.ReplaceAll(flatAlist, " 0", " 1"), nil, ""},
	"rows first":         {"alist", "2 5 / 3 2 / 3 3 / 1 1 1 2 1 / 1 3 4 / 2 4 5 / 1 / 2 / 1 / 1 2 / 2", nil, ""},
	"wrapped":            {"alist", "5 2 / 2 3 / 1 1 1 / 2 1 / 3 3 / 1 2 1 1 / 2 2 1 3 / 4 2 4 5", nil, ""},
	"one header line":    {"alist", strings.Replace(flatAlist, " / ", " ", 1), nil, ""},
	"one line":           {"alist", strings.ReplaceAll(flatAlist, " / ", " "), nil, ""},
	"empty lists":        {"alist", "4 2 / 1 2 / 1 0 0 1 / 2 0 / 1 / 1 / 1 4", nil, "1001 0000"},
	"square":             {"alist", "2 2 / 1 2 / 1 1 / 2 0 / 1 0 / 1 0 / 1 2 / 0 0", nil, "11 00"},
	"tall":               {"alist", "2 3 / 1 2 / 1 1 / 2 0 0 / 1 / 1 / 1 2", options{codefile.WithOrientation(codefile.Normal)}, "11 00 00"},
	"reduced":            {"alist-reduced", "5 2 / 2 3 / 1 / 2 / 1 / 1 2 / 2", nil, ""},
	"reduced, padded":    {"alist-reduced", "5 2 / 2 3 / 1 0 / 2 0 / 1 0 / 1 2 / 2 0", nil, ""},
	"reduced rows":       {"alist-reduced", "2 5 / 3 2 / 1 3 4 / 2 4 5", nil, ""},

	"qc":              {"qc", "3 2 3 / 1 -1 0 / -1 2 -1", nil, shifted},
	"qc, rows first":  {"qc", "2 3 3 / 1 -1 0 / -1 2 -1", nil, shifted},
	"qc, big shifts":  {"qc", "3 2 3 / 7 -1 3 / -1 5 -1", nil, shifted},
	"qc without z":    {"qc", "3 2 / 1 -1 0 / -1 2 -1", z3, shifted},
	"qc at another z": {"qc", "3 2 96 / 1 -1 0 / -1 2 -1", append(z3, codefile.WithFormat(codefile.QC)), shifted},
	"qc, sums":        {"qc", "3 1 3 / 0 0&1 2+1", nil, "100110011 010011101 001101110"},
	"qc, z like a q":  {"qc", "2 1 2 / 0 1", nil, "1001 0110"},
	"base":            {"base", "1 -1 0 / -1 2 -1", z3, shifted},
	"base, dashes":    {"base", "1 - 0 / NaN 2 \u22121", z3, shifted},
	"base of bits":    {"base", "1 0", z3, "010100 001010 100001"},
	"base, left":      {"base", "2 -1 0 / -1 1 -1", append(z3, codefile.WithShiftDirection(codefile.Left)), shifted},
	"base, scaled":    {"base", "63 -1 31 / -1 64 -1", append(z3, codefile.WithShiftsScaledFrom(96)), shifted},
	"base transposed": {"base", "1 -1 / -1 2 / 0 -1", append(z3, codefile.WithOrientation(codefile.Transposed)), shifted},

	"dense":            {"dense", "1 0 1 1 0 / 0 1 0 1 1", nil, ""},
	"dense transposed": {"dense", "1 0 / 0 1 / 1 0 / 1 1 / 0 1", nil, ""},
	"dense with sizes": {"dense", "2 5 / 1 0 1 1 0 / 0 1 0 1 1", nil, ""},
	"dense elements":   {"dense", "2 0 1 3 / 0 1 3 0", gf4, symbols},
	"dense exponents":  {"dense", "1 -1 0 2 / -1 0 2 -1", append(gf4, codefile.WithNotation(codefile.Exponent)), symbols},

	"polynomials":       {"nb-alist", "4 2 4 / 2 3 / 1 1 2 1 / 3 2 / 1 2 0 0 / 2 1 0 0 / 1 1 2 3 / 1 3 0 0 / 1 2 3 1 4 3 / 2 1 3 3 0 0", nil, symbols},
	"exponents":         {"nb-alist", "4 2 4 / 2 3 / 1 1 2 1 / 3 2 / 1 1 / 2 0 / 1 0 2 2 / 1 2 / 1 1 3 0 4 2 / 2 0 3 2", nil, symbols},
	"nb rows first":     {"nb-alist", "2 4 4 / 3 2 / 3 2 / 1 1 2 1 / 1 1 3 0 4 2 / 2 0 3 2 / 1 1 / 2 0 / 1 0 2 2 / 1 2", nil, symbols},
	"rows":              {"nb-rows", "4 2 4 / 1 1 2 1 / 3 2 / 1 1 3 0 4 2 / 2 0 3 2", nil, symbols},
	"rows and columns":  {"nb-rows", "4 2 4 / 1 1 2 1 / 3 2 / 1 1 / 2 0 / 1 0 2 2 / 1 2 / 1 1 3 0 4 2 / 2 0 3 2", nil, symbols},
	"rows, then values": {"nb-rows", "4 2 4 / 1 1 2 1 / 3 2 / 0 2 3 / 1 2 / 1 0 2 / 0 2", nil, symbols},
	"the same from 1":   {"nb-rows", "4 2 4 / 1 1 2 1 / 3 2 / 1 3 4 / 2 3 / 1 0 2 / 0 2", nil, symbols},
	"x^3+x+1":           {"nb-rows", "3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 6", nil, "135"},
	"x^3+x^2+1":         {"nb-rows", "3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 6", options{codefile.WithField(field(13))}, "156"},
	"polynomial-1":      {"nb-rows", "3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 6", options{codefile.WithNotation(codefile.PolynomialMinusOne)}, "147"},
	"exponent+1":        {"nb-rows", "3 1 8 / 1 1 1 / 3 / 1 1 2 4 3 7", options{codefile.WithNotation(codefile.ExponentPlusOne)}, "135"},
}

var otherDialects = map[string]dialect{
	"MATLAB":          {"base", "H = [1 -1 0; -1 2 -1];", z3, shifted},
	"MATLAB script":   {"base", "% base / z = 3; / Hb = [ ... / 1 NaN... / 0 % first / NaN, 2, NaN / ];", z3, shifted},
	"no brackets":     {"base", "1 -1 0; -1 2 -1", z3, shifted},
	"C":               {"base", "#include <stdint.h> / /* 2 rows, / 3 columns */ / static const int8_t h[2][3] = / { / {1, -1, // wrapped / 0}, / {-1, /**/ 2, -1}, / };", z3, shifted},
	"C, flat":         {"base", "int h[6] = {1,-1,0, / -1,2,-1};", z3, shifted},
	"C, rows alone":   {"base", "{1,-1,0}, / {-1,2,-1},", z3, shifted},
	"Python":          {"base", "import numpy as np / H = np.array([[1, -1, 0], / [None, 2, -1]], dtype=np.int16)", z3, shifted},
	"tuples":          {"base", "H = ((1, -1, 0), (-1, 2, -1))", z3, shifted},
	"NumPy printout":  {"dense", "[[1. 0. 1. / 1. 0.] / [0. 1. 0. 1. 1.]]", nil, ""},
	"NumPy repr":      {"dense", "array([[True, False, True, True, False], [0, 1, 0, 1, 1]], dtype='uint8')", nil, ""},
	"Octave":          {"dense", "# Created by Octave / # name: H / # rows: 2 /  1 0 1 1 0 /  0 1 0 1 1", nil, ""},
	"headings":        {"dense", "sep=; / c1;c2;c3;c4;c5 / 1;0;1;1;0 / 0;1;0;1;1", nil, ""},
	"bit strings":     {"dense", "10110 / 01011", nil, ""},
	"decimal commas":  {"dense", "1,0;0,0;1,0;1,0;0,0 / \"0,0\",\"1,0\",\"0,0\",\"1,0\",\"1,0\"", nil, ""},
	"mtx":             {"mtx", banner + "coordinate integer general / % note /  / 2 5 7 / 2 5 1 / 1 1 1 / 1 2 0 / 1 3 1 / 1 4 1 / 2 2 1 / 2 4 1", nil, ""},
	"mtx, real":       {"mtx", "%%matrixmarket MATRIX Coordinate Real General (my code) / 1 2 1 / 1 2 1.000e+00", nil, "01"},
	"mtx, pattern":    {"mtx", banner + "coordinate pattern general / 2 5 6 / 1 1 / 1 3 / 1 4 / 2 2 / 2 4 / 2 5", nil, ""},
	"mtx, array":      {"mtx", banner + "array integer general / 2 5 / 1 / 0 / 0 / 1 / 1 / 0 / 1 / 1 / 0 / 1", nil, ""},
	"mtx, symmetric":  {"mtx", banner + "coordinate pattern symmetric / 3 3 2 / 2 1 / 2 2", nil, "010 110 000"},
	"mtx, triangle":   {"mtx", banner + "array real symmetric / 3 3 / 0 / 1 / 0 / 1 / 0 / 0", nil, "010 110 000"},
	"mtx, elements":   {"mtx", banner + "coordinate integer general / 1 2 2 / 1 1 3 / 1 2 2", gf4, "32"},
	"mtx, no banner":  {"mtx", "1 2 1 / 1 2 1", options{codefile.WithFormat(codefile.MatrixMarket)}, "01"},
	"pchk":            {"pchk", pchk(2, 5, -1, 1, 3, 4, -2, 2, 4, 5, 0), nil, ""},
	"pchk, empty row": {"pchk", pchk(2, 3, -2, 3, 0), nil, "000 001"},
	"json":            {"json", `{"version":1,"format":"qcldpc-code","rows":2,"columns":5,"entries":[[3,0,2],[1,3,4]]}`, nil, ""},
	"json, elements":  {"json", `{"format":"qcldpc-code","version":1,"field":4,"polynomial":7,"rows":2,"columns":4,"entries":[[0,2,3],[1,2]],"values":[[2,1,3],[1,3]]}`, nil, symbols},
}

func (d dialect) check(t *testing.T, how, text string) {
	t.Helper()
	f, err := codefile.Read(iotest.HalfReader(strings.NewReader(text)), d.opts...)
	if err != nil {
		t.Errorf("%s: %v", how, err)
	} else if got, want := spelled(f.Code), cmp.Or(d.want, flat); got != want || f.Format != d.format {
		t.Errorf("%s: %s %s, want %s %s", how, f.Format, got, d.format, want)
	}
}

func encodedAs(e encoding.Encoding) func(string) string {
	return func(text string) string {
		encoded, _ := encoding.ReplaceUnsupported(e.NewEncoder()).String(text)
		return encoded
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func within(before, after string) func(string) string {
	return func(text string) string { return before + text + after }
}

// savings change no character that means anything.
var savings = map[string]func(string) string{
	"byte-order mark":   within("\ufeff", ""),
	"UTF-16LE":          encodedAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":          encodedAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16LE, no mark": encodedAs(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-16BE, no mark": encodedAs(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32LE":          encodedAs(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"UTF-32BE":          encodedAs(utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
	"CRLF":              replacing("\n", "\r\n"),
	"CR":                replacing("\n", "\r"),
	"blank lines":       func(text string) string { return "\n \n" + strings.ReplaceAll(text, "\n", "\n\t\n\n") + "\n\n" },
}

// retypings change how lines of numbers are written.
var retypings = map[string]func(string) string{
	"tabs":           replacing(" ", "\t"),
	"commas":         replacing(" ", ","),
	"semicolons":     replacing(" ", "; "),
	"trailing":       replacing(" ", ";", "\n", ";;\n;;;\n"),
	"quoted":         func(text string) string { return `"` + replacing(" ", `","`, "\n", "\"\n\"")(text) + `"` },
	"no-break space": replacing(" ", "\u00a0"),
	"points":         replacing("1 ", "1.0 ", "0\n", "0.\n"),
	"scientific":     replacing("1 ", "1.000e+00 ", "2\n", "0.2E1\n"),
	"comments":       replacing("\n", " # 1 2\n% 3 4\n// 5\n"),
	"title":          within("802.11n, rate 1/2 (draft)\n-----\n", ""),
	"numeric title":  within("5G base graph\n648 code bits\n", ""),
	"footer":         within("", "\nend of file\n\x1a"),
	"code page":      within(encodedAs(charmap.Windows1252)("Matrice de contrôle\n# Größe\n"), ""),
}

func TestDialects(t *testing.T) {
	for i, dialects := range []map[string]dialect{plainDialects, otherDialects} {
		for name, d := range dialects {
			t.Run(name, func(t *testing.T) {
				text := lines(d.text)
				d.check(t, "as it is", text)
				d.check(t, "gzipped", zipped(text))
				d.check(t, "gzipped in two parts", zipped(text[:2])+zipped(text[2:]))
				for how, save := range savings {
					if d.format != codefile.Pchk {
						d.check(t, how, save(text))
					}
				}
				for how, retype := range retypings {
					if i == 0 {
						d.check(t, how, retype(text))
					}
				}
				d.opts = append(options{codefile.WithFormat(d.format)}, d.opts...)
				d.check(t, "with its format named", text)
			})
		}
	}
}

func TestPunctureLine(t *testing.T) {
	const text = "3 1 2 / 0 1 0 / 1 0 1"
	for want, opts := range map[string]options{"[2 3]": nil, "[5]": {codefile.WithCodeOptions(code.WithPunctured([]int{5}))}} {
		f, err := read(text, opts...)
		must(t, err)
		if got := fmt.Sprint(f.Code.Punctured()); got != want {
			t.Errorf("%s are punctured, want %s", got, want)
		}
	}
}

func TestAssumptionsNameTheirOption(t *testing.T) {
	for name, wants := range map[string][]string{
		"rows first":      {"transposed", "--orientation", "--from-generator"},
		"square":          {"normal", "no more columns than rows"},
		"qc, big shifts":  {"right (--shift)", "modulo 3", "--from base"},
		"qc at another z": {"not the header's 96"},
		"base, left":      {"left (--shift)", "z is 3"},
		"base, scaled":    {"floor(s*3/96)"},
		"dense":           {"not shifts (--z)"},
		"exponents":       {"exponent notation, since line 6 has the value 0", "0x7 (--polynomial)"},
		"polynomials":     {"polynomial notation, since line 7 has the value 3"},
	} {
		f, err := read(plainDialects[name].text, plainDialects[name].opts...)
		must(t, err)
		for _, want := range wants {
			if !strings.Contains(strings.Join(f.Assumptions, "\n"), want) {
				t.Errorf("%s: no %q in %q", name, want, f.Assumptions)
			}
		}
	}
}
