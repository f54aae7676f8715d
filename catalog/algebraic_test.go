package catalog

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

// runs writes a list as "value×count" for each run of equal values.
func runs(values []int) string {
	var parts []string
	for len(values) > 0 {
		count := 1
		for count < len(values) && values[count] == values[0] {
			count++
		}
		parts = append(parts, fmt.Sprintf("%d×%d", values[0], count))
		values = values[count:]
	}
	return strings.Join(parts, " ")
}

func shiftsIn(t *testing.T, c *code.Code, row, column int) []int {
	t.Helper()
	s, ok := c.Structure()
	if !ok {
		t.Fatalf("%s has no circulants", c.Name())
	}
	var shifts []int
	for _, block := range s.Circulants {
		if block.Row == row && block.Column == column {
			shifts = append(shifts, block.Shift)
		}
	}
	slices.Sort(shifts)
	return shifts
}

func TestMessageBitsPerBlock(t *testing.T) {
	for name, want := range map[string]string{
		"rs-gft:q=63,n=63,m=30":      "63×33 27×9 15×12 9×2 3×4 1×2 0×1",
		"rs-gft:q=31,n=31,m=5":       "31×26 1×4 0×1",
		"rs-gft:q=63,n=7,m=3":        "63×4 9×2 0×1",
		"rs-gft:q=127,n=127,m=6":     "127×121 1×5 0×1",
		"rs-gft:q=255,n=17,m=4":      "255×13 15×3 0×1",
		"rs-gft:q=7,n=7,m=3":         "7×4 1×2 0×1",
		"rs-qc:q=32,gamma=10,rho=32": "31×1 30×9 31×12 26×2 16×4 6×2 1×1 0×1",
		"rs-qc:q=32,gamma=32,rho=32": "30×16 25×8 15×4 5×2 0×2",
		"eg-array:s=3":               "511×14 1×2",
	} {
		c := mustLookup(t, name)
		prefixes := make([]int, c.Columns()/c.Z())
		for _, p := range c.MessagePositions() {
			if p%c.Z() != prefixes[p/c.Z()] {
				t.Fatalf("%s: position %d is not in a prefix of its block", name, p)
			}
			prefixes[p/c.Z()]++
		}
		if got := runs(prefixes); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestDimensions(t *testing.T) {
	for name, want := range map[string][2]int{
		"eg:s=1": {3, 1}, "eg:s=2": {15, 7}, "eg:s=3": {63, 37}, // 4^s − 3^s
		"pg:s=1": {7, 3}, "pg:s=2": {21, 11}, "pg:s=3": {73, 45}, // n − 3^s − 1
		"array:p=13,gamma=5,rho=11": {143, 82}, // the rank is min(gamma,rho)·(p−1) + 1
		"array:p=7,gamma=6,rho=3":   {21, 2},
		"rs-gft:q=63,n=63,m=33":     {3969, 2426},
		"eg-array:s=3":              {8176, 7156},
		"masked:q=128":              {16002, 8001},
		"masked:q=256":              {32130, 16065},
		"masked:q=512":              {64386, 32193},
		"ar3a:t=128":                {2048, 1024},
		"ar4a:t=128":                {2048, 1025},
		"gld:n=420":                 {420, 196},
		"gld:n=4035":                {4035, 1883},
		"gld:n=225,form=unshuffled": {225, 121},
		"nb-cycle:example=168-84":   {168, 84},
	} {
		if testing.Short() && want[0] > 4000 {
			continue
		}
		if c := mustLookup(t, name); c.N() != want[0] || c.K() != want[1] {
			t.Errorf("%s: got (%d,%d), want %v", name, c.N(), c.K(), want)
		}
	}
}

func TestFourCycles(t *testing.T) {
	for name, want := range map[string]bool{
		"rs-perm:q=32,gamma=10,rho=32": false, "rs-qc:q=32,gamma=32,rho=32": false, "array:p=31,gamma=4,rho=20": false,
		"rs-gft:q=31,n=31,m=5": false, "rs-gft:q=255,n=17,m=4": false, "rs-gft:q=63,n=63,m=30": true,
		"eg:s=4": false, "pg:s=4": false, "eg-array:s=2": false, "eg-array:s=3": false, "masked:q=128": false,
		"nb-cycle:q=16,l=9,k=2,h1=2": true,
	} {
		if girth := mustLookup(t, name).Girth(); (girth == 4) != want || girth == 0 {
			t.Errorf("%s has girth %d", name, girth)
		}
	}
}

func TestLinesOfTheGeometries(t *testing.T) {
	for name, want := range map[string][]int{"eg:s=2": {0, 4, 12, 13}, "pg:s=2": {0, 1, 6, 8, 18}} {
		if got := shiftsIn(t, mustLookup(t, name), 0, 0); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	c := mustLookup(t, "eg-array:s=3")
	for l, want := range [][]int{
		{0, 1, 20, 26, 85, 108, 325, 395}, {0, 2, 40, 52, 139, 170, 216, 279},
		{0, 3, 44, 246, 288, 408, 443, 501}, {0, 4, 47, 80, 104, 278, 340, 432},
		{0, 5, 27, 128, 149, 209, 262, 482}, {0, 7, 132, 150, 228, 323, 339, 413},
		{0, 8, 45, 94, 160, 169, 208, 353}, {0, 11, 72, 102, 253, 317, 384, 494},
	} {
		got := slices.Concat(shiftsIn(t, c, 0, 2*l), shiftsIn(t, c, 1, 2*l), shiftsIn(t, c, 0, 2*l+1), shiftsIn(t, c, 1, 2*l+1))
		if !slices.Equal(got, want) {
			t.Errorf("line %d: got %v, want %v", l, got, want)
		}
	}
}

func TestMaskRemovesExactlyItsBlocks(t *testing.T) {
	mask := [][]int{{1, 1, 0, 1}, {0, 1, 1, 1}, {1, 0, 1, 0}}
	for _, base := range []string{"rs-perm:q=8,gamma=3,rho=4", "rs-qc:q=8,gamma=3,rho=4", "array:p=7,gamma=3,rho=4"} {
		whole := mustLookup(t, base)
		size := whole.Columns() / 4
		want := slices.DeleteFunc(slices.Collect(whole.Entries()), func(e code.Entry) bool { return mask[e.Row/size][e.Column/size] == 0 })
		masked, err := Mask(base, mask)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(slices.Collect(masked.Entries()), want) || masked.K() != bridge.Reference(t, masked).K() {
			t.Errorf("%s has other entries or another dimension", masked.Name())
		}
	}
}

func TestMaskNeedsAnArraySpec(t *testing.T) {
	for _, base := range []string{"wifi-648-324", "eg:s=2"} {
		if _, err := Mask(base, [][]int{{1}}); !errors.Is(err, code.ErrInvalid) {
			t.Errorf("%s: got %v", base, err)
		}
	}
}

func TestLongMaskHasThePublishedDegrees(t *testing.T) {
	c := mustLookup(t, "masked:q=128")
	perBlock := func(degrees []int) []int {
		var blocks []int
		for block := range slices.Chunk(degrees, c.Z()) {
			blocks = append(blocks, block[0])
		}
		return blocks
	}
	if got, want := runs(perBlock(c.ColumnDegrees())), "30×5 10×1 9×3 8×12 7×4 3×45 2×56"; got != want {
		t.Errorf("columns: got %s, want %s", got, want)
	}
	if got, want := runs(slices.Sorted(slices.Values(perBlock(c.RowDegrees())))), "8×9 9×54"; got != want {
		t.Errorf("rows: got %s, want %s", got, want)
	}
	for u := range 56 {
		if len(shiftsIn(t, c, u, 70+u)) != 1 || len(shiftsIn(t, c, u+1, 70+u)) != 1 {
			t.Errorf("column %d is not a step of the staircase", 70+u)
		}
	}
}
