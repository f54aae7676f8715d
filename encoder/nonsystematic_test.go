package encoder_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

func packed(text string) []byte {
	var symbols []uint32
	for _, digit := range strings.ReplaceAll(text, " ", "") {
		symbols = append(symbols, uint32(digit-'0'))
	}
	return oracle.Pack(symbols, 1)
}

func newTransform(tb testing.TB, c *code.Code, opts ...encoder.Option) *encoder.NonSystematicEncoder {
	tb.Helper()
	enc, err := encoder.NewNonSystematic(c, opts...)
	if err != nil {
		tb.Fatal(err)
	}
	if enc.Code() != c {
		tb.Fatal("the encoder reports another code")
	}
	return enc
}

func TestBothVectorsOfThe49BitCode(t *testing.T) {
	c, message := lookup(t, "rs-gft:q=7,n=7,m=3"), packed(strings.Repeat("100", 10))
	for _, tier := range encoder.Tiers() {
		for want, encode := range map[string]func(dst, message []byte) error{
			"1010011 0000100 0111010 1100101 0010110 0110000 1100101": newTransform(t, c, encoder.WithTier(tier)).Encode,
			"1001001 0010010 0100100 1001001 0111110 0100010 0111110": newEncoder(t, c, encoder.WithTier(tier), encoder.WithMethod(encoder.GFT)).Encode,
		} {
			word := make([]byte, c.CodewordBytes())
			if err := encode(word, word[:copy(word, message)]); err != nil || !bytes.Equal(word, packed(want)) {
				t.Errorf("%s: got %08b, want %s (error %v)", tier, word, want, err)
			}
		}
	}
}

// cyclicWord returns the word of the cyclic code with the given roots whose last
// symbols are the section, by the paper's division register.
func cyclicWord(f *gf2m.Field, roots []gf2m.Element, section []uint32) []gf2m.Element {
	g := []gf2m.Element{1}
	for _, z := range roots {
		g = slices.Insert(g, 0, 0)
		for i := range len(g) - 1 {
			g[i] ^= f.Mul(g[i+1], z)
		}
	}
	word := make([]gf2m.Element, len(roots))
	for _, bit := range slices.Backward(section) {
		feedback := gf2m.Element(bit) ^ word[len(word)-1]
		word = slices.Insert(word[:len(word)-1], 0, 0)
		for i := range word {
			word[i] ^= f.Mul(feedback, g[i])
		}
	}
	for _, bit := range section {
		word = append(word, gf2m.Element(bit))
	}
	return word
}

// algorithm1 follows the paper step by step, in field arithmetic.
func algorithm1(t *testing.T, s, n, m int, message []uint32) (word []uint32) {
	q := 1<<s - 1
	f, err := gf2m.New(s)
	classes, classesErr := gf2m.ConjugacyClasses(q)
	if err != nil || classesErr != nil {
		t.Fatal(err, classesErr)
	}
	roots, sections := make([][]gf2m.Element, q), make([][]uint32, q)
	for frequency := range q {
		for i := range m {
			roots[frequency] = append(roots[frequency], f.Exp(q/n*frequency*(i+1)))
		}
		slices.Sort(roots[frequency])
		roots[frequency] = slices.Compact(roots[frequency])
		length := n - len(roots[frequency])
		sections[frequency], message = message[:length], message[length:]
	}
	for j := range n {
		spectrum := make([]gf2m.Element, q)
		for _, class := range classes {
			var value gf2m.Element
			for l, frequency := range class {
				value ^= f.Mul(f.Exp(q/(1<<len(class)-1)*l), cyclicWord(f, roots[class[0]], sections[frequency])[j])
			}
			for _, frequency := range class {
				spectrum[frequency], value = value, f.Mul(value, value)
			}
		}
		block, err := f.InverseFourier(spectrum)
		if err != nil {
			t.Fatal(err)
		}
		for _, bit := range block {
			word = append(word, uint32(bit))
		}
	}
	return word
}

func TestNonSystematicEncoderIsAlgorithm1(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(4, 4))
	for i, p := range []struct{ s, n, m int }{{2, 3, 1}, {2, 3, 2}, {4, 15, 7}, {4, 5, 4}, {5, 31, 5}, {6, 7, 3}, {6, 21, 10}, {8, 17, 4}, {6, 63, 30}} {
		if testing.Short() && i > 5 {
			break
		}
		c := lookup(t, fmt.Sprintf("rs-gft:q=%d,n=%d,m=%d", 1<<p.s-1, p.n, p.m))
		var s sample
		for range 2 {
			message := make([]uint32, c.K())
			for i := range message {
				message[i] = random.Uint32N(2)
			}
			word := algorithm1(t, p.s, p.n, p.m, message)
			if !bridge.Definition(c).Satisfies(word) {
				t.Fatalf("%s: the reference gives no codeword", c.Name())
			}
			s.messages, s.words = append(s.messages, oracle.Pack(message, 1)), append(s.words, oracle.Pack(word, 1))
		}
		enc := newTransform(t, c, encoder.WithTier(encoder.Tiers()[i%len(encoder.Tiers())]), encoder.WithJobs(i%2))
		for _, frames := range []int{1, 11, 530} {
			messages, words := s.batch(random, frames)
			gotMessages, gotWords := make([]byte, len(messages)), make([]byte, len(words))
			err := errors.Join(enc.EncodeBatch(gotWords, messages), enc.ExtractBatch(gotMessages, words))
			if err != nil || !bytes.Equal(gotWords, words) || !bytes.Equal(gotMessages, messages) {
				t.Errorf("%s: a batch of %d is wrong (error %v)", c.Name(), frames, err)
			}
		}
	}
}

func TestNonSystematicEncoderRecognisesTheMatrix(t *testing.T) {
	named := lookup(t, "rs-gft:q=15,n=5,m=2")
	plain, err := code.FromEntries(named.Rows(), named.Columns(), slices.Collect(named.Entries()))
	if err != nil {
		t.Fatal(err)
	}
	message, want, got := bytes.Repeat([]byte{0x5B}, named.MessageBytes()), make([]byte, 10), make([]byte, 10)
	if err := errors.Join(newTransform(t, named).Encode(want, message), newTransform(t, plain).Encode(got, message)); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %x, want %x (error %v)", got, want, err)
	}

	for says, c := range map[string]*code.Code{
		"over GF(64)":            lookup(t, "nb-cycle:example=168-84"),
		"not made of circulants": lookup(t, "rs-perm:q=8,gamma=3,rho=8"),
		"accumulator":            lookup(t, "dvbs2-16200-7200"),
		"size 27":                lookup(t, "wifi-648-324"),
		"divides 31":             lookup(t, "array:p=31,gamma=4,rho=20"),
		"not one each":           lookup(t, "rs-qc:q=8,gamma=3,rho=7"),
		"block (0,1)":            lookup(t, "array:p=7,gamma=3,rho=7"),
		"million terms":          lookup(t, "rs-gft:q=511,n=511,m=1"),
		"extra checks":           with(t, named, code.WithExtraChecks([][]int{{0}})),
		"punctured":              with(t, named, code.WithPunctured([]int{3}), code.WithPadding(1)),
	} {
		if _, err := encoder.NewNonSystematic(c); !errors.Is(err, encoder.ErrNotApplicable) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want a refusal saying %q", err, says)
		}
	}
}

func TestNonSystematicEncoderChecksItsArguments(t *testing.T) {
	c := lookup(t, "rs-gft:q=7,n=7,m=3")
	enc, memory := newTransform(t, c), make([]byte, 32)
	_, noCode := encoder.NewNonSystematic(nil)
	_, method := encoder.NewNonSystematic(c, encoder.WithMethod(encoder.GFT))
	for i, pair := range [][2]error{
		{noCode, code.ErrInvalid},
		{method, encoder.ErrNotApplicable},
		{enc.Encode(memory[:7], memory[8:11]), encoder.ErrLength},
		{enc.Encode(memory[:7], memory[1:5]), encoder.ErrOverlap},
		{enc.EncodeBatch(memory[:7], memory[8:16]), encoder.ErrLength},
		{enc.Extract(memory[:8], memory[8:22]), encoder.ErrLength},
		{enc.ExtractBatch(memory[:4], memory[:7]), encoder.ErrOverlap},
	} {
		if !errors.Is(pair[0], pair[1]) {
			t.Errorf("case %d: got %v, want %v", i, pair[0], pair[1])
		}
	}
	var encodeErr, extractErr error
	allocations := testing.AllocsPerRun(1, func() {
		encodeErr, extractErr = enc.Encode(memory[:7], memory[8:12]), enc.Extract(memory[8:12], memory[:7])
	})
	if allocations != 0 || encodeErr != nil || extractErr != nil {
		t.Errorf("%v allocations, errors %v and %v", allocations, encodeErr, extractErr)
	}
}
