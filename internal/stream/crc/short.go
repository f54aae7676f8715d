// Package crc computes the remainders that the chains attach to their frames:
// CRCs, and the parity of BCH codes, which is a CRC with a long generator.
// The first bit of a message is its highest power, and nothing is reflected or
// inverted. Bit i of a polynomial is the coefficient of x^i.
package crc

import (
	"encoding/binary"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// Product returns the product of generators whose degrees add up to 64. A
// remainder by it has the same CRCs as the data that it came from, so one pass
// over the data serves them all.
func Product(generators ...uint32) *asm.Modulus { return asm.NewModulus(multiply(generators)[2]) }

// multiply returns the terms under x^192 of a product of polynomials.
func multiply(factors []uint32) asm.Wide {
	product := asm.Wide{2: 1}
	for _, factor := range factors {
		power := product
		for product = (asm.Wide{}); factor != 0; factor, power = factor>>1, power.Shifted(1) {
			if factor&1 != 0 {
				product = product.Plus(power)
			}
		}
	}
	return product
}

// Short is a CRC of up to 24 bits. It holds the CRC of every byte at each place in a word.
type Short [8][256]uint32

// Fill makes c the CRC with a generator of the given degree.
func (c *Short) Fill(generator uint32, degree int) {
	power := generator ^ 1<<degree
	for bit := range 64 {
		row, one := &c[bit/8], 1<<(bit%8)
		for below := range one {
			row[one|below] = row[below] ^ power
		}
		power <<= 1
		power ^= generator * (power >> degree)
	}
}

// Of returns the CRC of a word.
func (c *Short) Of(w uint64) uint32 {
	return c[0][byte(w)] ^ c[1][byte(w>>8)] ^ c[2][byte(w>>16)] ^ c[3][byte(w>>24)] ^
		c[4][byte(w>>32)] ^ c[5][byte(w>>40)] ^ c[6][byte(w>>48)] ^ c[7][byte(w>>56)]
}

// Attach writes a short CRC after the first bits of a frame, then zeros up to four bytes in all.
func Attach(frame []byte, at int, sum uint32, width int) {
	word, lead := frame[at/8:], uint(at)%8
	binary.BigEndian.PutUint32(word, uint32(word[0]&^(0xff>>lead))<<24|sum<<(32-uint(width)-lead))
}
