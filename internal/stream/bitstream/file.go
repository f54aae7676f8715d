package bitstream

import (
	"io"
	"os"
)

// Divisible is a Reader from which a Pump can read several batches at a time.
// Copying a file out of the page cache can take as long as encoding it.
type Divisible interface {
	io.Reader
	// Take skips the next n bytes and returns a Reader of them, which is safe to use
	// beside later calls. If it cannot count on n bytes, it skips none and returns nil.
	Take(n int) io.Reader
}

// FileReader returns a Reader of the rest of f, which is Divisible if f is a regular file.
func FileReader(f *os.File) io.Reader {
	info, err := f.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return f
	}
	at, err := f.Seek(0, io.SeekCurrent)
	if err != nil {
		return f
	}
	return &regularFile{file: f, at: at, size: info.Size()}
}

type regularFile struct {
	file   *os.File
	at     int64
	size   int64 // when it was opened; what is appended later is read in turn
	behind bool  // the file's own position is not yet at, since a seek for each part is slow
}

func (f *regularFile) Take(n int) io.Reader {
	if f.size-f.at < int64(n) {
		return nil
	}
	part := io.NewSectionReader(f.file, f.at, int64(n))
	f.at, f.behind = f.at+int64(n), true
	return part
}

func (f *regularFile) Read(p []byte) (int, error) {
	if f.behind {
		if _, err := f.file.Seek(f.at, io.SeekStart); err != nil {
			return 0, err
		}
		f.behind = false
	}
	n, err := f.file.Read(p)
	f.at += int64(n)
	return n, err
}
