package hwmodel

import (
	"errors"
	"fmt"
	"slices"
)

// role is what the bit of one clock is to a bit-serial datapath.
type role uint8

const (
	roleParity  role = iota // the datapath supplies it
	roleMessage             // it is given, like all of its block
	rolePartial             // it is given, but its block also has parity
	rolePadding             // it is zero and in no block
)

// action is what a bit-serial encoder does on a clock. A given bit that is not
// taken from the input is shortened, and so zero.
type action struct {
	role         role
	takes, gives bool
}

// phase is a run of clocks with the same action. The flags concern its last clock.
type phase struct {
	action
	clocks                           int
	endsBlock, endsInput, endsOutput bool
}

// schedule is the phases of one codeword.
type schedule []phase

func (s *schedule) add(a action) {
	if last := len(*s) - 1; last >= 0 && (*s)[last].action == a && !(*s)[last].endsBlock {
		(*s)[last].clocks++
		return
	}
	*s = append(*s, phase{action: a, clocks: 1})
}

func (s *schedule) endBlock() { (*s)[len(*s)-1].endsBlock = true }

// finish adds the padding, drops the clocks after the last beat, and marks the
// ends of the two frames.
func (s *schedule) finish(padding int) {
	for range padding {
		s.add(action{role: rolePadding, gives: true})
	}
	var lastInput, lastOutput int
	for i, p := range *s {
		if p.takes {
			lastInput = i
		}
		if p.gives {
			lastOutput = i
		}
	}
	*s = (*s)[:max(lastInput, lastOutput)+1]
	(*s)[lastInput].endsInput, (*s)[lastOutput].endsOutput = true, true
}

func (s *schedule) longest() int {
	return slices.MaxFunc(*s, func(a, b phase) int { return a.clocks - b.clocks }).clocks
}

// serial is a schedule whose clocks each do their action to so many bits.
type serial struct {
	schedule
	lanes int
}

// widen joins the clocks of a bit-serial schedule, if each phase is whole beats.
func (s *serial) widen(lanes int) error {
	most := lanes
	for _, p := range s.schedule {
		if p.role == rolePartial && lanes > 1 {
			return errors.New("a block that holds both message and parity allows only width 1")
		}
		most = min(most, p.clocks&-p.clocks)
	}
	if most < lanes {
		return fmt.Errorf("its blocks, and their runs of shortened and punctured bits, allow widths only up to %d", most)
	}
	for i := range s.schedule {
		s.schedule[i].clocks /= lanes
	}
	s.lanes = lanes
	return nil
}

func (s *serial) ports() Ports {
	ports := Ports{InputLanes: s.lanes, OutputLanes: s.lanes}
	for _, p := range s.schedule {
		ports.InputBeats += p.clocks * int(bit(p.takes))
		ports.OutputBeats += p.clocks * int(bit(p.gives))
	}
	return ports
}

func (s *serial) position(beat, lane int) int { return beat*s.lanes + lane }

// datapath is the arithmetic of a bit-serial encoder.
type datapath interface {
	// restart readies the registers for a new codeword.
	restart()
	// clock moves the registers on by one bit, and returns that bit of the codeword.
	clock(r role, given byte, endsBlock bool) byte
	registers() []Register
}

// serialCircuit takes a datapath through a schedule, and registers its output.
type serialCircuit struct {
	schedule schedule
	path     datapath
	serialControl
	data []byte
}

type serialControl struct {
	phase, count                 int
	waiting                      work // above width 1, a register between the schedule and the datapath
	outData                      uint64
	outValid, outLast, lastError bool
}

// work is what the datapath does on a clock.
type work struct {
	data                                     uint64
	role                                     role
	valid, gives, last, endsBlock, endsFrame bool
}

func newSerialCircuit(s serial, path datapath) circuit {
	path.restart()
	return &serialCircuit{schedule: s.schedule, path: path, data: make([]byte, s.lanes)}
}

func (c *serialCircuit) dropData() { c.path = noPath{} }

type noPath struct{}

func (noPath) restart()                    {}
func (noPath) clock(role, byte, bool) byte { return 0 }
func (noPath) registers() []Register       { return nil }

func (c *serialCircuit) step(in Input) Output {
	p := &c.schedule[c.phase]
	stalled := c.outValid && !in.Ready
	spread(c.data, c.outData)
	out := Output{Ready: p.takes && !stalled, Valid: c.outValid, Last: c.outLast, Data: c.data, LastError: c.lastError}
	// Even a first phase that takes nothing waits, so that no codeword starts unasked.
	starved := !in.Valid && (p.takes || c.phase == 0)
	switch {
	case in.Reset:
		c.serialControl = serialControl{}
		c.path.restart()
	case !stalled:
		var w work
		if !starved {
			w = c.advance(p, in)
		}
		if len(c.data) > 1 {
			w, c.waiting = c.waiting, w
		}
		c.do(w)
	}
	return out
}

func (c *serialCircuit) advance(p *phase, in Input) work {
	phaseEnd := c.count == p.clocks-1
	w := work{role: p.role, valid: true, gives: p.gives}
	for lane := range c.data {
		w.data |= uint64(in.symbol(lane, 1)&bit(p.takes)) << lane
	}
	if p.takes && in.Last != (p.endsInput && phaseEnd) {
		c.lastError = true
	}
	if c.count++; phaseEnd {
		c.phase, c.count = (c.phase+1)%len(c.schedule), 0
		w.last, w.endsBlock, w.endsFrame = p.endsOutput, p.endsBlock, c.phase == 0
	}
	return w
}

func (c *serialCircuit) do(w work) {
	if c.outValid, c.outLast = w.gives, w.last; !w.valid {
		return
	}
	c.outData = 0
	for lane := range c.data {
		c.outData |= uint64(c.path.clock(w.role, byte(w.data>>lane&1), w.endsBlock && lane == len(c.data)-1)) << lane
	}
	if w.endsFrame {
		c.path.restart()
	}
}

func (c *serialCircuit) registers() []Register {
	registers := append(c.path.registers(),
		counter("phase", c.phase, len(c.schedule)),
		counter("count", c.count, c.schedule.longest()),
		wide{c.outData}.register("out_data", len(c.data)),
		flag("out_valid", c.outValid),
		flag("out_last", c.outLast),
		flag("last_error", c.lastError))
	if w := c.waiting; len(c.data) > 1 {
		// Padding is parity to the Verilog, whose chain is empty by then.
		registers = append(registers, wide{w.data}.register("work_data", len(c.data)), counter("work_role", int(w.role%rolePadding), 4),
			flag("work_valid", w.valid), flag("work_gives", w.gives), flag("work_last", w.last),
			flag("work_ends_block", w.endsBlock), flag("work_ends_frame", w.endsFrame))
	}
	return registers
}
