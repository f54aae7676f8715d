package nr

import (
	"sync"

	"github.com/qcldpc/qcldpc/internal/asm"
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

// crcTables serve all three CRCs with one pass over the data. The product of
// the generators has degree 64, and a remainder by it has the same CRCs as the
// data that it came from.
type crcTables struct {
	product               *asm.Modulus
	crc16, crc24A, crc24B crc
}

var sharedCRCTables = sync.OnceValue(func() *crcTables {
	t := &crcTables{product: asm.NewModulus(lowProduct(lowProduct(generator16, generator24A), generator24B))}
	t.crc16.fill(generator16, shortCRCBits)
	t.crc24A.fill(generator24A, longCRCBits)
	t.crc24B.fill(generator24B, longCRCBits)
	return t
})

// lowProduct returns the low word of a product of polynomials.
func lowProduct(a, b uint64) (product uint64) {
	for ; b != 0; a, b = a<<1, b>>1 {
		product ^= a * (b & 1)
	}
	return product
}

// A crc holds the CRC of every byte at each place in a word.
type crc [8][256]uint32

func (c *crc) fill(generator uint32, bits int) {
	power := generator ^ 1<<bits
	for bit := range 64 {
		row, one := &c[bit/8], 1<<(bit%8)
		for below := range one {
			row[one|below] = row[below] ^ power
		}
		power <<= 1
		power ^= generator * (power >> bits)
	}
}

// of returns the CRC of a word.
func (c *crc) of(w uint64) uint32 {
	return c[0][byte(w)] ^ c[1][byte(w>>8)] ^ c[2][byte(w>>16)] ^ c[3][byte(w>>24)] ^
		c[4][byte(w>>32)] ^ c[5][byte(w>>40)] ^ c[6][byte(w>>48)] ^ c[7][byte(w>>56)]
}
