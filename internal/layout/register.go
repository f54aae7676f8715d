package layout

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// register holds each block just as the frame has it, and rotates it in registers.
// So frames need no transposing, and a pass costs only for those it holds. AVX-512
// has a block in one vector, and takes up to eight frames at once. The other tiers
// make a single kernel call, for one frame or for a group that shares its vectors.
type register struct{}

func (register) String() string { return "register" }

func (l register) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	// AVX-512 takes as long for a short block as for the longest, and AVX2's groups do not.
	const maxNarrowZ = 192
	if tier == asm.AVX512 && c.Z >= 8*asm.MinBlockBytes && c.Z <= maxNarrowZ && c.Z%64 == 0 && asm.AVX2.GroupsBlocks(c.Z/8, 1+int(registerSlots(c))) {
		tier = asm.AVX2
	}
	g := newGeometry(l, c, tier)
	switch g.oneCall = !tier.Rotates(); {
	case tier.Rotates():
		g.frames = asm.MaxRotateFrames
	case tier.GroupsBlocks(c.Z/8, 1+int(registerSlots(c))):
		g.frames, g.alone = asm.BlockGroup, asm.BlockGroup/2
	}
	g.copyHead(c.Echoed / c.Z * c.Z)
	return g, cmp.Or(g.needsBinary(true), needsOnlySums(c), g.fitsRegisters(c))
}

// count takes it that every block sent is a sum, and that the rotated ones are kept.
func (register) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	terms, sums, inBlocks := float64(c.Terms+c.ProductWeight), float64(max(c.Sums, int64(g.tailSymbols/g.z))), float64(g.inSymbols/g.z)
	if g.oneCall {
		g.countBlocks(pass, frame, terms, sums+inBlocks, float64(c.RotatedResults))
		return 24 * (terms + sums)
	}
	pass[calls], pass[registerOps], pass[registerTerms] = 2, sums, terms
	frame[calls], frame[permuted], frame[masked] = 1, terms, sums+inBlocks
	return (inBlocks+float64(c.RotatedResults))*registerSlot + (asm.RotateSlot+2)*terms + 6*sums
}

// countBlocks has a lone frame and a full group come out right, though their kernels differ.
func (g geometry) countBlocks(pass, frame *work, terms, stores, rotatedResults float64) {
	vectors := g.vectors(g.z / 8)
	if g.tier == asm.AVX2 {
		vectors = float64(ceilDiv(g.z/8, asm.BlockVectorBytes))
	}
	lone := work{spread: vectors * terms, masked: vectors * stores, registerTerms: terms, registerOps: stores, stalls: rotatedResults}
	if *pass = lone; g.frames == 1 {
		return
	}
	words := float64(g.z / 64)
	group := work{grouped: words * terms, zipped: words * stores, sumTerms: terms, sumOps: stores}
	for kind := range group {
		frame[kind] = (group[kind] - lone[kind]) / float64(g.frames-1)
		pass[kind] -= frame[kind]
	}
}

// registerSlots counts the input's blocks, and the sums that others read.
func registerSlots(c program.Counts) int64 {
	return int64(c.InSymbols/c.Z) + asRotations(c).Sums - c.OnlySent
}

// registerSlot holds a block of each frame of a pass. The spare line spreads the
// blocks of a lone frame over the cache's sets.
const registerSlot = (asm.MaxRotateFrames + 1) * asm.RotateSlot

const maxRegisterTerms = 4096 // keeps a kernel call to some microseconds

func (g geometry) fitsRegisters(c program.Counts) error {
	least, most, maxSlots := 1, asm.MaxRotateBytes, asm.MaxRotateOffset/registerSlot
	if g.oneCall {
		least, most, maxSlots = asm.MinBlockBytes, asm.MaxBlockBytes, asm.MaxBlockSlots(max(c.Z/8, 1))-1
	}
	switch {
	case c.Z%8 != 0 || c.Z < 8*least || c.Z > 8*most:
		return fmt.Errorf("the register layout needs circulants of %d to %d whole bytes", least, most)
	case c.Ragged:
		return errors.New("the register layout needs frames of whole blocks")
	case c.Terms+c.ProductWeight+int64(c.OutSymbols/c.Z) > maxRegisterTerms || registerSlots(c) > int64(maxSlots):
		return fmt.Errorf("the register layout takes programs of up to %d terms and %d blocks", maxRegisterTerms, maxSlots)
	}
	return nil
}

func (register) build(g geometry, p *program.Program) (*Engine, error) {
	p = p.WithoutProducts().WithoutMatrices()
	e := &Engine{geometry: g}
	blockBytes, inBlocks := e.z/8, e.inSymbols/e.z
	if g.oneCall {
		plan := asm.BlockPlan{Framing: g.framing(), BlockBytes: blockBytes}
		plan.Kept, plan.Sent, _ = g.registerSums(p, 1)
		kernel := g.tier.NewBlocks(&plan)
		e.one, e.many = kernel.RunOne, kernel.Run
		return e, nil
	}

	toSlots, toOutput, slots := g.registerSums(p, registerSlot)
	kept, sent := asm.NewRotations(blockBytes, toSlots), asm.NewRotations(blockBytes, toOutput)
	tier, inBytes, outBytes := e.tier, e.inBytes, e.outBytes
	load := func(memory, src []byte, frames int) {
		for f := range frames {
			tier.CopyRows(memory[registerSlot+f*asm.RotateSlot:], registerSlot, src[f*inBytes:], blockBytes, inBlocks, blockBytes)
		}
	}
	store := func(dst, memory []byte, frames int) {
		tier.RotateSum(memory, asm.RotateSlot, memory, kept, frames)
		tier.RotateSum(dst, outBytes, memory, sent, frames)
	}
	e.aligned, e.own = e.onBytes(load, store), asm.AlignedBytes(slots*registerSlot)
	return e, nil
}

// registerSums has the sums that others read go to slots, so far apart, and the
// output straight to the caller's buffer. Slot 0 stays zero, and the input follows it.
func (g geometry) registerSums(p *program.Program, stride int) (toSlots, toOutput []asm.RotatedSum, slots int) {
	slot, slots := make([]int, p.Values), 1+g.inSymbols/g.z
	for _, s := range p.Inputs {
		slot[s.Value] = 1 + int(s.At)/g.z
	}
	sum := func(to int, terms []program.Term) asm.RotatedSum {
		s := asm.RotatedSum{To: to}
		for _, t := range terms {
			s.Terms = append(s.Terms, asm.RotatedBlock{Offset: slot[t.Source] * stride, Shift: int(t.Shift)})
		}
		return s
	}

	read, onlySent := p.Read(), make([][]program.Term, p.Values)
	for _, op := range p.Ops {
		if !read[op.Result] {
			onlySent[op.Result] = op.Terms
			continue
		}
		slot[op.Result], slots = slots, slots+1
		toSlots = append(toSlots, sum(slot[op.Result]*stride, op.Terms))
	}
	for _, s := range p.Outputs {
		terms := onlySent[s.Value]
		if terms == nil {
			terms = []program.Term{program.Plain(s.Value)}
		}
		for at := max(int(s.At), g.headSymbols); at < int(s.At+s.Len); at += g.z { // zeros may fill several blocks
			toOutput = append(toOutput, sum(at/8, terms))
		}
	}
	return toSlots, toOutput, slots
}
