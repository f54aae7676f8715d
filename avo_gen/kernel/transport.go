package kernel

// The layout of asm.BitMove.
const (
	MoveTo     = 0
	MoveFrom   = 4
	MoveLength = 8
	MoveSource = 12
	MoveBytes  = 16
)

// The kernels of the 5G transport chain.
var (
	Remainders = Spec{
		"remainders", "(data *byte, n int, weights *uint64, barrett *[2]uint64, before, power uint64) (own, moved uint64)",
		"needs n >= 16, and the weights of n bytes rounded up to whole operands; moved is before times power.",
	}
	MoveBits = Spec{
		"moveBits", "(dst *byte, at int, first, second *byte, moves *uint32, count int)",
		"needs at least one move; moves is the first field of the first.",
	}
	ZipBits = Spec{"zipBits", "(dst, a, b *byte, n int)", "needs n >= V."}
)

// SwapWords returns the byte shuffle that reads each 64-bit word as big-endian.
func SwapWords(n int) []byte { return Bytes(n, func(i int) int { return i ^ 7 }) }

// SpreadNibbles returns the table that moves bit i of a nibble to bit 2i+up.
func SpreadNibbles(up int) []byte {
	return Bytes(16, func(i int) int { return (i&1 | i&2<<1 | i&4<<2 | i&8<<3) << up })
}
