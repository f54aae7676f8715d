package hwmodel

import (
	"fmt"
	"slices"
)

// iterativeCircuit is a loader, a pipeline that runs the schedule, and a sender.
// templates/iterative.tmpl describes the registers.
type iterativeCircuit struct {
	*iterativeDesign
	loader loader
	sender sender

	pc, offset, address int
	control             []instruction // that of block, then of each of turned
	result              instruction   // that of acc
	turned              []wide
	acc, tile           wide
	memory              []wide
	block               wide // the memory's output register
	data                []byte
	noData              bool
}

func (d *iterativeDesign) start() circuit {
	c := &iterativeCircuit{iterativeDesign: d, block: newWide(d.z), data: make([]byte, d.width)}
	for range d.depth {
		c.memory = append(c.memory, newWide(d.z))
	}
	c.reset()
	return c
}

func (c *iterativeCircuit) dropData() { c.loader.gathered, c.sender.sending, c.noData = nil, nil, true }

func (c *iterativeCircuit) reset() {
	c.loader, c.sender = newLoader(c.iterativeDesign), newSender(c.iterativeDesign)
	c.pc, c.offset, c.address, c.result = 0, 0, 0, instruction{}
	c.control, c.turned = make([]instruction, c.stages()+1), nil
	for range c.stages() {
		c.turned = append(c.turned, newWide(c.z))
	}
	c.acc, c.tile = newWide(c.z), newWide(c.tileBits())
}

func (d *iterativeDesign) tileBits() int { return d.tileRows * d.tileColumns() }

func (c *iterativeCircuit) step(in Input) Output {
	spread(c.data, c.sender.outData)
	out := Output{Ready: c.loader.ready(), Valid: c.sender.outValid, Last: c.sender.outLast, Data: c.data, LastError: c.loader.lastError}
	if in.Reset {
		c.reset()
		return out
	}
	adding, full := c.control[c.stages()], c.loader.full
	retires := c.result.sends == 0 || !c.sender.busy
	advances := retires && (full || !adding.takes)

	c.sender.clock(in.Ready)
	// A read sees the memory as it was, but the schedule keeps it away from this clock's store.
	if retires {
		c.retire()
	}
	if advances {
		c.advance()
	}
	c.loader.clock(in, advances && adding.takes)
	return out
}

// retire does what the last instruction asked for with the accumulator.
func (c *iterativeCircuit) retire() {
	i := c.result
	switch {
	case i.sums:
		c.sender.load(c.tile, c.tileBits(), i)
	case i.sends != 0:
		c.sender.load(c.acc, c.z, i)
	case i.collects && !c.noData:
		c.tile.shiftDown(1)
		for column := range c.tileColumns() {
			c.tile.set((column+1)*c.tileRows-1, c.acc.at(column))
		}
	}
	if i.stores && !c.noData {
		copy(c.memory[c.address], c.acc)
		c.address = (c.address + 1) % c.depth
	}
	c.result = instruction{}
}

// advanceData moves every block on by a stage, the oldest first.
func (c *iterativeCircuit) advanceData(fetched instruction) {
	last := c.stages()
	if !c.result.keeps {
		clear(c.acc)
	}
	if c.acc.add(c.turned[last-1]); c.result.takes {
		c.acc.insert(0, c.loader.gathered, 0, c.z)
	}
	for stage := last - 1; stage >= 0; stage-- {
		from, i := c.block, c.control[stage]
		if stage > 0 {
			from = c.turned[stage-1]
		}
		if clear(c.turned[stage]); i.reads {
			shift := i.shift & ((1<<levelsPerStage - 1) << (levelsPerStage * stage))
			c.turned[stage].insert(0, from, shift, c.z-shift)
			c.turned[stage].insert(c.z-shift, from, 0, shift)
		}
	}
	if fetched.reads {
		copy(c.block, c.memory[fetched.source])
	}
}

// advance moves every instruction on by a stage.
func (c *iterativeCircuit) advance() {
	fetched := c.schedule[c.pc]
	if c.result = c.control[c.stages()]; !c.noData {
		c.advanceData(fetched)
	}
	copy(c.control[1:], c.control)
	if c.control[0] = fetched; fetched.collects {
		c.control[0].shift = c.offset
	}
	switch {
	case fetched.ends:
		c.pc, c.offset = 0, 0
	case c.tiles > 1 && c.pc == c.loopEnd:
		if c.offset += c.width; c.offset < (c.tiles-1)*c.width {
			c.pc = c.loopStart
			return
		}
		fallthrough
	default:
		c.pc++
	}
}

// controlBits is how much of an instruction a stage still needs, with the shift less its used bits.
func (d *iterativeDesign) controlBits(stage int) int {
	if stage == 0 {
		return d.offsetOf("source")
	}
	return d.offsetOf("shift") + max(counterBits(d.z)-levelsPerStage*stage, 0)
}

func (c *iterativeCircuit) registers() []Register {
	registers := []Register{counter("pc", c.pc, len(c.schedule)), counter("address", c.address, c.depth)}
	for stage, i := range c.control {
		i.shift >>= levelsPerStage * stage
		registers = append(registers, cellRegister(fmt.Sprint("control", stage), 1, c.encode(i)[:c.controlBits(stage)]...))
	}
	for stage, turned := range c.turned {
		registers = append(registers, turned.register(fmt.Sprint("turned", stage+1), c.z))
	}
	registers = append(registers, c.acc.register("acc", c.z), cellRegister("result", 1, c.encode(c.result)[:c.offsetOf("takes")]...))
	if c.tiles > 0 {
		registers = append(registers, c.tile.register("tile", c.tileBits()))
	}
	if c.tiles > 1 {
		registers = append(registers, counter("offset", c.offset, c.z))
	}
	return slices.Concat(registers, c.loader.registers(), c.sender.registers())
}
