package dvb

import (
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/stream/crc"
)

// The minimal polynomials of a, a^3, ..., a^23 for each size of frame. A BCH code
// that corrects t errors has the product of the first t as its generator.
var (
	normalFactors = [12]uint32{0x1002d, 0x10173, 0x10fbd, 0x15a55, 0x11f2f, 0x1f7b5, 0x1af65, 0x17367, 0x10ea1, 0x175a7, 0x13a2d, 0x11ae3}
	mediumFactors = [12]uint32{0x802d, 0x8c93, 0xb555, 0x8d6d, 0x94d7, 0xb0d1, 0xd8b5, 0xcb55, 0xbab7, 0xbc9f, 0x8a17, 0xed15}
	shortFactors  = [12]uint32{0x402b, 0x4941, 0x4647, 0x5591, 0x6b55, 0x6389, 0x6ce5, 0x4f21, 0x460f, 0x5a49, 0x5811, 0x65ef}
)

// newBCH returns the outer code whose codewords are the messages of c.
func newBCH(c *code.Code) *crc.Long {
	const shortFrame, mediumFrame = 16200, 32400
	factors := normalFactors[:]
	switch k := c.K(); {
	case c.Columns() == shortFrame:
		factors = shortFactors[:]
	case c.Columns() == mediumFrame:
		factors = mediumFactors[:]
	case family(c) == "dvbs2x": // t is 12 even at rate 2/3
	case k == 43200 || k == 54000:
		factors = factors[:10]
	case k == 57600 || k == 58320:
		factors = factors[:8]
	}
	return crc.NewLong(factors, c.K())
}
