package kernel

import "fmt"

// An Interleaving is one loop of InterleaveBits.
type Interleaving struct {
	Rows    int
	Shifted bool // the rows may start inside a byte
}

// Interleavings returns the loops for rows that start on bytes, or for those that may not.
func Interleavings(shifted bool) (loops []Interleaving) {
	for _, rows := range []int{2, 3, 4, 5, 6, 7, 8, 10} {
		loops = append(loops, Interleaving{rows, shifted})
	}
	return loops
}

// Label names the loop.
func (v Interleaving) Label() string {
	if v.Shifted {
		return fmt.Sprint("shifted", v.Rows)
	}
	return fmt.Sprint("rows", v.Rows)
}

// ExchangeRows returns, for a byte of each of 4 or 8 rows, the first byte that
// they interleave to, the second, and so on. exchange is as for [TransposeBits].
func ExchangeRows[V comparable](rows []V, exchange func(distance int) Butterfly[V]) []V {
	if len(rows) == 8 {
		TransposeBits(rows, exchange)
		return rows
	}
	a, b := exchange(1)(rows[0], rows[1])
	c, d := exchange(1)(rows[2], rows[3])
	a, c = exchange(2)(a, c)
	b, d = exchange(2)(b, d)
	a, b = exchange(4)(a, b)
	c, d = exchange(4)(c, d)
	return []V{a, c, b, d}
}

// SpreadRow does that by tables, for any number of rows. It returns what a row
// adds to one of those bytes, for each value of its high (0) or low (1) nibble,
// or nil if that is nothing.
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

// A Weaver interleaves the elements of any number of 16-byte lanes.
type Weaver[V comparable] struct {
	Zip     func(size int) Butterfly[V]
	Shuffle func(v V, order []byte) V
	// Rotate gives each vector, in the bytes under a mask, those of the vector so many further on, cyclically.
	Rotate func(vectors []V, by int, mask []byte)
}

// Weave returns the lanes of the result in order, for elements of so many bytes.
// Zips deal with the factors of two. Among an odd number of lanes no two elements
// of one are bound for the same place, so a shuffle puts them all in their places,
// and rotations take them to their lanes.
func (w Weaver[V]) Weave(vectors []V, size int) (woven []V) {
	count, places := len(vectors), 16/size
	if count == 1 {
		return vectors
	}
	if count%2 == 0 {
		low, high := make([]V, count/2), make([]V, count/2)
		for i := range low {
			low[i], high[i] = w.Zip(size)(vectors[2*i], vectors[2*i+1])
		}
		return append(w.Weave(low, 2*size), w.Weave(high, 2*size)...)
	}
	for lane, v := range vectors {
		order := make([]byte, 16)
		for i := range order {
			order[(i/size*count+lane)%places*size+i%size] = byte(i)
		}
		vectors[lane] = w.Shuffle(v, order)
	}
	for by := 1; by < count; by *= 2 {
		w.Rotate(vectors, by, Bytes(16, func(i int) int { return -(i / size % count / by % 2) }))
	}
	for lane := range count {
		woven = append(woven, vectors[lane*places%count])
	}
	return woven
}
