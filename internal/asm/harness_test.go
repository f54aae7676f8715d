package asm

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// A harness compares one tier's kernels with references, between guard pages.
type harness struct {
	*testing.T
	tier                   Tier
	random                 *rand.Rand
	dst, src, list, tables guard.Region
}

// eachTier runs the test on every tier that can run here.
func eachTier(t *testing.T, test func(h *harness)) {
	const regionBytes = 2 << 20
	for _, tier := range Available() {
		t.Run(tier.String(), func(t *testing.T) {
			test(&harness{
				T: t, tier: tier, random: rand.New(rand.NewPCG(1, uint64(tier))),
				dst: guard.New(t, regionBytes), src: guard.New(t, regionBytes),
				list: guard.New(t, regionBytes), tables: guard.New(t, regionBytes),
			})
		})
	}
}

func randomBytes(random *rand.Rand, n int) []byte {
	b := make([]byte, n+8)
	for at := 0; at < n; at += 8 {
		store(b[at:], random.Uint64())
	}
	return b[:n:n]
}

// guarded returns a copy of values at one edge of a region.
func guarded[T uint32 | uint64 | Tile | ByteMap](region guard.Region, edge guard.Edge, values []T) []T {
	if len(values) == 0 {
		return nil
	}
	memory := region.Bytes(edge, len(values)*int(unsafe.Sizeof(values[0])))
	placed := unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), len(values))
	copy(placed, values)
	return placed
}

// A comparison is one call of a kernel, of its twin and of its oracle.
type comparison struct {
	dstBytes, srcBytes int
	inPlace            bool // dst is also the source
	kernel             func(dst, src []byte, edge guard.Edge)
	twin, naive        func(dst, src []byte)
}

// compare checks the generic tier against the oracle and the others against the
// twin. The destination starts out random, so a stray or missing store shows.
func (h *harness) compare(name string, c comparison) {
	h.Helper()
	before, source := randomBytes(h.random, c.dstBytes), randomBytes(h.random, c.srcBytes)
	reference := c.twin
	if h.tier == Generic {
		reference = c.naive
	}
	want := bytes.Clone(before)
	if c.inPlace {
		reference(want, want)
	} else {
		reference(want, source)
	}
	for _, edge := range guard.Edges() {
		dst, src := h.dst.Copy(edge, before), h.src.Copy(edge, source)
		if c.inPlace {
			c.kernel(dst, dst, edge)
		} else {
			c.kernel(dst, src, edge)
		}
		if !bytes.Equal(dst, want) {
			h.Fatalf("%s at the %s: %s", name, edge, firstDifference(dst, want))
		}
		if !bytes.Equal(src, source) {
			h.Fatalf("%s at the %s: the source changed: %s", name, edge, firstDifference(src, source))
		}
	}
}

func firstDifference(got, want []byte) string {
	at := 0
	for got[at] == want[at] {
		at++
	}
	end := min(at+16, len(want))
	return fmt.Sprintf("from byte %d of %d got %x, want %x", at, len(want), got[at:end], want[at:end])
}

// lengths returns every length from first to last, followed by some more.
func lengths(first, last int, more ...int) []int {
	var all []int
	for n := first; n <= last; n++ {
		all = append(all, n)
	}
	return append(all, more...)
}
