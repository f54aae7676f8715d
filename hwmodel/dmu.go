package hwmodel

import "github.com/qcldpc/qcldpc/internal/construct/gld"

// dmuCircuit loads a whole message in one beat, runs an instruction a clock, and
// then shows its memory as one beat. The next message loads as that beat leaves.
type dmuCircuit struct {
	*dmuDesign
	memory, syndrome []byte
	dmuControl
	gap  []byte // Φ⁻¹ times the syndrome; not a register, as it follows from one
	data []byte
}

type dmuControl struct {
	operand                      uint32 // bit i is position i of a constituent
	product                      byte
	next                         int
	running, outValid, lastError bool
}

// dropData does nothing, since a clock is one small operation.
func (*dmuCircuit) dropData() {}

func (c *dmuCircuit) step(in Input) Output {
	if c.outValid {
		for j, column := range c.columns {
			if column.isSent() {
				c.data[column.position] = c.memory[j]
			}
		}
	}
	ready := !c.running && (!c.outValid || in.Ready)
	out := Output{Ready: ready, Valid: c.outValid, Last: c.outValid, Data: c.data, LastError: c.lastError}
	switch {
	case in.Reset:
		clear(c.memory)
		clear(c.syndrome)
		c.dmuControl = dmuControl{}
	case c.running:
		c.execute(c.program[c.next])
		c.next = (c.next + 1) % len(c.program)
		c.running, c.outValid = c.next != 0, c.next == 0
	case ready && in.Valid:
		c.load(in)
	case ready:
		c.outValid = false
	}
	return out
}

func (c *dmuCircuit) load(in Input) {
	clear(c.memory)
	for j, column := range c.columns {
		if column.isMessage() {
			c.memory[j] = in.symbol(column.message, 1)
		}
	}
	c.running, c.outValid, c.lastError = true, false, c.lastError || !in.Last
}

func (c *dmuCircuit) execute(op dmuStep) {
	switch op.opcode {
	case opGather:
		for i, value := range c.memory[op.column:][:op.width] {
			c.operand |= uint32(value) << (op.index + i)
		}
	case opMultiply:
		c.product, c.operand = multiplicationUnit(c.operand), 0
	case opScatter:
		for i := range op.width {
			c.memory[op.column+i] = c.product >> (op.index + i) & 1
		}
	case opSyndrome:
		c.product = multiplicationUnit(c.operand)
		c.syndrome[op.index], c.operand = c.product^byte(c.operand)&(1<<gld.Checks-1), 0
	case opSolve:
		if op.index == 0 {
			c.gap = c.solver.SolveGap(c.syndrome)
		}
		c.memory[op.column] = c.gap[op.index]
	}
}

// multiplicationUnit returns the parity of a constituent's last 11 bits.
func multiplicationUnit(operand uint32) (product byte) {
	for i := gld.Checks; i < gld.Length; i++ {
		product ^= gld.Pattern(i) * byte(operand>>i&1)
	}
	return product
}

func (c *dmuCircuit) registers() []Register {
	return []Register{
		cellRegister("memory", 1, c.memory...),
		{"operand", gld.Length, []uint32{c.operand}},
		cellRegister("product", gld.Checks, c.product),
		cellRegister("syndrome", gld.Checks, c.syndrome...),
		counter("instruction", c.next, len(c.program)),
		flag("running", c.running),
		flag("out_valid", c.outValid),
		flag("last_error", c.lastError),
	}
}
