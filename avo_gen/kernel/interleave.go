package kernel

import "fmt"

// An Interleaving is one loop of InterleaveBits.
type Interleaving struct {
	Rows    int
	Shifted bool // the rows may start inside a byte
}

// Interleavings returns the loops that 5G and DVB need, for rows that start on bytes or for those that may not.
func Interleavings(shifted bool) (loops []Interleaving) {
	for _, rows := range map[bool][]int{false: {2, 3, 4, 5, 6, 10}, true: {4, 7, 8}}[shifted] {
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

// A Spreader finds, for a byte of each row, the first byte that they interleave
// to, the second, and so on.
type Spreader[V comparable] struct {
	Load     func(row int) V
	Exchange func(distance int) Butterfly[V] // as for [TransposeBits]
	// Nibbles consumes a vector, and calls use with its high nibbles and then its low ones.
	Nibbles func(v V, use func(nibbles V))
	LookUp  func(table []byte, nibbles V) V
	Add     func(sum, term V) V
}

// Spread needs only exchanges for 4 or 8 rows. Otherwise it looks up what each
// nibble adds to each byte.
func (s Spreader[V]) Spread(rows int) []V {
	sums, begun := make([]V, rows), make([]bool, rows)
	if rows == 4 || rows == 8 {
		for row := range sums {
			sums[row] = s.Load(row)
		}
		return s.exchangeAll(sums)
	}
	// add is told where in the result each bit of v belongs.
	add := func(v V, place func(bit int) int) {
		first := 0
		s.Nibbles(v, func(nibbles V) {
			for out := range sums {
				switch table := spreadNibble(func(bit int) int { return place(first+bit) - 8*out }); {
				case table == nil:
				case begun[out]:
					sums[out] = s.Add(sums[out], s.LookUp(table, nibbles))
				default:
					sums[out], begun[out] = s.LookUp(table, nibbles), true
				}
			}
			first += 4
		})
	}
	// A nibble with two bits of two rows reaches fewer bytes, which pays from five rows on.
	row := 0
	for ; rows >= 5 && row+1 < rows; row += 2 {
		a, b := s.Exchange(2)(s.Load(row), s.Load(row+1))
		for half, v := range []V{a, b} {
			add(v, func(bit int) int { return (bit&^2+2*half)*rows + row + bit/2%2 })
		}
	}
	for ; row < rows; row++ {
		add(s.Load(row), func(bit int) int { return bit*rows + row })
	}
	return sums
}

func (s Spreader[V]) exchangeAll(rows []V) []V {
	if len(rows) == 8 {
		TransposeBits(rows, s.Exchange)
		return rows
	}
	a, b := s.Exchange(1)(rows[0], rows[1])
	c, d := s.Exchange(1)(rows[2], rows[3])
	a, c = s.Exchange(2)(a, c)
	b, d = s.Exchange(2)(b, d)
	a, b = s.Exchange(4)(a, b)
	c, d = s.Exchange(4)(c, d)
	return []V{a, c, b, d}
}

// spreadNibble returns the table that takes a nibble's bits to their places in a
// byte, or nil if all lie outside it. Both count from the most significant bit.
func spreadNibble(place func(bit int) int) (table []byte) {
	for bit := range 4 {
		if place(bit) < 0 || place(bit) > 7 {
			continue
		}
		if table == nil {
			table = make([]byte, 16)
		}
		for value := range table {
			table[value] |= byte(value >> (3 - bit) & 1 << (7 - place(bit)))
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
