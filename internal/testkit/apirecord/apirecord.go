// Package apirecord lets tests hold the public surface to the records in the api
// directory, a feature a line. A record only grows.
package apirecord

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("record", false, "add new features to the records in the api directory")

// Check fails if a recorded feature is gone or a present one is not recorded.
func Check(t *testing.T, path string, features []string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, feature := range missing(recorded, features) {
		t.Errorf("removed or changed, which breaks programs written for a release: %s", feature)
	}
	added := missing(features, recorded)
	if !*update {
		for _, feature := range added {
			t.Errorf("not in %s; run this test with -record if it is to be kept for ever: %s", path, feature)
		}
		return
	}
	all := slices.Compact(slices.Sorted(slices.Values(append(recorded, added...))))
	if err := os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

func missing(wanted, present []string) []string {
	return slices.DeleteFunc(slices.Clone(wanted), func(feature string) bool { return slices.Contains(present, feature) })
}
