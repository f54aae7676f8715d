package asm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/guard"
)

// An opShape describes the op lists of one kernel and size.
type opShape struct {
	size int
	// term returns a random term that reads only src[from:to], and as early or
	// as late in it as it can if pin is negative or positive.
	term func(from, to, pin int) []uint32
}

// half is the length of each half of the scratch space that a list works on.
func (s opShape) half() int { return (3*s.size + 71) &^ 7 }

// pick returns a number below n: the first or the last if pin is negative or positive.
func pick(random *rand.Rand, n, pin int) int {
	switch {
	case pin < 0:
		return 0
	case pin > 0:
		return n - 1
	}
	return random.IntN(n)
}

// randomOps returns ops that read one half of the scratch space and write the
// other, in turn, so that each depends on the last. They touch both ends, and
// have single, separate and overlapping destinations.
func (s opShape) randomOps(random *rand.Rand) []uint32 {
	var ops []uint32
	counts := lengths(1, 9, 10+random.IntN(30))
	random.Shuffle(len(counts), func(i, j int) { counts[i], counts[j] = counts[j], counts[i] })
	for i, count := range counts {
		from, to := i%2*s.half(), (i+1)%2*s.half()
		places := s.half() - s.size + 1
		first := to + pick(random, places, random.IntN(3)-1)
		second := first
		if random.IntN(2) == 0 {
			second = to + pick(random, places, random.IntN(3)-1)
		}
		ops = append(ops, uint32(count), uint32(first), uint32(second))
		for range count {
			ops = append(ops, s.term(from, from+s.half(), (random.IntN(5)-2)/2)...)
		}
	}
	return ops
}

type opKernel func(dst, src []byte, ops []uint32, size int)

// compareOps runs a random list in place and between two buffers, and an empty list.
func (h *harness) compareOps(shape opShape, kernel func(edge guard.Edge) opKernel, twin, naive opKernel) {
	h.Helper()
	for i, ops := range [][]uint32{shape.randomOps(h.random), shape.randomOps(h.random), nil} {
		h.compare(fmt.Sprintf("size %d, list %d", shape.size, i), comparison{
			dstBytes: 2 * shape.half(), srcBytes: 2 * shape.half(), inPlace: i == 0,
			kernel: func(dst, src []byte, edge guard.Edge) {
				kernel(edge)(dst, src, guarded(h.list, edge, ops), shape.size)
			},
			twin:  func(dst, src []byte) { twin(dst, src, ops, shape.size) },
			naive: func(dst, src []byte) { naive(dst, src, ops, shape.size) },
		})
	}
}

// opSizes returns every size of up to the given vectors. The twins are the
// reference for wider tiers, so the generic tier is tried on wider sizes too.
func (h *harness) opSizes(vectors int) []int {
	v := h.tier.VectorBytes()
	if h.tier == Generic {
		return lengths(v, vectors*v, 97, 128, 255, vectors*AVX512.VectorBytes())
	}
	sizes := lengths(v, vectors*v)
	if testing.Short() { // keep the sizes at and next to each change of variant
		return slices.DeleteFunc(sizes, func(size int) bool { return (size+1)%v > 2 })
	}
	return sizes
}

func TestSum(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, size := range h.opSizes(MaxSumVectors) {
			h.compareSum(size, sumGeneric)
		}
		h.compareSum(1, sumGeneric)
		h.compareSum(4, sumGeneric)
	})
}

func (h *harness) compareSum(size int, twin opKernel) {
	shape := opShape{size, func(from, to, pin int) []uint32 {
		return []uint32{uint32(from + pick(h.random, to-from-size+1, pin))}
	}}
	h.compareOps(shape, func(guard.Edge) opKernel { return h.tier.Sum }, twin, naiveSum)
}

func TestLineSum(t *testing.T) {
	eachTier(t, func(h *harness) {
		v := h.tier.VectorBytes()
		for _, size := range h.opSizes(MaxSumVectors) {
			shape := opShape{size, func(from, to, pin int) []uint32 {
				first, last := (from+v-1)/v, (to-size)/v-1
				return []uint32{uint32(v*(first+pick(h.random, last-first+1, pin)) + pick(h.random, v, (h.random.IntN(5)-2)/2))}
			}}
			h.compareOps(shape, func(guard.Edge) opKernel { return h.tier.LineSum }, sumGeneric, naiveSum)
		}
	})
}

func TestShiftSum(t *testing.T) {
	eachTier(t, func(h *harness) {
		for _, size := range h.opSizes(MaxSumVectors) {
			shape := opShape{size, func(from, to, pin int) []uint32 {
				word := from/8 + pick(h.random, (to-from-size)/8, pin)
				return []uint32{uint32(64*word + pick(h.random, 64, (h.random.IntN(5)-2)/2))}
			}}
			h.compareOps(shape, func(guard.Edge) opKernel { return h.tier.ShiftSum }, shiftSumGeneric, naiveShiftSum)
		}
	})
}

func randomMaps(random *rand.Rand, n int) (images [][8]byte, maps []ByteMap) {
	for i := range n {
		images = append(images, [8]byte(randomBytes(random, 8)))
		maps = append(maps, NewByteMap(images[i]))
	}
	return images, maps
}

func TestMulSum(t *testing.T) {
	eachTier(t, func(h *harness) {
		images, maps := randomMaps(h.random, 300)
		kernel := func(edge guard.Edge) opKernel {
			return func(dst, src []byte, ops []uint32, size int) {
				h.tier.MulSum(dst, src, ops, size, guarded(h.tables, edge, maps))
			}
		}
		naive := func(dst, src []byte, ops []uint32, size int) { naiveMulSum(dst, src, ops, size, images) }
		for _, size := range append(h.opSizes(MaxMulVectors), 1) {
			twin := func(dst, src []byte, ops []uint32, size int) { mulSumGeneric(dst, src, ops, size, maps) }
			if size == 1 {
				twin = naive
			}
			shape := opShape{size, func(from, to, pin int) []uint32 {
				return []uint32{uint32(from + pick(h.random, to-from-size+1, pin)), uint32(pick(h.random, len(maps), pin))}
			}}
			h.compareOps(shape, kernel, twin, naive)
		}
	})
}
