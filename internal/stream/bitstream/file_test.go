package bitstream

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

const alphabet = "abcdefghijklmnopqrstuvwxyz"

// pumpChangingFile copies the alphabet from its third letter on, in batches of
// four frames of two bytes. The file changes once its size has been taken.
func pumpChangingFile(t *testing.T, change func(f *os.File) error) (output string, position int64, err error) {
	t.Helper()
	f, err := os.Create(filepath.Join(t.TempDir(), "input"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	_, writeErr := f.WriteString(alphabet)
	_, seekErr := f.Seek(2, io.SeekStart)
	r, divisible := FileReader(f).(Divisible)
	if err := errors.Join(writeErr, seekErr, change(f)); err != nil || !divisible {
		t.Fatalf("divisible: %v, error: %v", divisible, err)
	}
	var got bytes.Buffer
	s := New(&got, copying(Framing{16, Continuous}))
	s.full = 4
	err = s.Pump(r, 2)
	position, _ = f.Seek(0, io.SeekCurrent)
	return got.String(), position, err
}

// A shell that shares the file with the next command relies on its position.
func TestFileIsReadFromItsPositionToItsEnd(t *testing.T) {
	for _, appended := range []string{"", "0123456789"} {
		got, position, err := pumpChangingFile(t, func(f *os.File) error {
			_, err := f.WriteAt([]byte(appended), int64(len(alphabet)))
			return err
		})
		if whole := alphabet + appended; err != nil || got != whole[2:] || position != int64(len(whole)) {
			t.Errorf("got %q, position %d, error %v", got, position, err)
		}
	}
}

func TestFileThatShrinksIsAnError(t *testing.T) {
	for size, want := range map[int64]string{10: "cdefghij", 15: "cdefghijklmn"} {
		got, _, err := pumpChangingFile(t, func(f *os.File) error { return f.Truncate(size) })
		if !errors.Is(err, ErrShrunk) || got != want {
			t.Errorf("cut to %d bytes: got %q and %v, want %q", size, got, err, want)
		}
	}
}

func TestPipeIsNotDivisible(t *testing.T) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	if _, divisible := FileReader(r).(Divisible); divisible {
		t.Error("a pipe is divisible")
	}
	if err := errors.Join(r.Close(), w.Close()); err != nil {
		t.Error(err)
	}
}
