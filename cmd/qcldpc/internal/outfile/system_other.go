//go:build !unix

package outfile

import (
	"io/fs"
	"os"
)

// copyOwner does nothing: here a new file takes its access rules from its directory.
func copyOwner(*os.File, fs.FileInfo) {}

func stickyForbids(_, _ fs.FileInfo) bool { return false }

func openDescriptor(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
}
