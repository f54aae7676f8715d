package bitstream

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
)

// readText returns the stream in hexadecimal, and the warnings.
func readText(format Format, text string, piece int) (stream string, warnings int, err error) {
	data, err := io.ReadAll(format.Reader(chopper{strings.NewReader(text), piece}, func(string) { warnings++ }))
	return fmt.Sprintf("%x", data), warnings, err
}

func TestPastedText(t *testing.T) {
	tests := []struct {
		format     Format
		text, want string
		warnings   int
	}{
		{Hex, "0xDEADbeef", "deadbeef", 0},
		{Hex, "{0x00, 0X0a,\r\n 0xff,};", "000aff", 0},
		{Hex, "0x1 0x0 0xab 0x2", "0100ab02", 0},
		{Hex, "1,2\n3,4", "01020304", 0},
		{Hex, "0:1a:2b:\n    3c:d", "001a2b3c0d", 0},
		{Hex, "dead:beef", "deadbeef", 0},
		{Hex, "aa: bb: cc", "aabbcc", 0},
		{Hex, "# frame 0x12, café\n01 // 02\r03 /* 04 **/ 05 % 06\n07#", "01030507", 0},
		{Hex, "0x1/**/0x2", "0102", 0},
		{Hex, "\ufeff01\u00a002\u202f03\xa004\u200b", "01020304", 0},
		{Hex, "012\n345", "012345", 0},
		{Hex, "1 2 3 4", "1234", 1},
		{Hex, "ff\n1\n2\n", "ff12", 1},
		{Bits, "[1, 0; 0, 1];", "01000001", 0},
		{Bits, "[[1 0]\n [1\u00a01]] % two rows", "01000101", 0},
		{Bits, "{(1),(0)} // 11\n1", "010001", 0},
	}
	for _, test := range tests {
		for _, piece := range []int{1, 2, 3, 100} {
			if got, warnings, err := readText(test.format, test.text, piece); got != test.want || warnings != test.warnings || err != nil {
				t.Errorf("%q in pieces of %d: %s with %d warnings (%v), want %s", test.text, piece, got, warnings, err, test.want)
			}
		}
	}
}

func TestDoubtfulTextIsRefused(t *testing.T) {
	for format, causes := range map[Format]map[string]string{
		Hex: {
			"0x123, 0x456": "offset 5 is 0x2c (','), which ends a number with an odd", "0x123": "its end ends a number",
			"0x, 01": "needs digits", "0x0x1": "('x')", "10x1": "('x')", "1 2 3, 4": "paired across white space", "1 2 3": "write 01 or 0x1",
			"0000: 01 02\n": "offset or index", "0x0000:\t0102": "offset or index", "[0000] 01": "offset or index",
			"01 /* 02": "not closed", "01/02": "opens no comment", "%20%41": "follows a %", "01 –02": "character '–'", "01\xc2": "UTF-8",
		},
		Bits: {"[1] 0 1 1": "offset or index", "0: 101": "(':')", "[1 0 ... 1]": "('.')", "0x1": "('x')", "1,2": "('2')"},
	} {
		for text, cause := range causes {
			for _, piece := range []int{1, 100} {
				if got, _, err := readText(format, text, piece); !errors.Is(err, ErrFormat) || !strings.Contains(err.Error(), cause) {
					t.Errorf("%s %q gives %s, %v; want an error with %q", format, text, got, err, cause)
				}
			}
		}
	}
}

func FuzzTextDoesNotDependOnPieces(f *testing.F) {
	f.Add("{0x1, 0xab} /* é */ 01:02 # c\n1\u00a0", true)
	f.Add("[1 0; 1 1] % c\n1", false)
	f.Fuzz(func(t *testing.T, text string, hex bool) {
		format := Bits
		if hex {
			format = Hex
		}
		whole, _, wholeErr := readText(format, text, len(text)+1)
		single, _, singleErr := readText(format, text, 1)
		if fmt.Sprint(wholeErr) != fmt.Sprint(singleErr) || wholeErr == nil && whole != single {
			t.Errorf("whole: %s, %v; a byte at a time: %s, %v", whole, wholeErr, single, singleErr)
		}
	})
}
