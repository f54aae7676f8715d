package hwmodel

import (
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// Errors of EncodeBatch and WriteVCD. They are those of package code.
var (
	ErrLength  = frame.ErrLength
	ErrOverlap = frame.ErrOverlap
)

// EncodeBatch clocks any number of messages, back to back, through a new machine and
// writes their codewords. Frames are packed as package code describes. Wrong
// lengths and overlapping buffers are errors, found before anything is written.
func (m *Model) EncodeBatch(dst, messages []byte) error {
	frames, err := m.shape().Batch(dst, messages)
	if err != nil {
		return err
	}
	clear(dst)
	width, size := m.code.Field().Bits(), m.code.CodewordBytes()
	machine := m.design.start()
	for s := m.newStreams(messages, frames); !s.done(); {
		in := s.offer()
		out := machine.step(in)
		if out.Valid {
			codeword, beat := dst[s.received/s.OutputBeats*size:], s.received%s.OutputBeats
			for lane, symbol := range out.Data {
				if position := m.design.position(beat, lane); position >= 0 {
					putSymbol(codeword, position*width, width, symbol)
				}
			}
		}
		s.count(in, out)
	}
	return nil
}

func (m *Model) shape() *frame.Shape {
	if m.code == nil {
		return &frame.Shape{}
	}
	return &frame.Shape{In: m.code.MessageBytes(), Out: m.code.CodewordBytes(), InName: "message", OutName: "codeword"}
}

// putSymbol writes a symbol over zeros, high bit first.
func putSymbol(packed []byte, at, width int, symbol byte) {
	for b := range width {
		if symbol>>(width-1-b)&1 != 0 {
			bitvec.Flip(packed, at+b)
		}
	}
}

// streams stands at both ends of a circuit and counts the beats that pass.
type streams struct {
	Ports
	messages            []byte
	frames, size, width int
	sent, received      int
	data                []byte
	k                   int
	spare               byte // what the lanes after the message carry
	loaded              int  // the beat that data holds
}

func (m *Model) newStreams(messages []byte, frames int) *streams {
	p := m.Ports()
	return &streams{
		Ports: p, messages: messages, frames: frames, size: m.code.MessageBytes(), width: m.code.Field().Bits(),
		data: make([]byte, p.InputLanes), k: m.code.K(), loaded: -1,
	}
}

func (s *streams) done() bool {
	return s.sent == s.frames*s.InputBeats && s.received == s.frames*s.OutputBeats
}

// offer returns the input of a sender and a receiver that never stall.
func (s *streams) offer() Input {
	if s.sent == s.frames*s.InputBeats {
		return Input{Ready: true}
	}
	return Input{Valid: true, Last: (s.sent+1)%s.InputBeats == 0, Data: s.beat(s.sent), Ready: true}
}

// beat returns the symbols of the i-th input beat, which the next call overwrites.
func (s *streams) beat(i int) []byte {
	if s.loaded != i {
		message, first := s.messages[i/s.InputBeats*s.size:], i%s.InputBeats*s.InputLanes
		for lane := range s.data {
			if s.data[lane] = s.spare; first+lane < s.k {
				s.data[lane] = bitvec.Field(message, (first+lane)*s.width, s.width)
			}
		}
		s.loaded = i
	}
	return s.data
}

// count notes what passed on a clock. After a reset both streams start again.
func (s *streams) count(in Input, out Output) {
	s.sent += int(bit(in.Valid && out.Ready))
	s.received += int(bit(out.Valid && in.Ready))
	if in.Reset {
		s.sent, s.received = 0, 0
	}
}
