//go:build !linux

package pipe

import "os"

// Widen does nothing: only on Linux can a pipe's size be changed.
func Widen(*os.File) {}
