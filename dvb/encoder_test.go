package dvb

import (
	"bytes"
	_ "embed"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

//go:embed testdata/digests.txt
var digests string

type vector struct {
	code       string
	modulation Modulation
	kbch       int
	digest     string
}

func (v vector) name() string    { return v.code + "/" + string(v.modulation) }
func (v vector) message() []byte { return vectors.Message(v.name(), v.kbch) }

func (v vector) encoder(tb testing.TB, opts ...Option) *Encoder {
	return chaintest.Must(New(v.code, v.modulation, opts...))(tb)
}

func pinnedVectors(tb testing.TB) []vector {
	return chaintest.Rows(tb, digests, 191, func(v *vector) []any { return []any{&v.code, &v.modulation, &v.kbch, &v.digest} })
}

// oneOfEachShape keeps a vector for each modulation and length of codeword.
func oneOfEachShape(tb testing.TB) []vector {
	seen := map[string]bool{}
	return slices.DeleteFunc(pinnedVectors(tb), func(v vector) bool {
		shape := strings.Split(v.code, "-")[1] + string(v.modulation)
		defer func() { seen[shape] = true }()
		return seen[shape] || v.modulation == None && !strings.HasPrefix(v.code, "dvbs2-")
	})
}

func TestVectorsOnEveryTier(t *testing.T) {
	all := pinnedVectors(t)
	if testing.Short() {
		all = oneOfEachShape(t)
	}
	for _, v := range all {
		t.Run(v.name(), func(t *testing.T) {
			t.Parallel()
			for _, tier := range encoder.Tiers() {
				e, src := v.encoder(t, WithTier(tier)), v.message()
				src[len(src)-1] |= 1<<(-v.kbch&7) - 1 // spare bits are ignored
				if e.FrameBits() != v.kbch || chaintest.Digest(chaintest.Output(t, e.Encode, src, e.CodedBytes())) != v.digest {
					t.Errorf("%s: wrong bits, or a wrong Kbch of %d", tier, e.FrameBits())
				}
			}
		})
	}
}

func TestThePairsAreThoseOfTheVectors(t *testing.T) {
	want := map[string][]Modulation{}
	for _, v := range pinnedVectors(t) {
		want[v.code] = append(want[v.code], v.modulation)
	}
	for _, entry := range catalog.List() {
		if !strings.HasPrefix(entry.Name, "dvb") || testing.Short() && entry.N > 32400 {
			continue
		}
		got, err := Modulations(entry.Name)
		slices.Sort(got)
		if slices.Sort(want[entry.Name]); !slices.Equal(got, want[entry.Name]) {
			t.Errorf("%s: got %v (%v), want %v", entry.Name, got, err, want[entry.Name])
		}
	}
}

func TestBatchesAndStreamsMatchSingleFrames(t *testing.T) {
	for i, v := range oneOfEachShape(t) {
		if testing.Short() && v.modulation != APSK128 && i%5 != 0 {
			continue
		}
		t.Run(v.name(), func(t *testing.T) {
			e := v.encoder(t)
			frames := min(e.BatchFrames(), 64) + 3
			src := vectors.Message("batch", 8*frames*e.FrameBytes())
			want := make([]byte, frames*e.CodedBytes())
			joinedSrc, joinedWant := make([]byte, bitvec.Bytes(frames*v.kbch)), make([]byte, bitvec.Bytes(frames*e.CodedBits()))
			for i := range frames {
				coded, baseband := want[i*e.CodedBytes():][:e.CodedBytes()], src[i*e.FrameBytes():][:e.FrameBytes()]
				if err := e.Encode(coded, baseband); err != nil {
					t.Fatal(err)
				}
				bitvec.Copy(joinedSrc, i*v.kbch, baseband, 0, v.kbch)
				bitvec.Copy(joinedWant, i*e.CodedBits(), coded, 0, e.CodedBits())
			}
			if !bytes.Equal(chaintest.Output(t, e.EncodeBatch, src, len(want)), want) {
				t.Error("the batch differs")
			}
			if got, err := chaintest.Streamed(e.NewWriter, joinedSrc); err != nil || !bytes.Equal(got, joinedWant) {
				t.Errorf("the stream differs, or error %v", err)
			}
		})
	}
}

func TestContract(t *testing.T) {
	for _, m := range []Modulation{None, APSK16} {
		v := vector{code: "dvbs2-16200-10800", modulation: m, kbch: 10632}
		e := v.encoder(t)
		chaintest.Contract(t, e.Encode, v.message(), e.CodedBytes())
		chaintest.Contract(t, e.EncodeBatch, bytes.Repeat(v.message(), 9), 9*e.CodedBytes())
		_, err := chaintest.Streamed(e.NewWriter, v.message()[1:])
		chaintest.Refuses(t, err, encoder.ErrPartialFrame)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		code       string
		modulation Modulation
		want       error
		text       string
	}{
		{"dvbs2-16200-9720", APSK32, ErrParameter, "it takes none, qpsk, 8psk, 16apsk"},
		{"dvbs2-16200-9720", "qam", ErrParameter, `"qam"`},
		{"DVBT2-16200-7200", QPSK, ErrParameter, "T2's interleaver"},
		{"dvbs2x-32400-6480", None, ErrParameter, "no frame of its own"},
		{"wifi-648-324", None, ErrParameter, "not a DVB code"},
		{"dvbs2-16200-9721", None, catalog.ErrUnknown, "dvbs2-16200-9720"},
	} {
		_, err := New(c.code, c.modulation)
		chaintest.Refuses(t, err, c.want, c.text)
	}
	_, err := New("dvbs2-16200-9720", "8PSK", nil, WithTier("mmx"))
	chaintest.Refuses(t, err, encoder.ErrNotApplicable, "mmx")
}

// BenchmarkFrame times one frame a call. The target is 50 %bare or more.
func BenchmarkFrame(b *testing.B) {
	for _, v := range pinnedVectors(b) {
		b.Run(v.name(), func(b *testing.B) {
			e := v.encoder(b)
			dst, src := make([]byte, e.CodedBytes()), v.message()
			chaintest.Relative(b, e.Code(), 1, v.kbch, func() error { return e.Encode(dst, src) })
			if chaintest.Digest(dst) != v.digest {
				b.Fatal("wrong bits")
			}
		})
	}
}
