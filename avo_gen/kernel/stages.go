package kernel

// The kernels of the stages around a code: scramblers, outer codes and interleavers.
var (
	InterleaveBits = Spec{
		"interleaveBits", "(dst, src *byte, starts *uint32, rows, n, shifted int)",
		"needs n >= V, and rows that it has a loop for. If shifted is 0, every row must start on a byte.",
	}
	WideSums = Spec{
		"wideSums", "(sums *[3][2]uint64, dst, a, b *byte, n int, weights *uint64, words int)",
		"needs n >= 64, and words of 2 or 3, which is how many sums it writes.",
	}
	AddBytes = Spec{"addBytes", "(dst, a, b *byte, n int)", "needs n >= V."}
	AddGold  = Spec{"addGold", "(data, fixed *byte, series *uint64, n int, factor uint64)", "keeps the register's last 32 vectors on its stack."}
)

// The layout of asm.WideModulus: a group of data has a run of weights for each word
// of the remainder. After the last group's come its mask, the reciprocal and the modulus.
const (
	WideGroupBytes = 64
	WideWords      = 3
	WideMask       = WideWords * WideGroupBytes
	WideReciprocal = WideMask + WideGroupBytes
	WideModulus    = WideReciprocal + 8
)

// AddGold has y[i] = y[i-31] + y[i-30] + y[i-29] + y[i-28], for pieces y[i] of any
// power of two in size, and keeps the last of them in a ring.
const (
	GoldFirstTap = 28
	GoldLastTap  = 31
	GoldRing     = 32
)

// ReverseLanes returns the byte shuffle that reverses each 16 bytes.
func ReverseLanes(n int) []byte { return Bytes(n, func(i int) int { return i%16 ^ 15 }) }
