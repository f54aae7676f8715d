package encoder_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

// TestMain seeds the property tests; -rapid.seed and -rapid.checks explore further.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the flag exists and takes any number
	flag.Parse()
	if testing.Short() {
		_ = flag.Set("rapid.checks", "12")
	}
	os.Exit(m.Run())
}

// drawRandom gives bulk data one shrinkable seed.
func drawRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// drawSize favours the sizes round word and vector boundaries.
func drawSize(t *rapid.T, random *rand.Rand, largest int) int {
	if rapid.Bool().Draw(t, "boundary") {
		edge := rapid.SampledFrom([]int{2, 8, 16, 32, 64, 128, 256, 448, 512, 1024}).Draw(t, "edge")
		return min(edge+rapid.IntRange(-1, 1).Draw(t, "offset"), largest)
	}
	return 1 + random.IntN(largest)
}

func drawStructure(t *rapid.T, random *rand.Rand, field *gf2m.Field, largest int) code.Structure {
	return drawBlocks(t, random, field, drawSize(t, random, largest))
}

func drawBlocks(t *rapid.T, random *rand.Rand, field *gf2m.Field, z int) code.Structure {
	s := code.Structure{Z: z, BlockRows: rapid.IntRange(1, 4).Draw(t, "rows")}
	s.BlockColumns = s.BlockRows + rapid.IntRange(0, 3).Draw(t, "extra columns")
	weights := rapid.SampledFrom([][]int{{0, 1}, {1}, {2}, {0, 1, 1, 1, 2}, {0, 1, 2, 3, 5}}).Draw(t, "weights")
	for row := range s.BlockRows {
		for column := range s.BlockColumns {
			for _, shift := range random.Perm(s.Z)[:min(weights[random.IntN(len(weights))], s.Z)] {
				s.Circulants = append(s.Circulants, code.Circulant{Row: row, Column: column, Shift: shift, Value: nonZero(random, field)})
			}
		}
	}
	return s
}

func nonZero(random *rand.Rand, field *gf2m.Field) gf2m.Element {
	return gf2m.Element(1 + random.IntN(field.Size()-1))
}

// expand is the definition of a Structure, written apart from the one in use.
func expand(s code.Structure) (def oracle.Definition) {
	def.Columns = s.BlockColumns * s.Z
	for _, c := range s.Circulants {
		for r := range s.Z {
			row := c.Row*s.Z + r
			if s.Staircase {
				row = c.Row + s.BlockRows*r
			}
			def.Entries = append(def.Entries, oracle.Entry{Row: row, Column: c.Column*s.Z + (r+c.Shift)%s.Z, Value: uint32(c.Value)})
		}
	}
	for i := 0; s.Staircase && i < s.BlockRows*s.Z; i++ {
		def.Entries = append(def.Entries, oracle.Entry{Row: i, Column: def.Columns, Value: 1})
		if i > 0 {
			def.Entries = append(def.Entries, oracle.Entry{Row: i, Column: def.Columns - 1, Value: 1})
		}
		def.Columns++
	}
	return def
}

// drawOptions shortens, punctures and pads in runs that may or may not be whole
// blocks, and sometimes moves the message.
func drawOptions(t *rapid.T, random *rand.Rand, def *oracle.Definition, z int) []code.Option {
	stretch := func(label string) []int {
		switch start := random.IntN(def.Columns); rapid.IntRange(0, 5).Draw(t, label) {
		case 3:
			return code.Range(start/z*z, start/z*z+z)
		case 4:
			return code.Range(0, random.IntN(z+1))
		case 5:
			return code.Range(start, min(start+random.IntN(z+3), def.Columns))
		}
		return nil
	}
	def.Shortened = stretch("shortening")
	def.Punctured = slices.DeleteFunc(stretch("puncturing"), func(c int) bool { return slices.Contains(def.Shortened, c) })
	def.Padding = rapid.SampledFrom([]int{0, 0, 0, 2, 16}).Draw(t, "padding")
	if rapid.IntRange(0, 5).Draw(t, "positions") == 5 {
		def.MessagePositions = otherInformationSet(t, random, *def)
	}
	return []code.Option{code.WithShortened(def.Shortened), code.WithPunctured(def.Punctured), code.WithPadding(def.Padding),
		code.WithMessagePositions(def.MessagePositions)}
}

// otherInformationSet takes the default positions of H with its columns rotated.
func otherInformationSet(t *rapid.T, random *rand.Rand, def oracle.Definition) []int {
	by := random.IntN(def.Columns)
	rotated := oracle.Definition{Columns: def.Columns, Polynomial: def.Polynomial}
	for _, e := range def.Entries {
		rotated.Entries = append(rotated.Entries, oracle.Entry{Row: e.Row, Column: (e.Column + by) % def.Columns, Value: e.Value})
	}
	for _, c := range def.Shortened {
		rotated.Shortened = append(rotated.Shortened, (c+by)%def.Columns)
	}
	reference, err := oracle.New(rotated)
	if err != nil {
		t.Fatal(err)
	}
	positions := reference.MessagePositions()
	for i := range positions {
		positions[i] = (positions[i] - by + def.Columns) % def.Columns
	}
	return positions
}

func checkStructure(t *rapid.T, random *rand.Rand, s code.Structure, field *gf2m.Field) {
	def := expand(s)
	def.Polynomial = field.Polynomial()
	c, err := code.FromStructure(s, append(drawOptions(t, random, &def, s.Z), code.WithField(field))...)
	agreeWithOracle(t, random, def, c, err)
}

func TestRandomCirculants(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		largest := rapid.SampledFrom([]int{40, 140, 140, 1100}).Draw(t, "largest")
		checkStructure(t, random, drawStructure(t, random, gf2m.Binary(), largest), gf2m.Binary())
	})
}

func TestRandomStaircases(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		s := drawStructure(t, random, gf2m.Binary(), 100)
		s.Staircase, s.BlockRows = true, s.BlockRows*rapid.SampledFrom([]int{1, 1, 2, 3, 17}).Draw(t, "height")
		for i := range s.Circulants {
			s.Circulants[i].Row += 4 * random.IntN(max(s.BlockRows/4, 1))
		}
		s.Z = min(s.Z, 1500/s.BlockRows)
		s.Circulants = slices.DeleteFunc(s.Circulants, func(c code.Circulant) bool { return c.Shift >= s.Z })
		checkStructure(t, random, s, gf2m.Binary())
	})
}

func drawField(t *rapid.T) *gf2m.Field {
	// 0x1F and 0x11B are irreducible but not primitive.
	field, err := gf2m.FromPolynomial(rapid.SampledFrom([]uint32{0x7, 0xB, 0x13, 0x1F, 0x25, 0x43, 0x83, 0x11D, 0x11B}).Draw(t, "polynomial"))
	if err != nil {
		t.Fatal(err)
	}
	return field
}

func TestRandomNonBinaryCirculants(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random, field := drawRandom(t), drawField(t)
		checkStructure(t, random, drawStructure(t, random, field, 70), field)
	})
}

func TestRandomMatrices(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random, field := drawRandom(t), gf2m.Binary()
		if rapid.IntRange(0, 2).Draw(t, "non-binary") == 2 {
			field = drawField(t)
		}
		def := oracle.Definition{Columns: 1 + random.IntN(rapid.SampledFrom([]int{10, 80, 300}).Draw(t, "columns")), Polynomial: field.Polynomial()}
		rows := 1 + random.IntN(def.Columns*3/2+1)
		degree, used := rapid.SampledFrom([]int{2, 4, 8, 60}).Draw(t, "degree"), random.Perm(def.Columns)[random.IntN(def.Columns/8+1):]
		var entries, previous []code.Entry
		for r := range rows {
			if random.IntN(3) > 0 { // otherwise the row repeats
				previous = nil
				for _, i := range random.Perm(len(used))[:random.IntN(min(degree, len(used))+1)] {
					previous = append(previous, code.Entry{Column: used[i], Value: nonZero(random, field)})
				}
			}
			for _, e := range previous {
				entries = append(entries, code.Entry{Row: r, Column: e.Column, Value: e.Value})
				def.Entries = append(def.Entries, oracle.Entry{Row: r, Column: e.Column, Value: uint32(e.Value)})
			}
		}
		c, err := code.FromEntries(rows, def.Columns, entries, append(drawOptions(t, random, &def, 1), code.WithField(field))...)
		agreeWithOracle(t, random, def, c, err)
	})
}

// sample is a few messages, with spare bits set, and their expected codewords.
type sample struct{ messages, words [][]byte }

func newSample(random *rand.Rand, c *code.Code, reference *oracle.Code) (s sample) {
	for range 5 {
		message := make([]byte, c.MessageBytes())
		for i := range message {
			message[i] = byte(random.Uint32())
		}
		s.messages, s.words = append(s.messages, message), append(s.words, reference.Encode(message))
	}
	return s
}

// batch picks frames at random, so that a frame in the wrong lane shows.
func (s sample) batch(random *rand.Rand, frames int) (messages, words []byte) {
	for range frames {
		i := random.IntN(len(s.messages))
		messages, words = append(messages, s.messages[i]...), append(words, s.words[i]...)
	}
	return messages, words
}

func agreeWithOracle(t *rapid.T, random *rand.Rand, def oracle.Definition, c *code.Code, err error) {
	reference, referenceErr := oracle.New(def)
	if referenceErr != nil {
		t.Fatal(referenceErr)
	}
	if reference.K() == 0 || reference.N() == def.Padding {
		if !errors.Is(err, code.ErrInvalid) {
			t.Fatalf("a code with nothing to encode or send gives %v", err)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(c.MessagePositions(), reference.MessagePositions()) || c.N() != reference.N() || c.Rank() != reference.Rank() {
		t.Fatalf("message positions %v, want %v", c.MessagePositions(), reference.MessagePositions())
	}
	s := newSample(random, c, reference)
	for _, method := range encoder.Methods() {
		ran := false
		for _, layout := range encoder.Layouts() {
			// Each pair gets one tier per case; the cases cover the rest.
			tier := encoder.Tiers()[random.IntN(len(encoder.Tiers()))]
			enc, err := encoder.New(c, encoder.WithTier(tier), encoder.WithMethod(method), encoder.WithLayout(layout))
			if errors.Is(err, encoder.ErrNotApplicable) {
				continue
			}
			if err == nil {
				err = s.compare(random, enc)
			}
			if ran = true; err != nil {
				t.Fatalf("%s, %s, %s: %v", method, layout, tier, err)
			}
		}
		if !ran && (method == encoder.Iterative || method == encoder.Dense) {
			t.Fatalf("%s runs in no layout", method)
		}
	}
	for _, tier := range encoder.Tiers() {
		enc, err := encoder.New(c, encoder.WithTier(tier))
		if err == nil {
			err = errors.Join(s.compare(random, enc), s.compareParity(enc))
		}
		if err != nil {
			t.Fatalf("the default plan on %s: %v", tier, err)
		}
	}
	if err := s.receive(random, c, def); err != nil {
		t.Fatal(err)
	}
}

func (s sample) compare(random *rand.Rand, enc *encoder.Encoder) error {
	word := bytes.Repeat([]byte{0xFF}, max(len(s.words[0]), len(s.messages[0])))
	copy(word, s.messages[0])
	if err := enc.Encode(word[:len(s.words[0])], word[:len(s.messages[0])]); err != nil || !bytes.HasPrefix(word, s.words[0]) {
		return fmt.Errorf("in place: got %x, want %x (error %w)", word, s.words[0], err)
	}
	for _, frames := range []int{1 + random.IntN(20), enc.BatchFrames() + random.IntN(enc.BatchFrames()+1)} {
		messages, want := s.batch(random, frames)
		got := bytes.Repeat([]byte{0xFF}, len(want))
		if err := enc.EncodeBatch(got, messages); err != nil || !bytes.Equal(got, want) {
			return fmt.Errorf("a batch of %d is wrong (error %w)", frames, err)
		}
	}
	return nil
}

func (s sample) compareParity(enc *encoder.Encoder) error {
	c := enc.Code()
	width, message, sent := c.Field().Bits(), c.MessagePositions(), c.Transmitted()
	slices.Sort(message)
	var want []uint32
	for i, symbol := range oracle.Unpack(s.words[0], c.N(), width) {
		if _, isMessage := slices.BinarySearch(message, append(sent, -1)[min(i, len(sent))]); !isMessage {
			want = append(want, symbol)
		}
	}
	parity, err := enc.ParityOnly()
	if err != nil {
		if len(want) == c.Padding() {
			return nil
		}
		return err
	}
	got := make([]byte, parity.ParityBytes())
	if err := parity.Encode(got, s.messages[0]); err != nil || !bytes.Equal(got, oracle.Pack(want, width)) || parity.ParityBits() != len(want)*width {
		return fmt.Errorf("parity %x, want %x (error %w)", got, oracle.Pack(want, width), err)
	}
	return nil
}

// receive checks and extracts. The punctured symbols are recoverable exactly
// when no codeword is zero everywhere else.
func (s sample) receive(random *rand.Rand, c *code.Code, def oracle.Definition) error {
	hidden, err := oracle.New(oracle.Definition{Columns: def.Columns, Entries: def.Entries, Polynomial: def.Polynomial,
		Shortened: append(c.Transmitted(), def.Shortened...)})
	if err != nil {
		return err
	}
	frames := 1 + random.IntN(100)
	messages, words := s.batch(random, frames)
	got := make([]byte, len(messages))
	checkErr, extractErr := c.CheckBatch(words), c.ExtractBatch(got, words)
	if hidden.K() > 0 {
		if !errors.Is(checkErr, code.ErrUnrecoverable) || !errors.Is(extractErr, code.ErrUnrecoverable) {
			return fmt.Errorf("unrecoverable puncturing gives %w and %w", checkErr, extractErr)
		}
		return nil
	}
	for end := c.MessageBytes(); end <= len(messages); end += c.MessageBytes() {
		messages[end-1] &= 0xFF << (-c.MessageBits() & 7)
	}
	if checkErr != nil || extractErr != nil || !bytes.Equal(got, messages) {
		return fmt.Errorf("checking gives %w, and extracting %w or wrong messages", checkErr, extractErr)
	}
	return nil
}

func TestExtraChecksThatAreNotWholeBlocks(t *testing.T) {
	c, err := code.FromShifts(9, [][]int{{0, 1, 2, 0}, {0, 3, 7, 5}}, code.WithExtraChecks([][]int{{0, 4, 35}, code.Range(9, 27)}))
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	if err := newSample(random, c, bridge.Reference(t, c)).compare(random, newEncoder(t, c)); err != nil {
		t.Error(err)
	}
}
