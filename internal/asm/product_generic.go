package asm

// A window holds the carry-less products of one word with every nibble.
type window struct{ low, high [16]uint64 }

func (w *window) fill(word uint64) {
	w.low[1] = word
	for half := 1; half < 8; half++ {
		low, high := w.low[half]<<1, w.high[half]<<1|w.low[half]>>63
		w.low[2*half], w.high[2*half] = low, high
		w.low[2*half+1], w.high[2*half+1] = low^word, high
	}
}

// productGeneric takes the source four words at a time, so that their windows
// are built once and share the shifts of each row's sum.
func productGeneric(dst, src []byte, table []uint64, ring int) {
	const group = 2
	clear(dst)
	n := len(src) / 8
	var windows [4]window
	for first := 0; first < n; first += len(windows) {
		words := min(len(windows), n-first)
		for i := range words {
			windows[i].fill(load(src[8*(first+i):]))
		}
		for start := 0; start < len(dst)/8; start += ring {
			var carry uint64
			for row := start; row < start+ring; row++ {
				var factors [4]uint64
				for i := range words {
					factors[i] = table[(row/group*n+first+i)*group+row%group]
				}
				low, high := sumOfProducts(&windows, &factors)
				store(dst[8*row:], load(dst[8*row:])^low^carry)
				carry = high
			}
			store(dst[8*start:], load(dst[8*start:])^carry)
		}
	}
}

// sumOfProducts runs Horner's rule over the factors' nibbles.
func sumOfProducts(w *[4]window, factors *[4]uint64) (low, high uint64) {
	a, b, c, d := factors[0], factors[1], factors[2], factors[3]
	for range 16 {
		high = (high<<4 | low>>60) ^ w[0].high[a>>60] ^ w[1].high[b>>60] ^ w[2].high[c>>60] ^ w[3].high[d>>60]
		low = low<<4 ^ w[0].low[a>>60] ^ w[1].low[b>>60] ^ w[2].low[c>>60] ^ w[3].low[d>>60]
		a, b, c, d = a<<4, b<<4, c<<4, d<<4
	}
	return low, high
}

// times returns the product of the window's word and another, taken four bits at a time.
func (w *window) times(a uint64) (low, high uint64) {
	for range 16 {
		high = (high<<4 | low>>60) ^ w.high[a>>60]
		low, a = low<<4^w.low[a>>60], a<<4
	}
	return low, high
}
