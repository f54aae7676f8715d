package nr

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/interleave"
)

const (
	// tableBytes is shared out among the rows. It is small enough to stay in the
	// first-level cache beside the code blocks.
	tableBytes = 4096
	// rowGap has room for what a move spoils, and spreads the rows over the cache's sets.
	rowGap = 192
	// maxLaps bounds the laps of the buffer in one piece of a row, and so the list of moves.
	maxLaps  = 8
	maxMoves = maxQm * (2*maxLaps + 1)
)

// An interleaver selects, interleaves and concatenates (clauses 5.4.2 and 5.5).
//
// A block's selected bits are written as Qm rows and read out by columns. The
// rows of each block continue those of the block before, so one transposition of
// the table yields many blocks, already joined, wherever in a byte each starts.
type interleaver struct {
	table, last []byte
	moves       []asm.BitMove

	tier            asm.Tier
	buffer          buffer
	dst             []byte // what is still to be written
	qm              int
	stride          int // bytes from row to row
	columns, filled int
	listed          piece // what moves is for
}

// A piece is some of the columns of a block of e bits.
type piece struct{ e, first, columns int }

func newInterleaver(tier asm.Tier) interleaver {
	return interleaver{
		table: asm.AlignedBytes(tableBytes + maxQm*rowGap), last: asm.AlignedBytes(tableBytes),
		moves: make([]asm.BitMove, 0, maxMoves), tier: tier,
	}
}

func (v *interleaver) begin(dst []byte) { v.dst, v.filled = dst, 0 }

// setRows must follow any change of the buffer.
func (v *interleaver) setRows(qm int) {
	v.qm, v.listed = qm, piece{}
	rowBytes := tableBytes / qm &^ 63
	v.stride, v.columns = rowBytes+rowGap, 8*rowBytes
}

// add sends e bits of one code block.
func (v *interleaver) add(message, parity []byte, e int) {
	width := e / v.qm
	for first := 0; first < width; {
		// Up to seven columns stay behind when the table is emptied.
		p := piece{e, first, min(width-first, v.columns-7, maxLaps*v.buffer.lap)}
		if v.filled+p.columns > v.columns {
			v.drain()
		}
		if p != v.listed {
			v.moves, v.listed = v.moves[:0], p
			for row := range v.qm {
				v.moves = v.buffer.appendMoves(v.moves, 8*row*v.stride, row*width+first, p.columns)
			}
		}
		v.tier.MoveBits(v.table, v.filled, message, parity, v.moves)
		v.filled, first = v.filled+p.columns, first+p.columns
	}
}

// drain writes out the columns that make whole bytes.
func (v *interleaver) drain() {
	n := v.filled / 8
	v.transpose(v.dst, n)
	v.dst, v.filled = v.dst[n*v.qm:], v.filled%8
	if v.filled > 0 {
		for row := range v.qm {
			v.table[row*v.stride] = v.table[row*v.stride+n]
		}
	}
}

// finish writes out the rest, and lets go of the caller's buffer.
func (v *interleaver) finish() {
	// Kernels leave rows shorter than this to slower code.
	least := min(v.tier.VectorBytes(), 32)
	if n := bitvec.Bytes(v.filled); n >= least && n*v.qm == len(v.dst) {
		v.transpose(v.dst, n)
	} else {
		v.transpose(v.last, max(n, least))
		copy(v.dst, v.last)
	}
	bitvec.ClearSpare(v.dst, v.filled*v.qm)
	v.dst = nil
}

// transpose reads the first n bytes of each row out by columns.
func (v *interleaver) transpose(dst []byte, n int) {
	interleave.Read(v.tier, dst, v.table, v.stride, v.qm, n)
}
