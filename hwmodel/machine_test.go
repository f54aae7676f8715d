package hwmodel_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

func register(t *testing.T, m *hwmodel.Machine, name string) hwmodel.Register {
	t.Helper()
	registers := m.Registers()
	i := slices.IndexFunc(registers, func(r hwmodel.Register) bool { return r.Name == name })
	if i < 0 {
		t.Fatalf("no register %s", name)
	}
	return registers[i]
}

// fiveBitCode has the one generator circulant 11010, which is 1+x+x³.
func fiveBitCode() (*code.Code, error) {
	return code.FromStructure(code.Structure{Z: 5, BlockRows: 1, BlockColumns: 2, Circulants: []code.Circulant{
		{Shift: 0, Value: 1}, {Shift: 4, Value: 1}, {Shift: 2, Value: 1}, {Column: 1, Value: 1},
	}})
}

func TestFiveBitTraces(t *testing.T) {
	c, err := fiveBitCode()
	if err != nil {
		t.Fatal(err)
	}
	for arch, want := range map[hwmodel.Arch]string{
		hwmodel.SRAA: "11010 11010 01100 00111 00111",
		hwmodel.RCE:  "10101 01011 00011 10011 00111",
	} {
		machine, trace := newModel(t, c, arch).Start(), []string{}
		for i, b := range []byte{1, 0, 1, 1, 0} {
			machine.Step(hwmodel.Input{Valid: true, Last: i == 4, Data: []byte{b}, Ready: true})
			trace = append(trace, register(t, machine, "acc_0").String())
		}
		if got := strings.Join(trace, " "); got != want {
			t.Errorf("%s: %s, want %s", arch, got, want)
		}
	}
}

func TestTransformDomainVector(t *testing.T) {
	pack := func(text string) []byte {
		var bits []uint32
		for _, digit := range strings.ReplaceAll(text, " ", "") {
			bits = append(bits, uint32(digit-'0'))
		}
		return oracle.Pack(bits, 1)
	}
	c := lookup(t, "rs-gft:q=7,n=7,m=3")
	m := newModel(t, c, hwmodel.LFSR)
	got := encode(t, c, m.EncodeBatch, pack(strings.Repeat("100", 10)))
	if want := pack("1001001 0010010 0100100 1001001 0111110 0100010 0111110"); !bytes.Equal(got, want) {
		t.Errorf("codeword %x, want %x", got, want)
	}
	// The classes are {0}, {1,2,4} and {3,6,5}, with 1, 3 and 3 checks over GF(8).
	// Each has two transform multipliers, and as many fixed taps as checks.
	if cost := m.Cost(); cost.AccumulatorFlipFlops != 7*3 || cost.Multipliers != 7+2*3 || cost.StoredBits != 13*3+2 {
		t.Errorf("cost %+v", cost)
	}
}

func TestCosts(t *testing.T) {
	type figures = []int
	serial := func(c hwmodel.Cost) figures {
		return figures{c.Clocks, c.Latency, c.LatencyToLast, c.AccumulatorFlipFlops, c.XORGates, c.StoredBits, c.Correction.Positions}
	}
	parallel := func(c hwmodel.Cost) figures {
		return figures{c.Clocks, c.Multipliers, c.Adders, c.StoredBits, c.FlipFlops}
	}
	processor := func(c hwmodel.Cost) figures { return figures{c.Operations.Calls, c.Operations.RowProducts, c.XORGates} }
	flipFlops := func(c hwmodel.Cost) figures { return figures{c.FlipFlops} }
	correction := func(c hwmodel.Cost) figures {
		return figures{c.Correction.FlipFlops, c.Correction.XORGates, c.Correction.StoredBits}
	}
	const control = 3 + 4 + 10 + 4 // row, phase, count and the four flags
	for _, test := range []struct {
		name string
		arch hwmodel.Arch
		pick func(hwmodel.Cost) figures
		want figures
	}{
		{"ccsds-2048-1024", hwmodel.RCE, serial, figures{2048, 1, 2048, 1024, 1024, 8 * 1024, 0}},
		{"ccsds-2048-1024", hwmodel.RCE, flipFlops, figures{1024 + control}},
		{"ccsds-2048-1024", hwmodel.SRAA, flipFlops, figures{2*1024 + control}},
		{"ccsds-8176-7154", hwmodel.SRAA, serial, figures{8176, 1, 8176, 2 * 511, 2 * 511, 14 * 2 * 511, 0}},
		{"ccsds-8160-7136", hwmodel.SRAA, serial, figures{8160, 1, 8160, 2 * 511, 2 * 511, 14 * 2 * 511, 0}},
		{"nr-bg2-z8", hwmodel.RCE, serial, figures{52 * 8, 2*8 + 1, 52 * 8, 42 * 8, 42 * 8, 10 * 42 * 8, 0}},
		{"ar3a:t=128", hwmodel.RCE, serial, figures{2048, 1, 2048, 9 * 128, 9 * 128, 7 * 9 * 128, 128}},
		{"ar4a:t=128", hwmodel.RCE, serial, figures{2048, 1, 2048, 1024, 1024, 8 * 1024, 1}},
		// The one correction is all ones on the last node, whose first bit is compared instead.
		{"ar4a:t=128", hwmodel.RCE, correction, figures{1, 512, 511}},
		{cycleCode, hwmodel.SRMA, parallel, figures{7, 144, 132, 144 * 6, 84*6 + 3 + 2}},
		{"gld:n=420", hwmodel.DMU, processor, figures{104, 32, 24}},
		{"gld:n=4035", hwmodel.DMU, processor, figures{1004, 288, 24}},
	} {
		if got := test.pick(newModel(t, lookup(t, test.name), test.arch).Cost()); !slices.Equal(got, test.want) {
			t.Errorf("%s on %s: %v, want %v", test.arch, test.name, got, test.want)
		}
	}
}

func forEachArch(t *testing.T, test func(*testing.T, *code.Code, *hwmodel.Model)) {
	for arch, name := range map[hwmodel.Arch]string{
		hwmodel.RCE: "ar3a:t=16", hwmodel.SRAA: "nr-bg2-z2", hwmodel.SRMA: cycleCode,
		hwmodel.LFSR: "rs-qc:q=8,gamma=3,rho=8", hwmodel.DMU: "gld:n=420",
	} {
		t.Run(string(arch), func(t *testing.T) {
			c := lookup(t, name)
			test(t, c, newModel(t, c, arch))
		})
	}
	for name, width := range map[string]int{"ccsds-128-64": 8, "wifi-648-324": 16, "dvbs2-16200-14400": 32} {
		t.Run(name, func(t *testing.T) {
			c := lookup(t, name)
			test(t, c, newWide(t, c, "", width))
		})
	}
}

// stream sends messages through a machine with random stalls on both sides, for
// at most the given clocks, and returns the codewords that it completes.
func stream(t *testing.T, c *code.Code, m *hwmodel.Model, machine *hwmodel.Machine, messages []byte, clocks int) (words []byte) {
	t.Helper()
	r, ports, width := rand.New(rand.NewPCG(3, 4)), m.Ports(), c.Field().Bits()
	var symbols []byte
	for message := range slices.Chunk(messages, c.MessageBytes()) {
		for _, symbol := range oracle.Unpack(message, c.K(), width) {
			symbols = append(symbols, byte(symbol)|0xff<<width) // the high bits must not matter
		}
		symbols = append(symbols, bytes.Repeat([]byte{1}, ports.InputBeats*ports.InputLanes-c.K())...) // nor must spare lanes
	}
	word, sent, beat := make([]uint32, c.N()), 0, 0
	for range clocks {
		in := hwmodel.Input{Valid: len(symbols) > 0 && r.IntN(3) > 0, Last: (sent+1)%ports.InputBeats == 0, Data: symbols, Ready: r.IntN(3) > 0}
		out := machine.Step(in)
		if in.Valid && out.Ready {
			symbols, sent = symbols[ports.InputLanes:], sent+1
		}
		if out.LastError || out.Valid && out.Last != (beat == ports.OutputBeats-1) {
			t.Fatalf("at beat %d: %+v", beat, out)
		}
		if !out.Valid || !in.Ready {
			continue
		}
		for lane, symbol := range out.Data {
			if at := m.Position(beat, lane); at >= 0 {
				word[at] = uint32(symbol)
			} else if symbol != 0 {
				t.Fatalf("spare lane %d is set", lane)
			}
		}
		if beat++; out.Last {
			words, beat = append(words, oracle.Pack(word, width)...), 0
		}
	}
	return words
}

func TestStallsAndResetAtAnyPoint(t *testing.T) {
	forEachArch(t, func(t *testing.T, c *code.Code, m *hwmodel.Model) {
		const frames, points = 3, 12
		messages, clocks := randomMessages(c, frames), m.Cost().Clocks
		want, machine := software(t, c, messages), m.Start()
		for point := range points {
			stream(t, c, m, machine, messages, 2*clocks*point/points)
			machine.Step(hwmodel.Input{Reset: true, Valid: true, Data: []byte{1}})
			if !reflect.DeepEqual(machine.Registers(), m.Start().Registers()) {
				t.Fatalf("reset %d leaves a trace in the registers", point)
			}
			if !bytes.Equal(stream(t, c, m, machine, messages, 4*frames*clocks), want) {
				t.Fatalf("wrong codewords after reset %d", point)
			}
		}
	})
}

func TestWrongLastIsFlaggedUntilReset(t *testing.T) {
	forEachArch(t, func(t *testing.T, _ *code.Code, m *hwmodel.Model) {
		for _, last := range []bool{false, true} {
			machine := m.Start()
			for range m.Cost().Clocks {
				machine.Step(hwmodel.Input{Valid: true, Last: last, Ready: true})
			}
			want := !last || m.Ports().InputBeats > 1
			if before, after := machine.Step(hwmodel.Input{Reset: true}), machine.Step(hwmodel.Input{}); before.LastError != want || after.LastError {
				t.Errorf("with Last always %v, the flag is %v and then %v", last, before.LastError, after.LastError)
			}
		}
	})
}

func TestNoCodewordStartsWithoutAMessage(t *testing.T) {
	c, err := code.FromShifts(3, [][]int{{0, -1, -1}, {-1, 1, 0}}) // the first block is always zero
	if err != nil {
		t.Fatal(err)
	}
	wantModels(t, c, "rce sraa lfsr")
	machine := newModel(t, c, hwmodel.RCE).Start()
	for range c.N() {
		if machine.Step(hwmodel.Input{Ready: true}).Valid {
			t.Fatal("output before any input")
		}
	}
}

func TestPositionOutsideTheFrame(t *testing.T) {
	m := newModel(t, lookup(t, cycleCode), hwmodel.SRMA)
	if got := []int{m.Position(6, 23), m.Position(7, 0), m.Position(0, 24), m.Position(-1, 0), m.Position(0, -1)}; !slices.Equal(got, []int{167, -1, -1, -1, -1}) {
		t.Errorf("positions %v", got)
	}
}
