package catalog

import (
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/gf2m"
)

func TestPEG(t *testing.T) {
	for name, want := range map[string]struct {
		degrees string
		girth   int
	}{
		"peg:n=1008,m=504":                  {"3×1008", 8},
		"peg:n=400,m=200,dv=2x45+3x40+8x15": {"8×60 3×160 2×180", 6},
		"peg:n=168,m=84,dv=2,q=64":          {"2×168", 10},
		"peg:n=5,m=3":                       {"3×5", 4},
	} {
		c := mustLookup(t, name)
		if got := runs(c.ColumnDegrees()); got != want.degrees || c.Girth() < want.girth {
			t.Errorf("%s: degrees %s and girth %d, want %v", name, got, c.Girth(), want)
		}
		if rows := c.RowDegrees(); slices.Max(rows)-slices.Min(rows) > 3 {
			t.Errorf("%s: row degrees run from %d to %d", name, slices.Min(rows), slices.Max(rows))
		}
	}
}

func TestPEGUsesTheWholeField(t *testing.T) {
	seen := map[gf2m.Element]bool{}
	for e := range mustLookup(t, "peg:n=100,m=50,q=8").Entries() {
		seen[e.Value] = true
	}
	if len(seen) != 7 || seen[0] {
		t.Errorf("the elements are %v", seen)
	}
}

func TestPEGAvoidsNearChecksWhenItsSearchIsCutShort(t *testing.T) {
	const columns, checks, budget = 600, 300, 12
	g := newGrowingGraph(columns, checks, budget, newRandom(1))
	pairs := map[[2]int32]bool{}
	for column := range columns {
		for range 3 {
			check := g.farthestCheck(column)
			for _, earlier := range g.checksOf[column] {
				pair := [2]int32{min(check, earlier), max(check, earlier)}
				if check == earlier || pairs[pair] {
					t.Fatalf("column %d closes a cycle of length 2 or 4", column)
				}
				pairs[pair] = true
			}
			g.connect(column, check)
		}
	}
}
