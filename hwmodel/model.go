// Package hwmodel has bit-true models of LDPC encoders in hardware. They give
// reference outputs, the cycle count and cost of a datapath, waveforms, and
// Verilog that matches them clock for clock.
//
// A [Model] is one architecture fitted to one code. A [Machine] is a running
// copy of it, whose registers move one clock at a time. Models work out their
// constants from H and never call package encoder, yet give the same codewords,
// so each is a check on the other.
//
// # Streams
//
// A machine has an input and an output stream. A beat passes on a clock edge at
// which valid and ready are both high, and last marks the final beat of a
// frame. A beat holds a symbol for each lane; [Model.Ports] gives the shape.
package hwmodel

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/printable"
)

// ErrUnsuitable reports an architecture that does not exist or cannot do what
// was asked with a code.
var ErrUnsuitable = errors.New("unsuitable architecture")

// Arch is an encoder architecture.
type Arch string

// The architectures.
const (
	// RCE is the recursive convolutional encoder of Andrews, Dolinar and Thorpe:
	// serial, with accumulators that rotate. It suits binary arrays of circulants.
	RCE Arch = "rce"
	// SRAA is the shift-register-adder-accumulator: serial, with circulants
	// that rotate past fixed accumulators. It suits the same codes as RCE.
	SRAA Arch = "sraa"
	// SRMA is the shift-register-multiplier-adder of Yang and others, which gives
	// a symbol of every block on each clock. It suits non-binary codes.
	SRMA Arch = "srma"
	// LFSR is the feedback-register bank of transform-domain encoding, in
	// systematic form. It suits binary arrays of circulants of odd size.
	LFSR Arch = "lfsr"
	// DMU is Zhang and Parhi's processor with a direct multiplication unit and a
	// barrel shifter. It suits GLD codes, and its clocks are operations.
	DMU Arch = "dmu"
	// Iterative is the iterative encoder of Andrews, Dolinar and Thorpe: a memory of
	// blocks, a barrel shifter and an accumulator, driven by a schedule in a ROM. It
	// suits binary arrays of circulants of full rank, and the staircases of DVB-S2.
	Iterative Arch = "iterative"
)

// Archs returns every architecture.
func Archs() []Arch { return []Arch{RCE, SRAA, SRMA, LFSR, DMU, Iterative} }

// widths are the bits a clock that RCE, SRAA and Iterative can take.
var widths = []int{1, 2, 4, 8, 16, 32}

// design is what an architecture makes of a code: its constants and wiring.
type design interface {
	ports() Ports
	// position gives the place in the codeword of an output symbol, or -1.
	position(beat, lane int) int
	// logic returns the parts of the cost that are not seen by running a circuit.
	logic() Cost
	// start returns a circuit that has just been reset.
	start() circuit
}

// Model is an architecture fitted to a code. It is immutable and safe for
// concurrent use.
type Model struct {
	code   *code.Code
	arch   Arch
	width  int
	design design
}

// New fits an architecture to c. If it does not suit, the error wraps
// [ErrUnsuitable] and says why, and which architectures would.
func New(c *code.Code, arch Arch) (*Model, error) { return NewWide(c, arch, 1) }

// NewWide is New for a model that takes and gives 1, 2, 4, 8, 16 or 32 bits a clock.
// Only RCE, SRAA and Iterative have widths above 1. The empty architecture is the first
// of RCE, Iterative, SRMA, LFSR and DMU that suits the code at that width.
func NewWide(c *code.Code, arch Arch, width int) (*Model, error) {
	switch {
	case arch != "" && !slices.Contains(Archs(), arch):
		return nil, fmt.Errorf("%w: %q is not one of %s", ErrUnsuitable, arch, list(Archs(), "or"))
	case !slices.Contains(widths, width):
		return nil, fmt.Errorf("%w: the width is %d, and must be %s", ErrUnsuitable, width, list(widths, "or"))
	case c == nil || c.K() == 0:
		return nil, fmt.Errorf("%w: there is no code to model", code.ErrInvalid)
	case arch == "":
		return choose(c, width)
	}
	d, err := arch.fit(c, width)
	if err != nil {
		return nil, fmt.Errorf("%w: %s cannot encode %s: %w; %s", ErrUnsuitable, arch, nameOf(c), err, alternatives(c, arch, width))
	}
	return &Model{c, arch, width, d}, nil
}

func nameOf(c *code.Code) string { return cmp.Or(printable.String(c.Name()), "this code") }

func choose(c *code.Code, width int) (*Model, error) {
	var reasons strings.Builder
	for _, arch := range []Arch{RCE, Iterative, SRMA, LFSR, DMU} {
		d, err := arch.fit(c, width)
		if err == nil {
			return &Model{c, arch, width, d}, nil
		}
		fmt.Fprintf(&reasons, "\n  %s: %v", arch, err)
	}
	return nil, fmt.Errorf("%w: no model suits %s at width %d%s", ErrUnsuitable, nameOf(c), width, &reasons)
}

func (a Arch) fit(c *code.Code, width int) (design, error) {
	switch {
	case a == RCE || a == SRAA:
		return newAccumulatorDesign(c, a, width)
	case a == Iterative:
		return newIterativeDesign(c, width)
	case width > 1:
		return nil, errors.New("the architecture has only width 1")
	case a == SRMA:
		return newSRMADesign(c)
	case a == LFSR:
		return newLFSRDesign(c)
	}
	return newDMUDesign(c)
}

func alternatives(c *code.Code, failed Arch, width int) string {
	suitable := slices.DeleteFunc(Archs(), func(arch Arch) bool {
		if arch == failed {
			return true
		}
		_, err := arch.fit(c, width)
		return err != nil
	})
	if len(suitable) == 0 {
		return "no other model suits it either"
	}
	return list(suitable, "or") + " would suit it"
}

// Arch returns the architecture.
func (m *Model) Arch() Arch { return m.arch }

// list joins names as "a, b or c".
func list[Item Arch | int](items []Item, conjunction string) string {
	var text strings.Builder
	for i, item := range items {
		switch {
		case i == 0:
		case i == len(items)-1:
			text.WriteString(" " + conjunction + " ")
		default:
			text.WriteString(", ")
		}
		fmt.Fprint(&text, item)
	}
	return text.String()
}

// Ports is the shape of a model's streams: the symbols in a beat and the beats
// in a frame. Message symbols go in in order, lane by lane and beat by beat.
// Spare lanes of a frame's last beat are ignored on input and zero on output.
type Ports struct {
	InputLanes, InputBeats   int
	OutputLanes, OutputBeats int
}

// Ports returns the shape of the streams.
func (m *Model) Ports() Ports {
	if m.design == nil {
		return Ports{}
	}
	return m.design.ports()
}

// Position returns the place in the transmitted codeword of the output symbol
// in a beat and lane, or -1 if that slot is not part of it.
func (m *Model) Position(beat, lane int) int {
	if p := m.Ports(); beat < 0 || beat >= p.OutputBeats || lane < 0 || lane >= p.OutputLanes {
		return -1
	}
	return m.design.position(beat, lane)
}

// Start returns a new machine that has just been reset.
func (m *Model) Start() *Machine {
	if m.design == nil {
		return &Machine{}
	}
	return &Machine{m.design.start()}
}
