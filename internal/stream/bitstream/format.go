package bitstream

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Format is a way to write down a stream. Its Reader and Writer translate to and
// from the bytes that a Stream works on.
type Format string

// The formats.
const (
	Bin        Format = "bin"      // eight bits to a byte, most significant first
	LSB        Format = "lsb"      // the same, least significant first
	Hex        Format = "hex"      // Bin in hexadecimal digits
	Bits       Format = "bits"     // the characters 0 and 1
	BytePerBit Format = "unpacked" // the bytes 0 and 1
)

// ErrFormat reports input that is not in the stated format.
var ErrFormat = errors.New("the input is not in the format")

// ParseFormat returns the format with the given name, in any case.
func ParseFormat(name string) (Format, error) {
	f := Format(strings.ToLower(name))
	if !slices.Contains([]Format{Bin, LSB, Hex, Bits, BytePerBit}, f) {
		return "", errors.New("the formats are bin, lsb, hex, bits and unpacked")
	}
	return f, nil
}

// Framing returns how frames of the given size lie in a stream of this format.
// The packing applies only to the formats that have eight bits to a byte.
func (f Format) Framing(bits int, packing Packing) Framing {
	if f == Bits || f == BytePerBit {
		packing = Unpacked
	}
	return Framing{Bits: bits, Packing: packing}
}

// Reader returns a reader that decodes r. The text formats skip white space.
func (f Format) Reader(r io.Reader) io.Reader {
	if f == Bin {
		return r
	}
	return &formatReader{format: f, r: r}
}

type formatReader struct {
	format   Format
	r        io.Reader
	position int64 // bytes read from r
	high     byte  // the first digit of a hexadecimal pair
	halfway  bool  // whether high waits for the second
}

// Read decodes in place, which works because no format is denser than its result.
func (d *formatReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		var read int
		read, err = d.r.Read(p)
		var used int
		n, used = d.decode(p[:read])
		d.position += int64(used)
		if used < read {
			return n, fmt.Errorf("%w %s: the byte at offset %d is %s", ErrFormat, d.format, d.position, describeByte(p[used]))
		}
	}
	if isEnd(err) && d.halfway {
		err = fmt.Errorf("%w %s: it has an odd number of digits", ErrFormat, d.format)
	}
	return n, err
}

// decode turns the first used bytes of p into n. It stops at one that the format does not allow.
func (d *formatReader) decode(p []byte) (n, used int) {
	switch d.format {
	case LSB:
		kernels().ReverseBits(p, p)
		return len(p), len(p)
	case BytePerBit:
		n = leadingBits(p)
		return n, n
	case Bits:
		return decodeBits(p)
	default:
		return d.decodeHex(p)
	}
}

// leadingBits returns how many bytes at the start of p are 0 or 1.
func leadingBits(p []byte) (n int) {
	for n+8 <= len(p) && binary.LittleEndian.Uint64(p[n:])&^0x0101010101010101 == 0 {
		n += 8
	}
	for n < len(p) && p[n] <= 1 {
		n++
	}
	return n
}

func decodeBits(p []byte) (n, used int) {
	for i, c := range p {
		if bit := c - '0'; bit <= 1 {
			p[n] = bit
			n++
		} else if !isSpace(c) {
			return n, i
		}
	}
	return n, len(p)
}

func (d *formatReader) decodeHex(p []byte) (n, used int) {
	const digits = 1<<10 - 1 | 0x3f<<('A'-'0') | 0x3f<<('a'-'0') // bit c-'0' is set for a digit c
	for i, c := range p {
		if uint64(digits)>>(c-'0')&1 == 0 {
			if !isSpace(c) {
				return n, i
			}
			continue
		}
		// Letters, and only they, have bit 6 set.
		value := c&0xf + 9*(c>>6)
		if d.halfway {
			p[n] = d.high<<4 | value
			n++
		}
		d.high, d.halfway = value, !d.halfway
	}
	return n, len(p)
}

func isSpace(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }

func describeByte(c byte) string {
	if c >= ' ' && c <= '~' {
		return fmt.Sprintf("0x%02x (%q)", c, c)
	}
	return fmt.Sprintf("0x%02x", c)
}

// Writer returns a writer that encodes a stream with the given framing. In the
// text formats, frames that take whole bytes get a line each. Close ends the
// last line and leaves w open.
func (f Format) Writer(w io.Writer, framing Framing) io.WriteCloser {
	e := &formatWriter{format: f, w: w}
	if framing.Stride()%8 == 0 {
		e.lineBytes = int64(framing.Stride() / 8)
	}
	return e
}

type formatWriter struct {
	format    Format
	w         io.Writer
	buf       []byte
	lineBytes int64 // of the stream in a line; 0 for one endless line
	column    int64 // bytes of the stream in the current line
}

func (e *formatWriter) Write(p []byte) (int, error) {
	out := p
	switch e.format {
	case LSB:
		out = resize(&e.buf, len(p))
		kernels().ReverseBits(out, p)
	case Hex:
		out = e.lines(p, hex.AppendEncode)
	case Bits:
		out = e.lines(p, appendBits)
	}
	if _, err := e.w.Write(out); err != nil {
		return 0, err
	}
	return len(p), nil
}

// lines returns p as text, broken at the ends of frames.
func (e *formatWriter) lines(p []byte, appendText func(text, p []byte) []byte) []byte {
	e.buf = e.buf[:0]
	for e.lineBytes > 0 && int64(len(p)) >= e.lineBytes-e.column {
		n := e.lineBytes - e.column
		e.buf = append(appendText(e.buf, p[:n]), '\n')
		p, e.column = p[n:], 0
	}
	e.buf = appendText(e.buf, p)
	e.column += int64(len(p))
	return e.buf
}

func appendBits(text, bits []byte) []byte {
	text = append(text, bits...)
	digits := text[len(text)-len(bits):]
	for i := range digits {
		digits[i] += '0'
	}
	return text
}

func (e *formatWriter) Close() error {
	if e.column == 0 {
		return nil
	}
	e.column = 0
	_, err := io.WriteString(e.w, "\n")
	return err
}
