// Package api_test holds the library and the code names to their records.
package api_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/internal/testkit/apirecord"
)

func TestLibrary(t *testing.T) {
	dirs, err := os.ReadDir("..")
	if err != nil {
		t.Fatal(err)
	}
	var features []string
	for _, dir := range dirs {
		if dir.IsDir() && !slices.Contains([]string{"avo_gen", "internal", "cmd"}, dir.Name()) {
			features = append(features, apirecord.Exports(t, filepath.Join("..", dir.Name()))...)
		}
	}
	apirecord.Check(t, "library.txt", features)
}

func TestCodeNames(t *testing.T) {
	var features []string
	for _, entry := range catalog.List() {
		features = append(features, fmt.Sprintf("%s n=%d k=%d", entry.Name, entry.N, entry.K))
	}
	for _, construction := range catalog.Constructions() {
		features = append(features, construction.Family+":")
	}
	apirecord.Check(t, "codes.txt", features)
}
