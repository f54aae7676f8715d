package belief

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/construct/gld"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// treeCode has no cycle, and a punctured and a shortened column. It is shorter
// over large fields, to keep the codewords few.
func treeCode(t *testing.T, bits int, random *rand.Rand) *code.Code {
	t.Helper()
	rows, columns := [][]int{{0, 1, 2, 3}, {3, 4, 5}, {5, 6}, {2, 7, 8}}, 9
	if bits > 3 {
		rows, columns = [][]int{{0, 1, 3}, {2, 3, 4}}, 5
	}
	field, err := gf2m.New(bits)
	must(t, err)
	var entries []code.Entry
	for row := range rows {
		for _, column := range rows[row] {
			entries = append(entries, code.Entry{Row: row, Column: column, Value: gf2m.Element(1 + random.IntN(field.Size()-1))})
		}
	}
	c, err := code.FromEntries(len(rows), columns, entries, code.WithField(field), code.WithShortened([]int{1}), code.WithPunctured([]int{3}))
	must(t, err)
	if c.Girth() != 0 {
		t.Fatal("the graph has a cycle")
	}
	return c
}

// exhaust weighs every codeword by its likelihood, and combines the weights of
// those that have each symbol in each column.
func exhaust(reference *oracle.Code, columns, bits int, sent []int, llr []float32, combine func(a, b float64) float64) [][]float64 {
	weights := make([][]float64, columns)
	for column := range weights {
		weights[column] = make([]float64, 1<<bits)
	}
	message := make([]uint32, reference.K())
	for number := range 1 << (bits * len(message)) {
		for i := range message {
			message[i] = uint32(number>>(bits*i)) % (1 << bits)
		}
		word, cost := reference.Word(message), 0.0
		for i, x := range llr {
			cost += float64(x) * float64(word[sent[i/bits]]>>(bits-1-i%bits)&1)
		}
		for column, symbol := range word {
			weights[column][symbol] = combine(weights[column][symbol], math.Exp(-cost))
		}
	}
	return weights
}

func add(a, b float64) float64 { return a + b }

func randomLLRs(random *rand.Rand, n int) []float32 {
	llr := make([]float32, n)
	for i := range llr {
		llr[i] = float32(1.5 * random.NormFloat64())
	}
	return llr
}

// logOdds returns what p believes of a column: ln(P(0)/P(symbol)).
func logOdds(p Propagator, column, symbol int) float64 {
	switch p := p.(type) {
	case *sumProduct:
		return math.Log(p.posterior[column])
	case *minSum:
		return p.posterior[column]
	case *fourier:
		return math.Log(p.posterior.at(column)[0] / p.posterior.at(column)[symbol])
	}
	return math.NaN()
}

// On a tree, sum-product gives each symbol's exact posterior, and unscaled min-sum
// the likeliest codeword with each symbol.
func TestTreeAgreesWithExhaustiveDecoding(t *testing.T) {
	unscaledMinSum := func(g *Graph) Propagator { return NewMinSum(g, 1, 0) }
	rules := []struct {
		bits    int
		rule    func(*Graph) Propagator
		combine func(a, b float64) float64
	}{
		{1, NewSumProduct, add}, {1, unscaledMinSum, math.Max},
		{2, NewSumProduct, add}, {3, NewSumProduct, add}, {5, NewSumProduct, add}, {6, NewSumProduct, add},
	}
	schedules := map[string]func(Propagator){"flooding": Propagator.Flood, "layered": Propagator.Sweep}
	for _, r := range rules {
		for name, iterate := range schedules {
			random := rand.New(rand.NewPCG(1, 2))
			c := treeCode(t, r.bits, random)
			p, reference := r.rule(NewGraph(c)), bridge.Reference(t, c)
			t.Run(fmt.Sprintf("%T/%v/%s", p, c.Field(), name), func(t *testing.T) {
				for range 24 / r.bits {
					llr := randomLLRs(random, c.CodewordBits())
					p.Load(llr)
					for range c.Rows() + 1 {
						iterate(p)
					}
					compare(t, c, p, exhaust(reference, c.Columns(), r.bits, c.Transmitted(), llr, r.combine))
				}
			})
		}
	}
}

func compare(t *testing.T, c *code.Code, p Propagator, weights [][]float64) {
	t.Helper()
	word := make([]uint8, c.Columns())
	if !p.Decide(word) {
		t.Fatal("a symbol is undecided")
	}
	for column, w := range weights {
		if want := slices.Index(w, slices.Max(w)); int(word[column]) != want {
			t.Fatalf("column %d is %d, want %d", column, word[column], want)
		}
		for symbol := 1; symbol < len(w) && !slices.Contains(c.Shortened(), column); symbol++ {
			if got, want := logOdds(p, column, symbol), math.Log(w[0]/w[symbol]); !(math.Abs(got-want) < 1e-4) {
				t.Fatalf("column %d, symbol %d: log odds %v, want %v", column, symbol, got, want)
			}
		}
	}
}

func TestTrellisAgreesWithExhaustiveDecoding(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, length := range []int{gld.Length, 9} { // whole and shortened
		rows, labels := make([][]int, gld.Checks), make([]uint8, length)
		for i := range labels {
			labels[i] = gld.Pattern(i)
			for b := range rows {
				if labels[i]>>b&1 == 1 {
					rows[b] = append(rows[b], i)
				}
			}
		}
		hamming, err := oracle.New(oracle.Definition{Columns: length, Entries: oracle.Ones(rows)})
		must(t, err)
		llr := randomLLRs(random, length)
		ratios, logs := make([]float64, length), make([]float64, length)
		for i, x := range llr {
			ratios[i], logs[i] = math.Exp(float64(x)), float64(x)
		}
		var scratch trellis
		scratch.sumProduct(ratios, labels)
		scratch.minSum(logs, labels, 0.5)
		sums := exhaust(hamming, length, 1, code.Range(0, length), llr, add)
		best := exhaust(hamming, length, 1, code.Range(0, length), llr, math.Max)
		for i, x := range llr {
			if got, want := math.Log(ratios[i]), math.Log(sums[i][0]/sums[i][1])-float64(x); !(math.Abs(got-want) < 1e-9) {
				t.Errorf("length %d, bit %d: MAP gives %v, want %v", length, i, got, want)
			}
			if got, want := logs[i], (math.Log(best[i][0]/best[i][1])-float64(x))/2; !(math.Abs(got-want) < 1e-9) {
				t.Errorf("length %d, bit %d: max-log-MAP gives %v, want %v", length, i, got, want)
			}
		}
	}
}

func TestGLDIsRecognisedFromItsMatrix(t *testing.T) {
	named, err := catalog.Lookup("gld:n=420")
	must(t, err)
	entries := slices.Collect(named.Entries())
	for i := range entries {
		entries[i].Column = named.Columns() - 1 - entries[i].Column
	}
	reversed, err := code.FromEntries(named.Rows(), named.Columns(), entries)
	must(t, err)
	if got := NewGraph(reversed).checks(); got != 2*420/15 {
		t.Errorf("%d checks, want one for each constituent", got)
	}
	impostor, err := code.FromEntries(named.Rows(), named.Columns(), entries[1:], code.WithName(named.Name()))
	must(t, err)
	if got := NewGraph(impostor).checks(); got != named.Rows() {
		t.Errorf("%d checks, want one for each row", got)
	}
}

// Certain input and heavy columns drive every product to its bound.
func TestBeliefsStayFinite(t *testing.T) {
	for _, name := range []string{"eg:s=5", "gld:n=225", "peg:n=60,m=40,dv=30,q=4"} {
		c, err := catalog.Lookup(name)
		must(t, err)
		g := NewGraph(c)
		propagators := []Propagator{NewSumProduct(g)}
		if g.bits == 1 {
			propagators = append(propagators, NewMinSum(g, 1, 0))
		}
		for _, p := range propagators {
			for _, iterate := range []func(){p.Flood, p.Sweep} {
				p.Load(slices.Repeat([]float32{float32(math.Inf(1))}, c.CodewordBits()))
				for range 8 {
					iterate()
				}
				for column := range c.Columns() {
					if odds := logOdds(p, column, 1); !(odds > 0) || math.IsInf(odds, 0) {
						t.Fatalf("%s, %T: column %d has log odds %v", name, p, column, odds)
					}
				}
			}
		}
	}
}
