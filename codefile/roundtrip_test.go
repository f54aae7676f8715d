package codefile_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/codefile"
)

// These tests write matrices with writers of their own, and read them back.

// TestMain seeds the property tests; -rapid.seed and -rapid.checks explore further.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the flag exists and takes any number
	if flag.Parse(); testing.Short() {
		_ = flag.Set("rapid.checks", "12")
	}
	os.Exit(m.Run())
}

// grid is every number of a matrix or a table.
type grid [][]int

func newGrid(rows, columns int, at func(row, column int) int) grid {
	g := make(grid, rows)
	for i := range g {
		for j := range columns {
			g[i] = append(g[i], at(i, j))
		}
	}
	return g
}

func (g grid) transposed() grid {
	return newGrid(len(g[0]), len(g), func(i, j int) int { return g[j][i] })
}

func (g grid) each(change func(i int, row []int) []int) (changed grid) {
	for i, row := range g {
		changed = append(changed, change(i, slices.Clone(row)))
	}
	return changed
}

// lists returns where each row is not 0.
func (g grid) lists(origin int) grid {
	return g.each(func(_ int, row []int) (list []int) {
		for j, value := range row {
			if value != 0 {
				list = append(list, j+origin)
			}
		}
		return list
	})
}

func (g grid) pairs(origin int) (pairs grid) {
	for i, list := range g.lists(origin) {
		for _, j := range list {
			pairs = append(pairs, []int{i + origin, j})
		}
	}
	return pairs
}

func (g grid) widest() int {
	return len(slices.MaxFunc(g, func(a, b []int) int { return len(a) - len(b) }))
}

func (g grid) padded(with, extra int) grid {
	width := g.widest() + extra
	return g.each(func(_ int, row []int) []int { return append(row, slices.Repeat([]int{with}, width-len(row))...) })
}

// text writes each row in the format, with its numbers joined by the separator.
func (g grid) text(format, separator string) string {
	var text strings.Builder
	for _, row := range g {
		fmt.Fprintf(&text, format+"\n", strings.ReplaceAll(strings.Trim(fmt.Sprint(row), "[]"), " ", separator))
	}
	return text.String()
}

func (g grid) spelled() string { return strings.Join(strings.Fields(g.text("%s", "")), " ") }

// expanded returns the H of a table of shifts.
func (g grid) expanded(z int) grid {
	return newGrid(len(g)*z, len(g[0])*z, func(i, j int) int {
		if shift := g[i/z][j/z]; shift >= 0 && (i+shift)%z == j%z {
			return 1
		}
		return 0
	})
}

func drawRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// drawChecks returns a wide H with 2 to 4 ones in a column, and rows of even weight.
func drawChecks(t *rapid.T) grid {
	rows, random := rapid.IntRange(16, 30).Draw(t, "rows"), drawRandom(t)
	h := newGrid(rows, rows+rapid.IntRange(8, 30).Draw(t, "k"), func(int, int) int { return 0 })
	var deck []int
	for j := range h[0] {
		for range 2 + random.IntN(3) {
			if len(deck) == 0 {
				deck = random.Perm(rows)
			}
			h[deck[0]][j], deck = 1, deck[1:]
		}
	}
	return h
}

// drawShifts returns a wide table with a zero block, and no empty row or column.
func drawShifts(t *rapid.T) (_ grid, z int) {
	rows, z, random := rapid.IntRange(2, 5).Draw(t, "rows"), rapid.IntRange(2, 9).Draw(t, "z"), drawRandom(t)
	return newGrid(rows, rows+rapid.IntRange(2, 6).Draw(t, "more"), func(i, j int) int {
		if j%rows != i && (j < 2 || random.IntN(2) == 0) {
			return -1
		}
		return random.IntN(z)
	}), z
}

func wantRead(t *rapid.T, how, text string, want grid, opts ...codefile.Option) {
	t.Helper()
	f, err := codefile.Read(strings.NewReader(text), opts...)
	if err != nil {
		t.Fatalf("%s: %v\n%s", how, err, text)
	}
	if spelled(f.Code) != want.spelled() {
		t.Fatalf("%s: another matrix, of %d by %d\n%s", how, f.Code.Rows(), f.Code.Columns(), text)
	}
}

func inJSON[Value grid | int | map[string]json.RawMessage | []int](value Value) json.RawMessage {
	text, _ := json.Marshal(value)
	return text
}

func listTexts(lists grid, origin, rows, columns int) map[string]string {
	counted := lists.each(func(_ int, list []int) []int { return slices.Insert(list, 0, len(list)) })
	numbered := func(g grid) grid {
		return g.each(func(i int, list []int) []int { return slices.Insert(list, 0, i+origin) })
	}
	labelled := ""
	for i, list := range lists {
		labelled += grid{list}.text(fmt.Sprint(i+origin, ": %s"), " ")
	}
	return map[string]string{
		"bare":     lists.text("%s", " "),
		"braced":   lists.padded(origin-1, 1).text("{%s},", ", "),
		"declared": fmt.Sprintf("short h[%d][%d] = {\n%s};", len(lists), lists.widest(), lists.padded(-1, 0).text("{%s},", ",")),
		"sized":    fmt.Sprintln(rows, columns) + counted.text("%s", "\t"),
		"numbered": fmt.Sprintln(columns, rows) + numbered(counted).text("%s", " "),
		"labelled": labelled,
		"JSON":     fmt.Sprintf(`{"n": %d, "code": {"H": %s}}`, columns, inJSON(lists)),
	}
}

func TestListsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h, origin := drawChecks(t), rapid.IntRange(0, 1).Draw(t, "origin")
		lists := rapid.SampledFrom([]grid{h, h.transposed()}).Draw(t, "side").lists(origin)
		texts := listTexts(lists, origin, len(h), len(h[0]))
		texts["PEG"] = fmt.Sprintf("%d\n%d\n%d\n", len(h[0]), len(h), h.lists(1).widest()) + h.lists(1).padded(0, 0).text("%s ", " ")
		how := rapid.SampledFrom(slices.Sorted(maps.Keys(texts))).Draw(t, "habit")
		wantRead(t, how, texts[how], h)
	})
}

func TestListsInAnyOrderAreNeverMisread(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h, origin, random := drawChecks(t), rapid.IntRange(0, 1).Draw(t, "origin"), drawRandom(t)
		lists := h.lists(origin).each(func(_ int, list []int) []int {
			random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
			return list
		})
		texts := listTexts(lists, origin, len(h), len(h[0]))
		how := rapid.SampledFrom(slices.Sorted(maps.Keys(texts))).Draw(t, "habit")
		if _, err := read(texts[how]); errors.Is(err, codefile.ErrAmbiguous) || errors.Is(err, codefile.ErrMalformed) {
			return
		}
		wantRead(t, how, texts[how], h)
	})
}

func TestPairsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h, origin := drawChecks(t), rapid.IntRange(0, 1).Draw(t, "origin")
		byColumn := h.transposed().pairs(1).each(func(_ int, pair []int) []int { return []int{pair[1], pair[0]} })
		sizes := fmt.Sprintf("nnz: %d\n# rows: %d\n# columns: %d\n", len(byColumn), len(h), len(h[0]))
		for how, text := range map[string]string{
			"bare":    h.pairs(origin).text("%s", " "),
			"triples": byColumn.text("%s 1.0", " "),
			"keys":    fmt.Sprintf("nc: %d\nmc: %d\n", len(h[0]), len(h)) + h.pairs(0).text("%s", " "),
			"printed": "H =\n\n" + byColumn.text("  (%s)   1", ","),
			"Octave":  "# name: z\n# type: scalar\n3\n\n# name: H\n# type: sparse bool matrix\n# " + sizes + byColumn.text("%s 1", " "),
		} {
			wantRead(t, how, text, h)
		}
	})
}

func TestTablesComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, z := drawShifts(t)
		rows, columns, wrap := len(b), len(b[0]), rapid.IntRange(1, 12).Draw(t, "wrap")
		wrapped := grid(slices.Collect(slices.Chunk(slices.Concat(b...), wrap))).text("%s,", ", ")
		panels, first := "B =\n", 1
		for some := range slices.Chunk(b.transposed(), wrap) {
			panels += fmt.Sprintf("\n  Columns %d through %d\n\n", first, first+len(some)-1) + some.transposed().text("  %s", "  ")
			first += len(some)
		}
		starts, inRow, shifts := []int{0}, []int{}, []int{}
		for _, column := range b.transposed() {
			for i, shift := range column {
				if shift >= 0 {
					inRow, shifts = append(inRow, i), append(shifts, (shift+z-1)%z+1)
				}
			}
			starts = append(starts, len(inRow))
		}
		for how, text := range map[string]string{
			"two sizes": fmt.Sprintf("int h[%d][%d] = {\n%s};", rows, columns, wrapped),
			"a product": fmt.Sprintf("int h[%d*%d] = {\n%s};", rows, columns, wrapped),
			"named":     "#define NO 0xFFFF\nunsigned h[][N] = {\n" + strings.ReplaceAll(b.text("{%s},", ","), "-1", "NO") + "};",
			"panels":    panels,
			"pandas": newGrid(1, columns, func(_, j int) int { return j }).text(",%s", ",") +
				b.each(func(i int, row []int) []int { return slices.Insert(row, 0, i) }).text("%s", ","),
			"compressed columns": string(inJSON(map[string]json.RawMessage{"n_rows": inJSON(rows), "n_columns": inJSON(columns),
				"qc_expansion_factor": inJSON(z), "colptr": inJSON(starts), "rowval": inJSON(inRow), "nzval": inJSON(shifts)})),
		} {
			wantRead(t, how, text, b.expanded(z), codefile.WithZ(z))
		}
	})
}

func TestShiftSetsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, _ := drawShifts(t)
		set, random := rapid.IntRange(0, 7).Draw(t, "set"), drawRandom(t)
		z := []int{2, 3, 5, 7, 9, 11, 13, 15}[set] << rapid.IntRange(0, 1).Draw(t, "power")
		text := "Row index;Column index;Set index\n;;0;1;2;3;4;5;6;7\n"
		for i, row := range b {
			label := fmt.Sprint(i)
			for j := range row {
				if row[j] >= 0 {
					shifts := newGrid(1, 8, func(int, int) int { return random.IntN(384) })
					text += shifts.text(fmt.Sprintf("%s;%d;%%s", label, j), ";")
					row[j], label = shifts[0][set], ""
				}
			}
		}
		wantRead(t, "5G", text, b.expanded(z), codefile.WithZ(z))
	})
}

func TestAddressTablesComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size, random := rapid.IntRange(2, 6), drawRandom(t)
		z, q, groups := size.Draw(t, "z"), size.Draw(t, "q"), size.Draw(t, "groups")
		m, k := z*q, z*groups
		table := make(grid, groups).each(func(int, []int) []int {
			return slices.Sorted(slices.Values(random.Perm(m)[:2+random.IntN(3)]))
		})
		h := newGrid(m, k+m, func(check, j int) int {
			if j-k == check || j >= k && j-k == check-1 || j < k && slices.Contains(table[j/z], (check-j%z*q+m)%m) {
				return 1
			}
			return 0
		})
		opts := options{codefile.WithFormat(codefile.DVB), codefile.WithZ(z), codefile.WithColumns(k + m)}
		wantRead(t, "addresses", table.text("%s", " "), h, opts...)

		f, err := read(table.text("%s", ","), opts...)
		must(t, err)
		var written strings.Builder
		_, err = codefile.Write(&written, f.Code, codefile.DVB)
		must(t, err)
		wantRead(t, "as written", written.String(), h, opts...)
	})
}
