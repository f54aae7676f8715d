package codefile_test

import (
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

const (
	coordinate = banner + "coordinate integer general / "
	jsonStart  = `{"format": "qcldpc-code", "version": 1, / `
	jsonRow    = jsonStart + `"rows": 1, "columns": 2, "entries": [[0, 1]], / `
)

func alistWith(old, replacement string) string {
	return strings.Replace(flatAlist, old, replacement, 1)
}

var faults = map[error][]struct {
	text, want string
	opts       options
}{
	codefile.ErrMalformed: {
		{"", "empty", nil},
		{"# nothing", "empty", nil},
		{"<html> / <body>", `line 1: "<html>" is not a number`, nil},
		{"\x01\x02\x00\x03", "not text", nil},
		{"\x93NUMPY\x01\x00", "NumPy", nil},
		{zipped("1 1 0")[:20], "gzip data is damaged or cut short", nil},
		{"5 2", "line 1: the file ends within its header", nil},
		{"5 2 / 2 3 / 1 1 1", "line 3: the file ends after 3 of the 5 column weights", nil},
		{alistWith(" / 2 4 5", ""), "line 10: the file ends in the list of row 2 of 2", nil},
		{alistWith("1 3 4", "1 3 5"), "line 8: the halves disagree: column 4 lists row 1", nil},
		{alistWith("1 3 4", "1 2 4"), "line 10: the halves disagree: row 1 lists column 2", nil},
		{alistWith("1 3 4", "1 3 6"), "line 10: row 1 lists column 6, but the columns are 1 to 5", nil},
		{alistWith("1 3 4", "1 3 3"), "line 10: row 1 lists column 3 twice", nil},
		{alistWith("/ 1 2 /", "/ 1 0 /"), "line 8: column 4 has the weight 2 but lists 1", nil},
		{alistWith("/ 2 0 /", "/ 2 1 /"), "line 6: column 2 has the weight 1 but lists 2", nil},
		{alistWith("3 3", "3 6"), "line 4: row 2 has the weight 6", nil},
		{alistWith("1 3 4", "1 3&2 4"), "line 10: a sum", options{codefile.WithFormat(codefile.Alist)}},
		{flatAlist + " / 7", "line 12: numbers follow", nil},
		{"6 2 / 2 3 / 1 / 2 / 1 / 1 2 / 2", "line 7: the header announces 6 columns, but the file has 5", nil},
		{"3 2 / 1 3 / 1 / 2 / 1 2", "line 5: column 3 lists more than 1", nil},
		{"4 3 8 / 1 2 3 4 / 1 2 3 4", "line 3: the file ends after 2 of the 3 rows", nil},
		{"4 2 8 / 1 2 3 4 / 1 2", "line 3: the row has 2 numbers, but the header announces 4", nil},
		{"4 1 8 / 1 2 3 4 / 1 2 3 4", "line 3: the header announces 1 rows, so this must be the puncture line", nil},
		{"4 1 0 / 1 2 3 4", "line 1: the circulant size is 0", nil},
		{"4 1 8 / 1 -2 3 4", "line 2: the shift -2 is negative", nil},
		{"4 1 8 / 1 2&10 3 4", "line 2: the sum in place 2 has the shift 10 twice", nil},
		{"4 1 8 / 1 2&-1 3 4", "line 2: a sum of shifts has the term -1", nil},
		{"1 0 1 1 / 0 1 1", "line 2: the row has 3 numbers, but the one on line 1 has 4", nil},
		{"1 0 / 1 0 1 1 / 0 1 1 1", "line 2: the row has 4 numbers", nil},
		{"1 0 1 1 / 0 0.5 1 0", `line 2: "0.5" is not a whole number`, nil},
		{"1 0 l 1 / 0 1 1 0", `line 1: "l" is not a number`, nil},
		{"O 0 1 1 / 0 1 1 0", `line 1: "O" is not a number; if the line is a title`, nil},
		{"0 1 1 0 / O 0 1 1", `line 2: "O" is not a number; if the line is a title`, nil},
		{"0 1 1 0 / and / 1 0 1 1", `line 2: "and" is not a number`, nil},
		{"#DIV/0!,0,1,1 / 0,1,1,0", `line 1: "#DIV/0!" is not a number`, nil},
		{"0 1 1 0 / #N/A 0 1 1 / 1 1 0 0", `line 2: "#N/A" is not a number`, nil},
		{"// mine / " + jsonRow + `"padding": 1}`, "line 1: invalid character '/'", nil},
		{"1,,0,1 / 0,1,,1", "line 1: a cell is empty", nil},
		{"H = [1 0 1; / 0 1 1", "line 2: the file ends before the bracket on line 1 is closed", nil},
		{"1 0 1]", "line 1: a bracket is closed", nil},
		{"H = [1 0 1] / G = [1 1 0]", "line 2: more follows the matrix", nil},
		{"[1 0 1; 0 1 1] - 1", "line 1: more follows the matrix", z3},
		{"H = [1 0 1; 0 1 1]'", `line 1: "'" is not a number`, nil},
		{"[[1 0 ... 0 1] / [0 1 ... 1 0]]", `line 1: "..." is not a number`, nil},
		{"1 2 4", "line 1: the value 4 is not in GF(4)", gf4},
		{"3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 7", "line 4: no notation has both", nil},
		{"3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 8", "line 4: the value 8 is not in GF(8)", nil},
		{"3 1 9 / 1 1 1 / 3 / 1 0 2 3 3 6", "line 1: the field size is 9", nil},
		{"3 1 8 / 1 0 1 / 3 / 1 0 2 3 3 6", "line 2: column 2 has the weight 0, but 1 rows list it", nil},
		{"3 1 4 / 1 3 / 1 1 1 / 3 / 1 1 / 1 2 / 1 3 / 1 1 2 1 3 3", "line 6: the halves disagree: column 2 has the value 2 in row 1, and line 8 says 1", nil},
		{banner + "coordinate complex general / 1 2 0", "line 1: the banner", nil},
		{coordinate + "1 2 2 / 1 1 1", "line 3: the file ends after 1 of the 2 entries", nil},
		{coordinate + "1 2 1 / 1 1 1 / 1 2 1", "line 4: 2 entries follow", nil},
		{coordinate + "1 2 1 / 1 1", "line 3: an entry has 3 numbers", nil},
		{coordinate + "1 2 1 / 0 1 1", "line 3: row 0, column 1 is outside", nil},
		{coordinate + "1 2 2 / 1 1 1 / 1 1 1", "line 4: row 1, column 1 is listed twice, first on line 3", nil},
		{pchk(1, 2, -1, 1), "byte 20: the file ends", nil},
		{pchk(1, 2, -2, 1, 0), "byte 12: row 2 is outside", nil},
		{pchk(1, 2, 1, 0), "before any row", nil},
		{pchk(1, 2, -1, 3, 0), "row 1 lists column 3, but", nil},
		{pchk(1, 2, -1, 1, 1, 0), "column 1 twice", nil},
		{pchk(1, 2, -1, 1, 0, 0), "data follows", nil},
		{`{"indices": [1]}`, "not qcldpc's", nil},
		{`{"format": "qcldpc-code", / "version": 2, "novelty": 1}`, `line 2: "version" is 2, but this release reads only version 1`, nil},
		{`{"format": "qcldpc-code"}`, `"version" must be given`, nil},
		{jsonRow + `"Padding": 1}`, `line 3: "Padding" is not a key of version 1`, nil},
		{jsonRow + `"rows": 1}`, `line 3: the key "rows" appears twice`, nil},
		{jsonRow + `"padding": "1"}`, `line 3: "padding" must be a whole number`, nil},
		{jsonRow + `"punctured": [[null, 1]]}`, `line 3: "punctured" must be a list of lists`, nil},
		{jsonRow + `"punctured": [[0, 2000000000]]}`, "outside positions", nil},
		{jsonRow + `"field": 4}`, `"polynomial" must be given`, nil},
		{jsonRow + `"field": 4, "polynomial": 7}`, `"values" must have a number for each`, nil},
		{jsonRow + `"values": [[1, 2]]}`, "not a non-zero element of GF(2)", nil},
		{jsonRow + `"circulants": []}`, "not both", nil},
		{jsonRow + `"padding": 1`, "line 3: unexpected end", nil},
		{jsonStart + `"rows": 2, "columns": 3, "z": 2, "circulants": []}`, `"z" must be given, and divide`, nil},
	},
	codefile.ErrAmbiguous: {
		{"1 0 1 1 / 0 2 1 0", "line 2: the file is a table of 2 by 4 numbers", nil},
		{"3 2 96 / 1 -1 0 / -1 2 -1", "--from qc or --from base", z3},
		{"3 2 / 1 -1 0 / -1 2 -1", "--z", nil},
		{"0,176; / 12,239; / 0,352;", "--orientation", z3},
		{"3 1 8 / 1 1 1 / 3 / 1 1 2 3 3 6", "--notation", nil},
		{coordinate + "1 2 1 / 1 1 2", "line 3: a value is neither 0 nor 1", nil},
	},
	codefile.ErrOption: {
		{flatAlist, `--from is "xls"`, options{codefile.WithFormat("xls")}},
		{flatAlist, "must be positive", options{codefile.WithZ(-1)}},
		{flatAlist, "no circulants of size 3", z3},
		{flatAlist, "--field or --polynomial does not apply", gf4},
		{"3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 6", "the file is over GF(8)", gf4},
		{"3 1 8 / 1 1 1 / 3 / 1 0 2 3 3 6", "line 4: an entry has the value 0", options{codefile.WithNotation(codefile.Polynomial)}},
		{"3 1 16 / 1 1 1 / 3 / 1 0 2 3 3 6", "primitive", options{codefile.WithField(field(0x1f))}},
	},
	code.ErrInvalid: {
		{"1 0 / 0 1", "k = 0", nil},
		{coordinate + "2 1 1 / 1 1 1", "--orientation", nil},
		{"1 1 0 1 / 1 1 1 1", "not systematic", options{codefile.WithGenerator()}},
	},
	code.ErrTooLarge: {
		{"2000000000 1000000000 / 3 6 / 3 3 3 3", "line 1: the matrix is 1000000000 by 2000000000", nil},
		{"99999999999999999999 4", "line 1", nil},
		{"4 1 2000000000 / 1 2 3 4", "the limit is", nil},
		{coordinate + "9 9 2000000000", "2000000000 entries", nil},
		{pchk(1, 1<<30, 0), "the limit is", nil},
		{jsonStart + `"rows": 1, "columns": 2000000000, "entries": [[]]}`, "the limit is", nil},
	},
}

func TestFaultsAreNamed(t *testing.T) {
	for kind, cases := range faults {
		for _, c := range cases {
			if _, err := read(c.text, c.opts...); !errors.Is(err, kind) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%q: %v; want %v: %s", c.text, err, kind, c.want)
			}
		}
	}
}

func TestFilesThatCountTheirContentCannotBeCutShort(t *testing.T) {
	for _, d := range []dialect{
		plainDialects["padded"], plainDialects["exponents"], plainDialects["rows"],
		otherDialects["mtx"], otherDialects["pchk"], otherDialects["json"], otherDialects["MATLAB"],
	} {
		for _, text := range []string{strings.TrimSuffix(lines(d.text), ";"), zipped(lines(d.text))} {
			for length := range len(text) {
				if f, err := read(text[:length], d.opts...); err == nil {
					t.Errorf("%q was read as %s", text[:length], f.Format)
				}
			}
		}
	}
}

func TestErrorsOfTheReaderComeThrough(t *testing.T) {
	broken := errors.New("broken disk")
	for _, text := range []string{"", "1 1 0\n", zipped("1 1 0"), zipped("1 1 0")[:15], pchk(1, 2, 0), `{"a": 1}`} {
		_, err := codefile.Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)))
		if !errors.Is(err, broken) || errors.Is(err, codefile.ErrMalformed) {
			t.Errorf("%q: %v", text, err)
		}
	}
	if _, err := codefile.Open(filepath.Join(t.TempDir(), "missing")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
}

// allocated returns the bytes that f allocates. No other test may be running.
func allocated(t *testing.T, f func()) uint64 {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties pools at random, so that regular expressions allocate")
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestLyingHeadersAllocateNothing(t *testing.T) {
	for _, text := range []string{
		"4000000 2000000 / 3 6 / 3 3 3 3 / 6 6", "4000000 2000000 / 3 6 / 1 / 2", "4000000 2000000 64 / 2 4 / 2 2 2",
		"2000000 1000000 2 / 0 -1 0 1", coordinate + "4000000 4000000 60000000 / 1 1 1", banner + "array real general / 4000000 4000000 / 1",
		pchk(4000000, 4000000, -1, 4000000), jsonStart + `"rows": 4000000, "columns": 4000000, "entries": [[1]]}`,
	} {
		var err error
		if bytes := allocated(t, func() { _, err = read(text) }); !errors.Is(err, codefile.ErrMalformed) || bytes > 1<<20 {
			t.Errorf("%q: %d bytes, %v", text, bytes, err)
		}
	}
}

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func TestEndlessGzipIsRefused(t *testing.T) {
	cases := [][2]string{{"", "\x00"}, {"", "title\n"}, {"", "1 0 1 0 1 0 1 0\n"}, {`{"entries": [`, "[],"}}
	if !testing.Short() {
		cases = append(cases, [][2]string{{"", "0 "}, {"", "# a comment of some length\n"}, {"[", "1,\n"}, {coordinate, "1 1 1\n"}, {"H = [", "x x x x x x x x x x x x x x x x\n"}}...)
	}
	for _, c := range cases {
		var member strings.Builder
		w := gzip.NewWriter(&member)
		_, _ = w.Write([]byte(strings.Repeat(c[1], 1<<20/len(c[1]))))
		must(t, w.Close())
		in := io.MultiReader(strings.NewReader(zipped(lines(c[0]))), &endless{text: member.String()})
		var err error
		if bytes := allocated(t, func() { _, err = codefile.Read(in) }); err == nil || bytes > 100<<20 {
			t.Errorf("%q: %d bytes, %v", c, bytes, err)
		}
	}
}
