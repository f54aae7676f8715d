package hwmodel

import "slices"

// A block passes between a stream and a shift register in chunks of a beat's
// width, the last of which may be short.

func (d *iterativeDesign) chunks(bits int) int    { return ceilDiv(bits, d.width) }
func (d *iterativeDesign) lastChunk(bits int) int { return (bits-1)%d.width + 1 }

// unpacks reports whether blocks of the message may start within a beat.
func (d *iterativeDesign) unpacks() bool { return d.z%d.width != 0 }

// packs reports the same of the codeword.
func (d *iterativeDesign) packs() bool {
	return slices.ContainsFunc(d.lengths, func(bits int) bool { return bits%d.width != 0 })
}

func (d *iterativeDesign) sendingBits() int { return max(d.z, d.tileBits(), d.width) }

func lowBits(value uint64, bits int) uint64 { return value & (1<<bits - 1) }

// A loader gathers the next block of the message while the pipeline works.
type loader struct {
	*iterativeDesign
	gathered                 wide
	held                     uint64 // the last beat
	used                     int    // its bits that are gathered, less one
	beat, chunk, blocks      int
	full, drained, lastError bool
}

func newLoader(d *iterativeDesign) loader {
	return loader{iterativeDesign: d, gathered: newWide(d.chunks(d.z) * d.width), used: d.width - 1}
}

func (l *loader) chunkBits() int {
	if l.chunk == l.chunks(l.z)-1 {
		return l.lastChunk(l.z)
	}
	return l.width
}

func (l *loader) needsBeat() bool { return l.used+l.chunkBits() >= l.width }

func (l *loader) ready() bool { return !l.full && !l.drained && l.needsBeat() }

func (l *loader) clock(in Input, taken bool) {
	if l.full || l.ready() && !in.Valid {
		l.full = l.full && !taken
		return
	}
	var beat uint64 // zeros follow the message
	if l.ready() {
		last := l.beat == l.chunks(l.k)-1
		for lane := range min(l.width, l.k-l.beat*l.width) {
			beat |= uint64(in.symbol(lane, 1)) << lane
		}
		l.beat, l.drained, l.lastError = (l.beat+1)%l.chunks(l.k), last, l.lastError || in.Last != last
	}
	if l.gathered != nil {
		l.gathered.shiftDown(l.width)
		l.gathered.insert((l.chunks(l.z)-1)*l.width, wide{(beat<<l.width | l.held) >> (l.used + 1)}, 0, l.width)
	}
	if l.needsBeat() {
		l.held = beat
	}
	l.used = (l.used + l.chunkBits()) % l.width
	if l.chunk = (l.chunk + 1) % l.chunks(l.z); l.chunk == 0 {
		if l.full, l.blocks = true, (l.blocks+1)%l.messageBlocks; l.blocks == 0 {
			l.used, l.drained = l.width-1, false
		}
	}
}

func (l *loader) registers() []Register {
	registers := []Register{
		l.gathered.register("gathered", l.chunks(l.z)*l.width), counter("beat", l.beat, l.chunks(l.k)),
		counter("chunk", l.chunk, l.chunks(l.z)), counter("blocks", l.blocks, l.messageBlocks),
		flag("full", l.full), flag("drained", l.drained), flag("last_error", l.lastError),
	}
	if l.unpacks() {
		registers = append(registers, wide{l.held >> 1}.register("held", l.width-1), counter("used", l.used, l.width))
	}
	return registers
}

// A sender shifts a block out in pieces, and packs those into beats.
type sender struct {
	*iterativeDesign
	sending                     wide
	left, tail                  int // chunks after this one, and the bits in the last
	busy, closing, summing, sum bool

	piece     uint64
	pieceBits int
	pieceLast bool

	pending           uint64
	filled            int
	outData           uint64
	outValid, outLast bool
}

func newSender(d *iterativeDesign) sender {
	return sender{iterativeDesign: d, sending: newWide(d.sendingBits())}
}

func (s *sender) load(from wide, bits int, i instruction) {
	if clear(s.sending); s.sending != nil {
		s.sending.insert(0, from, 0, bits)
	}
	length := s.lengths[i.sends]
	s.left, s.tail, s.busy, s.closing, s.summing = s.chunks(length)-1, s.lastChunk(length), true, i.ends, i.sums
}

func (s *sender) clock(ready bool) {
	if s.outValid && !ready {
		return
	}
	merged, total := s.pending|s.piece<<s.filled, s.filled+s.pieceBits
	s.outData, s.outValid, s.outLast = lowBits(merged, s.width), total >= s.width, s.pieceLast
	if s.pending, s.filled = merged, total%s.width; s.outValid {
		s.pending >>= s.width
	}

	s.piece, s.pieceBits, s.pieceLast = 0, 0, false
	if !s.busy {
		return
	}
	var chunk uint64
	if s.sending != nil {
		chunk = lowBits(s.sending[0], s.width)
		s.sending.shiftDown(s.width)
	}
	if s.summing {
		chunk ^= uint64(bit(s.sum))
		for step := 1; step < s.width; step *= 2 {
			chunk ^= chunk << step
		}
	}
	s.sum = s.summing && chunk>>(s.width-1)&1 != 0
	if s.left > 0 {
		s.pieceBits, s.left = s.width, s.left-1
	} else {
		s.pieceBits, s.pieceLast, s.busy = s.tail, s.closing, false
	}
	s.piece = lowBits(chunk, s.pieceBits)
}

func (s *sender) registers() []Register {
	registers := []Register{
		s.sending.register("sending", s.sendingBits()), counter("left", s.left, s.chunks(slices.Max(s.lengths))),
		flag("busy", s.busy), flag("closing", s.closing), wide{s.piece}.register("piece", s.width), flag("piece_last", s.pieceLast),
		wide{s.outData}.register("out_data", s.width), flag("out_valid", s.outValid), flag("out_last", s.outLast),
	}
	if s.tiles > 0 {
		registers = append(registers, flag("summing", s.summing), flag("sum", s.sum))
	}
	if !s.packs() {
		return append(registers, flag("piece_valid", s.pieceBits > 0))
	}
	return append(registers, counter("tail", s.tail, s.width+1), counter("piece_bits", s.pieceBits, s.width+1),
		wide{s.pending}.register("pending", s.width), counter("filled", s.filled, s.width))
}
