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
	// bit-serial, with accumulators that rotate. It suits binary arrays of circulants.
	RCE Arch = "rce"
	// SRAA is the shift-register-adder-accumulator: bit-serial, with circulants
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
)

// Archs returns every architecture.
func Archs() []Arch { return []Arch{RCE, SRAA, SRMA, LFSR, DMU} }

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
	design design
}

// New fits an architecture to c. If it does not suit, the error wraps
// [ErrUnsuitable] and says why, and which architectures would.
func New(c *code.Code, arch Arch) (*Model, error) {
	if arch.designer() == nil {
		return nil, fmt.Errorf("%w: %q is not one of %s", ErrUnsuitable, arch, list(Archs(), "or"))
	}
	if c == nil || c.K() == 0 {
		return nil, fmt.Errorf("%w: there is no code to model", code.ErrInvalid)
	}
	d, err := arch.designer()(c)
	if err != nil {
		return nil, fmt.Errorf("%w: %s cannot encode %s: %w; %s", ErrUnsuitable, arch, cmp.Or(printable.String(c.Name()), "this code"), err, alternatives(c, arch))
	}
	return &Model{c, arch, d}, nil
}

func (a Arch) designer() func(*code.Code) (design, error) {
	switch a {
	case RCE, SRAA:
		return func(c *code.Code) (design, error) { return newAccumulatorDesign(c, a) }
	case SRMA:
		return newSRMADesign
	case LFSR:
		return newLFSRDesign
	case DMU:
		return newDMUDesign
	}
	return nil
}

func alternatives(c *code.Code, failed Arch) string {
	var suitable []Arch
	for _, arch := range Archs() {
		if arch == failed {
			continue
		}
		if _, err := arch.designer()(c); err == nil {
			suitable = append(suitable, arch)
		}
	}
	if len(suitable) == 0 {
		return "no other model suits it either"
	}
	return list(suitable, "or") + " would suit it"
}

// list joins names as "a, b or c".
func list(archs []Arch, conjunction string) string {
	var text strings.Builder
	for i, arch := range archs {
		switch {
		case i == 0:
		case i == len(archs)-1:
			text.WriteString(" " + conjunction + " ")
		default:
			text.WriteString(", ")
		}
		text.WriteString(string(arch))
	}
	return text.String()
}

// Ports is the shape of a model's streams: the symbols in a beat and the beats
// in a frame. Message symbols go in in order, lane by lane and beat by beat.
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
