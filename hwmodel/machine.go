package hwmodel

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/qcldpc/qcldpc/gf2m"
)

// Input is what drives a machine during one clock.
type Input struct {
	// Reset is synchronous. It drops any frame in progress, and any beat that
	// passes on the same clock.
	Reset bool
	// Valid, Last and Data are the message stream. Data has a symbol for each
	// lane. Missing lanes are zero, and surplus lanes and high bits are ignored.
	Valid, Last bool
	Data        []byte
	// Ready says that the receiver of the codeword stream takes a beat.
	Ready bool
}

// Output is what a machine shows during one clock, up to the edge that ends it.
type Output struct {
	// Ready says that the machine takes a beat of the message stream.
	Ready bool
	// Valid, Last and Data are the codeword stream. The next Step overwrites Data.
	Valid, Last bool
	Data        []byte
	// LastError is set, until a reset, once the input's Last has disagreed with
	// the machine's own count of beats. The count is what frames the messages.
	LastError bool
}

// symbol returns a lane of the input as a wire of the given width carries it.
func (in *Input) symbol(lane, width int) byte {
	if lane >= len(in.Data) {
		return 0
	}
	return in.Data[lane] & byte(1<<width-1)
}

// circuit is the registers of a design and the logic between them.
type circuit interface {
	step(in Input) Output
	registers() []Register
	// dropData leaves only the control, which alone decides on which clocks beats pass.
	// A clock then costs nothing for each bit of the datapath.
	dropData()
}

// Machine is a running model. Make one with [Model.Start]. It is not safe for
// concurrent use.
type Machine struct{ circuit circuit }

// Step runs one clock: it applies in, samples the outputs, and then moves every
// register on by one edge.
func (m *Machine) Step(in Input) Output {
	if m.circuit == nil {
		return Output{}
	}
	return m.circuit.step(in)
}

// Registers returns a copy of every register, always in the same order.
func (m *Machine) Registers() []Register {
	if m.circuit == nil {
		return nil
	}
	return m.circuit.registers()
}

// Register is a row of cells of Width flip-flops each. A shift register has a
// cell for each position, from position 0; a counter or a flag has one cell.
type Register struct {
	Name  string
	Width int
	Cells []uint32
}

// String lists the cells from position 0, with spaces unless they are bits.
func (r Register) String() string {
	cells := make([]string, len(r.Cells))
	for i, cell := range r.Cells {
		cells[i] = strconv.FormatUint(uint64(cell), 10)
	}
	if r.Width == 1 {
		return strings.Join(cells, "")
	}
	return strings.Join(cells, " ")
}

func (r Register) flipFlops() int { return r.Width * len(r.Cells) }

// bits returns the flip-flops, one a byte, from the lowest bit of cell 0.
func (r Register) bits() []byte {
	all := make([]byte, 0, r.flipFlops())
	for _, cell := range r.Cells {
		for b := range r.Width {
			all = append(all, byte(cell>>b&1))
		}
	}
	return all
}

// counterBits is the width of a counter that takes the given number of values.
func counterBits(values int) int { return max(1, bits.Len(uint(max(values, 1)-1))) }

func counter(name string, value, values int) Register {
	return Register{name, counterBits(values), []uint32{uint32(value)}}
}

func flag(name string, value bool) Register { return counter(name, int(bit(value)), 2) }

func cellRegister[Cell byte | gf2m.Element](name string, width int, cells ...Cell) Register {
	r := Register{name, width, make([]uint32, len(cells))}
	for i, cell := range cells {
		r.Cells[i] = uint32(cell)
	}
	return r
}

// numbered names one of a family of registers.
func numbered(family string, i int) string { return family + "_" + strconv.Itoa(i) }

func bit(value bool) byte {
	if value {
		return 1
	}
	return 0
}

// spread gives each lane a bit of a beat, the lowest first.
func spread(lanes []byte, beat uint64) {
	for lane := range lanes {
		lanes[lane] = byte(beat >> lane & 1)
	}
}
