//go:build unix

package outfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// copyOwner gives file the group and the owner of old, as far as this user may.
func copyOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = file.Chown(-1, int(stat.Gid))
		_ = file.Chown(int(stat.Uid), -1)
	}
}

// stickyForbids reports whether the folder's sticky bit keeps this user from replacing old.
func stickyForbids(folder, old fs.FileInfo) bool {
	user := os.Geteuid()
	foreign := func(info fs.FileInfo) bool {
		stat, ok := info.Sys().(*syscall.Stat_t)
		return ok && int(stat.Uid) != user
	}
	return folder.Mode()&fs.ModeSticky != 0 && user != 0 && foreign(folder) && foreign(old)
}

// openDescriptor opens an entry of a directory of descriptors. One of this process
// is duplicated: opened again it would have a position of its own, and the next
// writer would overwrite the output.
func openDescriptor(path string) (*os.File, error) {
	self, _ := filepath.EvalSymlinks("/proc/self")
	fd, err := strconv.Atoi(filepath.Base(path))
	if err != nil || strings.HasPrefix(path, "/proc/") && !strings.HasPrefix(path, self+"/") {
		return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	}
	onExec, _ := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
	status, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	// One that closes on exec was not inherited, so it is the runtime's or an input's.
	if err != nil || onExec&unix.FD_CLOEXEC != 0 || status&unix.O_ACCMODE == unix.O_RDONLY {
		return nil, fmt.Errorf("it is not open for writing: %w", syscall.EBADF)
	}
	if fd, err = unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0); err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(fd), path), nil
}
