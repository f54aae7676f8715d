package layout

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/program"
)

// register holds each block in one vector, just as the frame has it, and rotates it
// there. So frames need no transposing, and a pass costs only for those it holds.
type register struct{}

func (register) String() string { return "register" }

func (l register) fit(c program.Counts, tier asm.Tier) (geometry, error) {
	g := newGeometry(l, c, tier)
	g.frames = asm.MaxRotateFrames
	g.copyHead(c.Echoed / c.Z * c.Z)
	return g, cmp.Or(g.needsBinary(true), needsOnlySums(c), g.fitsRegisters(c))
}

// count takes it that every block sent is a sum, and that the rotated ones are kept.
func (register) count(g geometry, c program.Counts, pass, frame *work) (bytes float64) {
	terms, sums, inBlocks := float64(c.Terms+c.ProductWeight), float64(max(c.Sums, int64(g.tailSymbols/g.z))), float64(g.inSymbols/g.z)
	pass[calls], pass[registerOps], pass[registerTerms] = 2, sums, terms
	frame[calls], frame[permuted], frame[masked] = 1, terms, sums+inBlocks
	return (inBlocks+float64(c.RotatedResults))*registerSlot + (asm.RotateSlot+2)*terms + 6*sums
}

// registerSlot holds a block of each frame of a pass. The spare line spreads the
// blocks of a lone frame over the cache's sets.
const registerSlot = (asm.MaxRotateFrames + 1) * asm.RotateSlot

const (
	maxRegisterTerms = 4096 // keeps a kernel call to some microseconds
	maxRegisterSlots = asm.MaxRotateOffset / registerSlot
)

func (g geometry) fitsRegisters(c program.Counts) error {
	slots := int64(c.InSymbols/c.Z) + c.Sums
	for _, shape := range c.Products {
		slots += int64(shape.Rows)
	}
	switch {
	case !g.tier.Rotates():
		return fmt.Errorf("the register layout needs the %v tier", asm.AVX512)
	case c.Z%8 != 0 || c.Z > 8*asm.MaxRotateBytes:
		return fmt.Errorf("the register layout needs circulants of 1 to %d whole bytes", asm.MaxRotateBytes)
	case c.Ragged:
		return errors.New("the register layout needs frames of whole blocks")
	case c.Terms+c.ProductWeight+int64(c.OutSymbols/c.Z) > maxRegisterTerms || slots > maxRegisterSlots:
		return fmt.Errorf("the register layout takes programs of up to %d terms and %d blocks", maxRegisterTerms, maxRegisterSlots)
	}
	return nil
}

// build has the sums that others read go to slots first, and then sums the output
// straight into the caller's buffer.
func (register) build(g geometry, p *program.Program) (*Engine, error) {
	p = p.WithoutProducts().WithoutMatrices()
	e := &Engine{geometry: g}
	blockBytes, inBlocks := e.z/8, e.inSymbols/e.z
	slot, slots := make([]int, p.Values), 1+inBlocks // slot 0 stays zero
	for _, s := range p.Inputs {
		slot[s.Value] = 1 + int(s.At)/e.z
	}
	sum := func(to int, terms []program.Term) asm.RotatedSum {
		s := asm.RotatedSum{To: to}
		for _, t := range terms {
			s.Terms = append(s.Terms, asm.RotatedBlock{Offset: slot[t.Source] * registerSlot, Shift: int(t.Shift)})
		}
		return s
	}

	read := make([]bool, p.Values)
	for _, op := range p.Ops {
		for _, t := range op.Terms {
			read[t.Source] = true
		}
	}
	var toSlots, toOutput []asm.RotatedSum
	onlySent := make([][]program.Term, p.Values)
	for _, op := range p.Ops {
		if !read[op.Result] {
			onlySent[op.Result] = op.Terms
			continue
		}
		slot[op.Result], slots = slots, slots+1
		toSlots = append(toSlots, sum(slot[op.Result]*registerSlot, op.Terms))
	}
	for _, s := range p.Outputs {
		terms := onlySent[s.Value]
		if terms == nil {
			terms = []program.Term{program.Plain(s.Value)}
		}
		for at := max(int(s.At), e.headSymbols); at < int(s.At+s.Len); at += e.z { // zeros may fill several blocks
			toOutput = append(toOutput, sum(at/8, terms))
		}
	}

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
