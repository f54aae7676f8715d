package hwmodel

import "slices"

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

func (s *schedule) ports() Ports {
	ports := Ports{InputLanes: 1, OutputLanes: 1}
	for _, p := range *s {
		ports.InputBeats += p.clocks * int(bit(p.takes))
		ports.OutputBeats += p.clocks * int(bit(p.gives))
	}
	return ports
}

func (*schedule) position(beat, _ int) int { return beat }

// datapath is the arithmetic of a bit-serial encoder.
type datapath interface {
	// restart readies the registers for a new codeword.
	restart()
	// clock moves the registers on and returns this clock's bit of the codeword.
	clock(r role, given byte, endsBlock bool) byte
	registers() []Register
}

// serialCircuit takes a datapath through a schedule, and registers its output.
type serialCircuit struct {
	schedule schedule
	path     datapath
	serialControl
	data [1]byte
}

type serialControl struct {
	phase, count                 int
	outData                      byte
	outValid, outLast, lastError bool
}

func newSerialCircuit(s schedule, path datapath) circuit {
	path.restart()
	return &serialCircuit{schedule: s, path: path}
}

func (c *serialCircuit) step(in Input) Output {
	p := &c.schedule[c.phase]
	stalled := c.outValid && !in.Ready
	c.data[0] = c.outData
	out := Output{Ready: p.takes && !stalled, Valid: c.outValid, Last: c.outLast, Data: c.data[:], LastError: c.lastError}
	// Even a first phase that takes nothing waits, so that no codeword starts unasked.
	starved := !in.Valid && (p.takes || c.phase == 0)
	switch {
	case in.Reset:
		c.serialControl = serialControl{}
		c.path.restart()
	case stalled:
	case starved:
		c.outValid, c.outLast = false, false
	default:
		c.advance(p, in)
	}
	return out
}

func (c *serialCircuit) advance(p *phase, in Input) {
	phaseEnd := c.count == p.clocks-1
	c.outData = c.path.clock(p.role, in.symbol(0, 1)&bit(p.takes), p.endsBlock && phaseEnd)
	c.outValid, c.outLast = p.gives, p.endsOutput && phaseEnd
	if p.takes && in.Last != (p.endsInput && phaseEnd) {
		c.lastError = true
	}
	switch {
	case !phaseEnd:
		c.count++
	case c.phase < len(c.schedule)-1:
		c.phase, c.count = c.phase+1, 0
	default:
		c.phase, c.count = 0, 0
		c.path.restart()
	}
}

func (c *serialCircuit) registers() []Register {
	return append(c.path.registers(),
		counter("phase", c.phase, len(c.schedule)),
		counter("count", c.count, c.schedule.longest()),
		flag("out_data", c.outData != 0),
		flag("out_valid", c.outValid),
		flag("out_last", c.outLast),
		flag("last_error", c.lastError))
}
