package hwmodel

import (
	"math/bits"

	"github.com/qcldpc/qcldpc/gf2m"
)

// lfsrPath builds each block as the sum of two words. One has the coefficients
// that the checks fix. The other has only the free frequencies, and makes the
// block's leading bits equal to the message.
type lfsrPath struct {
	*lfsrDesign
	stages []stage
	recent wide // the latest bits of the second word, the newest first
	block  int
}

// stage is the registers of one class of frequencies.
type stage struct {
	forward gf2m.Element   // transforms the block as it is sent, by Horner's rule
	bank    []gf2m.Element // the feedback register, which moves once a block
	inverse gf2m.Element   // turns the coefficient that the bank gave into bits
}

func (p *lfsrPath) restart() {
	for i := range p.stages {
		clear(p.stages[i].bank)
		p.stages[i].forward, p.stages[i].inverse = 0, 0
	}
	clear(p.recent)
	p.block = 0
}

func (p *lfsrPath) clock(r role, given byte, endsBlock bool) byte {
	if r == rolePadding {
		return 0
	}
	var traces gf2m.Element
	for i := range p.stages {
		traces ^= p.stages[i].inverse & p.classes[i].traceMask
	}
	fixed := byte(bits.OnesCount32(uint32(traces)) & 1)
	free := given ^ fixed
	if r == roleParity {
		free = p.recent.dot(p.recurrences[p.block])
	}
	sent := free ^ fixed

	p.recent.shiftUp()
	p.recent.set(0, free)
	p.recent.set(p.history, 0)
	for i := range p.stages {
		s, root := &p.stages[i], p.classes[i].root
		s.forward, s.inverse = p.field.Mul(s.forward^gf2m.Element(sent), root), p.field.Mul(s.inverse, root)
	}
	if endsBlock {
		p.endBlock()
	}
	return sent
}

// endBlock feeds each bank the finished block's coefficient, and takes from it
// that of the next block.
func (p *lfsrPath) endBlock() {
	next := (p.block + 1) % len(p.recurrences)
	for i := range p.stages {
		s, class := &p.stages[i], &p.classes[i]
		top := class.rank - 1
		feedback := s.forward ^ s.bank[top]
		if class.taps == nil || class.solves[p.block] {
			copy(s.bank[1:], s.bank)
			s.bank[0] = 0
			addScaled(p.field, s.bank, class.feedback, feedback)
		} else {
			addScaled(p.field, s.bank, class.taps[p.block], s.forward)
		}
		s.forward, s.inverse = 0, 0
		if class.solves[next] {
			s.inverse = s.bank[top]
		}
	}
	p.block = next
}

func (p *lfsrPath) registers() []Register {
	var registers []Register
	width := p.field.Bits()
	for i, s := range p.stages {
		registers = append(registers,
			cellRegister(numbered("forward", i), width, s.forward),
			cellRegister(numbered("bank", i), width, s.bank...),
			cellRegister(numbered("inverse", i), width, s.inverse))
	}
	if p.history > 0 {
		registers = append(registers, cellRegister("recent", 1, p.recent.cells(0, p.history)...))
	}
	return append(registers, counter("block", p.block, len(p.recurrences)))
}
