package encoder_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
)

// closeGaps removes the spare bits between frames of the given length.
func closeGaps(frames []byte, bits int) []byte {
	var all []uint32
	for size := (bits + 7) / 8; len(frames) > 0; frames = frames[size:] {
		all = append(all, oracle.Unpack(frames[:size], bits, 1)...)
	}
	return oracle.Pack(all, 1)
}

// continuousBatch is sample.batch without gaps, and with ones after the last message.
func (s sample) continuousBatch(random *rand.Rand, c *code.Code, frames int) (messages, words []byte) {
	messages, words = s.batch(random, frames)
	messages, words = closeGaps(messages, c.MessageBits()), closeGaps(words, c.CodewordBits())
	if frames > 0 {
		messages[len(messages)-1] |= 1<<(-frames*c.MessageBits()&7) - 1
	}
	return messages, words
}

func TestContinuousFramesBetweenGuardPages(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 1))
	in, out := guard.New(t, 1<<20), guard.New(t, 1<<20)
	// Neither side, either side and both sides are whole bytes; the last two have no direct way.
	for _, name := range []string{"peg:n=7,m=4,dv=2", "nr-bg2-z2", "nr-bg2-z7", "wifi-648-540", "peg:n=65,m=33,dv=3", "ccsds-128-64",
		"peg:n=31,m=12,dv=2,q=8", "nr-bg2-z44"} {
		c := lookup(t, name)
		s := newSample(random, c, bridge.Reference(t, c))
		var encoders []*encoder.Encoder
		for _, tier := range encoder.Tiers() {
			encoders = append(encoders, newEncoder(t, c, encoder.WithTier(tier)))
		}
		for _, frames := range []int{0, 1, 7, 64, 259, 1024, 1033} {
			messages, want := s.continuousBatch(random, c, frames)
			for i, enc := range encoders {
				for _, edge := range guard.Edges() {
					got := out.Copy(edge, bytes.Repeat([]byte{0xFF}, len(want)))
					if err := enc.EncodeContinuous(got, in.Copy(edge, messages), frames); err != nil || !bytes.Equal(got, want) {
						t.Errorf("%s on %s: %d frames are wrong (error %v)", name, encoder.Tiers()[i], frames, err)
					}
				}
			}
		}
	}
}

// The frames span several shares, and several of the pieces that are repacked at once.
func TestContinuousFramesWithJobs(t *testing.T) {
	t.Parallel()
	const period, repeats = 88, 300
	c, random := lookup(t, "nr-bg2-z7"), rand.New(rand.NewPCG(1, 1))
	messages, want := newSample(random, c, bridge.Reference(t, c)).continuousBatch(random, c, period)
	messages, want = bytes.Repeat(messages, repeats), bytes.Repeat(want, repeats)
	for _, layout := range []encoder.Layout{encoder.Packed, encoder.BitSliced} {
		for _, jobs := range []int{1, 3} {
			enc, got := newEncoder(t, c, encoder.WithLayout(layout), encoder.WithJobs(jobs)), make([]byte, len(want))
			if err := enc.EncodeContinuous(got, messages, period*repeats); err != nil || !bytes.Equal(got, want) {
				t.Errorf("%s with %d jobs: wrong codewords (error %v)", layout, jobs, err)
			}
		}
	}
}

func TestContinuousParity(t *testing.T) {
	const k, frames = 13, 1037
	messages, codewords := overallParityStreams(k, frames, false)
	var want []uint32
	for bits := oracle.Unpack(codewords, frames*(k+1), 1); len(bits) > 0; bits = bits[k+1:] {
		want = append(want, bits[k])
	}
	parity, err := overallParityEncoder(t, k).ParityOnly()
	if err != nil {
		t.Fatal(err)
	}
	got := make([]byte, (frames+7)/8)
	if err := parity.EncodeContinuous(got, messages, frames); err != nil || !bytes.Equal(got, oracle.Pack(want, 1)) {
		t.Errorf("got %x, want %x (error %v)", got, oracle.Pack(want, 1), err)
	}
}
