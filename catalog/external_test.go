package catalog

import (
	"encoding/hex"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func TestOutsideCodewordsPassTheChecks(t *testing.T) {
	for _, set := range []string{"ccsds", "nr", "dvbs2", "wifi", "beidou"} {
		text, err := os.ReadFile(vectors.External(t, "vectors", set+".tsv"))
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(line, set) {
				continue
			}
			row := strings.Fields(line)
			c := mustLookup(t, row[0])
			codeword, err := hex.DecodeString(row[4])
			message := make([]byte, c.MessageBytes())
			if err := errors.Join(err, c.Check(codeword), c.Extract(message, codeword)); err != nil || hex.EncodeToString(message) != row[3] {
				t.Errorf("%s: wrong message or %v", row[0], err)
			}
		}
	}
}
