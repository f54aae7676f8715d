package chaintest

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// An Encode is one call of a chain with its parameters bound.
type Encode func(dst, src []byte) error

// Rows scans each line that is not a comment into the fields of a new Row, and requires so many.
func Rows[Row any](tb testing.TB, text string, want int, fields func(*Row) []any) (rows []Row) {
	tb.Helper()
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var row Row
		if _, err := fmt.Sscan(line, fields(&row)...); err != nil {
			tb.Fatalf("%q: %v", line, err)
		}
		rows = append(rows, row)
	}
	if len(rows) != want {
		tb.Fatalf("there are %d vectors, want %d", len(rows), want)
	}
	return rows
}

// Digest returns a SHA-256 in hexadecimal.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// Output returns the size bytes that encode writes. It runs against guard pages at
// both edges, over zeros and over ones, which must make no difference.
func Output(t *testing.T, encode Encode, src []byte, size int) (output []byte) {
	t.Helper()
	in, out := guard.New(t, len(src)), guard.New(t, size)
	for i, edge := range guard.Edges() {
		dst, placed := out.Copy(edge, bytes.Repeat([]byte{byte(-i)}, size)), in.Copy(edge, src)
		switch err := encode(dst, placed); {
		case err != nil:
			t.Fatal(err)
		case !bytes.Equal(placed, src):
			t.Fatal("the input changed")
		case i > 0 && !bytes.Equal(dst, output):
			t.Fatal("the output depends on where it lies, or on what it held")
		}
		output = bytes.Clone(dst)
	}
	return output
}

// Contract checks what every chain promises: it refuses wrong lengths and
// overlap before writing, does not allocate, and is safe to share.
func Contract(t *testing.T, encode Encode, src []byte, size int) {
	t.Helper()
	memory := make([]byte, size+len(src))
	for name, c := range map[string]struct{ got, want error }{
		"short output": {encode(memory[:size-1], src), code.ErrLength},
		"long output":  {encode(memory[:size+1], src), code.ErrLength},
		"no input":     {encode(memory[:size], nil), code.ErrLength},
		"long input":   {encode(memory[:size], slices.Concat(src, make([]byte, 33))), code.ErrLength},
		"same start":   {encode(memory[:size], memory[:len(src)]), code.ErrOverlap},
		"shared byte":  {encode(memory[:size], memory[size-1:][:len(src)]), code.ErrOverlap},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	if slices.Max(memory) != 0 {
		t.Error("a call that failed wrote something")
	}
	if allocs := testing.AllocsPerRun(10, func() { _ = encode(memory[:size], src) }); allocs > 0 {
		t.Errorf("%v allocations a call", allocs)
	}
	var callers sync.WaitGroup
	for caller := range byte(4) {
		own := bytes.Clone(src)
		own[0] += caller << 6
		want := Output(t, encode, own, size)
		callers.Go(func() {
			dst := make([]byte, size)
			for range 10 {
				if err := encode(dst, own); err != nil || !bytes.Equal(dst, want) {
					t.Errorf("among other callers: wrong bits, or error %v", err)
				}
			}
		})
	}
	callers.Wait()
}

// Streamed returns what a writer makes of src, given in pieces that suit no frame.
func Streamed(newWriter func(io.Writer) io.WriteCloser, src []byte) ([]byte, error) {
	var out bytes.Buffer
	w := newWriter(&out)
	for piece := range slices.Chunk(src, 1009) {
		if _, err := w.Write(piece); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}

// Refuses requires an error that wraps want and has each of the texts.
func Refuses(t *testing.T, err, want error, texts ...string) {
	t.Helper()
	if !errors.Is(err, want) || slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(err.Error(), text) }) {
		t.Errorf("got the error %q, want %q with %q", err, want, texts)
	}
}

// Must ends a test on an error.
func Must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}
