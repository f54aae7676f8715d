package catalog

import (
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/construct/ringmatrix"
)

// hasCycleCodeword searches the expanded graph of a code with columns of weight
// 2 for a cycle of at most the given length whose elements have product 1.
func hasCycleCodeword(c *code.Code, length int) bool {
	inRow, inColumn := make([][]code.Entry, c.Rows()), make([][]code.Entry, c.Columns())
	for e := range c.Entries() {
		inRow[e.Row], inColumn[e.Column] = append(inRow[e.Row], e), append(inColumn[e.Column], e)
	}
	f := c.Field()
	var search func(path []int, column int, product gf2m.Element) bool
	search = func(path []int, column int, product gf2m.Element) bool {
		for _, out := range inRow[path[len(path)-1]] {
			in := inColumn[out.Column][0]
			if in == out {
				in = inColumn[out.Column][1]
			}
			next := f.Mul(product, f.Div(in.Value, out.Value))
			switch {
			case out.Column == column:
			case in.Row == path[0] && next == 1:
				return true
			case 2*len(path) < length && in.Row > path[0] && !slices.Contains(path, in.Row):
				if search(append(path, in.Row), out.Column, next) {
					return true
				}
			}
		}
		return false
	}
	return slices.ContainsFunc(code.Range(0, c.Rows()), func(row int) bool { return search([]int{row}, -1, 1) })
}

func generatorOf(t *testing.T, c *code.Code) []code.Circulant {
	t.Helper()
	s, _ := c.Structure()
	generator, err := ringmatrix.Generator(s, c.Field())
	if err != nil {
		t.Fatalf("%s: %v", c.Name(), err)
	}
	return generator
}

func TestFixedCycleCode(t *testing.T) {
	c := mustLookup(t, "nb-cycle:example=168-84")
	if c.Girth() != 12 || hasCycleCodeword(c, 16) {
		t.Errorf("girth %d, or a cycle up to length 16 carries a codeword", c.Girth())
	}
	if !hasCycleCodeword(c, 22) {
		t.Error("the search finds no codeword even among thousands of long cycles")
	}
	generator := generatorOf(t, c)
	for j, want := range [][2]int{{40, 0}, {14, 1}, {15, 0}, {47, 1}, {32, 3}, {48, 4}, {63, 2}, {40, 1}, {28, 6}, {41, 5}, {52, 1}, {54, 1}} {
		if got := generator[j]; got != (code.Circulant{Column: j, Value: gf2m.Element(want[0]), Shift: want[1]}) {
			t.Errorf("G[0][%d] is %+v, want %v", j, got, want)
		}
	}
}

func TestCycleSearchMatchesTheFixedCode(t *testing.T) {
	for _, name := range []string{"nb-cycle:q=64,l=7,k=12,h1=6,seed=1", "nb-cycle:q=64,l=7,k=12,h1=6,seed=2"} {
		if c := mustLookup(t, name); c.Girth() != 12 || hasCycleCodeword(c, 16) {
			t.Errorf("%s: girth %d, or a cycle up to length 16 carries a codeword", name, c.Girth())
		}
	}
}

// Even where the search cannot clear the short cycles, the rings must stay invertible.
func TestCycleCodesHaveOneCirculantInEachGeneratorBlock(t *testing.T) {
	for name, blocks := range map[string]int{
		"nb-cycle:q=4,l=2,k=9,h1=2,h2=3":     9 * 5,
		"nb-cycle:q=256,l=31,k=10,h1=4,h2=6": 10 * 10,
	} {
		c := mustLookup(t, name)
		if got := len(generatorOf(t, c)); got != blocks || c.Rank() != c.Rows() || slices.Max(c.ColumnDegrees()) != 2 {
			t.Errorf("%s: %d circulants, want %d; rank %d of %d", name, got, blocks, c.Rank(), c.Rows())
		}
	}
}
