//go:build !linux

package main

import "os"

// widenPipe does nothing: only on Linux can a pipe's size be changed.
func widenPipe(*os.File) {}
