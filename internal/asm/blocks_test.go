package asm

import (
	"math/rand/v2"
	"testing"
)

func naiveBlocks(dst, src []byte, p *BlockPlan) {
	n := p.BlockBytes
	slots := make([]byte, n+len(src)+len(p.Kept)*n)
	copy(slots[n:], src)
	copy(dst[:p.HeadBytes], src[p.HeadFrom:])
	run := func(into []byte, sum RotatedSum) {
		for bit := range 8 * n {
			var value byte
			for _, term := range sum.Terms {
				value ^= highFirst(slots[term.Offset*n:], (bit+term.Shift)%(8*n))
			}
			setHighFirst(into, bit, value)
		}
	}
	for _, sum := range p.Kept {
		run(slots[sum.To*n:], sum)
	}
	for _, sum := range p.Sent {
		run(dst[sum.To:], sum)
	}
}

func randomBlockPlan(random *rand.Rand, n, inBlocks, kept, sent int) *BlockPlan {
	from := random.IntN(inBlocks)
	p := &BlockPlan{BlockBytes: n, Framing: Framing{InBytes: inBlocks * n, HeadFrom: from * n, HeadBytes: random.IntN(inBlocks-from+1) * n}}
	newSum := func(to int) RotatedSum {
		sum := RotatedSum{To: to}
		for range 1 + random.IntN(5) {
			term := RotatedBlock{Offset: pick(random, 1+inBlocks+len(p.Kept), (random.IntN(5)-2)/2)}
			if term.Offset > 0 {
				term.Shift = pick(random, 8*n, (random.IntN(5)-2)/2)
			}
			sum.Terms = append(sum.Terms, term)
		}
		return sum
	}
	for i := range kept {
		p.Kept = append(p.Kept, newSum(1+inBlocks+i))
	}
	for _, i := range random.Perm(sent) { // no store may spill into a neighbour
		p.Sent = append(p.Sent, newSum(p.HeadBytes+i*n))
	}
	p.OutBytes = p.HeadBytes + sent*n
	return p
}

func TestBlocks(t *testing.T) {
	eachTier(t, func(h *harness) {
		compare := func(p *BlockPlan, counts ...int) {
			h.compareFrames("blocks", p.Framing, counts, h.tier.NewBlocks(p).Run, func(dst, src []byte) { naiveBlocks(dst, src, p) })
		}
		for _, n := range lengths(MinBlockBytes, MaxBlockBytes) {
			p := randomBlockPlan(h.random, n, 1+n%3, n%5, 4)
			if compare(p, 1, 2); n%8 == 0 {
				compare(p, 3, 4, 5, 11)
				// These fill the scratch of a group, and go just beyond it.
				slots := 2 * StackScratch / (2 * BlockGroup * n)
				for _, slots := range []int{slots, slots + 1} {
					compare(randomBlockPlan(h.random, n, min(slots, MaxBlockSlots(n))-3, 2, 9), 4)
				}
			}
		}
		for _, n := range []int{MinBlockBytes, 32, MaxBlockBytes} {
			compare(randomBlockPlan(h.random, n, MaxBlockSlots(n)-3, 2, 9), 1)
		}
		compare(&BlockPlan{BlockBytes: 16, Framing: Framing{InBytes: 16, OutBytes: 16, HeadBytes: 16}}, 1, 4)
	})
}
