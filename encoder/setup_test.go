package encoder_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// coredMatrix has no structure, and a dense core of several hundred unknowns.
func coredMatrix(t *testing.T) *code.Matrix {
	t.Helper()
	const rows, columns, weight = 1500, 2000, 10
	random := rand.New(rand.NewPCG(1, 1))
	var entries []code.Entry
	for column := range columns {
		for part := range weight {
			entries = append(entries, code.Entry{Row: part*rows/weight + random.IntN(rows/weight), Column: column, Value: 1})
		}
	}
	h, err := code.MatrixFromEntries(rows, columns, entries)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func setUp(ctx context.Context, h *code.Matrix, report func(code.Progress)) (*encoder.Encoder, error) {
	c, err := h.CodeContext(ctx, code.WithProgress(report), code.WithJobs(3))
	if err != nil {
		return nil, err
	}
	return encoder.NewContext(ctx, c, encoder.WithProgress(report), encoder.WithJobs(3))
}

func TestWatchedSetupGivesTheSameBits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	reports := 0
	enc, err := setUp(ctx, coredMatrix(t), func(p code.Progress) {
		if reports++; p.Stage == "" || p.Share < 0 || p.Share > 1 {
			t.Errorf("report %+v", p)
		}
	})
	cancel()
	if err != nil || reports == 0 {
		t.Fatalf("%v after %d reports", err, reports)
	}
	c, before := enc.Code(), reports
	message, word := vectors.Message("watched", c.MessageBits()), make([]byte, c.CodewordBytes())
	if err := enc.Encode(word, message); err != nil || !bridge.Definition(c).Satisfies(oracle.Unpack(word, c.N(), 1)) {
		t.Errorf("no codeword: %v", err)
	}
	if !testing.Short() && !bytes.Equal(word, bridge.Reference(t, c).Encode(message)) {
		t.Error("another codeword than the oracle's")
	}
	_, parityErr := enc.ParityOnly()
	_, withErr := c.With(code.WithShortened([]int{0}))
	if err := errors.Join(parityErr, withErr, c.Check(word)); err != nil || reports != before {
		t.Errorf("later work met the context or reported: %v, %d reports", err, reports-before)
	}
}

// The bubble also fails the test if a goroutine is left waiting.
func TestSetupStopsInEveryStage(t *testing.T) {
	h := coredMatrix(t)
	for _, stage := range []string{"scheduling", "substituting", "eliminating", "finding dependent", "weighing", "compiling", "laying out"} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			enc, err := setUp(ctx, h, func(p code.Progress) {
				if ctx.Err() != nil {
					t.Errorf("%+v came after the end", p)
				}
				if strings.HasPrefix(p.Stage, stage) {
					cancel()
				}
			})
			if enc != nil || !errors.Is(err, context.Canceled) {
				t.Errorf("cancelled while %s: %v", stage, err)
			}
		})
	}
}

func TestMemoryLimit(t *testing.T) {
	h := coredMatrix(t)
	if _, err := h.CodeContext(t.Context(), code.WithMemoryLimit(10_000)); !errors.Is(err, code.ErrTooLarge) {
		t.Errorf("positions in 10 kB: %v", err)
	}
	if _, err := h.CodeContext(t.Context(), code.WithMemoryLimit(-1)); !errors.Is(err, code.ErrInvalid) {
		t.Errorf("a negative limit: %v", err)
	}
	c, err := h.CodeContext(t.Context(), code.WithMemoryLimit(16<<20))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := encoder.New(c, encoder.WithMemoryLimit(10_000)); !errors.Is(err, code.ErrTooLarge) {
		t.Errorf("an encoder in 10 kB: %v", err)
	}
	if c, err = c.With(code.WithMemoryLimit(10_000)); err != nil {
		t.Fatal(err)
	}
	_, err = encoder.New(c)
	if checkErr := c.Check(make([]byte, c.CodewordBytes())); !errors.Is(err, code.ErrTooLarge) || !errors.Is(checkErr, code.ErrTooLarge) {
		t.Errorf("within the code's own 10 kB: %v, %v", err, checkErr)
	}
	c = lookup(t, "nr-bg1-z384")
	const limit = 2 << 20
	for _, candidate := range newEncoder(t, c, encoder.WithMemoryLimit(limit)).Plan().Candidates {
		if candidate.MemoryBytes > limit {
			t.Errorf("%+v is over the limit of %d", candidate, limit)
		}
	}
}
