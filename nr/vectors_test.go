package nr

import (
	"bytes"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/testkit/guard"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

//go:embed testdata/digests.txt
var digests string

// A vector is a transmission and the digest of what an independent chain made of it.
type vector struct {
	name string
	Params
	digest []byte
}

func (v vector) message() []byte { return vectors.Message(v.name, v.TBS) }

func (v vector) matches(coded []byte) bool {
	sum := sha256.Sum256(coded)
	return bytes.Equal(sum[:], v.digest)
}

func pinnedVectors(tb testing.TB) (all []vector) {
	tb.Helper()
	for line := range strings.Lines(digests) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var v vector
		if _, err := fmt.Sscanf(strings.TrimSpace(line), "%s %d %d %d %d %d %d %d %x",
			&v.name, &v.TBS, &v.Graph, &v.RV, &v.Qm, &v.Layers, &v.Nref, &v.G, &v.digest); err != nil {
			tb.Fatalf("%q: %v", line, err)
		}
		all = append(all, v)
	}
	if len(all) != 16 {
		tb.Fatalf("there are %d vectors, want 16", len(all))
	}
	return all
}

func newEncoder(tb testing.TB, opts ...Option) *Encoder {
	tb.Helper()
	e, err := New(opts...)
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

func bytesFor(bits int) []byte { return make([]byte, (bits+7)/8) }

func TestVectorsOnEveryTier(t *testing.T) {
	in, out := guard.New(t, 1<<16), guard.New(t, 1<<16)
	for _, tier := range encoder.Tiers() {
		e := newEncoder(t, WithTier(tier))
		for _, v := range pinnedVectors(t) {
			for _, edge := range guard.Edges() {
				dst := out.Copy(edge, bytes.Repeat([]byte{0xff}, (v.G+7)/8))
				if err := e.Encode(dst, in.Copy(edge, v.message()), v.Params); err != nil || !v.matches(dst) {
					t.Errorf("%s on %s at the %s: wrong bits, or error %v", v.name, tier, edge, err)
				}
			}
		}
	}
}

func TestNaiveChainMatchesVectors(t *testing.T) {
	for _, v := range pinnedVectors(t) {
		if testing.Short() && v.TBS > 20000 {
			continue
		}
		if coded := naiveChain(t, unpack(v.message(), v.TBS), v.Params); !v.matches(pack(coded)) {
			t.Errorf("%s: wrong bits", v.name)
		}
	}
}

func TestConcurrentCallsShareAnEncoder(t *testing.T) {
	e, all := newEncoder(t), pinnedVectors(t)
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			for range 5 {
				for _, v := range all {
					dst := bytesFor(v.G)
					if err := e.Encode(dst, v.message(), v.Params); err != nil || !v.matches(dst) {
						t.Errorf("%s: wrong bits, or error %v", v.name, err)
					}
				}
			}
		})
	}
	callers.Wait()
}
