package pipe

import (
	"os"

	"golang.org/x/sys/unix"
)

// Widen lets a pipe hold a whole batch. The default of 64 KiB would cut
// batches short. It does nothing to other files.
func Widen(f *os.File) {
	const size = 1 << 20 // the most that Linux grants without privilege
	if conn, err := f.SyscallConn(); err == nil {
		_ = conn.Control(func(fd uintptr) {
			if old, err := unix.FcntlInt(fd, unix.F_GETPIPE_SZ, 0); err == nil && old < size {
				_, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, size)
			}
		})
	}
}
