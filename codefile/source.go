package codefile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/qcldpc/qcldpc/code"
)

const (
	maxTextBytes = 1 << 30
	maxLineBytes = 32 << 20
	// A parser may keep freeItems numbers, and itemsPerByte more for each byte
	// that was really read. Only an absurdly compressible gzip gets there.
	freeItems    = 1 << 20
	itemsPerByte = 64
	// maxItems is enough for a non-binary alist with the most entries allowed.
	maxItems = 4*code.MaxEntries + 2*(code.MaxRows+code.MaxColumns)

	bufferBytes = 64 << 10
	gzipMagic   = "\x1f\x8b"
	pchkMagic   = "\x80\x50\x00\x00"
)

// source is a file's content, unpacked and in UTF-8 or a code page.
type source struct {
	*bufio.Reader
	stored *meter
	line   []byte
}

// meter counts the bytes of a stream and ends it at maxTextBytes. Its error is
// sticky, so looking ahead cannot lose it.
type meter struct {
	in    io.Reader
	bytes int64
	err   error
}

func (m *meter) Read(p []byte) (n int, _ error) {
	if m.err == nil {
		n, m.err = m.in.Read(p)
		if m.bytes += int64(n); m.bytes > maxTextBytes {
			m.err = fmt.Errorf("%w: the file holds more than %d MiB", code.ErrTooLarge, maxTextBytes>>20)
		}
	}
	return n, m.err
}

// unzipper marks the faults of a gzip stream as the file's.
type unzipper struct {
	in     *gzip.Reader
	stored *meter
}

func (u unzipper) Read(p []byte) (int, error) {
	n, err := u.in.Read(p)
	return n, u.blame(err)
}

func (u unzipper) blame(err error) error {
	if err == nil || errors.Is(err, io.EOF) || errors.Is(err, u.stored.err) {
		return err
	}
	return fmt.Errorf("%w: the gzip data is damaged or cut short: %w", ErrMalformed, err)
}

func newSource(in io.Reader) (*source, error) {
	s := &source{stored: &meter{in: in}}
	s.Reader = bufio.NewReaderSize(s.stored, bufferBytes)
	if s.startsWith(gzipMagic) {
		u := unzipper{stored: s.stored}
		var err error
		if u.in, err = gzip.NewReader(s.Reader); err != nil {
			return nil, u.blame(err)
		}
		s.Reader = bufio.NewReaderSize(&meter{in: u}, bufferBytes)
	}
	if s.startsWith("MATLAB 7.3 MAT") {
		return nil, fmt.Errorf("%w: this is a version 7.3 MAT-file, which is HDF5 inside; in MATLAB, load it and save it again with save('h.mat', 'H', '-v7')", ErrMalformed)
	}
	if s.startsWith("Octave-1-") || s.startsWith("\x89HDF") {
		return nil, fmt.Errorf("%w: this is HDF5 or Octave's own binary format; load it and save it again, in Octave with save('-v7', 'h.mat', 'H')", ErrMalformed)
	}
	if kind := s.foreignKind(); kind != "" {
		return nil, fmt.Errorf("%w: this is %s, which cannot be read; save the matrix as text, plain or gzipped", ErrMalformed, kind)
	}
	if e := s.wideEncoding(); e != nil && s.binarySignature() == "" {
		s.Reader = bufio.NewReaderSize(e.NewDecoder().Reader(s.Reader), bufferBytes)
	}
	if mark := "\ufeff"; s.startsWith(mark) {
		_, _ = s.Discard(len(mark))
	}
	return s, nil
}

func (s *source) startsWith(prefix string) bool {
	start, _ := s.Peek(len(prefix))
	return string(start) == prefix
}

func (s *source) foreignKind() string {
	for _, known := range [][2]string{
		{"\xfd7zXZ", "an xz archive"}, {"BZh9", "a bzip2 archive"}, {"\x28\xb5\x2f\xfd", "a zstd archive"},
		{gzipMagic, "a gzip inside a gzip"}, {"\x89PNG", "a picture"}, {"%PDF-", "a PDF document"},
		{"version https://git-lfs", "a Git LFS pointer"},
	} {
		if s.startsWith(known[0]) {
			return known[1]
		}
	}
	return ""
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark or, without
// one, by where ASCII text has its zero bytes.
func (s *source) wideEncoding() encoding.Encoding {
	b, _ := s.Peek(4)
	if len(b) < 4 {
		return nil
	}
	switch {
	case s.startsWith("\xff\xfe\x00\x00"), b[0] != 0 && b[1]|b[2]|b[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case b[0]|b[1] == 0 && b[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case s.startsWith("\xff\xfe"), b[0] != 0 && b[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case s.startsWith("\xfe\xff"), b[0] == 0 && b[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func (s *source) binarySignature() Format {
	header, _ := s.Peek(matHeaderBytes)
	switch {
	case s.startsWith(pchkMagic):
		return Pchk
	case s.startsWith(npyMagic):
		return NPY
	case s.startsWith("PK\x03\x04"):
		return NPZ
	case s.startsWith("MATLAB 5.0 MAT"), matByteOrder(header) != nil:
		return MAT
	}
	return ""
}

var jsonKey = lazyPattern(`^(?:\s*(?://|#|\x60{3}).*\n){0,20}\s*\{\s*"[^"]*"\s*:`)

func (s *source) startsWithKey() bool {
	start, _ := s.Peek(bufferBytes)
	return jsonKey().Match(start)
}

// signature returns the format if it is one that is not lines of numbers.
func (s *source) signature() Format {
	if format := s.binarySignature(); format != "" {
		return format
	}
	start, _ := s.Peek(bufferBytes)
	// A C literal begins with a brace too, but no string follows it.
	if rest, ok := bytes.CutPrefix(bytes.TrimSpace(start), []byte("{")); ok && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(`"`)) {
		return JSON
	}
	// JSON with something in front: let its parser object.
	if bytes.Contains(start, []byte(`"format": "`+jsonMark+`"`)) || jsonKey().Match(start) {
		return JSON
	}
	return ""
}

// afford reports whether a parser may keep this many numbers.
func (s *source) afford(items int) error {
	switch {
	case items > maxItems:
		return fmt.Errorf("%w: the file holds more numbers than a matrix of %d entries needs", code.ErrTooLarge, code.MaxEntries)
	case int64(items) > freeItems+itemsPerByte*s.stored.bytes:
		return fmt.Errorf("%w: the compressed data expands far more than a matrix would; if it is one, store it uncompressed", code.ErrTooLarge)
	}
	return nil
}

// readAll returns the rest of the content.
func (s *source) readAll(bytesPerNumber int) ([]byte, error) {
	var all []byte
	for {
		chunk, err := s.Peek(bufferBytes)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		if len(chunk) == 0 {
			return all, nil
		}
		all = append(grown(all, len(chunk)), chunk...)
		_, _ = s.Discard(len(chunk))
		if err := s.afford(len(all) / bytesPerNumber); err != nil {
			return nil, err
		}
	}
}

// readLine returns the next line without its LF, CRLF or CR, or io.EOF. The line
// is valid until the next call.
func (s *source) readLine() ([]byte, error) {
	s.line = s.line[:0]
	for {
		if _, err := s.Peek(1); err != nil {
			if errors.Is(err, io.EOF) && len(s.line) > 0 {
				return s.line, nil
			}
			return nil, err
		}
		buffered, _ := s.Peek(s.Buffered())
		end := 0
		for end < len(buffered) && buffered[end] != '\n' && buffered[end] != '\r' {
			end++
		}
		if bytes.IndexByte(buffered[:end], 0) >= 0 {
			return nil, fmt.Errorf("%w: it has a zero byte, so it is not text, and it is not a pchk, .npy, .npz or level 5 .mat file (save -v7 writes one)", ErrMalformed)
		}
		if len(s.line)+end > maxLineBytes {
			return nil, fmt.Errorf("%w: a line is longer than %d MiB", code.ErrTooLarge, maxLineBytes>>20)
		}
		s.line = append(grown(s.line, end), buffered[:end]...)
		_, _ = s.Discard(end)
		if end < len(buffered) {
			if s.startsWith("\r\n") {
				_, _ = s.Discard(1)
			}
			_, _ = s.Discard(1)
			return s.line, nil
		}
	}
}

// grown makes room for more elements by doubling. On long slices append grows by
// a quarter, which allocates five times the final size in all.
func grown[Element byte | int32 | run | line | item | placed](s []Element, more int) []Element {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]Element, 0, max(2*cap(s), len(s)+more, 64)), s...)
}
