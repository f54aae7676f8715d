package hwmodel

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// The clock rates whose periods a waveform can show.
const minHertz, maxHertz = 1e3, 1e11

// WriteVCD clocks messages through a new machine, as EncodeBatch does, and writes
// every port and register as a value change dump for a viewer such as GTKWave.
// The clock runs at the given rate, from 1 kHz to 100 GHz. Cell 0 of a register
// and lane 0 of a beat are in the lowest bits, as in the Verilog.
func (m *Model) WriteVCD(w io.Writer, messages []byte, hertz float64) error {
	if w == nil {
		return errors.New("the writer for the waveform is nil")
	}
	if !(minHertz <= hertz && hertz <= maxHertz) {
		return fmt.Errorf("a waveform's clock must be from %g to %g Hz, not %g", minHertz, maxHertz, hertz)
	}
	frames, err := m.shape().Count(messages)
	if err != nil {
		return err
	}
	if frames == 0 {
		return fmt.Errorf("%w: a waveform needs at least one message", code.ErrLength)
	}
	const picoseconds = 1e12
	d := dump{Writer: bufio.NewWriter(w), scope: m.identifier(), halfPeriod: int64(math.Round(picoseconds / hertz / 2))}
	machine := m.design.start()
	for s := m.newStreams(messages, frames); !s.done(); {
		registers, in := machine.registers(), s.offer()
		out := machine.step(in)
		if err := d.clock(m.signals(in, out, registers)); err != nil {
			return err
		}
		s.count(in, out)
	}
	_, _ = fmt.Fprintf(d, "#%d\n", d.time)
	return d.Flush()
}

// signals lists the ports, and then the registers that are not also ports.
func (m *Model) signals(in Input, out Output, registers []Register) []Register {
	width, inData := m.code.Field().Bits(), make([]byte, m.Ports().InputLanes)
	copy(inData, in.Data)
	ports := []Register{
		flag("clk", true), flag("rst", in.Reset),
		flag("in_valid", in.Valid), flag("in_ready", out.Ready), cellRegister("in_data", width, inData...), flag("in_last", in.Last),
		flag("out_valid", out.Valid), flag("out_ready", in.Ready), cellRegister("out_data", width, out.Data...), flag("out_last", out.Last),
		flag("last_error", out.LastError),
	}
	return append(ports, slices.DeleteFunc(registers, func(r Register) bool {
		return slices.ContainsFunc(ports, func(port Register) bool { return port.Name == r.Name })
	})...)
}

// dump writes the VCD format of IEEE 1364. A bufio.Writer keeps its first
// error, so only the last write of each clock is checked.
type dump struct {
	*bufio.Writer
	scope            string
	time, halfPeriod int64
	previous         []Register
}

// clock writes one period. The first signal is the clock, which starts high.
func (d *dump) clock(signals []Register) error {
	if d.previous == nil {
		d.declare(signals)
	}
	_, _ = fmt.Fprintf(d, "#%d\n", d.time)
	for i, signal := range signals {
		if i == 0 || d.previous == nil || !slices.Equal(signal.Cells, d.previous[i].Cells) {
			d.change(i, signal.bits())
		}
	}
	_, err := fmt.Fprintf(d, "#%d\n0%s\n", d.time+d.halfPeriod, signalCode(0))
	d.time, d.previous = d.time+2*d.halfPeriod, signals
	return err
}

func (d *dump) declare(signals []Register) {
	_, _ = fmt.Fprintf(d, "$version qcldpc $end\n$timescale 1ps $end\n$scope module %s $end\n", d.scope)
	for i, signal := range signals {
		_, _ = fmt.Fprintf(d, "$var wire %d %s %s %s$end\n", signal.flipFlops(), signalCode(i), signal.Name, span(signal.flipFlops()))
	}
	_, _ = d.WriteString("$upscope $end\n$enddefinitions $end\n")
}

func (d *dump) change(signal int, bits []byte) {
	slices.Reverse(bits)
	for i := range bits {
		bits[i] += '0'
	}
	format := "b%s %s\n"
	if len(bits) == 1 {
		format = "%s%s\n"
	}
	_, _ = fmt.Fprintf(d, format, bits, signalCode(signal))
}

// signalCode returns the short name of a signal, in letters.
func signalCode(i int) string {
	const letters = 26
	last := string(rune('A' + i%letters))
	if i < letters {
		return last
	}
	return signalCode(i/letters) + last
}
