package decoder

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// The samples are small, to take seconds. docs/simulation.md has larger ones.
func TestAllPublishedPoints(t *testing.T) {
	if testing.Short() {
		t.Skip("simulates tens of thousands of frames")
	}
	table, err := os.ReadFile(vectors.External(t, "vectors", "error-rates.tsv"))
	must(t, err)
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("the table is empty")
	}
	for _, row := range rows {
		var file string
		var want published
		_, err := fmt.Sscan(row, &file, &want.iterations, &want.ebN0, &want.fer, &want.ber)
		must(t, err)
		t.Run(fmt.Sprintf("%s/%v", file, want.ebN0), func(t *testing.T) {
			c, err := codefile.Open(vectors.External(t, "matrices", file))
			must(t, err)
			want.reproduce(t, c, 15)
		})
	}
}
