// Package outfile writes a file so that it appears whole or not at all.
//
// The data goes to a temporary file beside the target, which takes the
// target's name on Commit. Devices, pipes and open descriptors cannot be
// replaced that way and are written directly.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// unfinished holds the files that have a temporary file on disk. Its lock is
// held while one is created, renamed or removed, so Shutdown misses none.
var unfinished struct {
	sync.Mutex
	files map[*File]struct{}
}

// File is an output in the making. End it with Commit or Discard.
type File struct {
	file     *os.File
	name     string // as the user gave it, for messages
	target   string // where Commit moves the file; empty if it is written directly
	replaces bool
}

// Create starts writing the named file. A symbolic link is followed, and a file
// that exists keeps its permissions and, where the system allows, its owner.
func Create(name string) (*File, error) {
	f := &File{name: name}
	if err := f.open(); err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

func (f *File) open() error {
	old, err := os.Stat(f.name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f.replaces = err == nil
	target, isDescriptor, err := followLinks(f.name)
	switch {
	case isDescriptor:
		f.file, err = openDescriptor(target)
		return err
	case f.replaces && !old.Mode().IsRegular():
		f.file, err = os.OpenFile(f.name, os.O_WRONLY, 0)
		return err
	case err != nil:
		return err
	}
	f.target = target
	if !f.replaces {
		return f.blameFolder(f.openTemporary(0o666), "")
	}
	return f.openReplacement(old)
}

func (f *File) openReplacement(old fs.FileInfo) error {
	// A rename ignores the old file's write protection, so ask for it here.
	probe, err := os.OpenFile(f.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = probe.Close()
	const advice = "; the shell's > writes it in place"
	if folder, err := os.Stat(filepath.Dir(f.target)); err == nil && stickyForbids(folder, old) {
		return fmt.Errorf("the folder %s is sticky, so only the file's owner may replace it: %w%s", f.folder(), fs.ErrPermission, advice)
	}
	if err := f.openTemporary(0o600); err != nil {
		return f.blameFolder(err, advice)
	}
	// Both fail on file systems without owners or modes, where there is nothing to keep.
	copyOwner(f.file, old)
	_ = f.file.Chmod(old.Mode().Perm())
	return nil
}

// blameFolder explains a temporary file that was not permitted.
func (f *File) blameFolder(err error, advice string) error {
	if !errors.Is(err, fs.ErrPermission) {
		return err
	}
	return fmt.Errorf("no file can be made in the folder %s: %w%s", f.folder(), fs.ErrPermission, advice)
}

// folder names the target's folder in full, since "." would tell the user little.
func (f *File) folder() string {
	folder := filepath.Dir(f.target)
	if absolute, err := filepath.Abs(folder); err == nil {
		return absolute
	}
	return folder
}

func (f *File) openTemporary(mode fs.FileMode) (err error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	name := filepath.Join(filepath.Dir(f.target), fmt.Sprintf(".qcldpc-%016x.tmp", rand.Uint64()))
	if f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return err
	}
	if unfinished.files == nil {
		unfinished.files = map[*File]struct{}{}
	}
	unfinished.files[f] = struct{}{}
	return nil
}

// followLinks returns the path that name leads to, which need not exist, and
// whether that is an entry of the system's directory of open descriptors.
func followLinks(name string) (target string, isDescriptor bool, err error) {
	const maxLinks = 255
	for range maxLinks {
		// Split, unlike Dir, leaves "link/.." for EvalSymlinks to resolve.
		dir, base := filepath.Split(name)
		if dir, err = filepath.EvalSymlinks(dir + "."); err != nil {
			return "", false, err
		}
		name = filepath.Join(dir, base)
		if dir == "/dev/fd" || strings.HasPrefix(dir, "/proc/") && strings.HasSuffix(dir, "/fd") {
			return name, true, nil
		}
		link, _ := os.Readlink(name)
		switch {
		case link == "":
			return name, false, nil
		case filepath.IsAbs(link):
			name = link
		default:
			name = dir + string(filepath.Separator) + link
		}
	}
	return "", false, errors.New("too many symbolic links")
}

// Replaceable reports whether the named file would be replaced whole, and so can be
// written again and again. Pipes, devices and open descriptors would not.
func Replaceable(name string) bool {
	_, isDescriptor, _ := followLinks(name)
	info, err := os.Stat(name)
	return !isDescriptor && (err != nil || info.Mode().IsRegular() || info.IsDir())
}

// Write implements io.Writer.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.describe(err)
}

// Commit closes the file and puts it in place. If it fails, the target is as it was.
func (f *File) Commit() error {
	defer f.Discard()
	if f.target != "" && f.replaces {
		// Without this a power cut could keep the rename and lose the data.
		if err := f.file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
			return f.describe(err)
		}
	}
	if err := f.file.Close(); err != nil || f.target == "" {
		return f.describe(err)
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if err := os.Rename(f.file.Name(), f.target); err != nil {
		return f.describe(err)
	}
	delete(unfinished.files, f)
	return nil
}

// Discard closes the file and leaves the target as it was. After Commit it does
// nothing, so it can be deferred.
func (f *File) Discard() {
	unfinished.Lock()
	defer unfinished.Unlock()
	f.discard()
}

func (f *File) discard() {
	_ = f.file.Close()
	if _, ok := unfinished.files[f]; ok {
		_ = os.Remove(f.file.Name())
		delete(unfinished.files, f)
	}
}

// Shutdown discards every unfinished file and then calls exit. Until that
// returns, no file can be created or committed. It is meant for signal handlers.
func Shutdown(exit func()) {
	unfinished.Lock()
	defer unfinished.Unlock()
	for f := range unfinished.files {
		f.discard()
	}
	exit()
}

// describe makes an error name the user's file in place of the temporary one.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.name, err)
}
