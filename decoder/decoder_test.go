package decoder

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// eachDecoder calls test with a link for each algorithm and schedule that suits c.
func eachDecoder(t *testing.T, c *code.Code, test func(*testing.T, *link)) {
	t.Helper()
	enc := newTestLink(t, c).encoder
	for _, algorithm := range []Algorithm{SumProduct, MinSum, Fast} {
		for _, schedule := range []Schedule{Flooding, Layered} {
			if algorithm != SumProduct && c.Field().Bits() > 1 || algorithm == Fast && schedule == Flooding {
				continue
			}
			t.Run(c.Name()+"/"+string(algorithm)+"/"+string(schedule), func(t *testing.T) {
				dec, err := New(c, WithAlgorithm(algorithm), WithSchedule(schedule), WithIterations(20))
				must(t, err)
				test(t, newLink(enc, dec))
			})
		}
	}
}

// sendClean puts a codeword on the link, with every ratio of the given strength.
func sendClean(t *testing.T, l *link, strength float32) {
	t.Helper()
	l.message = vectors.Message("decoder", l.encoder.Code().MessageBits())
	must(t, l.encoder.Encode(l.codeword, l.message))
	for i := range l.llr {
		l.llr[i] = strength * (1 - 2*float32(bitvec.Get(l.codeword, i)))
	}
}

func wantMessage(t *testing.T, l *link) (iterations int) {
	t.Helper()
	for i := range l.decoded {
		l.decoded[i] = 0xFF
	}
	iterations, err := l.decoder.Decode(l.decoded, l.llr)
	must(t, err)
	if !bytes.Equal(l.decoded, l.message) {
		t.Fatal("decoded to another message")
	}
	return iterations
}

func TestEveryFamily(t *testing.T) {
	for _, name := range []string{
		"ccsds-128-64", "ccsds-2048-1024", "ccsds-8160-7136", "nr-bg1-z7", "nr-bg2-z9", "dvbs2-16200-7200",
		"wifi-648-324", "wimax-576-480", "beidou-88-44",
		"rs-perm:q=16,gamma=6,rho=16", "rs-qc:q=16,gamma=6,rho=16", "array:p=31,gamma=4,rho=20", "rs-gft:q=31,n=31,m=5",
		"eg:s=3", "pg:s=3", "eg-array:s=2", "masked:q=32,gamma=8,rho=16,dv=3", "ar3a:t=16", "ar4a:t=16",
		"protograph:base=1212-2121,t=16", "gld:n=420", "gld:n=225,form=unshuffled", "nb-cycle:example=168-84",
		"peg:n=96,m=48", "peg:n=48,m=24,dv=2,q=8", "peg:n=24,m=12,dv=2,q=256",
	} {
		c := lookup(t, name)
		eachDecoder(t, c, func(t *testing.T, l *link) {
			sendClean(t, l, 6)
			if n := wantMessage(t, l); (n == 0) != (len(c.Punctured()) == 0) {
				t.Errorf("a clean frame with %d punctured symbols took %d iterations", len(c.Punctured()), n)
			}
			l.llr[3], l.llr[len(l.llr)/2] = -l.llr[3], 0
			if wantMessage(t, l) == 0 {
				t.Error("an error and an erasure took no iteration")
			}
			sendClean(t, l, float32(math.Inf(1)))
			l.llr[3] = 0
			wantMessage(t, l)
		})
	}
}

// kinds has a code for each kind of check.
var kinds = []string{"wifi-648-324", "gld:n=225", "peg:n=48,m=24,dv=2,q=16"}

func TestPositionsAreHonoured(t *testing.T) {
	for _, name := range kinds {
		c, err := lookup(t, name).With(code.WithShortened([]int{0, 5, 6}), code.WithPunctured([]int{2, 40}), code.WithPadding(3))
		must(t, err)
		positions := c.MessagePositions()
		slices.Reverse(positions)
		c, err = c.With(code.WithMessagePositions(positions))
		must(t, err)
		eachDecoder(t, c, func(t *testing.T, l *link) {
			sendClean(t, l, 4)
			l.llr[7], l.llr[len(l.llr)-1] = -l.llr[7], -100 // the last is padding
			wantMessage(t, l)
		})
	}
}

func TestFailureIsReportedAndForgotten(t *testing.T) {
	for _, name := range kinds {
		eachDecoder(t, lookup(t, name), func(t *testing.T, l *link) {
			wantFailure := func(input string) {
				if n, err := l.decoder.Decode(l.decoded, l.llr); !errors.Is(err, ErrNotConverged) || n != 20 {
					t.Errorf("%s: %d iterations, %v", input, n, err)
				}
			}
			// The zero word meets every check, but silence is no evidence for it.
			wantFailure("silence")
			must(t, l.transmit(1, -5, 0))
			wantFailure("noise")
			for i := range l.llr {
				l.llr[i] *= float32(math.Inf(1))
			}
			wantFailure("infinite noise")
			must(t, l.transmit(1, 5, 0))
			wantMessage(t, l)
		})
	}
}

func TestExtraChecksMustHold(t *testing.T) {
	c, err := code.FromRows(4, [][]int{{0, 1}, {2, 3}}, code.WithExtraChecks([][]int{{1, 2}}))
	must(t, err)
	l := newTestLink(t, c)
	if _, err := l.decoder.Decode(l.decoded, []float32{5, 5, -5, -5}); !errors.Is(err, ErrNotConverged) {
		t.Errorf("got %v", err)
	}
}

func TestMinSumIgnoresScale(t *testing.T) {
	l := newTestLink(t, lookup(t, "wifi-648-324"), WithAlgorithm(MinSum))
	must(t, l.transmit(1, 2.5, 0))
	want := wantMessage(t, l)
	for i := range l.llr {
		l.llr[i] *= 1024
	}
	if got := wantMessage(t, l); got != want {
		t.Errorf("%d iterations, want %d", got, want)
	}
}

func TestNoAllocation(t *testing.T) {
	for _, name := range kinds {
		eachDecoder(t, lookup(t, name), func(t *testing.T, l *link) {
			for _, ebN0 := range []float64{-5, 3} {
				must(t, l.transmit(1, ebN0, 0))
				if n := testing.AllocsPerRun(2, func() { _, _ = l.decoder.Decode(l.decoded, l.llr) }); n != 0 {
					t.Errorf("%v allocations at %v dB", n, ebN0)
				}
			}
		})
	}
}

func wantError(t *testing.T, err, kind error, text string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want %v with %q", err, kind, text)
	}
}

func TestBadFrames(t *testing.T) {
	dec, err := New(lookup(t, "ccsds-128-64"))
	must(t, err)
	message, llr := []byte("precious"), make([]float32, 128)
	_, err = dec.Decode(message, llr[1:])
	wantError(t, err, ErrLength, "127 log-likelihood ratios")
	_, err = dec.Decode(message[1:], llr)
	wantError(t, err, ErrLength, "7 bytes")
	llr[100] = float32(math.NaN())
	_, err = dec.Decode(message, llr)
	wantError(t, err, ErrInvalid, "100 is NaN")
	if string(message) != "precious" {
		t.Errorf("the message became %q", message)
	}
}

func TestBadOptions(t *testing.T) {
	c := lookup(t, "beidou-88-44")
	for text, opt := range map[string]Option{
		`"viterbi"`: WithAlgorithm("viterbi"), "GF(64)": WithAlgorithm(MinSum), `"random"`: WithSchedule("random"),
		"at least 1": WithIterations(0), "not 1.5": WithNormalization(1.5), "not NaN": WithNormalization(math.NaN()),
		"fast decodes only": WithAlgorithm(Fast), "not -1": WithOffset(-1),
	} {
		_, err := New(c, opt)
		wantError(t, err, ErrInvalid, text)
	}
	_, err := New(lookup(t, "ccsds-128-64"), WithAlgorithm(Fast), WithSchedule(Flooding))
	wantError(t, err, ErrInvalid, "always layered")
	_, err = New(nil)
	wantError(t, err, ErrInvalid, "nil")
}
