package hwmodel

import (
	"encoding/binary"
	"math/rand/v2"
)

// benchView is the plan of a test bench. templates/testbench.tmpl follows it in
// Verilog just as stimulus does in Go, so the vectors need hold no stimulus.
type benchView struct {
	module
	Frames                     int
	ResetAt, CalmUntil, Clocks int
	Seed                       uint32
}

func planBench(top module) benchView {
	// Short codewords need more frames for every kind of stall to occur.
	const leastFrames, mostFrames, wantedClocks = 4, 64, 512
	frames := min(max(leastFrames, wantedClocks/top.Cost.Clocks), mostFrames)
	resetAt := max(top.Cost.Clocks, 4)
	return benchView{module: top, Frames: frames, ResetAt: resetAt, CalmUntil: resetAt + frames/2*top.Cost.Clocks, Seed: 1234567}
}

// stimulus is the sender and the receiver of the test bench.
type stimulus struct {
	*streams
	plan    *benchView
	noise   uint32
	holding bool // a beat was offered and not taken
}

func (s *stimulus) drive(clock int) Input {
	s.noise ^= s.noise << 13
	s.noise ^= s.noise >> 17
	s.noise ^= s.noise << 5
	calm := clock > s.plan.ResetAt && clock <= s.plan.CalmUntil
	draining := s.sent == (s.frames-1)*s.InputBeats && s.received < (s.frames-1)*s.OutputBeats
	in := s.offer()
	in.Reset = clock == s.plan.ResetAt
	in.Valid = in.Valid && !draining && (s.holding || calm || s.noise&3 != 0)
	in.Last = in.Last != (clock < s.plan.ResetAt && s.sent == 0)
	in.Ready = calm || s.noise>>2&3 != 0
	return in
}

// idleClocks end the bench, to show that nothing more comes out.
const idleClocks = 4

// runBench takes a new machine through the plan. It calls observe for each
// clock, with the machine's registers already moved on.
func (m *Model) runBench(plan *benchView, observe func(clock int, in Input, out Output, machine circuit)) {
	source, size := rand.NewPCG(uint64(plan.Seed), 0), plan.Frames*m.code.MessageBytes()
	var messages []byte
	for len(messages) < size {
		messages = binary.BigEndian.AppendUint64(messages, source.Uint64())
	}
	s := stimulus{streams: m.newStreams(messages, plan.Frames), plan: plan, noise: plan.Seed}
	s.spare = 1
	machine := m.design.start()
	for clock, idle := 0, 0; idle < idleClocks; clock++ {
		idle += int(bit(s.done()))
		in := s.drive(clock)
		out := machine.step(in)
		observe(clock, in, out, machine)
		s.holding = in.Valid && !out.Ready && !in.Reset
		s.count(in, out)
	}
}

func (m *Model) testBench(top module) ([]File, error) {
	var messages, codewords, handshake []byte
	plan, width := planBench(top), m.code.Field().Bits()
	m.runBench(&plan, func(clock int, in Input, out Output, _ circuit) {
		plan.Clocks++
		handshake = appendBeat(handshake, []byte{bit(out.LastError), bit(out.Last), bit(out.Valid), bit(out.Ready)}, 1)
		// What passes before the reset passes again after it.
		if clock > plan.ResetAt && in.Valid && out.Ready {
			messages = appendBeat(messages, in.Data, width)
		}
		if clock > plan.ResetAt && out.Valid && in.Ready {
			codewords = appendBeat(codewords, out.Data, width)
		}
	})
	source, err := render("testbench.tmpl", plan)
	return []File{
		{top.Module + "_tb.v", source},
		{top.Module + "_messages.hex", messages},
		{top.Module + "_codewords.hex", codewords},
		{top.Module + "_handshake.hex", handshake},
	}, err
}

// appendBeat adds a line for $readmemh, with lane 0 in the lowest bits.
func appendBeat(file, lanes []byte, width int) []byte {
	return append(append(file, hexDigits(cellRegister("", width, lanes...).bits())...), '\n')
}
