package nr

import "github.com/qcldpc/qcldpc/internal/asm"

// A buffer is the shape of a code block's circular buffer (clause 5.4.2.1) with
// the fillers taken out: a lap is some message bits, and then some parity bits.
type buffer struct {
	z            int
	message, lap int
	start        int    // where k0 falls
	window       window // the parity that is computed
}

func newBuffer(p *BlockParams) buffer {
	shape := &shapes[p.Graph]
	size, k0 := shape.sent()*p.Z, shape.starts[p.RV]*p.Z
	if p.Nref > 0 && p.Nref < size {
		size, k0 = p.Nref, shape.starts[p.RV]*p.Nref/size*p.Z
	}
	firstFiller, firstParity := max(p.KPrime-unsentColumns*p.Z, 0), (shape.message-unsentColumns)*p.Z
	sentBefore := func(position int) int { return min(position, firstFiller) + max(position-firstParity, 0) }
	b := buffer{z: p.Z, message: min(size, firstFiller), lap: sentBefore(size), start: sentBefore(k0)}
	if b.start == b.lap {
		b.start = 0
	}
	return b
}

// noWindow stands for a selection that has no parity in it.
const noWindow = -1

// narrowestWindow returns the index of the first window that has all the parity among e bits.
func (b *buffer) narrowestWindow(graph BaseGraph, e int) int {
	end := b.start + min(e, b.lap)
	first, last, wrapped := max(b.start-b.message, 0), min(end, b.lap)-b.message, end-b.lap-b.message
	if first >= last && wrapped <= 0 {
		return noWindow
	}
	index := 0
	for w := &windows[graph]; !w[index].holds(first, last, b.z) || !w[index].holds(0, wrapped, b.z); {
		index++
	}
	return index
}

// The sources of a move. Each is passed from the byte before its frame, which moves may read.
const (
	fromMessage = 0
	fromParity  = 1
	frameLead   = 8
)

// appendMoves lists the moves that take n selected bits, after the first skip, to position to.
func (b *buffer) appendMoves(moves []asm.BitMove, to, skip, n int) []asm.BitMove {
	at := b.start + skip
	if at >= b.lap {
		at %= b.lap
	}
	for n > 0 {
		source, from, bits := fromMessage, unsentColumns*b.z+at, b.message-at
		if at >= b.message {
			source, from, bits = fromParity, b.window.place(at-b.message, b.z), b.lap-at
		}
		bits = min(bits, n)
		moves = append(moves, asm.BitMove{To: uint32(to), From: uint32(frameLead + from), Bits: uint32(bits), Source: uint32(source)})
		if to, at, n = to+bits, at+bits, n-bits; at == b.lap {
			at = 0
		}
	}
	return moves
}
