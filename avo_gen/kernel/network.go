package kernel

// A Butterfly turns two vectors into two others.
type Butterfly[V comparable] func(a, b V) (V, V)

// Zip runs rounds of perfect shuffles. If zip interleaves its inputs, a round
// rotates each element's address (vector number, then place) left by one bit.
func Zip[V comparable](vectors []V, rounds int, zip Butterfly[V]) []V {
	for range rounds {
		next, half := make([]V, len(vectors)), len(vectors)/2
		for i := range half {
			next[2*i], next[2*i+1] = zip(vectors[i], vectors[half+i])
		}
		vectors = next
	}
	return vectors
}

// Unzip undoes [Zip], if unzip separates even elements from odd ones.
func Unzip[V comparable](vectors []V, rounds int, unzip Butterfly[V]) []V {
	for range rounds {
		next, half := make([]V, len(vectors)), len(vectors)/2
		for i := range half {
			next[i], next[half+i] = unzip(vectors[2*i], vectors[2*i+1])
		}
		vectors = next
	}
	return vectors
}

// BitMasks has, at 1, 2 and 4, the lower of each two bits of a byte that lie that far apart.
var BitMasks = [...]byte{1: 0x55, 2: 0x33, 4: 0x0f}

// TransposeBits swaps bit 7-j of vector r with bit 7-r of vector j, in every
// byte of eight vectors. The butterfly for a distance must swap the bits of its
// first vector under BitMasks[distance] with the other bits of its second.
func TransposeBits[V comparable](vectors []V, exchange func(distance int) Butterfly[V]) {
	for _, distance := range []int{4, 2, 1} {
		butterfly := exchange(distance)
		for r := range vectors {
			if r&distance == 0 {
				vectors[r], vectors[r+distance] = butterfly(vectors[r], vectors[r+distance])
			}
		}
	}
}
