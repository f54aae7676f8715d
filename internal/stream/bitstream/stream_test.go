package bitstream

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"
)

// lay writes frames, given with a byte for each bit, as a stream.
func lay(packing Packing, frames [][]byte) []byte {
	var bits []byte
	for _, frame := range frames {
		bits = append(bits, frame...)
		for packing == Aligned && len(bits)%8 != 0 {
			bits = append(bits, 0)
		}
	}
	if packing == Unpacked {
		return bits
	}
	packed := make([]byte, (len(bits)+7)/8)
	for i, bit := range bits {
		packed[i/8] |= bit << (7 - i%8)
	}
	return packed
}

// scramble is the test's transform of one frame. It turns zeros into ones, so a
// frame made of padding shows.
func scramble(frame []byte, outBits int) []byte {
	out := make([]byte, outBits)
	for i := range out {
		out[i] = 1 ^ frame[len(frame)-1-i%len(frame)]
	}
	return out
}

func scrambling(in, out Framing) Spec {
	return Spec{In: in, Out: out, Transform: func(dst, src []byte) error {
		var frames [][]byte
		for packed := range slices.Chunk(src, (in.Bits+7)/8) {
			frame := make([]byte, in.Bits)
			for i := range frame {
				frame[i] = packed[i/8] >> (7 - i%8) & 1
			}
			if !bytes.Equal(lay(Aligned, [][]byte{frame}), packed) {
				return errors.New("the transform was given spare bits")
			}
			frames = append(frames, scramble(frame, out.Bits))
		}
		if result := lay(Aligned, frames); copy(dst, result) != max(len(dst), len(result)) {
			return fmt.Errorf("the transform was given room for %d bytes, not %d", len(dst), len(result))
		}
		return nil
	}}
}

// chopper returns at most size bytes from a Read.
type chopper struct {
	r    io.Reader
	size int
}

func (c chopper) Read(p []byte) (int, error) { return c.r.Read(p[:min(len(p), c.size)]) }

type divisibleBuffer struct{ *bytes.Buffer }

func (b divisibleBuffer) Take(n int) io.Reader {
	if b.Len() < n {
		return nil
	}
	return bytes.NewReader(b.Next(n))
}

// feeders are the ways to pass a whole input through a Stream, in pieces of a given size.
var feeders = map[string]func(s *Stream, input []byte, size int) error{
	"Write": func(s *Stream, input []byte, size int) error {
		for piece := range slices.Chunk(input, size) {
			if n, err := s.Write(piece); err == nil && n != len(piece) {
				return io.ErrShortWrite
			}
			if piece[0]%4 == 0 {
				_ = s.Flush() // Close repeats any error
			}
		}
		return s.Close()
	},
	"ReadFrom": func(s *Stream, input []byte, size int) error {
		if n, err := s.ReadFrom(chopper{bytes.NewReader(input), size}); err == nil && n != int64(len(input)) {
			return io.ErrUnexpectedEOF
		}
		return s.Close()
	},
	"Pump": func(s *Stream, input []byte, size int) error {
		return s.Pump(iotest.DataErrReader(chopper{bytes.NewReader(input), size}), 1+size%4)
	},
	"PumpInParts": func(s *Stream, input []byte, size int) error {
		return s.Pump(divisibleBuffer{bytes.NewBuffer(input)}, 1+size%4)
	},
}

func TestStreamAgainstBitByBitModel(t *testing.T) {
	for name, feed := range feeders {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			packings := rapid.SampledFrom([]Packing{Continuous, Continuous, Aligned, Unpacked})
			in := Framing{rapid.IntRange(1, 300).Draw(t, "in"), packings.Draw(t, "in packing")}
			out := Framing{rapid.IntRange(0, 300).Draw(t, "out"), packings.Draw(t, "out packing")}
			if in.Bits < 8 && in.Packing == Continuous {
				in.Packing = Aligned
			}
			random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			var frames, want [][]byte
			for range rapid.IntRange(0, 70).Draw(t, "frames") {
				frame := make([]byte, in.Bits)
				for i := range frame {
					frame[i] = byte(random.IntN(2))
				}
				frames, want = append(frames, frame), append(want, scramble(frame, out.Bits))
			}
			var got bytes.Buffer
			spec := scrambling(in, out)
			if rapid.Bool().Draw(t, "continuous transform") {
				spec.Continuous = Repacking(spec.Transform, in.Bits, out.Bits, 0)
			}
			s := New(&got, spec)
			s.full = rapid.IntRange(1, 20).Draw(t, "batch")
			if err := feed(s, lay(in.Packing, frames), rapid.IntRange(1, 2000).Draw(t, "piece")); err != nil {
				t.Fatal(err)
			}
			if want := lay(out.Packing, want); !bytes.Equal(got.Bytes(), want) || s.Frames() != int64(len(frames)) {
				t.Fatalf("got %d frames, %x\nwant %d frames, %x", s.Frames(), got.Bytes(), len(frames), want)
			}
		}))
	}
}

func copying(f Framing) Spec {
	return Spec{In: f, Out: f, Transform: func(dst, src []byte) error {
		copy(dst, src)
		return nil
	}}
}

func TestEndOfInput(t *testing.T) {
	tests := []struct {
		name           string
		framing        Framing
		input          string
		output, padded string
		message        string // of the error without padding
	}{
		{"seven zeros", Framing{9, Continuous}, "\xff\x80", "\xff\x80", "\xff\x80", ""},
		{"a one in the padding", Framing{9, Continuous}, "\xff\x81", "\xff\x80", "\xff\x81\x00",
			"16 bits (2 bytes) and a frame has 9 bits (1.125 bytes), which leaves 7 bits"},
		{"eight zeros", Framing{16, Continuous}, "ab\x00", "ab", "ab\x00\x00", "leaves 8 bits"},
		{"less than a frame", Framing{20, Continuous}, "a", "", "a\x00\x00", "leaves 8 bits"},
		{"aligned", Framing{12, Aligned}, "\xab\xc0\xde", "\xab\xc0", "\xab\xc0\xde\x00", "3 bytes and a frame of 12 bits takes 2 bytes, which leaves 1"},
		{"unpacked", Framing{3, Unpacked}, "\x01\x00\x01\x00", "\x01\x00\x01", "\x01\x00\x01\x00\x00\x00", "4 bits and a frame has 3, which leaves 1"},
	}
	for name, feed := range feeders {
		for _, test := range tests {
			for pad, want := range map[bool]string{false: test.output, true: test.padded} {
				var got strings.Builder
				spec := copying(test.framing)
				spec.Pad = pad
				err := feed(New(&got, spec), []byte(test.input), 1)
				if pad || test.message == "" {
					if err != nil {
						t.Errorf("%s, %s, pad %v: %v", name, test.name, pad, err)
					}
				} else if !errors.Is(err, ErrPartialFrame) || !strings.Contains(err.Error(), test.message) {
					t.Errorf("%s, %s: error %v, want one with %q", name, test.name, err, test.message)
				}
				if got.String() != want {
					t.Errorf("%s, %s, pad %v: wrote %x, want %x", name, test.name, pad, got.String(), want)
				}
			}
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestFaults(t *testing.T) {
	errFault := errors.New("fault")
	for name, feed := range feeders {
		t.Run(name, func(t *testing.T) {
			err := feed(New(io.Discard, copying(Framing{3, Aligned})), []byte{0xe0, 0, 0x10}, 2)
			if !errors.Is(err, ErrSpareBits) || !strings.Contains(err.Error(), "frame 2 ") {
				t.Errorf("spare bits: %v", err)
			}
			for _, want := range []error{errFault, io.EOF, nil} {
				w := writerFunc(func([]byte) (int, error) { return 0, want })
				err = feed(New(w, copying(Framing{8, Continuous})), []byte("abc"), 2)
				if !errors.Is(err, cmp.Or(want, io.ErrShortWrite)) {
					t.Errorf("a writer that returns 0, %v: %v", want, err)
				}
			}
			if feed(New(io.Discard, copying(Framing{})), []byte("a"), 1) == nil {
				t.Error("frames of no bits were accepted")
			}

			// Every batch from the third on fails, and the first failure must win.
			spec := copying(Framing{8, Continuous})
			spec.Transform = func(dst, src []byte) error {
				if copy(dst, src); src[0] >= 'e' {
					return errFault
				}
				return nil
			}
			var got strings.Builder
			s := New(&got, spec)
			s.full = 2
			batch, ok := errors.AsType[*BatchError](feed(s, []byte("abcdefghijklmn"), 15))
			if !ok || batch.First != 4 || !errors.Is(batch, errFault) || got.String() != "abcd" {
				t.Errorf("failing transform: error %#v after %q", batch, got.String())
			}
		})
	}
}

func TestReadErrorIsNotTheEnd(t *testing.T) {
	spec := copying(Framing{16, Continuous})
	spec.Pad = true
	failing := func() io.Reader {
		return io.MultiReader(strings.NewReader("abc"), iotest.ErrReader(io.ErrUnexpectedEOF))
	}
	var got strings.Builder
	if err := New(&got, spec).Pump(failing(), 2); !errors.Is(err, io.ErrUnexpectedEOF) || got.String() != "ab" {
		t.Errorf("Pump wrote %q and returned %v", got.String(), err)
	}
	if n, err := New(io.Discard, spec).ReadFrom(failing()); n != 3 || !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("ReadFrom returned %d, %v", n, err)
	}
}

// The input stays open throughout: a Pump that waited for it would hang.
func TestPumpDoesNotWaitForInput(t *testing.T) {
	r, w := io.Pipe()
	t.Cleanup(func() { _ = w.Close() })
	go func() { _, _ = w.Write([]byte("ab")) }()
	out := writerFunc(func(p []byte) (int, error) { return 0, fmt.Errorf("got %s", p) })
	if err := New(out, copying(Framing{16, Continuous})).Pump(r, 2); err == nil || err.Error() != "got ab" {
		t.Errorf("Pump returned %v", err)
	}
}

// Neither call of the transform returns until the other has begun.
func TestPumpRunsJobsAtOnce(t *testing.T) {
	var begun sync.WaitGroup
	begun.Add(2)
	spec := copying(Framing{8, Continuous})
	spec.Transform = func(dst, src []byte) error {
		begun.Done()
		begun.Wait()
		copy(dst, src)
		return nil
	}
	var got strings.Builder
	if err := New(&got, spec).Pump(chopper{strings.NewReader("ab"), 1}, 2); err != nil || got.String() != "ab" {
		t.Errorf("Pump wrote %q and returned %v", got.String(), err)
	}
}

func TestWholeBytesAreNotCopied(t *testing.T) {
	input := make([]byte, 4*idealBatchBytes)
	var result []byte
	spec := copying(Framing{800, Continuous})
	spec.BatchFrames = 24
	consumed := 0
	spec.Transform = func(dst, src []byte) error {
		if &src[0] != &input[consumed] || len(src)%(24*100) != 0 {
			t.Errorf("the batch of %d bytes at %d is a copy or has the wrong size", len(src), consumed)
		}
		consumed, result = consumed+len(src), dst
		return nil
	}
	s := New(writerFunc(func(p []byte) (int, error) {
		if &p[0] != &result[0] {
			t.Error("the output is a copy")
		}
		return len(p), nil
	}), spec)
	if _, err := s.Write(input); err != nil || consumed < len(input)/2 {
		t.Errorf("transformed %d of %d bytes: %v", consumed, len(input), err)
	}
}

func TestLongerStreamsAllocateNoMore(t *testing.T) {
	for name, feed := range feeders {
		allocated := func(size int) uint64 {
			input := make([]byte, size)
			spec := copying(Framing{7154, Continuous})
			spec.Pad = true
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			s := New(io.Discard, spec)
			s.full = 8
			if err := feed(s, input, 10000); err != nil {
				t.Fatal(err)
			}
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		// The slack covers a worker that got no batch of the short stream.
		if short, long := allocated(1<<20), allocated(10<<20); long > short+128<<10 {
			t.Errorf("%s allocated %d bytes for 1 MiB and %d for 10 MiB", name, short, long)
		}
	}
}

// BenchmarkFraming shows what the stream adds to a transform that costs nothing.
func BenchmarkFraming(b *testing.B) {
	input := make([]byte, 16<<20)
	for _, size := range [][2]int{{7154, 8176}, {2288, 6864}, {540, 648}, {324, 648}, {70, 350}} {
		b.Run(fmt.Sprintf("k=%d/n=%d", size[0], size[1]), func(b *testing.B) {
			s := New(io.Discard, Spec{In: Framing{Bits: size[0]}, Out: Framing{Bits: size[1]}, Transform: func(_, _ []byte) error { return nil }})
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				if _, err := s.Write(input); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
