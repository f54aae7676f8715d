package oracle

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// hamming has the checks c4 = c0+c1+c2, c5 = c1+c2+c3, c6 = c0+c1+c3, and their sum.
func hamming() Definition {
	return Definition{Columns: 7, Entries: Ones([][]int{{0, 1, 2, 4}, {1, 2, 3, 5}, {0, 1, 3, 6}, {1, 4, 5, 6}})}
}

func TestTransmittedWord(t *testing.T) {
	for name, tc := range map[string]struct {
		change        func(*Definition)
		k, n          int
		message, want byte
	}{
		"plain":      {func(*Definition) {}, 4, 7, 0b1000_1111, 0b1000_1010},
		"shortened":  {func(d *Definition) { d.Shortened = []int{0} }, 3, 6, 0b100_00000, 0b100_111_00},
		"punctured":  {func(d *Definition) { d.Punctured = []int{1, 5} }, 4, 5, 0b1000_0000, 0b100_11_000},
		"padded":     {func(d *Definition) { d.Padding = 1 }, 4, 8, 0b0100_0000, 0b0100_1110},
		"positioned": {func(d *Definition) { d.MessagePositions = []int{6, 3, 4, 5} }, 4, 7, 0b1010_0000, 0b1000_1010},
	} {
		def := hamming()
		tc.change(&def)
		c, err := New(def)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := c.Encode([]byte{tc.message})
		if c.Rank() != 3 || c.K() != tc.k || c.N() != tc.n || !bytes.Equal(got, []byte{tc.want}) {
			t.Errorf("%s: rank %d, (%d,%d), word %08b; want 3, (%d,%d), %08b", name, c.Rank(), c.N(), c.K(), got, tc.n, tc.k, tc.want)
		}
	}
}

func TestRejectsOtherThanInformationSets(t *testing.T) {
	for _, positions := range [][]int{{0, 1, 2, 4}, {0, 1, 2}, {0, 1, 2, 3, 4}, {0, 1, 2, 2}, {}} {
		def := hamming()
		def.MessagePositions = positions
		if _, err := New(def); !errors.Is(err, ErrNotInformationSet) {
			t.Errorf("%v: got %v", positions, err)
		}
	}
}

func TestField(t *testing.T) {
	f := newField(0x43)
	if a, b := f.multiply(2, 32), f.multiply(32, 32); a != 3 || b != 48 {
		t.Errorf("2·32 = %d and 32·32 = %d in GF(64), want 3 and 48", a, b)
	}
	for a := uint32(1); a < 64; a++ {
		if f.multiply(a, f.inverse(a)) != 1 {
			t.Errorf("%d is not the inverse of %d", f.inverse(a), a)
		}
	}
}

// A column carries the message exactly when some codeword starts there, which
// a search of all words shows without any elimination.
func TestAgainstExhaustiveSearch(t *testing.T) {
	const columns, width = 5, 2
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		def := Definition{Columns: columns, Polynomial: 0b111}
		for range 7 {
			def.Entries = append(def.Entries, Entry{rng.IntN(4), rng.IntN(columns), 1 + rng.Uint32N(3)})
		}
		c, err := New(def)
		if err != nil {
			t.Fatal(err)
		}
		var starts []int
		for w := 1; w < 1<<(columns*width); w++ {
			word := Unpack([]byte{byte(w >> 2), byte(w << 6)}, columns, width)
			if !def.Satisfies(word) {
				continue
			}
			starts = append(starts, slices.IndexFunc(word, func(s uint32) bool { return s != 0 }))
			var message []uint32
			for _, p := range c.MessagePositions() {
				message = append(message, word[p])
			}
			if got := c.Word(message); !slices.Equal(got, word) {
				t.Fatalf("%v: message %v gives %v, want %v", def, message, got, word)
			}
		}
		slices.Sort(starts)
		if want := slices.Compact(starts); !slices.Equal(c.MessagePositions(), want) {
			t.Fatalf("%v: message positions %v, want %v", def, c.MessagePositions(), want)
		}
	}
}

func TestExpandShiftsRight(t *testing.T) {
	got := Expand(3, []Circulant{{Row: 1, Column: 2, Shift: 1, Value: 5}})
	if want := []Entry{{3, 7, 5}, {4, 8, 5}, {5, 6, 5}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
