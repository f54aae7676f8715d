package nr

import (
	"slices"
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/stream/crc"
)

const (
	shortCRCBits = 16
	longCRCBits  = 24
)

// The generators of clause 5.1.
const (
	generator16  = 0x11021
	generator24A = 0x1864cfb
	generator24B = 0x1800063
)

// crcTables serve all three CRCs with one pass over the data.
type crcTables struct {
	product               *asm.Modulus
	crc16, crc24A, crc24B crc.Short
}

var sharedCRCTables = sync.OnceValue(func() *crcTables {
	t := &crcTables{product: crc.Product(generator16, generator24A, generator24B)}
	t.crc16.Fill(generator16, shortCRCBits)
	t.crc24A.Fill(generator24A, longCRCBits)
	t.crc24B.Fill(generator24B, longCRCBits)
	return t
})

// attachBlockCRC writes CRC24B after the first bits of a frame, as crc.Attach does.
func (t *crcTables) attachBlockCRC(tier asm.Tier, frame []byte, bits int) {
	crc.Attach(frame, bits, t.crc24B.Of(t.remainder(tier, frame, bits)), longCRCBits)
}

// remainder returns a word that has the CRCs of the first bits of data.
func (t *crcTables) remainder(tier asm.Tier, data []byte, bits int) uint64 {
	const piece = 1 << 10 // the kernel takes little more than a code block
	var remainder uint64
	for part := range slices.Chunk(data[:bits/8], piece) {
		_, remainder = tier.Remainders(t.product, remainder, part)
	}
	if bits%8 == 0 {
		return remainder
	}
	return t.product.Append(remainder, data[bits/8]>>(8-bits%8), bits%8)
}
