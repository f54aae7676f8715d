package asm

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// A BitMove copies Bits >= 1 bits from position From >= 8 of source 0 or 1 to
// position To. The most significant bit of a byte comes first. The assembly
// knows the layout.
type BitMove struct{ To, From, Bits, Source uint32 }

// MoveSlack is how far past its last byte a move may read and write.
const MoveSlack = 72

// MoveBits runs moves in order, adding at to each To. A move keeps the bits
// before To, but spoils those after its last for up to MoveSlack bytes. It may
// also read the byte before its first. As with op lists, the caller checks the
// positions and keeps the list short. dst must not overlap a source.
func (t Tier) MoveBits(dst []byte, at int, first, second []byte, moves []BitMove) {
	if len(moves) == 0 {
		return
	}
	raceWrite(dst)
	raceRead(first)
	raceRead(second)
	switch t {
	case AVX512:
		moveBitsAVX512(start(dst), at, start(first), start(second), &moves[0].To, len(moves))
	case AVX2:
		moveBitsAVX2(start(dst), at, start(first), start(second), &moves[0].To, len(moves))
	case NEON:
		moveBitsNEON(start(dst), at, start(first), start(second), &moves[0].To, len(moves))
	default:
		moveBitsGeneric(dst, at, first, second, moves)
	}
}

// AppendBits copies n >= 0 bits, at most 64 KiB, from bit from of src to bit to of
// dst. It keeps the bits before those and may spoil any after. Unlike MoveBits, it
// stays within both buffers.
func (t Tier) AppendBits(dst []byte, to int, src []byte, from, n int) {
	out, in, reach := dst[uint(to)/8:], int(uint(from)/8)-1, int(uint(n)/8)+3+MoveSlack
	switch {
	case n == 0:
	case in < 0 || in+reach > len(src) || reach > len(out):
		bitvec.Copy(dst, to, src, from, n)
	default:
		t.MoveBits(out[:reach], to&7, src[in:in+reach], nil, []BitMove{{From: uint32(from&7 + 8), Bits: uint32(n)}})
	}
}

func moveBitsGeneric(dst []byte, at int, first, second []byte, moves []BitMove) {
	for _, m := range moves {
		to, src := uint(at)+uint(m.To), first
		if m.Source != 0 {
			src = second
		}
		lead := to % 8
		from, size := uint(m.From)-lead, (lead+uint(m.Bits)+63)/64*8
		out, in, shift := dst[to/8:][:size], src[from/8:][:size+1], from%8
		old := out[0]
		if shift == 0 {
			copy(out, in)
		} else {
			for rest := out; len(rest) >= 8 && len(in) >= 9; rest, in = rest[8:], in[8:] {
				binary.BigEndian.PutUint64(rest, binary.BigEndian.Uint64(in)<<shift|uint64(in[8])<<shift>>8)
			}
		}
		out[0] = old ^ (old^out[0])&(0xff>>lead)
	}
}

// ZipBits fills 2*len(a) bytes of dst with a bit of a and a bit of b in turn,
// most significant first. dst must not overlap a or b.
func (t Tier) ZipBits(dst, a, b []byte) {
	const piece = maxCallBytes / 2
	for len(a) > piece {
		t.ZipBits(dst, a[:piece], b)
		dst, a, b = dst[2*piece:], a[piece:], b[piece:]
	}
	n := len(a)
	dst, b = dst[:2*n:len(dst)], b[:n:len(b)]
	raceRead(a)
	raceRead(b)
	raceWrite(dst)
	switch {
	case t == AVX512 && n >= 64:
		zipBitsAVX512(start(dst), start(a), start(b), n)
	case (t == AVX512 || t == AVX2) && n >= 32:
		zipBitsAVX2(start(dst), start(a), start(b), n)
	case t == NEON && n >= 16:
		zipBitsNEON(start(dst), start(a), start(b), n)
	default:
		zipBitsGeneric(dst, a, b)
	}
}

func zipBitsGeneric(dst, a, b []byte) {
	for ; len(a) >= 8 && len(b) >= 8 && len(dst) >= 16; dst, a, b = dst[16:], a[8:], b[8:] {
		x, y := binary.BigEndian.Uint64(a), binary.BigEndian.Uint64(b)
		binary.BigEndian.PutUint64(dst, zipHalves(x>>32<<32|y>>32))
		binary.BigEndian.PutUint64(dst[8:], zipHalves(x<<32|y<<32>>32))
	}
	for i := range a {
		binary.BigEndian.PutUint16(dst[2*i:], uint16(zipHalves(uint64(a[i])<<32|uint64(b[i]))))
	}
}

// zipHalves interleaves the bits of the two halves of a word.
func zipHalves(w uint64) uint64 {
	w = swapBits(swapBits(w, 0x00000000ffff0000, 16), 0x0000ff000000ff00, 8)
	w = swapBits(swapBits(w, 0x00f000f000f000f0, 4), 0x0c0c0c0c0c0c0c0c, 2)
	return swapBits(w, 0x2222222222222222, 1)
}

// swapBits swaps the bits under mask with those under mask<<shift.
func swapBits(w, mask uint64, shift uint) uint64 {
	differ := (w>>shift ^ w) & mask
	return w ^ differ ^ differ<<shift
}
