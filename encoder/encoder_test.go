package encoder_test

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// variedCodes reach every layout and every way of moving the output.
var variedCodes = []string{"nr-bg1-z384", "nr-bg2-z7", "ccsds-8160-7136", "ccsds-2048-1024", "dvbs2-16200-7200", "wifi-648-540", "beidou-88-44",
	"dvbs2x-15390-2680", "atsc3-16200-3240"}

func vectorOf(tb testing.TB, name string) vectors.Case {
	tb.Helper()
	all := vectors.Cases()
	return all[slices.IndexFunc(all, func(v vectors.Case) bool { return v.Code == name })]
}

func allMatch(v vectors.Case, words []byte, frames int) bool {
	size := len(words) / frames
	return v.Matches(words[:size]) && bytes.Equal(words, bytes.Repeat(words[:size], frames))
}

func TestBuffersBetweenGuardPages(t *testing.T) {
	t.Parallel()
	for _, name := range variedCodes {
		c, v := lookup(t, name), vectorOf(t, name)
		in, out := guard.New(t, 513*c.MessageBytes()), guard.New(t, 513*c.CodewordBytes())
		for _, tier := range encoder.Tiers() {
			enc := newEncoder(t, c, encoder.WithTier(tier))
			for _, frames := range []int{1, 3, 8, 9, 64, 65, 513} {
				for _, edge := range guard.Edges() {
					words := out.Bytes(edge, frames*c.CodewordBytes())
					clear(words)
					if err := enc.EncodeBatch(words, in.Copy(edge, bytes.Repeat(v.Message, frames))); err != nil || !allMatch(v, words, frames) {
						t.Errorf("%s on %s: a batch of %d is wrong (error %v)", name, tier, frames, err)
					}
				}
			}
		}
	}
}

func TestEncodingDoesNotAllocate(t *testing.T) {
	for _, name := range variedCodes {
		c := lookup(t, name)
		for _, tier := range encoder.Tiers() {
			enc := newEncoder(t, c, encoder.WithTier(tier))
			frames := enc.BatchFrames() + 11
			messages, words := make([]byte, frames*c.MessageBytes()), make([]byte, frames*c.CodewordBytes())
			var one, batch error
			allocations := testing.AllocsPerRun(5, func() {
				one, batch = enc.Encode(words[:c.CodewordBytes()], messages[:c.MessageBytes()]), enc.EncodeBatch(words, messages)
			})
			if allocations != 0 || one != nil || batch != nil {
				t.Errorf("%s on %s: %v allocations, errors %v and %v", name, tier, allocations, one, batch)
			}
		}
	}
}

func TestSmallBatchesStartNoJobs(t *testing.T) {
	enc, memory := newEncoder(t, lookup(t, "ccsds-128-64"), encoder.WithJobs(2)), make([]byte, 48)
	var err error
	if allocations := testing.AllocsPerRun(5, func() { err = enc.EncodeBatch(memory[:32], memory[32:]) }); allocations != 0 || err != nil {
		t.Errorf("%v allocations, error %v", allocations, err)
	}
}

func TestSixteenGoroutinesShareAnEncoder(t *testing.T) {
	for _, name := range []string{"wifi-648-540", "beidou-88-44"} {
		c := lookup(t, name)
		enc, s := newEncoder(t, c), newSample(rand.New(rand.NewPCG(1, 1)), c, bridge.Reference(t, c))
		var all sync.WaitGroup
		for g := range uint64(16) {
			all.Go(func() {
				random := rand.New(rand.NewPCG(g, 2))
				for range 10 {
					if err := s.compare(random, enc); err != nil {
						t.Errorf("%s: %v", name, err)
					}
				}
			})
		}
		all.Wait()
	}
}

func TestJobsKeepTheOrder(t *testing.T) {
	c, random := lookup(t, "wifi-648-540"), rand.New(rand.NewPCG(1, 1))
	messages, want := newSample(random, c, bridge.Reference(t, c)).batch(random, 20001)
	for _, jobs := range []int{0, 2, 7} {
		enc, got := newEncoder(t, c, encoder.WithJobs(jobs)), make([]byte, len(want))
		if err := errors.Join(enc.EncodeBatch(nil, nil), enc.EncodeBatch(got, messages)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%d jobs: wrong batch (error %v)", jobs, err)
		}
	}
}

func TestBadBuffersAreLeftAlone(t *testing.T) {
	enc := newEncoder(t, lookup(t, "ccsds-128-64"))
	parity, err := enc.ParityOnly()
	if err != nil {
		t.Fatal(err)
	}
	memory := bytes.Repeat([]byte{0xA5}, 100)
	for _, c := range []struct {
		name string
		err  error
		want error
		says string
	}{
		{"short message", enc.Encode(memory[:16], memory[20:27]), encoder.ErrLength, "7 bytes, and must have 8"},
		{"long output", enc.Encode(memory[:17], memory[20:28]), encoder.ErrLength, "17 bytes, and must have 16"},
		{"nil", enc.Encode(nil, nil), encoder.ErrLength, "0 bytes"},
		{"message inside", enc.Encode(memory[:16], memory[8:16]), encoder.ErrOverlap, "start 8 bytes"},
		{"message just before", enc.Encode(memory[7:23], memory[:8]), encoder.ErrOverlap, "start -7 bytes"},
		{"partial frame", enc.EncodeBatch(memory[:32], memory[40:59]), encoder.ErrLength, "2 frames of 8 bytes and 3 bytes"},
		{"short batch output", enc.EncodeBatch(memory[:16], memory[40:56]), encoder.ErrLength, "must have 32"},
		{"batch in place", enc.EncodeBatch(memory[:32], memory[:16]), encoder.ErrOverlap, "16 input bytes"},
		{"continuous input", enc.EncodeContinuous(memory[:32], memory[40:57], 2), encoder.ErrLength, "input has 17 bytes, and must have 16"},
		{"continuous output", parity.EncodeContinuous(memory[:15], memory[40:56], 2), encoder.ErrLength, "output has 15 bytes, and must have 16"},
		{"negative frames", enc.EncodeContinuous(nil, nil, -1), encoder.ErrLength, "cannot hold -1 frames"},
		{"countless frames", enc.EncodeContinuous(nil, nil, math.MaxInt/2+1), encoder.ErrLength, "cannot hold"},
		{"continuous in place", enc.EncodeContinuous(memory[:32], memory[:16], 2), encoder.ErrOverlap, "16 input bytes"},
		{"parity in place", parity.Encode(memory[:8], memory[:8]), encoder.ErrOverlap, "8 output bytes"},
		{"packing", encoder.PackBits(memory[:1], memory[10:19]), encoder.ErrLength, "9 bits pack into 2 bytes"},
		{"unpacking", encoder.UnpackBits(memory[:16], memory[:2]), encoder.ErrOverlap, ""},
		{"reversing", encoder.ReverseBits(memory[:16], memory[1:17]), encoder.ErrOverlap, ""},
	} {
		if !errors.Is(c.err, c.want) || !strings.Contains(c.err.Error(), c.says) {
			t.Errorf("%s: got %v, want %v saying %q", c.name, c.err, c.want, c.says)
		}
	}
	if bytes.Count(memory, []byte{0xA5}) != len(memory) {
		t.Errorf("a refused call wrote: %x", memory)
	}
}

func TestBadOptions(t *testing.T) {
	c := lookup(t, "ccsds-2048-1024")
	for says, opt := range map[string]encoder.Option{
		"the methods are":    encoder.WithMethod("fast"),
		"the layouts are":    encoder.WithLayout("tall"),
		"sse9":               encoder.WithTier("sse9"),
		"-1 jobs":            encoder.WithJobs(-1),
		"generator is dense": encoder.WithMethod(encoder.Sparse),
		"not offered":        encoder.WithLayout(encoder.Symbol),
	} {
		if _, err := encoder.New(c, opt); !errors.Is(err, encoder.ErrNotApplicable) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want a refusal saying %q", err, says)
		}
	}
	for _, empty := range []*code.Code{nil, {}} {
		if _, err := encoder.New(empty); !errors.Is(err, code.ErrInvalid) {
			t.Errorf("no code gives %v", err)
		}
	}
}

func TestEnvironmentSelectsTheTier(t *testing.T) {
	c := lookup(t, "ccsds-128-64")
	t.Setenv("QCLDPC_KERNELS", "generic")
	if tier := newEncoder(t, c).Plan().Tier; tier != encoder.Generic {
		t.Errorf("the tier is %s", tier)
	}
	t.Setenv("QCLDPC_KERNELS", "sse9")
	if _, err := encoder.New(c); !errors.Is(err, encoder.ErrNotApplicable) {
		t.Errorf("an unknown tier gives %v", err)
	}
}

func TestSparseAppliesToSparseGenerators(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, name := range []string{"nb-cycle:example=168-84", "nr-bg2-z64"} {
		c := lookup(t, name)
		s := newSample(random, c, bridge.Reference(t, c))
		for _, tier := range encoder.Tiers() {
			if err := s.compare(random, newEncoder(t, c, encoder.WithMethod(encoder.Sparse), encoder.WithTier(tier))); err != nil {
				t.Errorf("%s on %s: %v", name, tier, err)
			}
		}
	}
}

func TestPlanExplainsEveryCandidate(t *testing.T) {
	for _, name := range []string{"ccsds-512-256", "beidou-88-44"} {
		plan := newEncoder(t, lookup(t, name), encoder.WithMeasurement()).Plan()
		var methods []encoder.Method
		for _, c := range plan.Candidates {
			methods = append(methods, c.Method)
			if c.Applicable != (c.Reason == "") || c.Applicable != (c.Ops > 0 && c.MemoryBytes > 0 && c.EstimatedNs > 0 && c.MeasuredNs > 0) {
				t.Errorf("%s: %+v", name, c)
			}
		}
		if !slices.Equal(slices.Compact(methods), encoder.Methods()) || !slices.Contains(plan.Candidates, plan.Batch) {
			t.Errorf("%s: %+v", name, plan)
		}
	}
}

// The lazy search must end where weighing every candidate would. Only on a large
// H may it pass over a gain, and then not one of two times.
func TestDefaultChoiceHasTheLeastEstimate(t *testing.T) {
	for name, slack := range map[string]float64{"nr-bg2-z7": 1, "ccsds-2048-1024": 1, "beidou-88-44": 1, "nr-bg1-z384": 2, "dvbs2-16200-7200": 2} {
		for _, tier := range encoder.Tiers() {
			plan := newEncoder(t, lookup(t, name), encoder.WithTier(tier)).Plan()
			for _, c := range plan.Candidates {
				if c.Applicable && slack*c.EstimatedNs < plan.Batch.EstimatedNs {
					t.Errorf("%s on %s: chose %+v over %+v", name, tier, plan.Batch, c)
				}
			}
		}
	}
}

func TestLargeGeneratorIsDeclined(t *testing.T) {
	const half = 40000
	rows := make([][]int, half)
	for r := range rows {
		rows[r] = []int{r * r % half, half + r}
	}
	c, err := code.FromRows(2*half, rows)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := encoder.New(c, encoder.WithMethod(encoder.Dense)); !errors.Is(err, encoder.ErrNotApplicable) || !strings.Contains(err.Error(), "MiB") {
		t.Errorf("got %v, want a refusal with the size", err)
	}
}
