//go:build unix

package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start creates name and writes "new" to it.
func start(t *testing.T, name string) *File {
	t.Helper()
	f, err := Create(name)
	must(t, err)
	_, err = f.Write([]byte("new"))
	must(t, err)
	return f
}

func wantContent(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
	}
}

func wantFiles(t *testing.T, want ...string) {
	t.Helper()
	got, err := fs.Glob(os.DirFS("."), "*")
	must(t, err)
	if !slices.Equal(got, want) {
		t.Errorf("the directory holds %q, want %q", got, want)
	}
}

func wantMode(t *testing.T, name string, want fs.FileMode) {
	t.Helper()
	info, err := os.Lstat(name)
	must(t, err)
	if info.Mode() != want {
		t.Errorf("%s has mode %v, want %v", name, info.Mode(), want)
	}
}

func TestCommitReplacesAndKeepsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o027))
	must(t, os.WriteFile("out", []byte("older"), 0o600))
	must(t, os.Chmod("out", 0o764))
	f := start(t, "out")
	wantContent(t, "out", "older")
	must(t, f.Commit())
	f.Discard()
	wantContent(t, "out", "new")
	wantMode(t, "out", 0o764)

	must(t, start(t, "fresh").Commit())
	wantMode(t, "fresh", 0o640)
	wantFiles(t, "fresh", "out")
}

func TestUnfinishedFilesLeaveNoTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("out", []byte("old"), 0o600))
	start(t, "out").Discard()
	wantFiles(t, "out")

	f := start(t, "out")
	start(t, "fresh")
	Shutdown(func() { wantFiles(t, "out") })
	if f.Commit() == nil {
		t.Error("Commit succeeded after Shutdown")
	}
	wantContent(t, "out", "old")
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("../real", "a/b/link"))
	must(t, os.Symlink("short/link", "out"))
	must(t, start(t, "out").Commit())
	wantContent(t, "a/real", "new")

	must(t, os.WriteFile("a/real", []byte("old"), 0o600))
	must(t, start(t, "short/../b/link").Commit())
	wantContent(t, "a/real", "new")
	if link, err := os.Readlink("out"); link != "short/link" {
		t.Errorf("the link now leads to %q (%v)", link, err)
	}
}

func TestFIFOIsWrittenDirectly(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	done := make(chan struct{})
	go func() {
		defer close(done)
		wantContent(t, "pipe", "new")
	}()
	must(t, start(t, "pipe").Commit())
	<-done
	wantMode(t, "pipe", fs.ModeNamedPipe|0o600)
}

func TestDescriptorIsSharedWithOtherWriters(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	_, err = log.WriteString("old ")
	must(t, err)
	inherited, err := syscall.Dup(int(log.Fd())) // not closed on exec, like one from a shell
	must(t, err)
	name := fmt.Sprintf("/dev/fd/%d", inherited)
	if _, err := os.Stat(name); err != nil {
		t.Skip("this system has no /dev/fd")
	}
	must(t, start(t, name).Commit())
	_, err = log.WriteString(" next")
	must(t, err)
	if _, err := Create(fmt.Sprintf("/dev/fd/%d", log.Fd())); !errors.Is(err, syscall.EBADF) {
		t.Errorf("a descriptor that the process opened for itself: %v", err)
	}
	must(t, errors.Join(log.Close(), syscall.Close(inherited)))
	wantContent(t, "log", "old new next")
}

func TestFolderThatForbidsIsBlamedAtOnce(t *testing.T) {
	if os.Geteuid() != 0 || testing.Short() {
		t.Skip("acts as two users, which takes root and no emulator")
	}
	t.Chdir(t.TempDir())
	must(t, os.Chmod(".", 0o755))
	for folder, mode := range map[string]fs.FileMode{"locked": 0o755, "sticky": 0o777 | fs.ModeSticky} {
		must(t, errors.Join(os.Mkdir(folder, 0), os.Chmod(folder, mode)))
		must(t, errors.Join(os.WriteFile(folder+"/out", []byte("old"), 0), os.Chmod(folder+"/out", 0o666)))
	}
	const nobody = 65534
	if err := syscall.Seteuid(nobody); err != nil {
		t.Skip("there is no other user:", err)
	}
	defer func() { must(t, syscall.Seteuid(0)) }()
	for name, text := range map[string]string{"locked/out": "locked: ", "locked/new": "locked: ", "sticky/out": "sticky is sticky"} {
		if _, err := Create(name); !errors.Is(err, fs.ErrPermission) || !strings.Contains(err.Error(), "folder ") || !strings.Contains(err.Error(), text) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for range 2 { // makes a file of this user's own, and replaces it
		must(t, start(t, "sticky/mine").Commit())
	}
	wantContent(t, "sticky/out", "old")
	wantContent(t, "sticky/mine", "new")
}

func TestErrorsNameTheTarget(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"))
	must(t, os.WriteFile("protected", nil, 0o400))
	causes := map[string]error{"missing/out": fs.ErrNotExist, "missing/": fs.ErrNotExist, ".": syscall.EISDIR, "loop": syscall.ELOOP}
	if os.Geteuid() != 0 {
		causes["protected"] = fs.ErrPermission
	}
	for name, cause := range causes {
		_, err := Create(name)
		if !errors.Is(err, cause) || !strings.HasPrefix(err.Error(), "cannot write "+name+": ") {
			t.Errorf("Create(%q): %v, want %v", name, err, cause)
		}
	}
	wantFiles(t, "loop", "protected")
}
