//go:build unix

package guard

import (
	"os"
	"testing"

	"golang.org/x/sys/unix"
)

func allocate(tb testing.TB, size int) []byte {
	tb.Helper()
	page := os.Getpagesize()
	end := page + (size/page+1)*page
	mapping, err := unix.Mmap(-1, 0, end+page, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		tb.Fatalf("mapping %d guarded bytes: %v", size, err)
	}
	tb.Cleanup(func() {
		if err := unix.Munmap(mapping); err != nil {
			tb.Errorf("releasing guarded bytes: %v", err)
		}
	})
	memory := mapping[page:end:end]
	if err := unix.Mprotect(memory, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		tb.Fatalf("opening %d guarded bytes: %v", size, err)
	}
	return memory
}
