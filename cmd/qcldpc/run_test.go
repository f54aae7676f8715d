package main

import (
	"encoding/json"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

// result is what a command line did.
type result struct {
	t              *testing.T
	line           string
	stdout, stderr string
	status         int
}

// run executes a command line in this process. The line is split at spaces, and
// arguments that may contain one, such as paths, follow it.
func run(t *testing.T, stdin, line string, more ...string) result {
	t.Helper()
	args := append(strings.Fields(line), more...)
	var stdout, stderr strings.Builder
	status := execute(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{t, strings.Join(args, " "), stdout.String(), stderr.String(), status}
}

// ok requires success with nothing on standard error, and returns standard output.
func (r result) ok() string {
	r.t.Helper()
	if r.status != statusOK || r.stderr != "" {
		r.t.Fatalf("qcldpc %s: status %d, %s", r.line, r.status, r.stderr)
	}
	return r.stdout
}

// prints requires success and each of the texts on standard output.
func (r result) prints(texts ...string) {
	r.t.Helper()
	r.contains(r.ok(), texts)
}

// fails requires the status and each of the texts on standard error.
func (r result) fails(status int, texts ...string) {
	r.t.Helper()
	if r.status != status {
		r.t.Errorf("qcldpc %s: status %d, want %d; %s", r.line, r.status, status, r.stderr)
	}
	r.contains(r.stderr, texts)
}

// contains takes all runs of white space as equal, so tests need not align tables.
func (r result) contains(output string, texts []string) {
	r.t.Helper()
	squeezed := strings.Join(strings.Fields(output), " ")
	for _, text := range texts {
		if !strings.Contains(squeezed, text) {
			r.t.Errorf("qcldpc %s: no %q in\n%s", r.line, text, output)
		}
	}
}

// object is a JSON object. Its keys match exactly, unlike those of a struct.
type object map[string]json.RawMessage

// object returns the report on standard output.
func (r result) object() (o object) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.stdout), &o); err != nil {
		r.t.Fatalf("qcldpc %s: %v; %s", r.line, err, r.stderr)
	}
	return o
}

// text returns the JSON of a key's value without white space, or "" if there is none.
func (o object) text(key string) string { return strings.Join(strings.Fields(string(o[key])), "") }

// list returns the objects in a key's array.
func (o object) list(t *testing.T, key string) (list []object) {
	t.Helper()
	must(t, json.Unmarshal(o[key], &list))
	return list
}

// has requires the values, given as text returns them.
func (o object) has(t *testing.T, values map[string]string) {
	t.Helper()
	for key, want := range values {
		if got := o.text(key); got != want {
			t.Errorf("%q is %s, want %s", key, got, want)
		}
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// randomData returns the same bytes for the same size.
func randomData(size int) string {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return string(data)
}

// inDirectory moves the test to a new directory with the given files.
func inDirectory(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		must(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

// wantDirectory requires that the current directory holds just the given files.
func wantDirectory(t *testing.T, files map[string]string) {
	t.Helper()
	if got, want := fileNames(t), slices.Sorted(maps.Keys(files)); !slices.Equal(got, want) {
		t.Errorf("the directory holds %q, want %q", got, want)
	}
	for name, want := range files {
		if got, err := os.ReadFile(name); err != nil || string(got) != want {
			t.Errorf("%s holds %.40q (%v), want %.40q", name, got, err, want)
		}
	}
}

func fileNames(t *testing.T) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS("."), "*")
	must(t, err)
	return names
}
