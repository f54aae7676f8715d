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

// Reader returns a reader that decodes r. If the text may have been meant
// otherwise than it was read, warn is told so at its end.
func (f Format) Reader(r io.Reader, warn func(string)) io.Reader {
	if f == Bin {
		return r
	}
	return &formatReader{format: f, r: r, text: textDecoder{hex: f == Hex, warn: warn}}
}

type formatReader struct {
	format   Format
	r        io.Reader
	position int64 // bytes read from r
	text     textDecoder
	ended    bool  // r has
	err      error // the result of every further Read
}

// errStray is for a byte that has no place in a format.
var errStray = errors.New("is not allowed")

// Read decodes in place, which works because no format is denser than its result.
func (d *formatReader) Read(p []byte) (n int, err error) {
	for n == 0 && d.err == nil && len(p) > 0 {
		if d.ended {
			n, d.err = d.finish(p)
			break
		}
		read, readErr := d.r.Read(p)
		if n, d.err = d.decode(p[:read]); d.err == nil && readErr != nil && !isEnd(readErr) {
			return n, readErr
		}
		d.ended = readErr != nil
	}
	return n, d.err
}

// decode turns p into n bytes. It stops at one that the format does not allow.
func (d *formatReader) decode(p []byte) (n int, err error) {
	used := len(p)
	switch d.format {
	case LSB:
		kernels().ReverseBits(p, p)
		n = used
	case BytePerBit:
		if n = leadingBits(p); n < used {
			used, err = n, errStray
		}
	default:
		n, used, err = d.text.decode(p)
	}
	if d.position += int64(used); err != nil {
		return n, fmt.Errorf("%w %s: the byte at offset %d is %s, which %w", ErrFormat, d.format, d.position, describeByte(p[used]), err)
	}
	return n, nil
}

// finish puts in p what the end of the input completes.
func (d *formatReader) finish(p []byte) (n int, err error) {
	if d.format != Hex && d.format != Bits {
		return 0, io.EOF
	}
	p[0] = '\n'
	if n, _, err = d.text.decode(p[:1]); err != nil {
		return 0, fmt.Errorf("%w %s: its end %w", ErrFormat, d.format, err)
	}
	if err := d.text.finish(); err != nil {
		return n, fmt.Errorf("%w %s: %w", ErrFormat, d.format, err)
	}
	return n, io.EOF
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
