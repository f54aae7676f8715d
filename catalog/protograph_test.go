package catalog

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func TestLiftsKeepTheProtograph(t *testing.T) {
	base := [][]int{{3, 1, 0, 2}, {1, 2, 1, 1}}
	for _, z := range []int{1, 2, 4, 5} {
		for seed := range uint64(5) {
			const size = 40
			c, err := Protograph(base, []int{1}, z, size, seed)
			if err != nil {
				t.Fatal(err)
			}
			m := z * size
			got, want := make([][4]int, c.Rows()), make([][4]int, 2*m)
			for e := range c.Entries() {
				got[e.Row][e.Column/m]++
				want[e.Row] = [4]int(base[e.Row/m])
			}
			if !reflect.DeepEqual(got, want) || runs(c.ColumnDegrees()) != fmt.Sprintf("4×%d 3×%[1]d 1×%[1]d 3×%[1]d", m) {
				t.Errorf("%s has other edges than its protograph", c.Name())
			}
			if c.Girth() < 6 || !slices.Equal(c.Punctured(), code.Range(m, 2*m)) {
				t.Errorf("%s has girth %d, or punctures other bits than node 1", c.Name(), c.Girth())
			}
		}
	}
}

// peel is the bit-level iterative encoder: it keeps solving checks that have
// one unknown, and returns the number of XORs that this took.
func peel(t *testing.T, checks [][]int, word []uint32, known []bool) (xors int) {
	t.Helper()
	for slices.Contains(known, false) {
		stalled := true
		for _, check := range checks {
			unknown := slices.DeleteFunc(slices.Clone(check), func(column int) bool { return known[column] })
			if len(unknown) != 1 {
				continue
			}
			inputs := slices.DeleteFunc(slices.Clone(check), func(column int) bool { return !known[column] })
			bit := word[inputs[0]]
			for _, column := range inputs[1:] {
				bit ^= word[column]
				xors++
			}
			word[unknown[0]], known[unknown[0]], stalled = bit, true, false
		}
		if stalled {
			t.Fatal("the encoder stalled")
		}
	}
	return xors
}

// countXORs encodes with the message at the given positions, and requires the oracle's word.
func countXORs(t *testing.T, c *code.Code, positions []int, impliedChecks ...[]int) int {
	t.Helper()
	checks := make([][]int, c.Rows())
	for e := range c.Entries() {
		checks[e.Row] = append(checks[e.Row], e.Column)
	}
	message := oracle.Unpack(vectors.Message(c.Name(), len(positions)), len(positions), 1)
	word, known := make([]uint32, c.Columns()), make([]bool, c.Columns())
	for i, p := range positions {
		word[p], known[p] = message[i], true
	}
	xors := peel(t, append(impliedChecks, checks...), word, known)
	if !slices.Equal(positions, c.MessagePositions()) || !slices.Equal(word, bridge.Reference(t, c).Word(message)) {
		t.Errorf("%s: not the reference codeword", c.Name())
	}
	return xors
}

func TestXORsOfTheAccumulatorCodes(t *testing.T) {
	for _, lift := range []struct{ z, t, seed int }{{4, 16, 1}, {4, 16, 2}, {4, 16, 3}, {4, 15, 1}, {1, 64, 1}, {6, 10, 1}, {4, 128, 1}} {
		m := lift.z * lift.t
		if testing.Short() && m > 64 {
			continue
		}
		parameters := fmt.Sprintf(":z=%d,t=%d,seed=%d", lift.z, lift.t, lift.seed)
		// One message bit starts the accumulator in the last node.
		ar4a := mustLookup(t, "ar4a"+parameters)
		if got := countXORs(t, ar4a, append(code.Range(0, 2*m), 4*m)); got != 9*m-4 || ar4a.Girth() < 6 {
			t.Errorf("%s: %d XORs, want %d; girth %d", ar4a.Name(), got, 9*m-4, ar4a.Girth())
		}
		// In AR3A, the last checks add up to even parity on the second node.
		ar3a := mustLookup(t, "ar3a"+parameters)
		if got := countXORs(t, ar3a, append(code.Range(0, 2*m-1), 4*m), code.Range(m, 2*m)); got != 9*m-5 || ar3a.Girth() < 6 {
			t.Errorf("%s: %d XORs, want %d; girth %d", ar3a.Name(), got, 9*m-5, ar3a.Girth())
		}
	}
}

func TestXORsWithoutAStall(t *testing.T) {
	for _, name := range []string{"protograph:base=23100-11210-21011,t=32", "dvbs2-16200-14400"} {
		c := mustLookup(t, name)
		if testing.Short() && c.N() > 1000 {
			continue
		}
		if got, want := countXORs(t, c, code.Range(0, c.K())), c.NumEntries()-2*c.Rows(); got != want {
			t.Errorf("%s: %d XORs, want E−2R = %d", name, got, want)
		}
	}
}
