package nr

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// maxSoftValues is over 200 times what the largest transport block needs.
const maxSoftValues = 1 << 30

// SoftBuffer holds what has been received of one transport block. Keep one for each
// HARQ process. The zero value is empty and ready; it grows to a byte for each bit
// of the circular buffers.
type SoftBuffer struct {
	tbs    int // 0 while it is empty
	graph  BaseGraph
	shape  Segmentation
	values []byte // N signed bytes for each code block
	passed []bool
	joined []byte // the code blocks that have passed, without their own CRCs
}

// Reset empties b for a new transport block, and keeps its memory.
func (b *SoftBuffer) Reset() {
	if b != nil {
		b.tbs, b.passed = 0, b.passed[:0]
	}
}

// Passed reports whether a code block, counted from 0, has been decoded and has
// passed its CRC. Such a block is not decoded again.
func (b *SoftBuffer) Passed(block int) bool {
	return b != nil && block >= 0 && block < len(b.passed) && b.passed[block]
}

// admit readies b for a transmission, unless that is of another transport block.
func (b *SoftBuffer) admit(p *Params, s *Segmentation) error {
	switch {
	case b.tbs == p.TBS && b.graph == p.Graph:
		return nil
	case b.tbs != 0:
		return invalid(fmt.Sprintf("the soft buffer holds a transport block of %d bits on base graph %d, and this one has %d on graph %d; Reset it first",
			b.tbs, b.graph, p.TBS, p.Graph))
	case s.C > maxSoftValues/s.N:
		return invalid(fmt.Sprintf("%d code blocks of %d soft values are too many; the limit is %d values", s.C, s.N, maxSoftValues))
	}
	b.tbs, b.graph, b.shape = p.TBS, p.Graph, *s
	b.values, b.passed, b.joined = cleared(b.values, s.C*s.N), cleared(b.passed, s.C), cleared(b.joined, bitvec.Bytes(s.B))
	return nil
}

func cleared[T byte | bool](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

func (b *SoftBuffer) block(r int) []byte { return b.values[r*b.shape.N:][:b.shape.N] }

// add adds selected values, of which skip have gone before, to their places among the N of a code block.
func (b *buffer) add(block []byte, graph BaseGraph, skip int, values []byte) {
	firstParity := (shapes[graph].message - unsentColumns) * b.z
	for at := (b.start + skip) % b.lap; len(values) > 0; {
		place, n := at, b.message-at
		if at >= b.message {
			place, n = firstParity+at-b.message, b.lap-at
		}
		n = min(n, len(values))
		addSoft(block[place:][:n], values)
		at, values = (at+n)%b.lap, values[n:]
	}
}

const (
	everyByte = 0x0101010101010101
	signBits  = 0x80 * everyByte
)

// addWords adds eight signed bytes to eight, and saturates.
func addWords(a, b uint64) uint64 {
	sum := (a&^signBits + b&^signBits) ^ (a^b)&signBits
	overflows := ^(a ^ b) & (a ^ sum) & signBits >> 7 * 0xff
	return sum&^overflows | (0x7f*everyByte+a>>7&everyByte)&overflows
}

func addSoft(sums, values []byte) {
	for ; len(sums) >= 8 && len(values) >= 8; sums, values = sums[8:], values[8:] {
		binary.LittleEndian.PutUint64(sums, addWords(binary.LittleEndian.Uint64(sums), binary.LittleEndian.Uint64(values)))
	}
	for i := range sums {
		sums[i] = byte(addWords(uint64(sums[i]), uint64(values[i])))
	}
}

// negateSoft negates the values for which flips has a one. -128 becomes 127.
func negateSoft(values, flips []byte) {
	for _, bits := range flips {
		ones := uint64(bits) * 0x8040201008040201 >> 7 & everyByte
		if len(values) < 8 {
			for i := range values {
				one := ones >> (8 * i) & 1
				values[i] = byte(addWords(uint64(values[i])^one*0xff, one))
			}
			return
		}
		binary.LittleEndian.PutUint64(values, addWords(binary.LittleEndian.Uint64(values)^ones*0xff, ones))
		values = values[8:]
	}
}
