package gft

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/equations"
	"github.com/qcldpc/qcldpc/internal/program"
	"github.com/qcldpc/qcldpc/internal/tanner"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

// run interprets a flat binary program.
func run(p *program.Program, input []uint32) []uint32 {
	values, output := make([]uint32, p.Values), make([]uint32, p.OutSymbols)
	for _, span := range p.Inputs {
		values[span.Value] = input[span.At]
	}
	for _, op := range p.Ops {
		for i := range op.Results() {
			for j, term := range op.Terms {
				if op.Kind == program.Sum || op.Matrix.Row(i).At(j) == 1 {
					values[int(op.Result)+i] ^= values[term.Source]
				}
			}
		}
	}
	for _, span := range p.Outputs {
		output[span.At] = values[span.Value]
	}
	return output
}

func randomBits(random *rand.Rand, n int) []uint32 {
	bits := make([]uint32, n)
	for i := range bits {
		bits[i] = random.Uint32N(2)
	}
	return bits
}

func TestTransformIsTheFieldsTransform(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{1, 3, 9, 19, 27, 31, 45, 63, 105, 255, 273, 511} {
		c, positions := newCompiler(size), appendRange(nil, 0, size)
		task := equations.Task{Known: positions, Send: appendRange(nil, 0, 2*size)}
		coordinates := c.fourier.forward(c, task.Read(c.Builder, size), func(int) bool { return true })
		p := task.Write(c.Builder, append(slices.Concat(coordinates...), c.fourier.inverse(c, coordinates)...))

		block, word, f := randomBits(random, size), make([]gf2m.Element, size), c.fourier.field
		for i, bit := range block {
			word[i] = gf2m.Element(bit)
		}
		want, err := f.Fourier(word)
		if err != nil {
			t.Fatal(err)
		}
		got := run(p, block)
		for _, k := range c.fourier.classes {
			var value gf2m.Element
			for _, bit := range slices.Backward(got[:k.width()]) {
				value = f.Mul(value, k.root) ^ gf2m.Element(bit)
			}
			if got = got[k.width():]; value != want[k.members[0]] {
				t.Errorf("size %d: frequency %d is %d, want %d", size, k.members[0], value, want[k.members[0]])
			}
		}
		if !slices.Equal(got, block) {
			t.Errorf("size %d: the inverse gives another block", size)
		}
	}
}

// drawArray multiplies blocks by factors of x^z+1, which makes the rank differ
// from class to class, and repeats rows.
func drawArray(t *rapid.T, random *rand.Rand) array {
	z := rapid.SampledFrom([]int{1, 3, 5, 7, 9, 15, 17, 21, 23, 31, 35, 63, 85, 105, 127}).Draw(t, "size")
	a := array{Blocks: tanner.Blocks{Z: z, Rows: rapid.IntRange(1, 5).Draw(t, "rows"), Columns: rapid.IntRange(1, 7).Draw(t, "columns")}}
	classes := newTransform(z).classes
	for i := range a.Rows * a.Columns {
		shifts := random.Perm(z)[:min(random.IntN(4), z)]
		for range random.IntN(3) {
			var product []int
			for _, e := range classes[random.IntN(min(len(classes), 3))].exponents() {
				for _, shift := range shifts {
					product = append(product, (shift+e)%z)
				}
			}
			shifts = product
		}
		for _, shift := range shifts { // equal shifts cancel, here as in the oracle
			a.Circulants = append(a.Circulants, tanner.Circulant{Row: i / a.Columns, Column: i % a.Columns, Shift: shift, Value: 1})
		}
	}
	if rapid.Bool().Draw(t, "repeat") {
		for _, c := range a.ByRow()[0] {
			c.Row, c.Shift = a.Rows, (c.Shift+1)%z
			a.Circulants = append(a.Circulants, c)
		}
		a.Rows++
	}
	for range rapid.IntRange(0, 2).Draw(t, "totals") {
		a.Totals = append(a.Totals, random.Perm(a.Columns)[random.IntN(a.Columns):])
	}
	return a
}

func definitionOf(a array) oracle.Definition {
	var circulants []oracle.Circulant
	for _, c := range a.Circulants {
		circulants = append(circulants, oracle.Circulant{Row: c.Row, Column: c.Column, Shift: c.Shift, Value: 1})
	}
	def := oracle.Definition{Columns: a.Z * a.Columns, Entries: oracle.Expand(a.Z, circulants)}
	for i, summed := range a.Totals {
		for _, j := range summed {
			for _, column := range appendRange(nil, j*a.Z, a.Z) {
				def.Entries = append(def.Entries, oracle.Entry{Row: a.Z*a.Rows + i, Column: column, Value: 1})
			}
		}
	}
	return def
}

func TestSystematicGivesTheReferenceWord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		a := drawArray(t, random)
		def := definitionOf(a)
		def.Shortened = random.Perm(def.Columns)[:min(rapid.SampledFrom([]int{0, 0, 0, 1, 3}).Draw(t, "shortened"), def.Columns)]
		reference, err := oracle.New(def)
		if err != nil {
			t.Fatal(err)
		}
		task := equations.Task{Known: reference.MessagePositions(), Zero: def.Shortened, Send: appendRange(nil, 0, def.Columns)}
		for _, viaSyndrome := range []bool{false, true} {
			p, err := compileVia(a, task, viaSyndrome)
			if err != nil && len(def.Shortened) > 0 {
				continue // shortening a parity position may move it to another block
			}
			if err != nil {
				t.Fatal(err)
			}
			for range 4 {
				message := randomBits(random, reference.K())
				if got, want := run(p, message), reference.Word(message); !slices.Equal(got, want) {
					t.Fatalf("via the syndrome %v: got %v, want %v", viaSyndrome, got, want)
				}
			}
		}
	})
}

func reedSolomonArray(q, n, m int) array {
	a := array{Blocks: tanner.Blocks{Z: q, Rows: m, Columns: n}}
	for at := range m * n {
		a.Circulants = append(a.Circulants, tanner.Circulant{Row: at / n, Column: at % n, Shift: q / n * (at/n + 1) * (at % n) % q, Value: 1})
	}
	return a
}

// The free classes of a block have as many coordinates as it has message bits.
func TestClassesAndMessageBitsPerBlock(t *testing.T) {
	for _, want := range []struct {
		q, n, m, classes int
		runs             [][2]int // message bits, and how many blocks have them
	}{
		{63, 63, 30, 13, [][2]int{{63, 33}, {27, 9}, {15, 12}, {9, 2}, {3, 4}, {1, 2}, {0, 1}}},
		{31, 31, 5, 7, [][2]int{{31, 26}, {1, 4}, {0, 1}}},
		{63, 7, 3, 13, [][2]int{{63, 4}, {9, 2}, {0, 1}}},
		{127, 127, 6, 19, [][2]int{{127, 121}, {1, 5}, {0, 1}}},
		{255, 17, 4, 35, [][2]int{{255, 13}, {15, 3}, {0, 1}}},
		{7, 7, 3, 3, [][2]int{{7, 4}, {1, 2}, {0, 1}}},
	} {
		a, classes := reedSolomonArray(want.q, want.n, want.m), newTransform(want.q).classes
		free := make([]int, a.Columns)
		for _, k := range classes {
			r := a.relate(k, 0)
			for j := range free {
				if !r.isPivot(j) {
					free[j] += k.width()
				}
			}
		}
		var profile, message []int
		for _, run := range want.runs {
			profile = append(profile, slices.Repeat(run[:1], run[1])...)
		}
		if len(classes) != want.classes || !slices.Equal(free, profile) {
			t.Fatalf("%v: %d classes and message bits %v", want, len(classes), free)
		}

		for j, bits := range profile {
			message = appendRange(message, j*a.Z, bits)
		}
		task := equations.Task{Known: message, Send: appendRange(nil, 0, a.Z*a.Columns)}
		guess, guessErr := guessCounts(a, task)
		p, err := systematic(a, task)
		if err != nil || guessErr != nil {
			t.Fatal(err, guessErr)
		}
		exact := p.WithoutMatrices().Counts()
		for _, viaSyndrome := range []bool{false, true} {
			if want.q > 63 {
				break
			}
			if other, err := compileVia(a, task, viaSyndrome); err != nil || 10*exact.Terms > 11*other.WithoutMatrices().Counts().Terms {
				t.Errorf("%v: the other route is over a tenth shorter (error %v)", want, err)
			}
		}
		if guess.Terms > exact.Terms || guess.Sums > exact.Sums {
			t.Errorf("%v: the guess %+v exceeds %+v", want, guess, exact)
		}
	}
}

func TestManyRedundantRowsAreRefused(t *testing.T) {
	a := array{Blocks: tanner.Blocks{Z: 3, Rows: 20000, Columns: 2}}
	if _, err := systematic(a, equations.Task{Known: []int{0, 1, 2}}); !errors.Is(err, program.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
