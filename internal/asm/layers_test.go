package asm

import (
	"bytes"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// These tests hold the kernels to their twins on any bytes at all. Package layered
// holds every tier, the twins too, to a naive decoder.

// randomReads appends a layer's reads, which fall anywhere in so many bytes.
func (h *harness) randomReads(list []uint32, degree, width, size int) []uint32 {
	lanes := h.tier.SoftLanes()
	for range degree * ((width + lanes - 1) / lanes) {
		list = append(list, uint32(h.random.IntN(size-lanes+1)))
	}
	return list
}

func TestUpdateLayers(t *testing.T) {
	eachTier(t, func(h *harness) {
		lanes := h.tier.SoftLanes()
		for _, degree := range lengths(1, 17, 40) {
			const beliefs = 500
			width := 1 + h.random.IntN(3*lanes)
			vectors := (width + lanes - 1) / lanes
			answers := beliefs + degree*(vectors+1)*lanes
			var list []uint32
			for range 2 {
				list = append(list, uint32(degree), uint32(h.random.IntN(degree+1)))
				for i := range degree {
					list = append(list, uint32(beliefs+i*(vectors+1)*lanes))
				}
				list = h.randomReads(list, degree, width, beliefs)
			}
			before := randomBytes(h.random, answers+2*degree*vectors*lanes)
			for i := range before {
				before[i] = byte(int8(before[i]) >> (i % 7)) // small values too, and so ties
			}
			for i, edge := range guard.Edges() {
				old := []int{answers, 0}[i]
				if old == 0 && degree*lanes > beliefs {
					continue
				}
				want, got := bytes.Clone(before), h.dst.Copy(edge, before)
				updateLayersGeneric(want, list, width, answers, old, lanes)
				if h.tier.UpdateLayers(got, guarded(h.list, edge, list), width, answers, old); !bytes.Equal(got, want) {
					h.Fatalf("degree %d, width %d: %s", degree, width, firstDifference(got, want))
				}
			}
		}
	})
}

func TestTestLayers(t *testing.T) {
	eachTier(t, func(h *harness) {
		lanes := h.tier.SoftLanes()
		for trial := range 200 {
			edge, width := guard.Edges()[trial%2], 1+h.random.IntN(3*lanes)
			memory := h.src.Copy(edge, bytes.Repeat([]byte{9}, 2000))
			for range trial % 5 {
				memory[h.random.IntN(len(memory))] = []byte{0, 0x80, 0xff, 1}[h.random.IntN(4)]
			}
			var list []uint32
			for degree := 1; degree < 8; degree++ {
				list = h.randomReads(append(list, uint32(degree)), degree, width, len(memory))
			}
			wanted := h.random.Uint64() >> (64 - lanes)
			wantRest, want := testLayersGeneric(memory, list, width, wanted, lanes)
			if rest, failed := h.tier.TestLayers(memory, guarded(h.list, edge, list), width, wanted); failed != want || !slices.Equal(rest, wantRest) {
				h.Fatalf("lanes %x fail with %d words left, want %x with %d", failed, len(rest), want, len(wantRest))
			}
		}
	})
}

func TestVectorLists(t *testing.T) {
	eachTier(t, func(h *harness) {
		lanes := h.tier.SoftLanes()
		const size = 256
		last := uint32(size - lanes)
		for _, edge := range guard.Edges() {
			want := randomBytes(h.random, size)
			got := h.dst.Copy(edge, want)
			h.tier.AddChanges(got, guarded(h.list, edge, []uint32{last, 0, 67}))
			h.tier.CopyVectors(got, guarded(h.list, edge, []uint32{0, last, 70, 0}))
			for i := range lanes {
				change := max(-128, min(127, int(int8(want[i]))-int(int8(want[67+i]))))
				want[int(last)+i] = byte(max(-128, min(127, int(int8(want[int(last)+i]))+change)))
			}
			copy(want, want[last:])
			if copy(want[70:], want[last:]); !bytes.Equal(got, want) {
				h.Fatal(firstDifference(got, want))
			}
		}
	})
}
