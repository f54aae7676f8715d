package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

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
	if stdout, ok := cmd.OutOrStdout().(*os.File); ok {
		if written, err := stdout.Stat(); err == nil && os.SameFile(read, written) {
			return fmt.Errorf("standard output is also the %s; write to another file", role)
		}
	}
	return nil
}

// refuseSharedOutput fails if two flags name path, as one result would replace the other.
func refuseSharedOutput(cmd *cobra.Command, path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil
	}
	var names []string
	for _, name := range outputFlags {
		if destination(flagValue(cmd, name)) == destination(path) {
			names = append(names, name)
		}
	}
	if len(names) > 1 {
		return fmt.Errorf("--%s and --%s need different files, and both name %s", names[0], names[1], path)
	}
	return nil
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
