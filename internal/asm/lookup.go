package asm

import "crypto/subtle"

// The bytes that a Table computes: at least so many, and at most so many vectors.
const (
	MinTableBytes = 16
	MaxRowVectors = 8
)

// tableGap follows the rows of each byte. Without it, those of a run of equal bytes
// would crowd into a few sets of the cache, and take three times as long.
const tableGap = 64

// A Table is a linear map from frame to frame. The last bytes of the output, its
// reach, are the sum of a row for each nibble of the input. Any before them are
// copied from the start of the input.
type Table struct {
	inBytes, outBytes, reach, rowBytes uint32 // the assembly knows these

	tier          Tier
	piece         int // a row is pieces, of which the last ends with the frame
	framesPerCall int
	rows          []byte // for each byte, 16 for its high nibble, 16 for its low one, and the gap
}

// RowBytes returns the size of a row of a Table with such a reach.
func (t Tier) RowBytes(reach int) int {
	_, piece := t.forRow(reach)
	return (reach + piece - 1) / piece * piece
}

func (t Tier) forRow(reach int) (narrowest Tier, piece int) {
	if t == AVX512 && reach < t.VectorBytes() {
		t = AVX2
	}
	if reach <= 32 {
		return t, MinTableBytes
	}
	return t, max(t.VectorBytes(), MinTableBytes)
}

// NewTable returns a table of zeros, for an input of at least one byte.
func (t Tier) NewTable(inBytes, outBytes, reach int) *Table {
	row := t.RowBytes(reach)
	table := &Table{inBytes: uint32(inBytes), outBytes: uint32(outBytes), reach: uint32(reach), rowBytes: uint32(row),
		framesPerCall: max(maxCallBytes/(inBytes*row), 1), rows: AlignedBytes(inBytes * (32*row + tableGap))}
	table.tier, table.piece = t.forRow(reach)
	return table
}

// Set says what an input bit adds to the reach of the output. The bits of a nibble
// must be set in order, the most significant first.
func (t *Table) Set(bit int, image []byte) {
	size, one := int(t.rowBytes), 8>>(bit%4)
	row := func(value int) []byte { return t.rows[(bit/4*16+value)*size+bit/8*tableGap:][:size] }
	copy(row(one), image[:t.reach])
	copy(row(one)[size-t.piece:], image[int(t.reach)-t.piece:])
	for higher := 2 * one; higher < 16; higher += 2 * one {
		subtle.XORBytes(row(higher+one), row(higher), row(one))
	}
}

// Run maps so many frames, which lie back to back. A lone frame may start at the
// same byte in dst and src; nothing else may overlap.
func (t *Table) Run(dst, src []byte, frames int) {
	for frames > 0 {
		n := min(frames, t.framesPerCall)
		t.run(dst, src, n)
		dst, src, frames = dst[n*int(t.outBytes):], src[n*int(t.inBytes):], frames-n
	}
}

// RunOne is Run for one frame.
func (t *Table) RunOne(dst, src []byte) { t.run(dst, src, 1) }

func (t *Table) run(dst, src []byte, frames int) {
	dst, src = dst[:frames*int(t.outBytes):len(dst)], src[:frames*int(t.inBytes):len(src)]
	raceRead(src)
	raceWrite(dst)
	switch t.tier {
	case AVX512:
		lookUpAVX512(start(dst), start(src), start(t.rows), frames, &t.inBytes)
	case AVX2:
		lookUpAVX2(start(dst), start(src), start(t.rows), frames, &t.inBytes)
	case NEON:
		lookUpNEON(start(dst), start(src), start(t.rows), frames, &t.inBytes)
	default:
		t.runGeneric(dst, src)
	}
}

func (t *Table) runGeneric(dst, src []byte) {
	var sum [MaxRowVectors * MinTableBytes]byte
	for ; len(src) > 0; dst, src = dst[t.outBytes:], src[t.inBytes:] {
		at := uint32(0)
		for ; at+32 <= t.rowBytes; at += 32 {
			lookUpFourWords((*[32]byte)(sum[at:]), t.rows[at:], src[:t.inBytes], t.rowBytes)
		}
		if at < t.rowBytes {
			lookUpTwoWords((*[16]byte)(sum[at:]), t.rows[at:], src[:t.inBytes], t.rowBytes)
		}
		copy(dst[:t.outBytes-t.reach], src)
		copy(dst[t.outBytes-t.reach:t.outBytes], sum[:t.rowBytes-MinTableBytes])
		copy(dst[t.outBytes-MinTableBytes:t.outBytes], sum[t.rowBytes-MinTableBytes:])
	}
}

func lookUpFourWords(sum *[32]byte, rows, src []byte, rowBytes uint32) {
	var a, b, c, d uint64
	first := uint32(0)
	for _, value := range src {
		high, low := (*[32]byte)(run(rows, first+uint32(value>>4)*rowBytes, 32)), (*[32]byte)(run(rows, first+(16+uint32(value&15))*rowBytes, 32))
		a, b = a^load(high[:])^load(low[:]), b^load(high[8:])^load(low[8:])
		c, d = c^load(high[16:])^load(low[16:]), d^load(high[24:])^load(low[24:])
		first += 32*rowBytes + tableGap
	}
	storeFourWords(sum, a, b, c, d)
}

func lookUpTwoWords(sum *[16]byte, rows, src []byte, rowBytes uint32) {
	var a, b uint64
	first := uint32(0)
	for _, value := range src {
		high, low := (*[16]byte)(run(rows, first+uint32(value>>4)*rowBytes, 16)), (*[16]byte)(run(rows, first+(16+uint32(value&15))*rowBytes, 16))
		a, b = a^load(high[:])^load(low[:]), b^load(high[8:])^load(low[8:])
		first += 32*rowBytes + tableGap
	}
	store(sum[:], a)
	store(sum[8:], b)
}
