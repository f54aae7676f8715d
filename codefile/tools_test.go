package codefile_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/qcldpc/qcldpc/codefile"
)

// SciPy and Octave must read what we write, and we what they write.
func TestSciPyAndOctave(t *testing.T) {
	python := os.Getenv("QCLDPC_SCIPY")
	if python == "" {
		t.Skip("QCLDPC_SCIPY does not name a Python with SciPy and pandas; Octave is needed too")
	}
	for _, name := range []string{"ccsds-128-64", "wimax-576-480", "beidou-88-44"} {
		c, dir := lookup(t, name), t.TempDir()
		h := newGrid(c.Rows(), c.Columns(), func(int, int) int { return 0 })
		for e := range c.Entries() {
			h[e.Row][e.Column] = int(e.Value)
		}
		must(t, os.WriteFile(filepath.Join(dir, "expected.txt"), []byte(h.text("%s", " ")), 0o600))
		for _, format := range []codefile.Format{codefile.MAT, codefile.NPZ} {
			var file bytes.Buffer
			_, err := codefile.Write(&file, c, format)
			must(t, err)
			must(t, os.WriteFile(filepath.Join(dir, "ours."+string(format)), file.Bytes(), 0o600))
		}
		for _, command := range [][]string{{python, "testdata/tools.py", dir}, {"octave-cli", "--norc", "--no-history", "testdata/tools.m", dir}} {
			if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
				t.Fatalf("%s: %s: %v\n%s", name, command[0], err, output)
			}
		}
		theirs, _ := filepath.Glob(filepath.Join(dir, "theirs-*"))
		if len(theirs) < 30 {
			t.Fatalf("%s: only %d files came back", name, len(theirs))
		}
		for _, path := range theirs {
			var opts options
			if c.Field().Bits() > 1 {
				opts = options{codefile.WithField(c.Field())}
			}
			t.Run(name+"/"+filepath.Base(path), func(t *testing.T) {
				back, err := codefile.Open(path, opts...)
				must(t, err)
				wantSameMatrix(t, back, c)
			})
		}
	}
}
