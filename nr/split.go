package nr

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
)

// A splitter cuts a transport block into code blocks, in order, and attaches the CRCs.
type splitter struct {
	tier      asm.Tier
	crcs      *crcTables
	src       []byte
	tbs       int
	payload   int    // B/C
	taken     int    // bits of src
	remainder uint64 // of those bits
}

func (e *Encoder) newSplitter(src []byte, tbs int, s *Segmentation) splitter {
	return splitter{tier: e.tier, crcs: e.crcs, src: src, tbs: tbs, payload: s.KPrime - s.L}
}

// next writes the next code block at the start of frame, and zeroes the rest of
// its last byte. It may spoil the three bytes after that.
func (s *splitter) next(frame []byte) {
	bits := min(s.payload, s.tbs-s.taken)
	whole, rest := bits/8, bits%8
	// Where it can, the CRC reads the source, and so need not wait for the copy.
	data := s.src[s.taken/8:]
	if s.taken%8 == 0 {
		copy(frame, data[:bitvec.Bytes(bits)])
	} else {
		bitvec.Copy(frame, 0, s.src, s.taken, bits)
		data = frame
	}
	product := s.crcs.product
	own, joined := s.tier.Remainders(product, s.remainder, data[:whole])
	if rest > 0 {
		last := data[whole] >> (8 - rest)
		own, joined = product.Append(own, last, rest), product.Append(joined, last, rest)
	}
	s.taken, s.remainder = s.taken+bits, joined

	if s.taken == s.tbs {
		if s.tbs <= maxShortTBS {
			attach(frame, bits, s.crcs.crc16.of(joined), shortCRCBits)
			return
		}
		sum := s.crcs.crc24A.of(joined)
		attach(frame, bits, sum, longCRCBits)
		if bits == s.tbs { // a lone block has no CRC of its own
			return
		}
		for shift := longCRCBits - 8; shift >= 0; shift -= 8 {
			own = product.Append(own, byte(sum>>shift), 8)
		}
	}
	attach(frame, s.payload, s.crcs.crc24B.of(own), longCRCBits)
}

// attach writes a CRC after the first bits of a frame, then zeros up to four bytes in all.
func attach(frame []byte, at int, sum uint32, width int) {
	word, lead := frame[at/8:], uint(at)%8
	binary.BigEndian.PutUint32(word, uint32(word[0]&^(0xff>>lead))<<24|sum<<(32-uint(width)-lead))
}

// clearSpare zeroes the bits of the last byte that follow the first n.
func clearSpare(b []byte, n int) {
	if n%8 != 0 {
		b[n/8] &^= 0xff >> (n % 8)
	}
}
