package code_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

var hammingRows = [][]int{{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}}

func hamming(tb testing.TB, opts ...code.Option) *code.Code {
	tb.Helper()
	c, err := code.FromRows(7, hammingRows, opts...)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func failure(_ *code.Code, err error) error { return err }

func TestBadDefinitions(t *testing.T) {
	with := func(opts ...code.Option) error { return failure(hamming(t).With(opts...)) }
	wide, err := gf2m.New(9)
	if err != nil {
		t.Fatal(err)
	}
	twice := code.Structure{Z: 4, BlockRows: 1, BlockColumns: 2, Circulants: []code.Circulant{{0, 1, 1, 1}, {0, 1, 5, 1}}}
	for says, err := range map[string]error{
		"at least one row":         failure(code.FromRows(3, nil)),
		"row 0, column 3":          failure(code.FromRows(3, [][]int{{3}})),
		"column 1 twice":           failure(code.FromRows(3, [][]int{{1, 0, 1}})),
		"k = 0":                    failure(code.FromRows(2, [][]int{{0}, {0, 1}})),
		"the value 0":              failure(code.FromEntries(1, 2, []code.Entry{{0, 0, 0}})),
		"not in GF(2)":             failure(code.FromEntries(1, 2, []code.Entry{{0, 0, 2}})),
		"each must be at least 1":  failure(code.FromShifts(0, [][]int{{0, 0}})),
		"block row 1 has 1 shifts": failure(code.FromShifts(3, [][]int{{0, 0}, {0}})),
		"negative shift -2":        failure(code.FromShifts(3, [][]int{{0, -2}})),
		"shift 1 twice":            failure(code.FromStructure(twice)),
		"not GF(512)":              with(code.WithField(wide)),
		"padding is -1":            with(code.WithPadding(-1)),
		"position 7 is outside":    with(code.WithPunctured([]int{7})),
		"2 is listed twice":        with(code.WithPunctured([]int{2}), code.WithShortened([]int{2})),
		"all 7 columns":            with(code.WithPunctured(code.Range(0, 7))),
		"extra check 0":            with(code.WithExtraChecks([][]int{{-1}})),
		"but k is 4":               with(code.WithMessagePositions([]int{0})),
		"not an information set":   with(code.WithMessagePositions([]int{0, 1, 3, 4})),
		"column 2 depends":         with(code.WithParityFirst()),
	} {
		if !errors.Is(err, code.ErrInvalid) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want ErrInvalid saying %q", err, says)
		}
	}
}

func TestSizesBeyondTheLimits(t *testing.T) {
	wide, err := gf2m.New(8)
	if err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{
		failure(code.FromRows(code.MaxColumns+1, [][]int{{0}})),
		failure(code.FromShifts(math.MaxInt, [][]int{{0, 0}})),
		failure(code.FromStructure(code.Structure{Z: 1 << 30, BlockRows: math.MaxInt, BlockColumns: 4})),
		failure(code.FromRows(40001, append(make([][]int, 40000), code.Range(0, 40001)), code.WithField(wide))), // a core of 40,000
	} {
		if !errors.Is(err, code.ErrTooLarge) {
			t.Errorf("got %v, want ErrTooLarge", err)
		}
	}
}

func TestParityFirst(t *testing.T) {
	c, err := code.FromRows(5, [][]int{{0, 2, 3}, {1, 3, 4}, {0, 1, 2, 4}}, code.WithParityFirst())
	if err != nil || !slices.Equal(c.MessagePositions(), []int{2, 3, 4}) {
		t.Fatalf("got %v, %v", c, err)
	}
}

func TestStructureIsFoundInFlatMatrices(t *testing.T) {
	circulants := []code.Circulant{{0, 0, 1, 1}, {0, 0, 4, 1}, {0, 2, 0, 1}, {1, 1, 3, 1}, {1, 2, 5, 1}}
	for _, staircase := range []bool{false, true} {
		want := code.Structure{Z: 6, BlockRows: 2, BlockColumns: 3, Circulants: circulants, Staircase: staircase}
		blocks, err := code.FromStructure(want)
		if err != nil {
			t.Fatal(err)
		}
		entries := slices.Collect(blocks.Entries())
		slices.Reverse(entries)
		flat, err := code.FromEntries(blocks.Rows(), blocks.Columns(), entries)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := flat.Structure(); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
		if flat, err = code.FromEntries(blocks.Rows(), blocks.Columns(), entries[:len(entries)-1]); err != nil || flat.Z() != 0 {
			t.Errorf("with an entry missing: Z = %d, error %v", flat.Z(), err)
		}
	}
}

// naiveGirth removes each edge in turn and finds the shortest way round it.
func naiveGirth(c *code.Code) (girth int) {
	edges := slices.Collect(c.Entries())
	for _, removed := range edges {
		distance := map[int]int{removed.Column: 0}
		for d, before := 0, 0; len(distance) > before; d++ {
			before = len(distance)
			for _, e := range edges {
				for _, ends := range [][2]int{{e.Column, ^e.Row}, {^e.Row, e.Column}} {
					from, reached := distance[ends[0]]
					if _, seen := distance[ends[1]]; e != removed && reached && from == d && !seen {
						distance[ends[1]] = d + 1
					}
				}
			}
		}
		if d, ok := distance[^removed.Row]; ok && (girth == 0 || d+1 < girth) {
			girth = d + 1
		}
	}
	return girth
}

func TestGirth(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 1)), map[int]bool{}
	for round := range 170 {
		z, shifts, columns := 1+random.IntN(5), make([][]int, 3), 4
		if round >= 150 { // searched from the rows
			z, shifts, columns = 3+z, shifts[:2], 9
		}
		for r := range shifts {
			for range columns {
				shifts[r] = append(shifts[r], max(random.IntN(2*z)-z+1, 0)-random.IntN(2))
			}
		}
		c, err := code.FromShifts(z, shifts)
		if err != nil {
			t.Fatal(err)
		}
		want := naiveGirth(c)
		if seen[want] = true; c.Girth() != want {
			t.Fatalf("z = %d, %v: girth %d, want %d", z, shifts, c.Girth(), want)
		}
	}
	if !seen[0] || !seen[4] || !seen[6] || !seen[8] {
		t.Errorf("the cases cover only the girths %v", seen)
	}
}

func TestCheckAcceptsExactlyTheCodewords(t *testing.T) {
	c := hamming(t, code.WithPadding(1))
	for word := range 256 {
		var want []gf2m.Element
		for _, row := range hammingRows {
			sum := 0
			for _, column := range row {
				sum ^= word >> (7 - column) & 1
			}
			want = append(want, gf2m.Element(sum))
		}
		if got, err := c.Syndrome([]byte{byte(word)}); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%08b: syndrome %v, want %v (error %v)", word, got, want, err)
		}
		if err := c.Check([]byte{byte(word)}); (err == nil) != (word&1 == 0 && slices.Max(want) == 0) {
			t.Fatalf("%08b: %v", word, err)
		}
	}
}

func TestCheckBatchNamesTheFirstBadFrame(t *testing.T) {
	words := make([]byte, 1500)
	words[1029], words[1400] = 0x10, 0x20
	var bad *code.FrameError
	if err := hamming(t).CheckBatch(words); !errors.As(err, &bad) || bad.Frame != 1029 || !errors.Is(err, code.ErrNotCodeword) {
		t.Errorf("got %v", err)
	}
}

func TestReceivingRefusesBadBuffers(t *testing.T) {
	c, memory := hamming(t), make([]byte, 4)
	_, syndromeErr := c.Syndrome(nil)
	for _, err := range []error{syndromeErr, c.Check(memory), c.Extract(memory[:2], memory[3:]), c.ExtractBatch(memory[:1], memory[2:])} {
		if !errors.Is(err, code.ErrLength) {
			t.Errorf("got %v, want ErrLength", err)
		}
	}
	if err := c.ExtractBatch(memory[:2], memory[1:3]); !errors.Is(err, code.ErrOverlap) {
		t.Errorf("got %v, want ErrOverlap", err)
	}
}

func TestCodesDoNotShareMemoryWithCallers(t *testing.T) {
	punctured, positions := []int{6}, []int{3, 2, 1, 0}
	c := hamming(t, code.WithPunctured(punctured), code.WithMessagePositions(positions))
	punctured[0], positions[0], c.Punctured()[0], c.MessagePositions()[1] = 0, 9, 1, 9
	if full := c.Unpunctured(); full.N() != 7 || c.Punctured()[0] != 6 || !slices.Equal(full.MessagePositions(), []int{3, 2, 1, 0}) {
		t.Errorf("n = %d, punctured %v, positions %v", full.N(), c.Punctured(), full.MessagePositions())
	}
}

// coupledRows returns a spatially coupled (3,6) matrix: a band of permutations.
func coupledRows(sections, size int) [][]int {
	random, rows := rand.New(rand.NewPCG(1, 2)), make([][]int, (sections+2)*size)
	for block := range 2 * sections {
		for reach := range 3 {
			for i, column := range random.Perm(size) {
				r := (block/2+reach)*size + i
				rows[r] = append(rows[r], block*size+column)
			}
		}
	}
	return rows
}

// Half of the last columns of a banded matrix carry message, which would make a
// core of them.
func TestBandedMatrices(t *testing.T) {
	rows := coupledRows(150, 20)
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	c, err := code.FromRows(6000, rows, code.WithShortened([]int{17, 5999}))
	if err != nil {
		t.Fatal(err)
	}
	if want := bridge.Reference(t, c).MessagePositions(); !slices.Equal(c.MessagePositions(), want) {
		t.Errorf("got %d message positions that are not the oracle's %d", c.K(), len(want))
	}

	const checks = 50000 // of 4 bits and of 5 in turn, each ending in its parity
	var want []int
	rows = nil
	for i := range checks {
		first := len(want) + i
		rows, want = append(rows, code.Range(first, first+4+i%2)), append(want, code.Range(first, first+3+i%2)...)
	}
	if c, err = code.FromRows(len(want)+checks, rows); err != nil || !slices.Equal(c.MessagePositions(), want) {
		t.Errorf("separate parity checks: wrong positions, or error %v", err)
	}
}

func TestOptionsKeepTheirOwnLists(t *testing.T) {
	buffer := []int{0}
	opts := []code.Option{code.WithShortened(buffer)}
	buffer[0] = 1
	opts = append(opts, code.WithPunctured(buffer))
	buffer[0] = 2
	opts = append(opts, code.WithExtraChecks([][]int{buffer}))
	buffer[0] = 3
	opts = append(opts, code.WithMessagePositions(buffer))
	buffer[0] = 4
	c, err := code.FromRows(5, [][]int{{0, 1, 3}, {2, 3, 4}}, opts...)
	if err != nil {
		t.Fatal(err)
	}
	if got := slices.Concat(c.Shortened(), c.Punctured(), c.ExtraChecks()[0], c.MessagePositions()); !slices.Equal(got, []int{0, 1, 2, 3}) {
		t.Errorf("the lists are %v", got)
	}
}
