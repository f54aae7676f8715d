package api_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/apirecord"
)

// The Python package has its own test for python.txt.
func TestCHeader(t *testing.T) {
	header, err := os.ReadFile("../bindings/c/qcldpc.h")
	if err != nil {
		t.Fatal(err)
	}
	text := regexp.MustCompile(`(?s)/\*.*?\*/`).ReplaceAllString(string(header), "")
	text = strings.Join(strings.Fields(text), " ")
	// A structure is one feature, since a new field would change its size.
	features := regexp.MustCompile(`typedef struct \w+ (\{[^}]*\} )?\w+|QCLDPC_\w+ = -?\d+`).FindAllString(text, -1)
	parameterName := regexp.MustCompile(` ?\b\w+([,)])`)
	for _, function := range regexp.MustCompile(`[\w *]+qcldpc_\w+\([^)]*\)`).FindAllString(text, -1) {
		features = append(features, parameterName.ReplaceAllString(strings.TrimSpace(function), "$1"))
	}
	apirecord.Check(t, "c.txt", features)
}
