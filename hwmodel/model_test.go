package hwmodel_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

const cycleCode = "nb-cycle:example=168-84"

func lookup(tb testing.TB, name string, opts ...code.Option) *code.Code {
	tb.Helper()
	c, err := catalog.Lookup(name)
	if err == nil && len(opts) > 0 {
		c, err = c.With(opts...)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func newModel(tb testing.TB, c *code.Code, arch hwmodel.Arch) *hwmodel.Model {
	tb.Helper()
	m, err := hwmodel.New(c, arch)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func randomMessages(c *code.Code, frames int) []byte {
	messages := make([]byte, frames*c.MessageBytes())
	_, _ = rand.NewChaCha8([32]byte{1}).Read(messages)
	return messages
}

// encode starts from a dirty buffer, so that bits left unwritten show.
func encode(tb testing.TB, c *code.Code, with func(dst, messages []byte) error, messages []byte) []byte {
	tb.Helper()
	words := bytes.Repeat([]byte{0xff}, len(messages)/c.MessageBytes()*c.CodewordBytes())
	if err := with(words, messages); err != nil {
		tb.Fatal(err)
	}
	return words
}

func software(tb testing.TB, c *code.Code, messages []byte) []byte {
	tb.Helper()
	enc, err := encoder.New(c)
	if err != nil {
		tb.Fatal(err)
	}
	return encode(tb, c, enc.EncodeBatch, messages)
}

// wantModels requires that just the listed models suit c, and that they agree
// with the software encoder.
func wantModels(t *testing.T, c *code.Code, suitable string) {
	t.Helper()
	messages := randomMessages(c, 3)
	want := software(t, c, messages)
	for _, arch := range hwmodel.Archs() {
		m, err := hwmodel.New(c, arch)
		switch {
		case !strings.Contains(suitable, string(arch)):
			if !errors.Is(err, hwmodel.ErrUnsuitable) {
				t.Errorf("%s: error %v, want it to be unsuitable", arch, err)
			}
		case err != nil:
			t.Error(err)
		case !bytes.Equal(encode(t, c, m.EncodeBatch, messages), want):
			t.Errorf("%s differs from the software encoder", arch)
		}
	}
}

func TestEveryFamilyAgainstSoftware(t *testing.T) {
	for suitable, names := range map[string][]string{
		"rce sraa iterative": {
			"ccsds-2048-1024", "ccsds-1280-1024", "ccsds-128-64", "nr-bg1-z2", "nr-bg2-z52", "wimax-576-384a",
			"nr:k=500,n=1000", "protograph:base=1212-2121,t=16",
		},
		"rce sraa":                {"ar3a:t=16", "ar4a:t=16", "ar3a:t=128", "ar4a:t=128", "array:p=37,gamma=3,rho=6"},
		"rce sraa lfsr iterative": {"wifi-648-324", "nr-bg2-z15", "array:p=5,gamma=2,rho=3,mask=110-011"},
		"iterative":               {"dvbs2-16200-7200", "atsc3-16200-9720"},
		"rce sraa lfsr": {
			"ccsds-8160-7136", "rs-qc:q=32,gamma=10,rho=32", "rs-qc:q=32,gamma=32,rho=32",
			"array:p=31,gamma=4,rho=20", "rs-gft:q=63,n=63,m=30", "rs-gft:q=63,n=7,m=3",
			"rs-gft:q=255,n=17,m=4", "eg:s=4", "pg:s=4", "eg-array:s=2", "masked:q=16,gamma=6,rho=12,dv=3",
		},
		"srma": {cycleCode, "nb-cycle:q=4,l=5,k=3,h1=2,h2=3", "nb-cycle:q=256,l=16,k=6,h1=4", "beidou-88-44", "beidou-200-100", "peg:n=40,m=20,q=8"},
		"dmu":  {"gld:n=420", "gld:n=4035", "gld:n=420,form=ordinary", "gld:n=225,form=unshuffled"},
		"":     {"dvbs2x-14976-3240", "peg:n=96,m=48", "rs-perm:q=8,gamma=3,rho=8", "peg:n=400,m=200,q=4"},
	} {
		for _, name := range names {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				wantModels(t, lookup(t, name), suitable)
			})
		}
	}
}

func TestOutsideVectors(t *testing.T) {
	const largestInShort, stride = 2048, 12
	for i, v := range vectors.Cases("ccsds", "nr", "wifi", "wimax", "beidou") {
		sampled := v.Set == "ccsds" || v.Code == "nr-bg1-z384" || i%stride == 0
		if !sampled || testing.Short() && v.N > largestInShort {
			continue
		}
		t.Run(v.Code, func(t *testing.T) {
			t.Parallel()
			c, archs := lookup(t, v.Code), []hwmodel.Arch{hwmodel.RCE, hwmodel.SRAA}
			if v.Set == "beidou" {
				archs = []hwmodel.Arch{hwmodel.SRMA}
			}
			for _, arch := range archs {
				if !v.Matches(encode(t, c, newModel(t, c, arch).EncodeBatch, v.Message)) {
					t.Errorf("%s: wrong codeword", arch)
				}
			}
		})
	}
}

// variant is a catalog code with options that its standard does not use.
type variant struct {
	name, base, suitable string
	opts                 []code.Option
}

func variants() []variant {
	options := func(opts ...code.Option) []code.Option { return opts }
	punctured := func(columns ...int) code.Option { return code.WithPunctured(columns) }
	shortened := func(columns ...int) code.Option { return code.WithShortened(columns) }
	const gft, tc, serial = "rs-gft:q=7,n=7,m=3", "ccsds-128-64", "rce sraa"
	return []variant{
		{"scattered", gft, serial + " lfsr", options(punctured(3, 28, 30, 47, 48), shortened(0, 1, 9, 27), code.WithPadding(3))},
		{"shortened in a partial block", gft, serial + " lfsr", options(shortened(35), punctured(46, 47, 48))},
		{"shortened blocks", tc, serial, options(shortened(slices.Concat(code.Range(0, 20), code.Range(40, 64))...))},
		{"blocks reordered", tc, serial, options(code.WithMessagePositions(slices.Concat(code.Range(32, 64), code.Range(0, 32))), punctured(5))},
		{"reversed message", tc, "", options(code.WithMessagePositions(append(code.Range(1, 64), 0)))},
		{"shortened parity", gft, "", options(shortened(48))},
		{"ragged extra check", tc, "", options(code.WithExtraChecks([][]int{{0, 1}}))},
		{"no parity", tc, "", options(punctured(code.Range(64, 128)...))},
		{"symbols scattered", cycleCode, "srma", options(shortened(code.Range(0, 9)...), punctured(code.Range(158, 168)...), code.WithPadding(9))},
		{"symbols reordered", cycleCode, "srma", options(code.WithMessagePositions(append(code.Range(1, 84), 0)))},
		{"symbols, shortened parity", cycleCode, "", options(shortened(167))},
		{"gld scattered", "gld:n=420", "dmu", options(shortened(0, 7), punctured(3, 419), code.WithPadding(5))},
	}
}

func TestPuncturingShorteningAndMessageOrder(t *testing.T) {
	for _, v := range variants() {
		t.Run(v.name, func(t *testing.T) { wantModels(t, lookup(t, v.base, v.opts...), v.suitable) })
	}
}

// randomArray draws a small array of any rank, with zero blocks and heavy ones.
func randomArray(r *rand.Rand, field *gf2m.Field) (*code.Code, error) {
	s := code.Structure{Z: []int{2, 3, 4, 6, 7, 9, 15, 64, 65}[r.IntN(9)], BlockRows: 1 + r.IntN(3), BlockColumns: 1 + r.IntN(6)}
	for cell := range s.BlockRows * s.BlockColumns {
		for _, shift := range r.Perm(s.Z)[:r.IntN(3)] {
			value := gf2m.Element(1 + r.IntN(field.Size()-1))
			s.Circulants = append(s.Circulants, code.Circulant{Row: cell / s.BlockColumns, Column: cell % s.BlockColumns, Shift: shift, Value: value})
		}
	}
	c, err := code.FromStructure(s, code.WithField(field))
	if err != nil {
		return nil, err
	}
	var shortened, punctured []int
	message := c.MessagePositions()
	for column := range c.Columns() * r.IntN(2) {
		if draw := r.IntN(8); draw == 0 {
			punctured = append(punctured, column)
		} else if draw == 1 && slices.Contains(message, column) {
			shortened = append(shortened, column)
		}
	}
	return c.With(code.WithShortened(shortened), code.WithPunctured(punctured), code.WithPadding(r.IntN(3)))
}

func TestRandomArraysAgainstTheOracle(t *testing.T) {
	r, ran := rand.New(rand.NewPCG(1, 2)), map[hwmodel.Arch]int{}
	for trial := range 400 {
		field, err := gf2m.New(1 + trial%4/3*2)
		if err != nil {
			t.Fatal(err)
		}
		c, err := randomArray(r, field)
		if err != nil {
			continue // k = 0
		}
		messages, reference := randomMessages(c, 3), bridge.Reference(t, c)
		var want []byte
		for message := range slices.Chunk(messages, c.MessageBytes()) {
			want = append(want, reference.Encode(message)...)
		}
		for _, arch := range hwmodel.Archs() {
			m, err := hwmodel.New(c, arch)
			if err != nil {
				if arch == hwmodel.RCE && field.Bits() == 1 && !strings.Contains(err.Error(), "no parity") {
					t.Errorf("trial %d: %v", trial, err)
				}
				continue
			}
			if ran[arch]++; !bytes.Equal(encode(t, c, m.EncodeBatch, messages), want) {
				t.Errorf("trial %d: %s differs from the oracle", trial, arch)
			}
		}
	}
	if min(ran[hwmodel.RCE], ran[hwmodel.SRAA], ran[hwmodel.SRMA], ran[hwmodel.LFSR]) < 40 {
		t.Errorf("too few codes suited: %v", ran)
	}
}

func TestParityFirstIsBuffered(t *testing.T) {
	c, err := code.FromShifts(8, [][]int{{0, -1, 3, -1}, {1, 0, 2, 7}}, code.WithParityFirst())
	if err != nil {
		t.Fatal(err)
	}
	wantModels(t, c, "rce sraa")
	if cost := newModel(t, c, hwmodel.RCE).Cost(); cost.Clocks != c.K()+c.N() || cost.AccumulatorFlipFlops != c.N() {
		t.Errorf("cost %+v, want k+n clocks and n accumulator bits", cost)
	}
}

func TestCodesAreRecognisedFromHAlone(t *testing.T) {
	for name, suitable := range map[string]string{"gld:n=420": "dmu", "rs-gft:q=31,n=31,m=5": "rce sraa lfsr", cycleCode: "srma"} {
		named := lookup(t, name)
		c, err := code.FromEntries(named.Rows(), named.Columns(), slices.Collect(named.Entries()), code.WithField(named.Field()))
		if err != nil {
			t.Fatal(err)
		}
		wantModels(t, c, suitable)
		arch := hwmodel.Arch(suitable[strings.LastIndex(suitable, " ")+1:])
		if got, want := newModel(t, c, arch).Cost(), newModel(t, named, arch).Cost(); got != want {
			t.Errorf("%s from its entries costs %+v, want %+v", name, got, want)
		}
	}
}

func TestRefusalsSayWhyAndWhatWould(t *testing.T) {
	for _, test := range []struct {
		name string
		arch hwmodel.Arch
		want string
	}{
		{cycleCode, hwmodel.RCE, "over GF(64), not binary; srma would"},
		{"gld:n=420", hwmodel.SRAA, "not an array of circulants; dmu would"},
		{"ccsds-128-64", hwmodel.LFSR, "even size 16, so there is no Fourier transform; rce, sraa or iterative would"},
		{"array:p=37,gamma=3,rho=6", hwmodel.LFSR, "larger than GF(2^18)"},
		{"eg:s=2", hwmodel.SRMA, "it is binary, and the multipliers are for larger fields; rce, sraa or lfsr would"},
		{"eg:s=2", hwmodel.DMU, "not a GLD code"},
		{"dvbs2-16200-7200", hwmodel.RCE, "staircase, not an array of circulants; iterative would"},
		{"eg:s=2", "fast", `"fast" is not one of rce, sraa, srma, lfsr, dmu or iterative`},
		{"ar4a:t=16", hwmodel.Iterative, "its message is not the first columns of H; rce or sraa would"},
		{"dvbs2x-14976-3240", hwmodel.Iterative, "punctures bits within block 9; no other model"},
	} {
		_, err := hwmodel.New(lookup(t, test.name), test.arch)
		if !errors.Is(err, hwmodel.ErrUnsuitable) || !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("%s on %s: error %v, want %q", test.arch, test.name, err, test.want)
		}
	}
	if _, err := hwmodel.New(nil, hwmodel.RCE); !errors.Is(err, code.ErrInvalid) {
		t.Errorf("no code: error %v", err)
	}
}

func TestEncodeChecksItsBuffers(t *testing.T) {
	m, buffer := newModel(t, lookup(t, "ccsds-128-64"), hwmodel.RCE), bytes.Repeat([]byte{1}, 24)
	if err := m.EncodeBatch(buffer[:15], buffer[16:]); !errors.Is(err, code.ErrLength) {
		t.Errorf("a short output gives %v", err)
	}
	if err := m.EncodeBatch(buffer[:16], buffer[8:16]); !errors.Is(err, code.ErrOverlap) {
		t.Errorf("an overlap gives %v", err)
	}
	if bytes.Contains(buffer, []byte{0}) {
		t.Error("a refused call wrote to its output")
	}
}

func BenchmarkNew(b *testing.B) {
	for _, name := range []string{"ccsds-32768-16384", "ccsds-20480-16384", "nr-bg1-z384", "masked:q=512"} {
		b.Run(name, func(b *testing.B) {
			c := lookup(b, name)
			for b.Loop() {
				newModel(b, c, hwmodel.RCE)
			}
		})
	}
}

func BenchmarkEncode(b *testing.B) {
	c := lookup(b, "ccsds-2048-1024")
	m, messages, words := newModel(b, c, hwmodel.RCE), randomMessages(c, 8), make([]byte, 8*c.CodewordBytes())
	b.SetBytes(int64(len(messages)))
	for b.Loop() {
		if err := m.EncodeBatch(words, messages); err != nil {
			b.Fatal(err)
		}
	}
}
