package asm

import "golang.org/x/sys/cpu"

// ProductRows returns R, the number of rows that a Product takes at a time.
func (t Tier) ProductRows() int {
	if t == AVX512 {
		return 8
	}
	return 2
}

// A Product is a carry-less multiplication of little-endian 64-bit words by a matrix
// of such words. The result is rings of equal length, in each of which
//
//	dst[k] = low(P[k]) ^ high(P[k-1]), with k-1 taken round the ring, and
//	P[k]   = XOR over i of clmul(src[i], factor(k, i))
type Product struct {
	tier           Tier
	rings, ring, n int
	rowsPerCall    int
	table          []uint64 // for each R rows, for each word, R factors
}

// NewProduct takes a ring that is a multiple of R words, and an even number n >= 2
// of source words. For even k and i, factor(k, i) must be factor(k+1, i+1), as it
// is along the diagonals of a circulant. Karatsuba's trick then saves a multiply in four.
func (t Tier) NewProduct(rings, ring, n int, factor func(k, i int) uint64) *Product {
	if t == NEON && !cpu.ARM64.HasPMULL {
		t = Generic
	}
	group := t.ProductRows()
	p := &Product{tier: t, rings: rings, ring: ring, n: n, rowsPerCall: max(1, maxCallBytes/8/n/group) * group}
	p.table = alignedWords(rings * ring * n)
	for k := 0; k < rings*ring; k += 2 {
		for i := 0; i < n; i += 2 {
			first, second := p.table[(k/group*n+i)*group+k%group:], p.table[(k/group*n+i+1)*group+k%group:]
			diagonal, below, above := factor(k, i), factor(k+1, i), factor(k, i+1)
			if t == Generic {
				first[0], first[1], second[0], second[1] = diagonal, below, above, diagonal
			} else {
				first[0], first[1], second[0] = below^diagonal, above^diagonal, diagonal
			}
		}
	}
	return p
}

// Run needs buffers that do not overlap.
func (p *Product) Run(dst, src []byte) {
	dst, src = dst[:8*p.rings*p.ring:len(dst)], src[:8*p.n:len(src)]
	raceRead(src)
	raceWrite(dst)
	switch {
	case p.tier == Generic:
		productGeneric(dst, src, p.table, p.ring)
	case p.rings*p.ring <= p.rowsPerCall:
		p.piece(&dst[0], &src[0], &p.table[0], p.rings, p.ring, 0)
	default:
		p.runInPieces(dst, src)
	}
}

func (p *Product) runInPieces(dst, src []byte) {
	for first := 0; first < p.rings*p.ring; first += p.ring {
		var carry uint64
		for row, end := first, first+p.ring; row < end; row += p.rowsPerCall {
			carry = p.piece(&dst[8*row], &src[0], &p.table[row*p.n], 0, min(p.rowsPerCall, end-row), carry)
		}
		store(dst[8*first:], load(dst[8*first:])^carry)
	}
}

//go:noinline
func (p *Product) piece(dst, src *byte, table *uint64, rings, rows int, carry uint64) uint64 {
	switch p.tier {
	case AVX512:
		return productAVX512(dst, src, table, rings, rows, p.n, carry)
	case NEON:
		return productNEON(dst, src, table, rings, rows, p.n, carry)
	default:
		return productAVX2(dst, src, table, rings, rows, p.n, carry)
	}
}
