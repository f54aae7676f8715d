package kernel

// The kernels of the stages around a code: scramblers, outer codes and interleavers.
var (
	InterleaveBits = Spec{
		"interleaveBits", "(dst, src *byte, starts *uint32, rows, n int)",
		"needs n >= V, and a number of rows that it was generated for.",
	}
	WideSums = Spec{
		"wideSums", "(sums *[3][2]uint64, data *byte, weights *uint64, n, words int)",
		"needs one or more whole groups of 64 bytes, and words of 2 or 3; with 2 the last sum is spoilt.",
	}
	AddBytes = Spec{"addBytes", "(dst, a, b *byte, n int)", "needs n >= V."}
	Series   = Spec{"series", "(dst *byte, table *uint64, n int, factor uint64)", "rounds n >= 1 up to whole operands."}
	AddGold  = Spec{"addGold", "(data, sequence *byte, n int)", "needs one or more whole vectors."}
)

// InterleavedRows are the numbers of rows that InterleaveBits takes.
var InterleavedRows = []int{3, 4, 5, 6, 7, 10}

// The layout of asm.WideModulus: a group of data has a run of weights for each word of the remainder.
const (
	WideGroupBytes = 64
	WideWords      = 3
)

// GoldDegree is the number of vectors that AddGold's recurrence reaches back.
const GoldDegree = 62

// ReverseLanes returns the byte shuffle that reverses each 16 bytes.
func ReverseLanes(n int) []byte { return Bytes(n, func(i int) int { return i%16 ^ 15 }) }

// SpreadRow returns what a row adds to one of the bytes that interleave a byte
// of every row, for each value of its high (0) or low (1) nibble. It is nil if
// that is nothing.
func SpreadRow(rows, row, nibble, out int) (table []byte) {
	for bit := range 4 {
		place := (4*nibble+bit)*rows + row
		if place/8 != out {
			continue
		}
		if table == nil {
			table = make([]byte, 16)
		}
		for value := range table {
			table[value] |= byte(value >> (3 - bit) & 1 << (7 - place%8))
		}
	}
	return table
}

// Weave interleaves the elements, of so many bytes, of any number of 16-byte
// lanes. Zips deal with the factors of two. Then emit gets each lane of the
// result in turn, as the sum of a byte shuffle of every source; a lone source
// needs none.
func Weave[V comparable](vectors []V, size int, zip func(size int) Butterfly[V], emit func(sources []V, orders [][]byte)) {
	count := len(vectors)
	if count%2 == 0 {
		low, high := make([]V, count/2), make([]V, count/2)
		for i := range low {
			low[i], high[i] = zip(size)(vectors[2*i], vectors[2*i+1])
		}
		Weave(low, 2*size, zip, emit)
		Weave(high, 2*size, zip, emit)
		return
	}
	const selectZero = 0x80
	for out := range count {
		var orders [][]byte
		for source := 0; source < count && count > 1; source++ {
			orders = append(orders, Bytes(16, func(i int) int {
				if element := (16*out + i) / size; element%count == source {
					return element/count*size + i%size
				}
				return selectZero
			}))
		}
		emit(vectors, orders)
	}
}
