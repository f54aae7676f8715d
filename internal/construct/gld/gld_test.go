package gld_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/construct/gld"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func mustEncoder(t *testing.T, name string) (*code.Code, *gld.Encoder) {
	t.Helper()
	c, err := catalog.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	e, err := gld.NewEncoder(c)
	if err != nil {
		t.Fatal(err)
	}
	return c, e
}

func requireReferenceWord(t *testing.T, c *code.Code, e *gld.Encoder) {
	t.Helper()
	reference := bridge.Reference(t, c)
	for _, label := range []string{"a", "b", "c"} {
		message := oracle.Unpack(vectors.Message(label, c.K()), c.K(), 1)
		bits := make([]byte, len(message))
		for i, bit := range message {
			bits[i] = byte(bit)
		}
		word, err := e.Encode(bits)
		if err != nil || !slices.EqualFunc(word, reference.Word(message), func(a byte, b uint32) bool { return uint32(a) == b }) {
			t.Errorf("%s: not the reference codeword (error %v)", c.Name(), err)
		}
	}
}

func TestFiveSteps(t *testing.T) {
	for name, want := range map[string]struct{ f, gap, gapColumns, k int }{
		"gld:n=420,seed=1":          {20, 32, 32, 196},
		"gld:n=420,seed=2":          {20, 32, 32, 196},
		"gld:n=420,form=unshuffled": {20, 32, 32, 196},
		"gld:n=420,form=ordinary":   {0, 112, 112, 196},
		"gld:n=360":                 {17, 28, 28, 168}, // an odd number of constituents in the gap
		"gld:n=225,form=unshuffled": {11, 16, 0, 121},
		"gld:n=4035":                {197, 288, 288, 1883},
	} {
		if testing.Short() && want.k > 1000 {
			continue
		}
		c, e := mustEncoder(t, name)
		g := e.Graph()
		if g.Triangular() != want.f || g.Gap() != want.gap || c.K() != want.k {
			t.Errorf("%s: f = %d, gap %d, k = %d; want %+v", name, g.Triangular(), g.Gap(), c.K(), want)
		}
		if !slices.Equal(c.MessagePositions(), code.Range(0, want.k)) || !slices.Equal(e.GapColumns(), code.Range(want.k, want.k+want.gapColumns)) {
			t.Errorf("%s: the columns are not the message, then the gap", name)
		}
		requireReferenceWord(t, c, e)
	}
}

func TestShortenedCode(t *testing.T) {
	whole, _ := mustEncoder(t, "gld:n=420")
	c, err := whole.With(code.WithShortened([]int{0, 5, 100}))
	if err != nil {
		t.Fatal(err)
	}
	e, err := gld.NewEncoder(c)
	if err != nil {
		t.Fatal(err)
	}
	requireReferenceWord(t, c, e)
	if _, err := e.Encode(make([]byte, whole.K())); !errors.Is(err, code.ErrLength) {
		t.Errorf("a long message gives %v", err)
	}
}

func TestConstituentsShareAtMostOneColumn(t *testing.T) {
	for _, name := range []string{"gld:n=225", "gld:n=240,form=ordinary", "gld:n=420", "gld:n=420,form=ordinary"} {
		_, e := mustEncoder(t, name)
		for _, a := range e.Graph().Levels[0] {
			for _, b := range e.Graph().Levels[1] {
				if shared := slices.DeleteFunc(slices.Clone(a[:]), func(c int) bool { return !slices.Contains(b[:], c) }); len(shared) > 1 {
					t.Fatalf("%s: two constituents share %v", name, shared)
				}
			}
		}
	}
}

func TestPatternsArePowersOfAlpha(t *testing.T) {
	power := uint8(1)
	for position := range gld.Length {
		if gld.Pattern(position) != power {
			t.Errorf("position %d has %d, want %d", position, gld.Pattern(position), power)
		}
		if power <<= 1; power >= 16 {
			power ^= 0b10011
		}
	}
}

func TestRecoverFromRowsAlone(t *testing.T) {
	want := gld.Regular(20)
	want.Shuffle(true, rand.New(rand.NewPCG(1, 1)).IntN)
	c, err := code.FromRows(want.Columns(), want.Rows())
	if err != nil {
		t.Fatal(err)
	}
	if got, err := gld.Recover(c); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("recovered another graph (error %v)", err)
	}
	// In this column order, level 1's parity comes first and so carries the message.
	if _, err := gld.NewEncoder(c); !errors.Is(err, gld.ErrPositions) {
		t.Errorf("NewEncoder gives %v", err)
	}
}

func TestRecoverRejectsOtherMatrices(t *testing.T) {
	for name, damage := range map[string]func(rows [][]int) [][]int{
		"a row fewer":       func(rows [][]int) [][]int { return rows[1:] },
		"an absent column":  func(rows [][]int) [][]int { rows[0] = rows[0][1:]; return rows },
		"repeated position": func(rows [][]int) [][]int { rows[1] = append(rows[1], 0); return rows },
		"two constituents":  func(rows [][]int) [][]int { rows[4] = append(rows[4], 0); return rows },
	} {
		c, err := code.FromRows(225, damage(gld.Regular(15).Rows()))
		if err != nil {
			t.Fatal(err)
		}
		if _, err := gld.NewEncoder(c); !errors.Is(err, gld.ErrNotGLD) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
