package codefile_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// externalRows returns the rows of a table of third-party data, by heading.
func externalRows(t *testing.T, path ...string) (rows []map[string]string) {
	t.Helper()
	text, err := os.ReadFile(vectors.External(t, path...))
	must(t, err)
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	headings := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[headings[i]] = cell
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		t.Fatalf("%v has no rows", path)
	}
	return rows
}

// neededOptions has what some public files cannot tell.
var neededOptions = map[string]codefile.Option{
	"nr-bg1-z16-base.txt":       codefile.WithZ(16),
	"gf256-72-exp.alist":        codefile.WithNotation(codefile.Exponent),
	"gf8-6000-mackay.alist":     codefile.WithNotation(codefile.Polynomial),
	"gf64-96-beidou-poly.alist": codefile.WithNotation(codefile.Polynomial),
}

func openPublic(t *testing.T, name string) *codefile.File {
	t.Helper()
	f, err := codefile.ReadFile(vectors.External(t, "matrices", name), neededOptions[name])
	must(t, err)
	return f
}

func TestPublicFilesMatchTheirIndex(t *testing.T) {
	for _, row := range externalRows(t, "matrices", "index.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			if row["format"] == "shift-pairs" {
				if _, err := codefile.Open(vectors.External(t, "matrices", row["file"]), codefile.WithZ(511)); err == nil {
					t.Error("a file in an unknown layout was read as some code")
				}
				return
			}
			if neededOptions[row["file"]] != nil {
				if _, err := codefile.Open(vectors.External(t, "matrices", row["file"])); !errors.Is(err, codefile.ErrAmbiguous) {
					t.Errorf("without its option: %v", err)
				}
			}
			f := openPublic(t, row["file"])
			c := f.Code
			if want := strings.TrimSuffix(strings.TrimSuffix(row["format"], "-exp"), "-poly"); string(f.Format) != want {
				t.Errorf("the format is %s, want %s", f.Format, want)
			}
			for key, got := range map[string]int{"field": c.Field().Size(), "n": c.Columns(), "rows": c.Rows(), "rank": c.Rank(), "k": c.K(), "z": c.Z()} {
				if strconv.Itoa(got) != row[key] {
					t.Errorf("%s is %d, want %s", key, got, row[key])
				}
			}
			if c.Field().Bits() > 1 {
				wantZeroSyndromes(t, c)
			}
		})
	}
}

func wantZeroSyndromes(t *testing.T, c *code.Code) {
	t.Helper()
	definition, width := bridge.Definition(c), c.Field().Bits()
	message := vectors.Message(c.Name(), c.MessageBits())
	for _, tier := range encoder.Tiers() {
		word := oracle.Unpack(encode(t, c, message, encoder.WithTier(tier)), c.N(), width)
		var carried []uint32
		for _, column := range c.MessagePositions() {
			carried = append(carried, word[column])
		}
		if !definition.Satisfies(word) || !bytes.Equal(oracle.Pack(carried, width), message) {
			t.Errorf("%s: the word is not the message's codeword", tier)
		}
	}
}

func TestPublicNonBinaryFilesAgreeWithOtherSources(t *testing.T) {
	beidou, err := catalog.Lookup("beidou-96-48")
	must(t, err)
	message := vectors.Message("beidou", beidou.MessageBits())
	if !bytes.Equal(encode(t, openPublic(t, "gf64-96-beidou-poly.alist").Code, message), encode(t, beidou, message)) {
		t.Error("the BeiDou file is not the BeiDou code")
	}
	wantSameMatrix(t, openPublic(t, "gf64-96-rows-exp.txt").Code, openPublic(t, "gf64-96-exp.alist").Code)
}

func TestPublicFilesGiveTheirCodewords(t *testing.T) {
	for _, row := range externalRows(t, "vectors", "matrices.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			c := openPublic(t, row["file"]).Code
			if got, want := fmt.Sprint(c.K(), c.N()), row["k"]+" "+row["n"]; got != want {
				t.Fatalf("k and n are %s, want %s", got, want)
			}
			message := vectors.Message(row["file"], c.MessageBits())
			check := func(how string, codeword []byte) {
				if fmt.Sprintf("%x", sha256.Sum256(codeword)) != row["sha256"] {
					t.Fatalf("%s: wrong codeword", how)
				}
			}
			for _, tier := range encoder.Tiers() {
				enc, err := encoder.New(c, encoder.WithTier(tier))
				must(t, err)
				frames := enc.BatchFrames() + 3
				codewords := make([]byte, frames*c.CodewordBytes())
				must(t, enc.Encode(codewords[:c.CodewordBytes()], message))
				check(string(tier), codewords[:c.CodewordBytes()])
				clear(codewords)
				must(t, enc.EncodeBatch(codewords, bytes.Repeat(message, frames)))
				for codeword := range slices.Chunk(codewords, c.CodewordBytes()) {
					check(string(tier)+" batch", codeword)
				}
			}
			for _, format := range writable {
				// As dense text the five largest take 13 to 430 MB, and seconds each.
				tooLong := (format == codefile.Dense || format == codefile.CSV) && c.Rows()*c.Columns() > 1<<22
				if tooLong || format == codefile.QC && c.Z() == 0 {
					continue
				}
				check(string(format), encode(t, roundTrip(t, c, format), message))
			}
		})
	}
}
