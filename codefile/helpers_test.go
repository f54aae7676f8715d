package codefile_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

type options = []codefile.Option

var writable = []codefile.Format{codefile.Alist, codefile.QC, codefile.Dense, codefile.CSV, codefile.MatrixMarket, codefile.JSON, codefile.MAT, codefile.NPZ}

func must(tb rapid.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// lines turns the " / " of a one-line fixture into line breaks.
func lines(fixture string) string { return strings.ReplaceAll(fixture, " / ", "\n") }

func read(fixture string, opts ...codefile.Option) (*codefile.File, error) {
	return codefile.Read(strings.NewReader(lines(fixture)), opts...)
}

// spelled writes out H with a hexadecimal digit per element, as in "1101 0110".
func spelled(c *code.Code) string {
	rows := make([][]byte, c.Rows())
	for i := range rows {
		rows[i] = bytes.Repeat([]byte("0"), c.Columns())
	}
	for e := range c.Entries() {
		rows[e.Row][e.Column] = "0123456789abcdef"[e.Value]
	}
	return string(bytes.Join(rows, []byte(" ")))
}

func field(polynomial uint32) *gf2m.Field {
	f, err := gf2m.FromPolynomial(polynomial)
	if err != nil {
		panic(err)
	}
	return f
}

func pchk(words ...int32) string {
	data, _ := binary.Append(nil, binary.LittleEndian, append([]int32{0x5080}, words...))
	return string(data)
}

func zipped(text string) string {
	var out strings.Builder
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func encode(tb rapid.TB, c *code.Code, message []byte, opts ...encoder.Option) []byte {
	tb.Helper()
	enc, err := encoder.New(c, opts...)
	must(tb, err)
	codeword := make([]byte, c.CodewordBytes())
	must(tb, enc.Encode(codeword, message))
	return codeword
}

func wantSameMatrix(tb rapid.TB, got, want *code.Code) {
	tb.Helper()
	a, isBlocks := got.Structure()
	b, _ := want.Structure()
	if got.Rows() != want.Rows() || got.Columns() != want.Columns() || got.Field().Polynomial() != want.Field().Polynomial() ||
		(!isBlocks || !reflect.DeepEqual(a, b)) && !slices.Equal(slices.Collect(got.Entries()), slices.Collect(want.Entries())) {
		tb.Fatalf("H differs: %d by %d over %v, want %d by %d over %v", got.Rows(), got.Columns(), got.Field(), want.Rows(), want.Columns(), want.Field())
	}
}

// sending describes all of a code but its name and H.
func sending(c *code.Code) string {
	return fmt.Sprintf("message %v, punctured %v, shortened %v, padding %d, extra %v",
		ranges.Of(c.MessagePositions()), ranges.Of(c.Punctured()), ranges.Of(c.Shortened()), c.Padding(), c.ExtraChecks())
}

var advice = regexp.MustCompile(`with --([a-z-]+) ([^\s;]*[^\s;,])`)

// advised returns the options that a writer's warnings tell the reader to use.
func advised(tb rapid.TB, c *code.Code, warnings []string) (opts options) {
	tb.Helper()
	for _, match := range advice.FindAllStringSubmatch(strings.Join(warnings, "\n"), -1) {
		flag, value := match[1], match[2]
		columns := func(own []int) []int {
			if value == "and" { // too long to be spelled out
				return own
			}
			list, err := ranges.Parse(value)
			must(tb, err)
			columns, err := list.Expand(code.MaxColumns)
			must(tb, err)
			return columns
		}
		number, _ := strconv.ParseUint(value, 0, 32)
		switch flag {
		case "orientation":
			opts = append(opts, codefile.WithOrientation(codefile.Orientation(value)))
		case "notation":
			opts = append(opts, codefile.WithNotation(codefile.Notation(value)))
		case "polynomial":
			opts = append(opts, codefile.WithField(field(uint32(number))))
		case "field":
			usual, err := gf2m.New(len(strconv.FormatUint(number, 2)) - 1)
			must(tb, err)
			opts = append(opts, codefile.WithField(usual))
		case "puncture":
			opts = append(opts, codefile.WithCodeOptions(code.WithPunctured(columns(c.Punctured()))))
		case "shorten":
			opts = append(opts, codefile.WithCodeOptions(code.WithShortened(columns(c.Shortened()))))
		case "message-positions":
			opts = append(opts, codefile.WithCodeOptions(code.WithMessagePositions(columns(c.MessagePositions()))))
		}
	}
	return opts
}

// roundTrip writes a code, reads it back as the warnings advise, and requires
// the same code.
func roundTrip(tb rapid.TB, c *code.Code, format codefile.Format) *code.Code {
	tb.Helper()
	var file bytes.Buffer
	warnings, err := codefile.Write(&file, c, format)
	must(tb, err)
	text := file.Bytes()
	f, err := codefile.Read(&file, advised(tb, c, warnings)...)
	if err != nil {
		tb.Fatalf("%s: %v\n%.500s", format, err, text)
	}
	wantSameMatrix(tb, f.Code, c)
	if got, want := sending(f.Code), sending(c); got != want {
		tb.Fatalf("%s gives %s, want %s", format, got, want)
	}
	return f.Code
}
