package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
)

// outputFlags are all the flags that name a file to write.
var outputFlags = []string{"output", "vcd", "plot", "cpuprofile"}

// flagValue returns "" for a flag that cmd does not have.
func flagValue(cmd *cobra.Command, name string) string {
	if flag := cmd.Flags().Lookup(name); flag != nil {
		return flag.Value.String()
	}
	return ""
}

// refuseEmptyPaths keeps an unset shell variable from meaning a standard stream.
func refuseEmptyPaths(cmd *cobra.Command) error {
	for _, name := range append([]string{"input"}, outputFlags...) {
		if cmd.Flags().Changed(name) && flagValue(cmd, name) == "" {
			return usageError(cmd, fmt.Errorf("--%s is empty; it needs a path", name))
		}
	}
	return nil
}

// refuseOverwrite fails if cmd would write to a regular file that it reads in the
// given role. Whatever opens a file for reading calls it first.
func refuseOverwrite(cmd *cobra.Command, read fs.FileInfo, role string) error {
	if !read.Mode().IsRegular() {
		return nil
	}
	for _, name := range outputFlags {
		path := flagValue(cmd, name)
		if written, err := os.Stat(path); err == nil && os.SameFile(read, written) {
			return fmt.Errorf("%s is both %s and output; write to another file", path, role)
		}
	}
	if written, err := statOutput(cmd, "-"); err == nil && os.SameFile(read, written) {
		return fmt.Errorf("standard output is also the %s; write to another file", role)
	}
	return nil
}

// refuseSharedOutputs fails if two results would go to one place, where one would
// replace the other. Without -o the main result goes to standard output.
func refuseSharedOutputs(cmd *cobra.Command) error {
	var labels, paths []string
	for _, name := range outputFlags {
		label, path := "--"+name, flagValue(cmd, name)
		if path == "" && name != "output" {
			continue
		} else if path == "" {
			label = "standard output"
		}
		if i := slices.IndexFunc(paths, func(other string) bool { return sameOutput(cmd, other, path) }); i >= 0 {
			return fmt.Errorf("%s and %s need different files, and both go to %s", labels[i], label, path)
		}
		labels, paths = append(labels, label), append(paths, path)
	}
	return nil
}

// sameOutput lets a device such as /dev/null take any number of results.
func sameOutput(cmd *cobra.Command, a, b string) bool {
	infoA, errA := statOutput(cmd, a)
	infoB, errB := statOutput(cmd, b)
	if errA != nil || errB != nil || isStandardOutput(a) && isStandardOutput(b) {
		return destination(a) == destination(b)
	}
	return os.SameFile(infoA, infoB) && infoA.Mode()&fs.ModeCharDevice == 0
}

func statOutput(cmd *cobra.Command, path string) (fs.FileInfo, error) {
	if !isStandardOutput(path) {
		return os.Stat(path)
	}
	if stdout, ok := cmd.OutOrStdout().(*os.File); ok {
		return stdout.Stat()
	}
	return nil, fs.ErrNotExist
}

// destination gives the same text for two spellings of an output's path.
func destination(path string) string {
	if isStandardOutput(path) {
		return "-"
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}
