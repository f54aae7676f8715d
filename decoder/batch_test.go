package decoder

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/qcldpc/qcldpc/code"
)

// A batch must give each frame what Decode gives it, from either kind of input.
func TestBatchesAndBytesAgreeWithSingleFrames(t *testing.T) {
	eachDecoder(t, lookup(t, "nr-bg2-z7"), func(t *testing.T, l *link) {
		const frames = 75
		var (
			floats       []float32
			small        []int8
			want         []byte
			wantOutcomes []Outcome
		)
		for f := range frames {
			must(t, l.transmit(1, float64(f%8-3), int64(f)))
			for i, x := range l.llr {
				b := int8(max(-128, min(127, 4*x)))
				l.llr[i], small = float32(b)/4, append(small, b)
			}
			n, err := l.decoder.Decode(l.decoded, l.llr)
			floats, want, wantOutcomes = append(floats, l.llr...), append(want, l.decoded...), append(wantOutcomes, Outcome{n, err == nil})
			if n8, err8 := l.decoder.Decode8(l.decoded, small[f*len(l.llr):]); n8 != n || !errors.Is(err8, err) || !bytes.HasSuffix(want, l.decoded) {
				t.Fatalf("frame %d: bytes give %d, %v, and floats %d, %v", f, n8, err8, n, err)
			}
		}
		got, outcomes := make([]byte, len(want)), make([]Outcome, frames)
		for name, decode := range map[string]func() error{
			"floats": func() error { return l.decoder.DecodeBatch(got, floats, outcomes) },
			"bytes":  func() error { return l.decoder.DecodeBatch8(got, small, outcomes) },
		} {
			clear(got)
			clear(outcomes)
			var err error
			if n := testing.AllocsPerRun(1, func() { err = decode() }); n != 0 {
				t.Errorf("%s: %v allocations", name, n)
			}
			if !errors.Is(err, ErrNotConverged) || !bytes.Equal(got, want) || !slices.Equal(outcomes, wantOutcomes) {
				t.Errorf("%s: %v, with outcomes %v, want %v", name, err, outcomes, wantOutcomes)
			}
		}
		must(t, l.decoder.DecodeBatch8(got[:2*len(l.decoded)], small[6*len(l.llr):8*len(l.llr)], nil))
		must(t, l.decoder.DecodeBatch(nil, nil, nil))
	})
}

func TestBadBatches(t *testing.T) {
	c, err := lookup(t, "ccsds-128-64").With(code.WithPadding(2))
	must(t, err)
	eachDecoder(t, c, func(t *testing.T, l *link) {
		dec, messages, llrs := l.decoder, make([]byte, 16), make([]float32, 260)
		wantError(t, dec.DecodeBatch(messages, llrs[1:], nil), ErrLength, "and 129 of another")
		wantError(t, dec.DecodeBatch(messages[1:], llrs, nil), ErrLength, "15 bytes")
		wantError(t, dec.DecodeBatch(messages, llrs, make([]Outcome, 3)), ErrLength, "3 outcomes")
		small := make([]int8, 260)
		wantError(t, dec.DecodeBatch8(unsafe.Slice((*byte)(unsafe.Pointer(&small[9])), 16), small, nil), ErrOverlap, "260")
		for at, text := range map[int]string{200: "200 is NaN", 259: "259 is NaN"} {
			clear(llrs)
			llrs[at] = float32(math.NaN())
			wantError(t, dec.DecodeBatch(messages, llrs, nil), ErrInvalid, text)
			precious := []byte("precious")
			if _, err := dec.Decode(precious, llrs[130:]); !errors.Is(err, ErrInvalid) || string(precious) != "precious" {
				t.Errorf("got %v and %q", err, precious)
			}
		}
	})
	if err := new(Decoder).DecodeBatch8(nil, nil, nil); err == nil {
		t.Error("the zero Decoder decodes")
	}
}

// Neither silence nor a stuck input may pass for the zero word, and hard decisions at full scale must be corrected.
func TestFastOnExtremeInput(t *testing.T) {
	for _, name := range []string{"nr-bg1-z16", "nr-bg2-z16", "wifi-648-540", "ccsds-2048-1024", "dvbs2-16200-7200", "peg:n=96,m=48"} {
		l := newTestLink(t, lookup(t, name), WithAlgorithm(Fast))
		sendClean(t, l, 1)
		llr := make([]int8, len(l.llr))
		if _, err := l.decoder.Decode8(l.decoded, llr); !errors.Is(err, ErrNotConverged) {
			t.Errorf("%s: silence gives %v", name, err)
		}
		for i, x := range l.llr {
			if llr[i] = 127; x < 0 != (i%199 == 50) {
				llr[i] = -128
			}
		}
		if _, err := l.decoder.Decode8(l.decoded, llr); err != nil || !bytes.Equal(l.decoded, l.message) {
			t.Errorf("%s: a few saturated errors give %v", name, err)
		}
		for i := range llr {
			llr[i] = -128
		}
		if _, err := l.decoder.Decode8(l.decoded, llr); err == nil {
			must(t, l.encoder.Encode(l.codeword, l.decoded))
			if !bytes.Equal(l.codeword, bytes.Repeat([]byte{0xff}, len(l.codeword))) {
				t.Errorf("%s: all ones pass for another word", name)
			}
		}
	}
}

// A short code has a codeword near any input, and min-sum often finds it.
func TestFastRefusesSaturatedNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"nr-bg2-z2", "nr-bg2-z3", "nr-bg1-z2", "ccsds-128-64"} {
		l := newTestLink(t, lookup(t, name), WithAlgorithm(Fast), WithIterations(20))
		llr := make([]int8, len(l.llr))
		for frame := range 300 {
			for i := range llr {
				llr[i] = int8(127 - 255*random.IntN(2))
			}
			if _, err := l.decoder.Decode8(l.decoded, llr); !errors.Is(err, ErrNotConverged) {
				t.Fatalf("%s: frame %d gives %v", name, frame, err)
			}
		}
	}
}

// One check of three bits answers its weakest with the lesser of the others, less the offset.
func TestMinSumOffset(t *testing.T) {
	c, err := code.FromRows(3, [][]int{{0, 1, 2}})
	must(t, err)
	for offset, corrects := range map[float64]bool{0: true, 1.9: true, 2.1: false, 50: false} {
		l := newTestLink(t, c, WithAlgorithm(MinSum), WithNormalization(0.5), WithOffset(offset))
		if _, err := l.decoder.Decode(l.decoded, []float32{-1, 4, 9}); (err == nil) != corrects {
			t.Errorf("offset %v gives %v", offset, err)
		}
	}
}
