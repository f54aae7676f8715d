package hwmodel

import "github.com/qcldpc/qcldpc/gf2m"

// srmaCircuit loads a whole message in one beat, and then gives position t of
// every block on clock t. The next message loads as the last position leaves.
type srmaCircuit struct {
	*srmaDesign
	message             []byte // the shift registers, end to end
	count               int
	outValid, lastError bool
	data                []byte
}

func (d *srmaDesign) start() circuit {
	return &srmaCircuit{srmaDesign: d, message: make([]byte, len(d.loads)), data: make([]byte, len(d.lanes))}
}

func (c *srmaCircuit) dropData() {
	empty := *c.srmaDesign
	empty.lanes, empty.loads = nil, nil
	c.srmaDesign, c.message = &empty, nil
}

func (c *srmaCircuit) step(in Input) Output {
	for j, lane := range c.lanes {
		var sum gf2m.Element
		for _, t := range lane.taps {
			sum ^= c.field.Mul(t.factor, gf2m.Element(c.message[t.cell]))
		}
		c.data[j] = byte(sum)
	}
	last := c.outValid && c.count == c.size-1
	out := Output{Ready: !c.outValid || last && in.Ready, Valid: c.outValid, Last: last, Data: c.data, LastError: c.lastError}
	switch {
	case in.Reset:
		clear(c.message)
		c.count, c.outValid, c.lastError = 0, false, false
	case in.Valid && out.Ready:
		c.load(in)
	case c.outValid && in.Ready:
		c.rotate()
		c.count, c.outValid = (c.count+1)%c.size, !last
	}
	return out
}

func (c *srmaCircuit) load(in Input) {
	clear(c.message)
	for cell, lane := range c.loads {
		if lane >= 0 {
			c.message[cell] = in.symbol(lane, c.field.Bits())
		}
	}
	c.count, c.outValid, c.lastError = 0, true, c.lastError || !in.Last
}

func (c *srmaCircuit) rotate() {
	for first := 0; first < len(c.message); first += c.size {
		register := c.message[first:][:c.size]
		lowest := register[0]
		register[copy(register, register[1:])] = lowest
	}
}

func (c *srmaCircuit) registers() []Register {
	var registers []Register
	for i := range len(c.message) / c.size {
		registers = append(registers, cellRegister(numbered("message", i), c.field.Bits(), c.message[i*c.size:][:c.size]...))
	}
	return append(registers, counter("count", c.count, c.size), flag("out_valid", c.outValid), flag("last_error", c.lastError))
}
