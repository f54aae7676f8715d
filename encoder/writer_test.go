package encoder_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

// overallParityEncoder returns an encoder that follows k bits with their sum.
func overallParityEncoder(t *testing.T, k int, opts ...encoder.Option) *encoder.Encoder {
	t.Helper()
	c, err := code.FromRows(k+1, [][]int{code.Range(0, k+1)})
	if err != nil {
		t.Fatal(err)
	}
	enc, err := encoder.New(c, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return enc
}

// overallParityStreams returns random messages and their codewords, as streams.
func overallParityStreams(k, frames int, aligned bool) (messages, codewords []byte) {
	random := rand.New(rand.NewPCG(uint64(k), 0))
	var in, out []uint32
	for range frames {
		var sum uint32
		for range k {
			bit := random.Uint32N(2)
			in, out, sum = append(in, bit), append(out, bit), sum^bit
		}
		out = append(out, sum)
		if aligned {
			in, out = append(in, make([]uint32, -len(in)&7)...), append(out, make([]uint32, -len(out)&7)...)
		}
	}
	return oracle.Pack(in, 1), oracle.Pack(out, 1)
}

func TestWriterFramesTheStream(t *testing.T) {
	for _, k := range []int{3, 7, 8, 15, 61, 509} {
		enc := overallParityEncoder(t, k)
		for _, opts := range [][]encoder.WriterOption{nil, {encoder.WithAlignedFrames()}} {
			messages, want := overallParityStreams(k, 1037, k < 8 || opts != nil)
			var got bytes.Buffer
			w := encoder.NewWriter(&got, enc, opts...)
			half := len(messages) / 2
			for piece := range slices.Chunk(messages[:half], 101) {
				if _, err := w.Write(piece); err != nil {
					t.Fatal(err)
				}
			}
			if err := w.Flush(); err != nil || got.Len() < len(want)/3 {
				t.Errorf("k=%d: Flush of half the stream sent %d of %d bytes (%v)", k, got.Len(), len(want), err)
			}
			_, err := io.Copy(w, iotest.HalfReader(bytes.NewReader(messages[half:])))
			if err := errors.Join(err, w.Close()); err != nil || !bytes.Equal(got.Bytes(), want) {
				t.Errorf("k=%d with %d options: wrong codewords (%v)", k, len(opts), err)
			}
		}
	}
}

func TestWriterWithJobs(t *testing.T) {
	messages, codewords := overallParityStreams(509, 40, false)
	const repeats = 1000 // more than a batch
	var got bytes.Buffer
	w := encoder.NewWriter(&got, overallParityEncoder(t, 509, encoder.WithJobs(2)))
	_, err := w.Write(bytes.Repeat(messages, repeats))
	if err := errors.Join(err, w.Close()); err != nil || !bytes.Equal(got.Bytes(), bytes.Repeat(codewords, repeats)) {
		t.Errorf("wrong codewords (%v)", err)
	}
}

func TestWriterRejectsBadInput(t *testing.T) {
	enc := overallParityEncoder(t, 12)
	for _, test := range []struct {
		opts    []encoder.WriterOption
		want    error
		message string
	}{
		{nil, encoder.ErrPartialFrame, "16 bits (2 bytes) and a frame has 12 bits"},
		{[]encoder.WriterOption{encoder.WithAlignedFrames()}, encoder.ErrSpareBits, "frame 0"},
	} {
		w := encoder.NewWriter(io.Discard, enc, test.opts...)
		if _, err := w.Write([]byte{0xff, 0xf1}); err != nil {
			t.Fatal(err)
		}
		for range 2 {
			if err := w.Close(); !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.message) {
				t.Errorf("Close returned %v, want %v with %q", err, test.want, test.message)
			}
		}
	}
}

func TestWriterWithoutAnEncoderOrADestination(t *testing.T) {
	for _, w := range []*encoder.Writer{
		encoder.NewWriter(io.Discard, nil), encoder.NewWriter(io.Discard, &encoder.Encoder{}), encoder.NewWriter(nil, overallParityEncoder(t, 12)),
	} {
		_, writeErr := w.Write([]byte{1, 2, 3})
		_, readErr := w.ReadFrom(strings.NewReader("abc"))
		for _, err := range []error{writeErr, readErr, w.Flush(), w.Close()} {
			if err == nil || !strings.Contains(err.Error(), "NewWriter needs") {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestWriterAfterClose(t *testing.T) {
	var got bytes.Buffer
	w := encoder.NewWriter(&got, overallParityEncoder(t, 12), encoder.WithPaddedEnd())
	_, err := w.Write([]byte{0x80})
	if err := errors.Join(err, w.Close(), w.Close()); err != nil || got.String() != "\x80\x08" {
		t.Errorf("wrote %x (%v), want 8008", got.Bytes(), err)
	}
	if n, err := w.Write([]byte{1}); n != 0 || err == nil {
		t.Errorf("Write after Close returned %d, %v", n, err)
	}
}

func ExampleNewWriter() {
	// Twelve message bits, then one parity bit for each half of them.
	c, err := code.FromRows(14, [][]int{{0, 1, 2, 3, 4, 5, 12}, {6, 7, 8, 9, 10, 11, 13}})
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.New(c)
	if err != nil {
		log.Fatal(err)
	}
	var codewords bytes.Buffer
	w := encoder.NewWriter(&codewords, enc, encoder.WithPaddedEnd())
	if _, err := w.Write([]byte{0b11100000, 0b00011000}); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%08b\n", codewords.Bytes())
	// Output: [11100000 00011110 00000000 00100000]
}

// countReader reads nothing, and says that it read so many bytes.
type countReader int

func (n countReader) Read([]byte) (int, error) { return int(n), nil }

func TestReadFromGivesUpOnABrokenReader(t *testing.T) {
	v := vectorOf(t, "ccsds-128-64")
	var out bytes.Buffer
	w := encoder.NewWriter(&out, newEncoder(t, lookup(t, v.Code)))
	if n, err := w.ReadFrom(io.MultiReader(bytes.NewReader(v.Message), countReader(0))); n != 8 || !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("a reader that stalls gives %d, %v", n, err)
	}
	for _, count := range []countReader{-1, 1 << 30} {
		if n, err := w.ReadFrom(count); n != 0 || err == nil {
			t.Errorf("the count %d gives %d, %v", count, n, err)
		}
	}
	if err := w.Close(); err != nil || !v.Matches(out.Bytes()) {
		t.Errorf("afterwards the stream is %x (error %v)", out.Bytes(), err)
	}
}
