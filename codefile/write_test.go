package codefile_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func lookup(t *testing.T, name string) *code.Code {
	t.Helper()
	c, err := catalog.Lookup(name)
	must(t, err)
	return c
}

// The file is what version 1 means: it must never change, and always be read.
func TestVersion1(t *testing.T) {
	const path = "testdata/version1.json"
	c, err := codefile.Open(path)
	must(t, err)
	got := []string{c.Name(), spelled(c), sending(c)}
	want := []string{"every key", "05001710 50007111", "message 4-5,1-2, punctured 7, shortened 0, padding 2, extra [[1 2 3]]"}
	if !slices.Equal(got, want) || c.Field().Polynomial() != 13 {
		t.Errorf("read %q over %#x", got, c.Field().Polynomial())
	}
	var written strings.Builder
	_, err = codefile.Write(&written, c, codefile.JSON)
	must(t, err)
	text, err := os.ReadFile(path)
	must(t, err)
	if written.String() != strings.ReplaceAll(string(text), "\r", "") {
		t.Errorf("it is now written as\n%s", &written)
	}
}

func TestCatalogSurvivesJSON(t *testing.T) {
	var names []string
	for _, entry := range catalog.List() {
		names = append(names, entry.Name)
	}
	for _, construction := range catalog.Constructions() {
		names = append(names, construction.Example)
	}
	for i, name := range names {
		if testing.Short() && i%16 != 0 {
			continue
		}
		c := lookup(t, name)
		if back := roundTrip(t, c, codefile.JSON); back.Name() != c.Name() || back.Z() != c.Z() {
			t.Errorf("%s comes back as %s with z = %d", name, back.Name(), back.Z())
		}
	}
}

func TestStandardsSurviveAlist(t *testing.T) {
	for _, name := range []string{"dvbs2-16200-7200", "ccsds-2048-1024", "beidou-88-44"} {
		c := lookup(t, name)
		if back := roundTrip(t, c, codefile.Alist); back.Z() != c.Z() {
			t.Errorf("%s comes back with z = %d, want %d", name, back.Z(), c.Z())
		}
	}
}

// drawCode returns a small code of any shape, field and options.
func drawCode(t *rapid.T) *code.Code {
	f := field(rapid.SampledFrom([]uint32{3, 3, 3, 7, 11, 13, 0x11b}).Draw(t, "polynomial"))
	size := rapid.IntRange(1, 5)
	s := code.Structure{Z: rapid.IntRange(1, 4).Draw(t, "z"), BlockRows: size.Draw(t, "rows"), BlockColumns: size.Draw(t, "columns")}
	places := rapid.IntRange(0, s.BlockRows*s.BlockColumns*s.Z-1)
	for _, place := range rapid.SliceOfDistinct(places, rapid.ID).Draw(t, "places") {
		value := gf2m.Element(rapid.IntRange(1, f.Size()-1).Draw(t, "value"))
		block := place / s.Z
		s.Circulants = append(s.Circulants, code.Circulant{Row: block % s.BlockRows, Column: block / s.BlockRows, Shift: place % s.Z, Value: value})
	}
	c, err := code.FromStructure(s, code.WithField(f))
	if err != nil {
		t.Skip(err)
	}
	some := rapid.SliceOfNDistinct(rapid.IntRange(0, c.Columns()-1), 0, 2, rapid.ID)
	for _, opt := range []code.Option{code.WithPunctured(some.Draw(t, "punctured")), code.WithShortened(some.Draw(t, "shortened")), code.WithParityFirst()} {
		if changed, err := c.With(opt); err == nil && rapid.Bool().Draw(t, "keep") {
			c = changed
		}
	}
	return c
}

// survives requires a code to come back from every format that can hold it.
func survives(tb rapid.TB, c *code.Code) {
	for _, format := range writable {
		s, ok := c.Structure()
		onlyJSON := c.Padding() > 0 || len(c.ExtraChecks()) > 0
		if format == codefile.JSON || !onlyJSON && (format != codefile.QC || ok && !s.Staircase && c.Field().Bits() == 1) {
			roundTrip(tb, c, format)
		}
	}
}

func TestAnyCodeComesBackAsTheWarningsAdvise(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { survives(t, drawCode(t)) })
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		name   string
		format codefile.Format
		want   []string
	}{
		{"wifi-648-540", codefile.Alist, nil},
		{"nr-bg2-z4", codefile.QC, nil},
		{"nr-bg2-z4", codefile.Dense, []string{"--puncture 0-7"}},
		{"ccsds-8160-7136", codefile.QC, []string{"--shorten 0-17", "padding of 2", "2 extra checks"}},
		{"ccsds-8160-7136", codefile.JSON, nil},
		{"beidou-96-48", codefile.Alist, []string{"--notation polynomial"}},
		{"beidou-96-48", codefile.MatrixMarket, []string{"--field 64"}},
	} {
		warnings, err := codefile.Write(io.Discard, lookup(t, c.name), c.format)
		if err != nil || !slices.EqualFunc(warnings, c.want, strings.Contains) {
			t.Errorf("%s as %s: %q, %v", c.name, c.format, warnings, err)
		}
	}
}

func TestUnwritableLeavesNoOutput(t *testing.T) {
	for name, format := range map[string]codefile.Format{"beidou-88-44": "qc", "dvbs2-16200-7200": "qc", "gld:n=420": "qc", "wifi-648-540": "pchk"} {
		var out bytes.Buffer
		if _, err := codefile.Write(&out, lookup(t, name), format); !errors.Is(err, codefile.ErrUnwritable) || out.Len() > 0 {
			t.Errorf("%s as %s: %d bytes, %v", name, format, out.Len(), err)
		}
	}
}

func TestErrorsOfTheWriterComeThrough(t *testing.T) {
	r, w := io.Pipe()
	must(t, r.Close())
	for _, format := range writable {
		if _, err := codefile.Write(w, lookup(t, "ccsds-128-64"), format); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func TestGenerators(t *testing.T) {
	for name, format := range map[string]codefile.Format{
		"ccsds-128-64": "qc", "array:p=7,gamma=3,rho=6": "alist", "beidou-88-44": "dense", "wimax-576-480": "mtx",
	} {
		c := lookup(t, name)
		var file bytes.Buffer
		warnings, err := codefile.WriteGenerator(&file, c, format)
		must(t, err)
		opts, reference := advised(t, c, warnings), bridge.Reference(t, c)

		// Taken for an H, the file shows its rows.
		g, err := codefile.Read(bytes.NewReader(file.Bytes()), opts...)
		must(t, err)
		rows := make([]uint32, c.K()*c.N())
		for e := range g.Code.Entries() {
			rows[e.Row*c.N()+e.Column] = uint32(e.Value)
		}
		for _, i := range []int{0, 1, c.K() / 2, c.K() - 1} {
			unit, width := make([]uint32, c.K()), c.Field().Bits()
			if unit[i] = 1; !bytes.Equal(oracle.Pack(rows[i*c.N():][:c.N()], width), reference.Encode(oracle.Pack(unit, width))) {
				t.Errorf("%s: row %d is not the codeword of that unit message", name, i)
			}
		}

		back, err := codefile.Read(&file, append(opts, codefile.WithGenerator())...)
		must(t, err)
		if message := vectors.Message(name, c.MessageBits()); !bytes.Equal(encode(t, back.Code, message), reference.Encode(message)) {
			t.Errorf("%s: the generator read back gives another codeword", name)
		}
	}
}

func TestGeneratorKeepsTheOrderOfItsRows(t *testing.T) {
	f, err := read("1 1 0 1 / 0 1 1 0", codefile.WithGenerator())
	must(t, err)
	for message, want := range map[byte]byte{0b10 << 6: 0b1101 << 4, 0b01 << 6: 0b0110 << 4, 0b11 << 6: 0b1011 << 4} {
		if got := encode(t, f.Code, []byte{message})[0]; got != want {
			t.Errorf("%08b gives %08b, want %08b", message, got, want)
		}
	}
}
