package ccsds

import (
	"bytes"
	_ "embed"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

//go:embed testdata/digests.txt
var digests string

type vector struct {
	code, variant string
	in, out       int
	digest        string
}

func (v vector) name() string    { return v.code + "/" + v.variant }
func (v vector) message() []byte { return vectors.Message(v.name(), 8*v.in) }
func (v vector) isCADU() bool    { return strings.HasPrefix(v.variant, "cadu") }

func (v vector) cadu(tb testing.TB, opts ...Option) *CADUEncoder {
	r := map[string]Randomizer{"cadu": NoRandomizer, "cadu-r255": R255, "cadu-r131071": R131071}[v.variant]
	return chaintest.Must(NewCADUEncoder(v.code, r, opts...))(tb)
}

func (v vector) cltu(tb testing.TB, opts ...Option) *CLTUEncoder {
	tail := map[string]Tail{"cltu": NoTail, "cltu-tail": TailB4, "cltu-tail2026": Tail2026}[v.variant]
	return chaintest.Must(NewCLTUEncoder(v.code, tail, opts...))(tb)
}

func pinnedVectors(tb testing.TB) []vector {
	return chaintest.Rows(tb, digests, 50, func(v *vector) []any { return []any{&v.code, &v.variant, &v.in, &v.out, &v.digest} })
}

func TestVectorsOnEveryTier(t *testing.T) {
	for _, v := range pinnedVectors(t) {
		if testing.Short() && v.isCADU() && v.in != 128 && v.in != 2676 {
			continue
		}
		t.Run(v.name(), func(t *testing.T) {
			for _, tier := range encoder.Tiers() {
				var calls []chaintest.Encode
				var newWriter func(io.Writer) io.WriteCloser
				if v.isCADU() {
					e := v.cadu(t, WithTier(tier))
					if calls, newWriter = append(calls, e.EncodeBatch), e.NewWriter; v.in == e.FrameBytes() {
						calls = append(calls, e.Encode)
					}
				} else {
					e := v.cltu(t, WithTier(tier))
					calls, newWriter = append(calls, e.Encode), e.NewWriter
				}
				for _, encode := range calls {
					if chaintest.Digest(chaintest.Output(t, encode, v.message(), v.out)) != v.digest {
						t.Errorf("%s: wrong bits", tier)
					}
				}
				if got, err := chaintest.Streamed(newWriter, v.message()); err != nil || chaintest.Digest(got) != v.digest {
					t.Errorf("%s: the stream has wrong bits, or error %v", tier, err)
				}
			}
		})
	}
}

func TestLongBatchesMatchSingleFrames(t *testing.T) {
	e := chaintest.Must(NewCADUEncoder("ccsds-1280-1024", ""))(t)
	src := vectors.Message("batch", 8*(2*e.BatchFrames()+3)*e.FrameBytes())
	var want []byte
	for transferFrame := range slices.Chunk(src, e.FrameBytes()) {
		unit := make([]byte, e.UnitBytes())
		if err := e.Encode(unit, transferFrame); err != nil {
			t.Fatal(err)
		}
		want = append(want, unit...)
	}
	if !bytes.Equal(chaintest.Output(t, e.EncodeBatch, src, len(want)), want) {
		t.Error("the batch differs")
	}
}

func TestStreamedCLTUMatchesWhole(t *testing.T) {
	e := chaintest.Must(NewCLTUEncoder("ccsds-128-64", TailB4))(t)
	src := vectors.Message("long", 8*600_003) // several batches
	want := chaintest.Output(t, e.Encode, src, e.UnitBytes(len(src)))
	if got, err := chaintest.Streamed(e.NewWriter, src); err != nil || !bytes.Equal(got, want) {
		t.Errorf("the stream differs, or error %v", err)
	}
	got, err := chaintest.Streamed(e.NewWriter, nil)
	if chaintest.Refuses(t, err, ErrLength, "no data"); len(got) > 0 {
		t.Errorf("no data became %x", got)
	}
}

// A fullWriter fails once it has taken so many bytes.
type fullWriter struct{ room int }

var errFull = errors.New("full")

func (w *fullWriter) Write(p []byte) (int, error) {
	if w.room -= len(p); w.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestCLTUWriterReportsEveryFailedWrite(t *testing.T) {
	e := chaintest.Must(NewCLTUEncoder("ccsds-128-64", TailB4))(t)
	for room := range e.UnitBytes(3) {
		w := e.NewWriter(&fullWriter{room})
		chaintest.Must(w.Write([]byte("abc")))(t)
		chaintest.Refuses(t, w.Close(), errFull)
		chaintest.Refuses(t, w.Close(), errFull)
	}
	if e.NewWriter(nil).Close() == nil || new(CLTUEncoder).NewWriter(io.Discard).Close() == nil {
		t.Error("no error without a destination or an encoder")
	}
}

func TestContract(t *testing.T) {
	cadu := chaintest.Must(NewCADUEncoder("ccsds-2048-1024", R131071))(t)
	chaintest.Contract(t, cadu.Encode, vectors.Message("one", 1024), cadu.UnitBytes())
	chaintest.Contract(t, cadu.EncodeBatch, vectors.Message("nine", 9*1024), 9*cadu.UnitBytes())
	cltu := chaintest.Must(NewCLTUEncoder("ccsds-128-64", Tail2026))(t)
	chaintest.Contract(t, cltu.Encode, vectors.Message("data", 8*21), 72)
}

func errorOf[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	for text, err := range map[string]error{
		"ccsds-8176-7154 is not sent in CADUs": errorOf(NewCADUEncoder("ccsds-8176-7154", R255)),
		"ccsds-20480-16384":                    errorOf(NewCADUEncoder("ccsds-128-64", R255)),
		"none, r255 or r131071":                errorOf(NewCADUEncoder("ccsds-2048-1024", "tc")),
		"ccsds-128-64 and ccsds-512-256":       errorOf(NewCLTUEncoder("ccsds-256-128", NoTail)),
		"has no tail":                          errorOf(NewCLTUEncoder("ccsds-512-256", TailB4)),
		"none, b4 or 2026":                     errorOf(NewCLTUEncoder("ccsds-128-64", "b3")),
	} {
		chaintest.Refuses(t, err, ErrParameter, text)
	}
	chaintest.Refuses(t, errorOf(NewCLTUEncoder("ccsds-128-64", "", WithTier("mmx"))), encoder.ErrNotApplicable, "mmx")
}

// BenchmarkCADU times one frame a call. The target is 80 %bare or more.
func BenchmarkCADU(b *testing.B) {
	for _, v := range pinnedVectors(b) {
		if v.variant != "cadu-r255" || v.in == 384 || v.in == 2676 {
			continue
		}
		b.Run(v.code, func(b *testing.B) {
			e, dst, src := v.cadu(b), make([]byte, v.out), v.message()
			chaintest.Relative(b, e.Code(), 1, 8*v.in, func() error { return e.Encode(dst, src) })
			if chaintest.Digest(dst) != v.digest {
				b.Fatal("wrong bits")
			}
		})
	}
}
