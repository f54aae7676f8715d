package asm

import (
	"bytes"
	"encoding/binary"
)

// The sizes of a block of a BlockPlan, in bytes.
const (
	MinBlockBytes = 16
	MaxBlockBytes = 2 * BlockVectorBytes
	// BlockVectorBytes is how many of them an AVX2 vector yields.
	BlockVectorBytes = 27
)

// MaxBlockSlots returns how many blocks of so many bytes the scratch holds.
func MaxBlockSlots(blockBytes int) int { return StackScratch/blockSlotBytes(blockBytes) - 1 }

// blockSlotBytes holds a block twice in a row, so that every rotation is contiguous.
func blockSlotBytes(blockBytes int) int { return (2*blockBytes + 63) &^ 63 }

// A BlockPlan maps one frame of whole blocks to another. Slot 0 is zero, and the
// input's blocks go to the slots after it. Then the head is copied, and the sums run.
// In these, the Offset of a term and the To of a kept sum are slots, and slot 0
// takes no shift.
type BlockPlan struct {
	Framing
	BlockBytes int
	Kept, Sent []RotatedSum // store to a slot, and to a byte of the output
}

// BlockGroup is how many frames share vectors, where GroupsBlocks says so.
const BlockGroup = 4

// GroupsBlocks reports whether frames of such blocks, in so many slots, run faster together.
func (t Tier) GroupsBlocks(blockBytes, slots int) bool {
	return t == AVX2 && blockBytes%8 == 0 && slots*2*BlockGroup*blockBytes <= 2*StackScratch
}

// Blocks is a BlockPlan made ready to run on a tier.
type Blocks struct {
	tier Tier
	Framing
	framesPerCall int
	lone, group   blockLists
	orders        []byte
}

// blockLists are ops, and for each of their terms an offset in the scratch and its shifts.
type blockLists struct {
	ops, offsets []uint32
	shifts       []uint64
}

// NewBlocks encodes a plan. As with op lists, the caller checks the offsets and
// keeps the plan short.
func (t Tier) NewBlocks(p *BlockPlan) *Blocks {
	n, slot := p.BlockBytes, blockSlotBytes(p.BlockBytes)
	b := &Blocks{tier: t, Framing: p.Framing, orders: blockOrders(min(n, BlockVectorBytes))}
	// A lone frame's term is the bytes after its offset, shifted right by 1 to 8 bits.
	b.lone = p.lists(slot, func(term RotatedBlock) (int, []uint64) {
		const lead = 2 // AVX2 reads so far back
		return max(term.Offset*slot+term.Shift/8, lead), []uint64{uint64(8 - term.Shift%8)}
	})
	if slot := 2 * BlockGroup * n; t.GroupsBlocks(n, 1+p.InBytes/n+len(p.Kept)) {
		b.group = p.lists(slot, func(term RotatedBlock) (int, []uint64) {
			return term.Offset*slot + term.Shift/64*8*BlockGroup, []uint64{uint64(term.Shift % 64), uint64(64 - term.Shift%64)}
		})
	}
	b.framesPerCall = max(4*maxCallBytes/(n*len(b.lone.offsets)+p.InBytes), 1)
	return b
}

func (p *BlockPlan) lists(slot int, locate func(RotatedBlock) (offset int, shifts []uint64)) blockLists {
	l := blockLists{ops: p.header(p.BlockBytes, slot)}
	add := func(sum RotatedSum, first, second int) {
		for _, term := range sum.Terms {
			offset, shifts := locate(term)
			l.offsets, l.shifts = append(l.offsets, uint32(offset)), append(l.shifts, shifts...)
		}
		l.ops = append(l.ops, uint32(len(l.shifts)), uint32(first), uint32(second))
	}
	for _, sum := range p.Kept {
		add(sum, sum.To*slot, sum.To*slot+p.BlockBytes)
	}
	l.ops = append(l.ops, 0)
	for _, sum := range p.Sent {
		add(sum, sum.To, sum.To)
	}
	return blockLists{append(l.ops, 0), append(l.offsets, 0), append(l.shifts, 0)} // even an empty list needs an address
}

// blockOrders returns the four byte shuffles of the AVX2 kernel. The first spreads
// a window's bytes over the top seven of each word. Byte i of a sum is then byte
// i+1 of those, plus any spill from byte i. The other three fetch these from the
// same half of the vector, the spills, and these from the other half.
func blockOrders(span int) []byte {
	const vector, half, none = 32, 16, 0x80
	orders := bytes.Repeat([]byte{none}, 4*vector)
	place := func(j int) int { return j/7*8 + 7 - j%7 }
	for j := range BlockVectorBytes + 1 {
		orders[place(j)] = byte((j + 2) % half)
	}
	for i := range span {
		to := i
		if i >= half {
			to += vector - span
		}
		if from := place(i + 1); from/half == to/half {
			orders[vector+to] = byte(from % half)
		} else {
			orders[3*vector+to] = byte(from % half)
		}
		if i%7 == 6 {
			orders[2*vector+to] = byte((place(i) - 1) % half)
		}
	}
	return orders
}

// Run maps so many frames, which lie back to back. A lone frame may start at the
// same byte in dst and src; nothing else may overlap.
func (b *Blocks) Run(dst, src []byte, frames int) {
	for frames > 0 {
		n := min(frames, b.framesPerCall)
		if b.group.ops != nil && frames >= BlockGroup-1 {
			n = min(frames, BlockGroup)
			b.runGroup(dst[:n*b.OutBytes:len(dst)], src[:n*b.InBytes:len(src)], n)
		} else {
			b.run(dst, src, n)
		}
		dst, src, frames = dst[n*b.OutBytes:], src[n*b.InBytes:], frames-n
	}
}

// RunOne is Run for one frame.
func (b *Blocks) RunOne(dst, src []byte) { b.run(dst, src, 1) }

func (b *Blocks) runGroup(dst, src []byte, frames int) {
	raceRead(src)
	raceWrite(dst)
	groupSumAVX2(start(dst), start(src), &b.group.ops[0], &b.group.offsets[0], &b.group.shifts[0], frames)
}

func (b *Blocks) run(dst, src []byte, frames int) {
	dst, src = dst[:frames*b.OutBytes:len(dst)], src[:frames*b.InBytes:len(src)]
	raceRead(src)
	raceWrite(dst)
	switch b.tier {
	case AVX512, AVX2:
		blockSumAVX2(start(dst), start(src), &b.lone.ops[0], &b.lone.offsets[0], &b.lone.shifts[0], start(b.orders), frames)
	case NEON:
		blockSumNEON(start(dst), start(src), &b.lone.ops[0], &b.lone.offsets[0], &b.lone.shifts[0], nil, frames)
	default:
		for f := range frames {
			b.runGeneric(dst[f*b.OutBytes:], src[f*b.InBytes:][:b.InBytes])
		}
	}
}

func (b *Blocks) runGeneric(dst, src []byte) {
	var scratch [StackScratch]byte
	n, slot, ops := int(b.lone.ops[4]), int(b.lone.ops[5]), b.lone.ops[6:]
	for i := range len(src) / n {
		copy(scratch[(i+1)*slot:], src[i*n:][:n])
		copy(scratch[(i+1)*slot+n:], src[i*n:][:n])
	}
	copy(dst[:b.HeadBytes], src[b.HeadFrom:])
	first := uint32(0)
	for _, into := range [][]byte{scratch[:], dst} {
		for ; ops[0] != 0; first, ops = ops[0], ops[3:] {
			for at := 0; at < n; at += 8 {
				at = min(at, n-8)
				var sum uint64
				for term := first; term < ops[0]; term++ {
					window, right := scratch[int(b.lone.offsets[term])+at:][:9], b.lone.shifts[term]
					sum ^= binary.BigEndian.Uint64(window)<<(8-right) | uint64(window[8])>>right
				}
				binary.BigEndian.PutUint64(into[int(ops[1])+at:], sum)
				binary.BigEndian.PutUint64(into[int(ops[2])+at:], sum)
			}
		}
		ops = ops[1:]
	}
}
