package bitstream

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func TestFormatsBothWays(t *testing.T) {
	tests := []struct {
		format       Format
		bits         int
		stream, text string
	}{
		{Bin, 8, "\x01\xd0", "\x01\xd0"},
		{LSB, 8, "\x01\xd0", "\x80\x0b"},
		{Hex, 16, "\x01\x23\x9a\xef", "0123\n9aef\n"},
		{Hex, 12, "\x01\x23\x9a", "01239a\n"},
		{Hex, 12, "", ""},
		{Bits, 3, "\x01\x00\x00\x00\x01\x01\x01", "100\n011\n1\n"},
		{BytePerBit, 3, "\x01\x00\x01", "\x01\x00\x01"},
	}
	for _, test := range tests {
		for size := 1; size < 9; size++ {
			stream, err := io.ReadAll(test.format.Reader(chopper{strings.NewReader(test.text), size}, nil))
			if err != nil || string(stream) != test.stream {
				t.Errorf("%s: read %q as %q (%v), want %q", test.format, test.text, stream, err, test.stream)
			}
			var text strings.Builder
			w := test.format.Writer(&text, test.format.Framing(test.bits, Continuous))
			for piece := range slices.Chunk([]byte(test.stream), size) {
				_, err = w.Write(piece)
			}
			if err := errors.Join(err, w.Close()); err != nil || text.String() != test.text {
				t.Errorf("%s: wrote %q as %q (%v), want %q", test.format, test.stream, text.String(), err, test.text)
			}
		}
	}
}

func TestEveryByteOfInput(t *testing.T) {
	const space = " \t\n\v\f\r\xa0"
	for format, digits := range map[Format]string{Hex: "0123456789abcdefABCDEF", Bits: "01", BytePerBit: "\x00\x01"} {
		for c := range 256 {
			if format != BytePerBit && (strings.IndexByte("#%/,;()[]{}", byte(c)) >= 0 || c >= 0xc2 && c <= 0xf4) || format == Hex && c == ':' {
				continue // see TestPastedText
			}
			zeros := strings.Repeat(digits[:1], 11)
			got, err := io.ReadAll(format.Reader(strings.NewReader(zeros+string([]byte{byte(c)})+zeros+zeros), nil))
			value := strings.IndexByte(digits, byte(c))
			if value >= 16 {
				value -= 6
			}
			switch {
			case value >= 0:
				if err != nil || int(slices.Max(got)) != value {
					t.Errorf("%s: read %q as %x (%v)", format, byte(c), got, err)
				}
			case format != BytePerBit && strings.IndexByte(space, byte(c)) >= 0:
				if odd := err != nil && strings.Contains(err.Error(), "odd number"); odd != (format == Hex) || !odd && len(got) != 33 {
					t.Errorf("%s: read 33 digits around %q as %x (%v)", format, byte(c), got, err)
				}
			case !errors.Is(err, ErrFormat) || !strings.Contains(err.Error(), "offset 11 "):
				t.Errorf("%s: reading %q: %v", format, byte(c), err)
			}
		}
	}
}

func TestLimiter(t *testing.T) {
	for limit, want := range []string{"", "a", "ab", "abc", "abc\x00", "abc\x00\x00", "abc\x00\x00"} {
		var got strings.Builder
		l := Limiter{W: &got, Limit: int64(limit)}
		for _, piece := range []string{"ab", "c\x00", "\x00"} {
			if n, err := l.Write([]byte(piece)); n != len(piece) || err != nil {
				t.Fatalf("Write returned %d, %v", n, err)
			}
		}
		if got.String() != want || l.Seen != 5 || l.DroppedData != (limit < 3) {
			t.Errorf("limit %d: kept %q of %d bytes, DroppedData %v", limit, got.String(), l.Seen, l.DroppedData)
		}
	}
}
