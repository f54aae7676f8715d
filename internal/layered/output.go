package layered

import (
	"encoding/binary"
	"math/bits"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// signsLead is the bytes before the packed signs, as a move may read the one before its first.
const signsLead = 8

// output says what to do with the signs of the homes, which have a bit for each byte.
type output struct {
	signBytes   int           // of the homes that matter
	gathers     []asm.BitMove // to the messages, interleaved bit by bit
	messageBits int
	known       []probe
	extra       []probe
	extraEnds   []int
}

// A probe is some bits of a big-endian word of the signs.
type probe struct {
	word int
	mask uint64
}

func (p *plan) planOutput(g *Graph) {
	p.output = output{gathers: p.gathers[:0], known: p.known[:0], extra: p.extra[:0], extraEnds: p.extraEnds[:0]}
	p.eachPiece(g, g.Message, func(at, n int) {
		from := uint32(8*signsLead + at)
		if last := len(p.gathers) - 1; last >= 0 && p.gathers[last].From+p.gathers[last].Bits == from {
			p.gathers[last].Bits += uint32(n)
		} else {
			p.gathers = append(p.gathers, asm.BitMove{To: uint32(p.messageBits * p.frames), From: from, Bits: uint32(n)})
		}
		p.messageBits += n / p.frames
	})
	p.known = p.appendProbes(p.known, g, g.Known)
	for _, row := range g.Extra {
		p.extra = p.appendProbes(p.extra, g, row)
		p.extraEnds = append(p.extraEnds, len(p.extra))
	}
}

// eachPiece cuts runs into the pieces that are contiguous in the homes.
func (p *plan) eachPiece(g *Graph, runs []Run, visit func(at, n int)) {
	for _, run := range runs {
		for slot, end := run.Start, run.Start+run.Length; slot < end; {
			block, position := slot/g.Z, slot%g.Z
			index := p.index(position, p.blocks[block].rotation)
			n := min(end-slot, g.Z-position, g.Z-index/p.frames)
			at := block*p.stride + index
			visit(at, n*p.frames)
			p.signBytes, slot = max(p.signBytes, roundUp(at+n*p.frames, line)), slot+n
		}
	}
}

func (p *plan) appendProbes(probes []probe, g *Graph, runs []Run) []probe {
	p.eachPiece(g, runs, func(at, n int) {
		for end := at + n; at < end; at = at&^63 + 64 {
			probes = append(probes, probe{at / 64, ^uint64(0) << (64 - min(end-at, 64-at%64)) >> (at % 64)})
		}
	})
	return probes
}

// decide packs the signs, and returns the frames in which a known bit or an extra check is wrong.
func (e *Engine) decide() (wrong uint64) {
	signs := e.signs[signsLead:]
	e.tier.PackSigns(signs, e.memory[:e.signBytes])
	for _, p := range e.known {
		wrong |= binary.BigEndian.Uint64(signs[8*p.word:]) & p.mask
	}
	first := 0
	for _, end := range e.extraEnds {
		var sum uint64
		for _, p := range e.extra[first:end] {
			sum ^= binary.BigEndian.Uint64(signs[8*p.word:]) & p.mask
		}
		for half := 32; half >= e.frames; half /= 2 {
			sum ^= bits.RotateLeft64(sum, half)
		}
		wrong, first = wrong|sum, end
	}
	return e.framesOf(bits.Reverse64(wrong))
}

// keep saves the messages of some frames from the signs, as their lanes run on with the others.
func (e *Engine) keep(frames uint64) {
	const piece = 1 << 10
	for moves := e.gathers; len(moves) > 0; moves = moves[min(piece, len(moves)):] {
		e.tier.MoveBits(e.gathered, 0, e.signs, e.signs, moves[:min(piece, len(moves))])
	}
	if e.frames == 1 {
		return
	}
	mask := bits.Reverse64(frames * e.everyFrame)
	for i, old := range e.kept {
		e.kept[i] = old&^mask | binary.BigEndian.Uint64(e.gathered[8*i:])&mask
	}
}

// deliver writes the messages that were kept.
func (e *Engine) deliver(messages []byte, frames int) {
	size := bitvec.Bytes(e.messageBits)
	if e.frames > 1 {
		words, other := e.kept, e.unzipped
		for n := e.frames; n > 1; n /= 2 {
			unzip(other, words)
			words, other = other, words
		}
		for i, word := range words {
			binary.BigEndian.PutUint64(e.gathered[8*i:], word)
		}
	}
	for f := range frames {
		message := messages[f*size:][:size]
		copy(message, e.gathered[f*roundUp(size, 8):])
		message[size-1] &= 0xff << (-e.messageBits & 7)
	}
}

// unzip puts the even bits of src in the first half of dst, and the odd in the second.
func unzip(dst, src []uint64) {
	even, odd := dst[:len(dst)/2], dst[len(dst)/2:]
	for i := range even {
		a, b := unzipWord(src[2*i]), unzipWord(src[2*i+1])
		even[i], odd[i] = a>>32<<32|b>>32, a<<32|b<<32>>32
	}
}

func unzipWord(w uint64) uint64 {
	swap := func(mask uint64, shift uint) {
		differ := (w>>shift ^ w) & mask
		w ^= differ ^ differ<<shift
	}
	swap(0x2222222222222222, 1)
	swap(0x0c0c0c0c0c0c0c0c, 2)
	swap(0x00f000f000f000f0, 4)
	swap(0x0000ff000000ff00, 8)
	swap(0x00000000ffff0000, 16)
	return w
}
