package kernel

import "slices"

// Bytes returns a table of n bytes, each the low byte of entry(i).
func Bytes(n int, entry func(i int) int) []byte {
	table := make([]byte, n)
	for i := range table {
		table[i] = byte(entry(i))
	}
	return table
}

// Repeat returns n bytes that repeat the low period bytes of a value, little-endian.
func Repeat(n, period int, value uint64) []byte {
	return Bytes(n, func(i int) int { return int(value >> (i % period * 8) & 0xff) })
}

// PerWidth joins the rows of constants for each symbol width from 1 to 7.
func PerWidth(rows func(width int) [][]byte) (table []byte, bytesPerWidth int) {
	for width := 1; width < 8; width++ {
		table = append(table, slices.Concat(rows(width)...)...)
	}
	return table, len(table) / 7
}

// SymbolEnd returns the packed byte that holds the last bit of a symbol, and
// how many bits follow the symbol in that byte.
func SymbolEnd(symbol, width int) (index, spare int) {
	last := (symbol+1)*width - 1
	return last / 8, 7 - last%8
}

// PackOrder returns the byte shuffle that joins groups of eight symbols, each
// a number in the low bytes of a 64-bit lane, into one big-endian run.
func PackOrder(n, width int) []byte {
	return Bytes(n, func(i int) int { return (i/width*8 + width - 1 - i%width) % n })
}

// SqueezedBytes returns the byte shuffle that joins the tops of two words into one big-endian run.
func SqueezedBytes() []byte {
	return Bytes(16, func(i int) int { return i/SqueezeWordBytes%2*8 + 7 - i%SqueezeWordBytes })
}
