// Package progress draws progress bars on a terminal.
package progress

import (
	"io"
	"os"

	"golang.org/x/term"
)

// EraseLine removes a progress bar from a terminal.
const EraseLine = "\r\x1b[K"

// IsTerminal reports whether w is a file that is a terminal.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
