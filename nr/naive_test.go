package nr

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/catalog"
)

// This file is the chain as the standard words it, a byte per bit. It shares
// only the parity-check matrices with the code under test.

const filler = 2

func unpack(packed []byte, n int) []byte {
	bits := make([]byte, n)
	for i := range bits {
		bits[i] = packed[i/8] >> (7 - i%8) & 1
	}
	return bits
}

func pack(bits []byte) []byte {
	packed := bytesFor(len(bits))
	for i, bit := range bits {
		packed[i/8] |= bit << (7 - i%8)
	}
	return packed
}

// withCRC divides by the generator whose terms have the given powers, highest first.
func withCRC(bits []byte, powers ...int) []byte {
	rest := slices.Concat(bits, make([]byte, powers[0]))
	for i := range bits {
		if rest[i] == 1 {
			for _, power := range powers {
				rest[i+powers[0]-power] ^= 1
			}
		}
	}
	return slices.Concat(bits, rest[len(bits):])
}

// naiveSplit returns the code blocks without fillers, or none if they would be uneven.
func naiveSplit(a []byte, graph BaseGraph) (blocks [][]byte, z int) {
	b := withCRC(a, 16, 12, 5, 0)
	if len(a) > 3824 {
		b = withCRC(a, 24, 23, 18, 17, 14, 11, 10, 7, 6, 5, 4, 3, 1, 0)
	}
	kcb, kb := 8448, 22
	if graph == BG2 {
		kcb, kb = 3840, 6
		for _, step := range [][2]int{{192, 8}, {560, 9}, {640, 10}} {
			if len(b) > step[0] {
				kb = step[1]
			}
		}
	}
	blocks = [][]byte{b}
	if len(b) > kcb {
		c := (len(b) + kcb - 25) / (kcb - 24)
		if len(b)%c != 0 {
			return nil, 0
		}
		blocks = nil
		for part := range slices.Chunk(b, len(b)/c) {
			blocks = append(blocks, withCRC(part, 24, 23, 6, 5, 1, 0))
		}
	}
	z = 384
	for _, base := range []int{2, 3, 5, 7, 9, 11, 13, 15} {
		for size := base; size < z; size *= 2 {
			if kb*size >= len(blocks[0]) {
				z = size
			}
		}
	}
	return blocks, z
}

// naiveEncode returns d. The sum of the four core rows has only the first parity
// column in it, and every other row then brings one more unknown column at most.
func naiveEncode(tb rapid.TB, block []byte, graph BaseGraph, z int) []byte {
	c, err := catalog.Lookup(fmt.Sprintf("nr-bg%d-z%d", graph, z))
	if err != nil {
		tb.Fatal(err)
	}
	h, _ := c.Structure()
	word := make([]byte, h.BlockColumns*z)
	copy(word, block)
	known := c.K() / z
	solve := func(firstRow, lastRow int) {
		sum, shift := make([]byte, z), 0
		for _, e := range h.Circulants {
			if e.Row < firstRow || e.Row > lastRow {
				continue
			}
			if e.Column == known {
				shift ^= e.Shift // of three in the core, two are equal
			}
			for r := 0; r < z && e.Column < known; r++ {
				sum[r] ^= word[e.Column*z+(r+e.Shift)%z]
			}
		}
		for r, bit := range sum {
			word[known*z+(r+shift)%z] = bit
		}
		known++
	}
	solve(0, 3)
	for row := range h.BlockRows {
		if row != 3 {
			solve(row, row)
		}
	}
	for i := len(block); i < c.K(); i++ {
		word[i] = filler
	}
	return word[2*z:]
}

// naiveBuffer returns the circular buffer and k0.
func naiveBuffer(d []byte, p BlockParams) (buffer []byte, k0 int) {
	buffer = d
	if p.Nref != 0 {
		buffer = d[:min(len(d), p.Nref)]
	}
	factor := map[BaseGraph][]int{BG1: {0, 17, 33, 56}, BG2: {0, 13, 25, 43}}[p.Graph][p.RV]
	return buffer, factor * len(buffer) / len(d) * p.Z
}

func naiveBlock(tb rapid.TB, block []byte, p BlockParams) []byte {
	buffer, k0 := naiveBuffer(naiveEncode(tb, block, p.Graph, p.Z), p)
	var e []byte
	for j := k0; len(e) < p.E; j++ {
		if bit := buffer[j%len(buffer)]; bit != filler {
			e = append(e, bit)
		}
	}
	f := make([]byte, p.E)
	for j := range p.E / p.Qm {
		for i := range p.Qm {
			f[j*p.Qm+i] = e[i*(p.E/p.Qm)+j]
		}
	}
	return f
}

func naiveChain(tb rapid.TB, a []byte, p Params) (g []byte) {
	blocks, z := naiveSplit(a, p.Graph)
	c, unit := len(blocks), p.Layers*p.Qm
	for r, block := range blocks {
		e := unit * (p.G / unit / c)
		if r > c-p.G/unit%c-1 {
			e += unit
		}
		g = append(g, naiveBlock(tb, block, BlockParams{Graph: p.Graph, Z: z, RV: p.RV, Qm: p.Qm, Nref: p.Nref, E: e})...)
	}
	return g
}
