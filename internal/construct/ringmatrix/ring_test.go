package ringmatrix

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

func drawField(t *rapid.T) *gf2m.Field {
	f, err := gf2m.New(rapid.IntRange(2, 8).Draw(t, "bits"))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func drawBlock(t *rapid.T, f *gf2m.Field, z int) Block {
	return Block{gf2m.Element(rapid.IntRange(1, f.Size()-1).Draw(t, "value")), rapid.IntRange(0, z-1).Draw(t, "shift")}
}

// drawRing returns a ring that meets both conditions of the closed form.
func drawRing(t *rapid.T, f *gf2m.Field, z int) Matrix {
	m := Matrix{Field: f, Z: z}
	shifts, logs := 0, 0
	for range rapid.IntRange(2, 5).Draw(t, "h") {
		a, b := drawBlock(t, f, z), drawBlock(t, f, z)
		m.Diagonal, m.Next = append(m.Diagonal, a), append(m.Next, b)
		shifts += a.Shift - b.Shift + z
		logs += f.Log(a.Value) - f.Log(b.Value)
	}
	m.Next[0].Shift = (m.Next[0].Shift + shifts) % z
	if logs%(f.Size()-1) == 0 {
		m.Next[0].Value = f.Mul(m.Next[0].Value, 2)
	}
	return m
}

func TestInverseGivesTheIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, z := drawField(t), rapid.IntRange(1, 12).Draw(t, "z")
		m := drawRing(t, f, z)
		seed, err := m.seed()
		if err != nil {
			t.Fatal(err)
		}
		inverse := make([][]Block, len(m.Diagonal))
		for j := range inverse {
			for i, block := range m.inverseColumn(seed, j) {
				inverse[i] = append(inverse[i], block)
			}
		}
		for i := range inverse {
			for j := range inverse {
				product := make([]gf2m.Element, z)
				for _, pair := range [][2]Block{{m.Diagonal[i], inverse[i][j]}, {m.Next[i], inverse[(i+1)%len(inverse)][j]}} {
					product[(pair[0].Shift+pair[1].Shift)%z] ^= f.Mul(pair[0].Value, pair[1].Value)
				}
				if i == j {
					product[0] ^= 1
				}
				if slices.Max(product) != 0 {
					t.Fatalf("block (%d,%d) differs from the identity's by %v", i, j, product)
				}
			}
		}
	})
}

func TestGeneratorAgreesWithTheOracle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, z, k := drawField(t), rapid.IntRange(1, 7).Draw(t, "z"), rapid.IntRange(1, 3).Draw(t, "k")
		var rings []Matrix
		m := 0
		for range rapid.IntRange(1, 3).Draw(t, "rings") {
			rings = append(rings, drawRing(t, f, z))
			m += len(rings[len(rings)-1].Next)
		}
		s := code.Structure{Z: z, BlockRows: m, BlockColumns: k + m}
		var blocks []oracle.Circulant
		place := func(row, column int, b Block) {
			s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: column, Shift: b.Shift, Value: b.Value})
			blocks = append(blocks, oracle.Circulant{Row: row, Column: column, Shift: b.Shift, Value: uint32(b.Value)})
		}
		rows, columns := rapid.Permutation(code.Range(0, m)).Draw(t, "rows"), rapid.Permutation(code.Range(k, k+m)).Draw(t, "columns")
		for _, ring := range rings {
			h := len(ring.Next)
			for i := range h {
				place(rows[i], columns[i], ring.Diagonal[i])
				place(rows[i], columns[(i+1)%h], ring.Next[i])
			}
			rows, columns = rows[h:], columns[h:]
		}
		for i := range 3 * k {
			place(rapid.IntRange(0, m-1).Draw(t, "row"), i%k, drawBlock(t, f, z))
		}

		generator, err := Generator(s, f)
		if err != nil {
			t.Fatal(err)
		}
		message := rapid.SliceOfN(rapid.Uint32Range(0, uint32(f.Size()-1)), k*z, k*z).Draw(t, "message")
		word := slices.Concat(message, make([]uint32, m*z))
		for _, g := range generator {
			for r := range z {
				word[(k+g.Column)*z+(r+g.Shift)%z] ^= uint32(f.Mul(g.Value, gf2m.Element(message[g.Row*z+r])))
			}
		}
		reference, err := oracle.New(oracle.Definition{Columns: len(word), Entries: oracle.Expand(z, blocks), Polynomial: f.Polynomial()})
		if err != nil || !slices.Equal(word, reference.Word(message)) {
			t.Fatalf("not the reference codeword (error %v)", err)
		}
	})
}

func TestReasons(t *testing.T) {
	f, err := gf2m.New(2)
	if err != nil {
		t.Fatal(err)
	}
	for want, damage := range map[string]func(*code.Structure){
		"sum to":         func(s *code.Structure) { s.Circulants[0].Shift = 1 },
		"singular":       func(s *code.Structure) { s.Circulants[0].Value = 1 },
		"block column 1": func(s *code.Structure) { s.Circulants[3].Column = 0 },
		"block column 0": func(s *code.Structure) { s.Circulants[0].Row = 1 },
		"square":         func(s *code.Structure) { s.Staircase = true },
	} {
		s := code.Structure{Z: 5, BlockRows: 2, BlockColumns: 3, Circulants: []code.Circulant{
			{Row: 0, Column: 1, Value: 2}, {Row: 0, Column: 2, Value: 1}, {Row: 1, Column: 1, Value: 1}, {Row: 1, Column: 2, Value: 1},
		}}
		damage(&s)
		if _, err := Generator(s, f); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
