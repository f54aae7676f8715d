package hwmodel

// RunBench calls observe on each clock of the Verilog test bench, with the
// registers as the clock's edge leaves them.
func (m *Model) RunBench(observe func(in Input, out Output, registers []Register)) {
	plan := planBench(module{Cost: m.Cost()})
	m.runBench(&plan, func(_ int, in Input, out Output, machine circuit) { observe(in, out, machine.registers()) })
}
