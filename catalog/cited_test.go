package catalog

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
)

// sharedBits counts, for each pair of checks that have any, the bits in both.
func sharedBits(c *code.Code) (pairs, most int) {
	checks, shared := make([][]int, c.Columns()), map[[2]int]int{}
	for e := range c.Entries() {
		for _, other := range checks[e.Column] {
			pair := [2]int{min(other, e.Row), max(other, e.Row)}
			shared[pair]++
			most = max(most, shared[pair])
		}
		checks[e.Column] = append(checks[e.Column], e.Row)
	}
	return len(shared), most
}

func TestGirthsOfTheGroupCodes(t *testing.T) {
	for name, want := range map[string]int{"margulis:p=5": 6, "margulis:p=7": 8, "margulis:p=11": 8, "ramanujan:q=13": 8, "ramanujan:q=17": 12} {
		c := mustLookup(t, name)
		if degrees := runs(c.ColumnDegrees()) + " " + runs(c.RowDegrees()); c.Girth() != want || degrees != fmt.Sprintf("3×%d 6×%d", c.N(), c.N()/2) {
			t.Errorf("%s: girth %d and degrees %s, want girth %d and (3,6)", name, c.Girth(), degrees, want)
		}
	}
}

func TestDesignsMeetEveryPairOfChecksOnce(t *testing.T) {
	for w, want := range map[int][]int{4: {1, 6, 8, 9, 15, 19, 20, 23}, 5: {2, 3, 12, 14, 21}} {
		for blocks := 1; blocks <= 23; blocks++ {
			c, err := BIBD(w, blocks)
			if (err == nil) != slices.Contains(want, blocks) {
				t.Errorf("w=%d, t=%d: error %v", w, blocks, err)
			}
			if err != nil {
				continue
			}
			if pairs, most := sharedBits(c); most != 1 || pairs != c.Rows()*(c.Rows()-1)/2 {
				t.Errorf("%s: %d pairs of checks meet, in up to %d bits", c.Name(), pairs, most)
			}
		}
	}
}

func TestSplittingSharesOutTheLineAndAddsNo4Cycle(t *testing.T) {
	for _, plane := range []string{"eg:s=2", "eg:s=3", "eg:s=4", "pg:s=1", "pg:s=2", "pg:s=3"} {
		line := shiftsIn(t, mustLookup(t, plane), 0, 0)
		for columns := 2; columns <= len(line); columns++ {
			for rows := 1; rows < columns && rows*columns <= len(line); rows++ {
				c, err := Split(plane, rows, columns)
				if err != nil {
					t.Fatal(err)
				}
				var all []int
				for block := range rows * columns {
					shifts := shiftsIn(t, c, block/columns, block%columns)
					if all = append(all, shifts...); len(shifts) < len(line)/(rows*columns) || len(shifts) > len(line)/(rows*columns)+1 {
						t.Errorf("%s: a block has %d of the %d shifts", c.Name(), len(shifts), len(line))
					}
				}
				slices.Sort(all)
				if _, most := sharedBits(c); most > 1 || !slices.Equal(all, line) || c.Rows()*columns != c.N()*rows {
					t.Errorf("%s: two checks share %d bits, and the shifts are %v", c.Name(), most, all)
				}
			}
		}
	}
}

func TestSuperpositionFollowsItsBaseAndHasNo4Cycle(t *testing.T) {
	for _, pair := range [][2]string{
		{"array:p=5,gamma=2,rho=4", "pg:s=3,columns=4"}, {"array:p=7,gamma=3,rho=6", "bibd:w=4,t=6"},
		{"rs-perm:q=4,gamma=3,rho=4", "eg:s=3,columns=4"}, {"peg:n=30,m=20,dv=2", "eg:s=4,columns=6"},
	} {
		base, parts := mustLookup(t, pair[0]), mustLookup(t, pair[1])
		c := mustLookup(t, fmt.Sprintf("superposition:base=[%s],parts=[%s]", pair[0], pair[1]))
		entries := 0
		for e := range base.Entries() {
			got := shiftsIn(t, c, e.Row, e.Column)
			entries += len(got) * parts.Z()
			if !slices.ContainsFunc(code.Range(0, parts.N()/parts.Z()), func(j int) bool { return slices.Equal(got, shiftsIn(t, parts, 0, j)) }) {
				t.Errorf("%s: block (%d, %d) is no part", c.Name(), e.Row, e.Column)
			}
		}
		if _, most := sharedBits(c); most > 1 || entries != c.NumEntries() || c.N() != base.N()*parts.Z() {
			t.Errorf("%s: two checks share %d bits, and %d of %d entries lie on the base", c.Name(), most, entries, c.NumEntries())
		}
	}
}

// distance goes through the null space of an H of up to 128 columns.
func distance(c *code.Code) int {
	type vector [2]uint64
	type pair struct {
		syndrome []bool
		word     vector
	}
	columns := make([]pair, c.N())
	for j := range columns {
		columns[j].syndrome = make([]bool, c.Rows())
		columns[j].word[j/64] = 1 << (j % 64)
	}
	for e := range c.Entries() {
		columns[e.Column].syndrome[e.Row] = true
	}
	var basis []vector
	for j, column := range columns {
		pivot := slices.Index(column.syndrome, true)
		if pivot < 0 {
			basis = append(basis, column.word)
			continue
		}
		for i := j + 1; i < len(columns); i++ {
			if later := &columns[i]; later.syndrome[pivot] {
				later.word = vector{later.word[0] ^ column.word[0], later.word[1] ^ column.word[1]}
				for r, one := range column.syndrome {
					later.syndrome[r] = later.syndrome[r] != one
				}
			}
		}
	}
	least, word := c.N(), vector{}
	for i := uint(1); i < 1<<len(basis); i++ {
		next := basis[bits.TrailingZeros(i)]
		word = vector{word[0] ^ next[0], word[1] ^ next[1]}
		least = min(least, bits.OnesCount64(word[0])+bits.OnesCount64(word[1]))
	}
	return least
}

func TestProductMultipliesLengthDimensionAndDistance(t *testing.T) {
	// The planes give (3,1,3), (7,3,4) and (15,7,5) codes.
	for name, want := range map[string][3]int{
		"product:first=pg:s=1,second=pg:s=1": {49, 9, 16},
		"product:first=eg:s=1,second=eg:s=2": {45, 7, 15},
		"product:first=eg:s=2,second=pg:s=1": {105, 21, 20},
	} {
		c := mustLookup(t, name)
		if _, most := sharedBits(c); [3]int{c.N(), c.K(), distance(c)} != want || most > 1 {
			t.Errorf("%s: (%d, %d, %d), want %v; two checks share %d bits", name, c.N(), c.K(), distance(c), want, most)
		}
	}
}

func TestCitedConstructionsNameTheNearestParameters(t *testing.T) {
	for text, want := range map[string]string{
		"margulis:p=9":                        "the nearest are 7 and 11",
		"margulis:p=3":                        "the nearest is 5",
		"margulis:p=2147483647":               "the nearest is 53",
		"ramanujan:q=29":                      "the nearest are 17 and 37",
		"ramanujan:q=5":                       "the nearest is 13",
		"bibd:w=4,t=13":                       "the nearest are 9 and 15",
		"bibd:w=5,t=5":                        "the nearest are 3 and 12",
		"bibd:w=5,t=0":                        "the nearest is 2",
		"bibd:w=3,t=6":                        "w must be 4 or 5",
		"eg:s=3,columns=9":                    "columns must be from 1 to 8",
		"pg:s=3,rows=3,columns=4":             "rows must be from 1 to 2",
		"eg:s=3,rows=2":                       "fewer rows than columns",
		"product:first=eg:s=2":                "second is missing",
		"product:first=x,second=y":            `first: unknown code "x"`,
		"product:first=[eg:s=2,second=eg:s=2": "second is missing",
		"product:first=eg:s=2,second=array:p=5,gamma=2,rho=3":             "square brackets",
		"product:first=eg:s=2,second=margulis:p=6":                        "the nearest are 5 and 7",
		"product:first=eg:s=2,second=nr-bg2-z2":                           "puncturing",
		"product:first=eg:s=1,second=[product:first=a,second=b]":          "itself",
		"product:first=dvbs2-16200-7200,second=dvbs2-16200-7200":          "the limits are",
		"superposition:base=eg:s=2,parts=wifi-648-324":                    "one row of circulants",
		"superposition:base=eg:s=2,parts=[pg:s=3,columns=3]":              "at least 4",
		"superposition:base=[rs-gft:q=15,n=15,m=4],parts=[bibd:w=4,t=15]": "has 4-cycles",
	} {
		_, err := Lookup(text)
		if !errors.Is(err, code.ErrInvalid) && !errors.Is(err, code.ErrTooLarge) || errors.Is(err, ErrUnknown) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
