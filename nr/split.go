package nr

import (
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/bitvec"
	"github.com/qcldpc/qcldpc/internal/stream/crc"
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
			crc.Attach(frame, bits, s.crcs.crc16.Of(joined), shortCRCBits)
			return
		}
		sum := s.crcs.crc24A.Of(joined)
		crc.Attach(frame, bits, sum, longCRCBits)
		if bits == s.tbs { // a lone block has no CRC of its own
			return
		}
		for shift := longCRCBits - 8; shift >= 0; shift -= 8 {
			own = product.Append(own, byte(sum>>shift), 8)
		}
	}
	crc.Attach(frame, s.payload, s.crcs.crc24B.Of(own), longCRCBits)
}
