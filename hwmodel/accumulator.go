package hwmodel

// accumulatorPath is the datapath of RCE and SRAA.
type accumulatorPath struct {
	*accumulatorDesign
	acc       wide
	circulant wide // the rotating row of SRAA; nil in RCE
	row, fix  int  // the next generator row and the next correction
}

func (p *accumulatorPath) restart() {
	clear(p.acc)
	p.row, p.fix = 0, 0
	p.loadCirculant()
}

func (p *accumulatorPath) loadCirculant() {
	if p.circulant != nil {
		copy(p.circulant, p.rows[p.row])
	}
}

func (p *accumulatorPath) clock(r role, given byte, endsBlock bool) byte {
	if r == roleMessage {
		p.addRow(given)
		if endsBlock {
			p.row = (p.row + 1) % len(p.rows)
			p.loadCirculant()
		}
		return given
	}
	// Zeros enter at the top, so by the time of any padding the chain is empty.
	leaving := p.acc.at(0)
	p.acc.shiftDown(1)
	if r != rolePartial {
		return leaving
	}
	if leaving != given {
		p.acc.add(p.corrections[p.fix])
	}
	p.fix = (p.fix + 1) % len(p.corrections)
	return given
}

// addRow is where the two forms differ: SRAA turns the generator row up past
// the accumulators, and RCE turns the accumulators down past the row.
func (p *accumulatorPath) addRow(given byte) {
	if p.circulant != nil {
		if given != 0 {
			p.acc.add(p.circulant)
		}
		p.circulant.rotateUp(p.size, p.blocks)
		return
	}
	if given != 0 {
		p.acc.add(p.rows[p.row])
	}
	p.acc.rotateDown(p.size, p.blocks)
}

func (p *accumulatorPath) registers() []Register {
	registers := p.acc.blockRegisters("acc", p.size, p.blocks)
	if p.circulant != nil {
		registers = append(registers, p.circulant.blockRegisters("circulant", p.size, p.blocks)...)
	}
	if len(p.rows) > 0 {
		registers = append(registers, counter("row", p.row, len(p.rows)))
	}
	if len(p.corrections) > 0 {
		registers = append(registers, counter("fix", p.fix, len(p.corrections)))
	}
	return registers
}
