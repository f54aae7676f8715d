package catalog

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// maxDesignBlocks keeps a design within code.MaxColumns.
const maxDesignBlocks = 450

// BIBD builds "bibd:w=,t=" from a balanced incomplete block design of Bose: a row
// of t circulants of weight w = 4 or 5 and prime size w(w−1)t+1, in which any two
// checks share exactly one bit. Only some t give a design.
func BIBD(w, t int) (*code.Code, error) {
	return finish(draftBIBD(w, t))
}

func draftBIBD(w, t int) (*draft, error) {
	s := spec(fmt.Sprintf("bibd:w=%d,t=%d", w, t))
	if w != 4 && w != 5 {
		return nil, s.invalid("w must be 4 or 5")
	}
	rule := fmt.Sprintf("make %dt+1 a prime that has Bose's design", w*(w-1))
	if err := s.among("t", t, 1, maxDesignBlocks, rule, func(t int) bool { return baseBlocks(w, t) != nil }); err != nil {
		return nil, err
	}
	blocks := baseBlocks(w, t)
	return array{spec: s, size: w*(w-1)*t + 1, rows: 1, columns: t, weight: w, shifts: func(_, j int) []int { return blocks[j] }}.draft(nil)
}

// baseBlocks returns Bose's blocks, or nil if their differences are not all distinct.
func baseBlocks(w, t int) [][]int {
	p := w*(w-1)*t + 1
	if !isPrime(p) {
		return nil
	}
	x, blocks, seen := leastPrimitiveRoot(p), make([][]int, t), make([]bool, p)
	for i := range blocks {
		if w == 4 {
			blocks[i] = []int{0}
		}
		for j := 0; len(blocks[i]) < w; j++ {
			blocks[i] = append(blocks[i], powerMod(x, 2*i+4*t*j, p))
		}
		for j, a := range blocks[i] {
			for _, b := range blocks[i][:j] {
				difference := (a - b + p) % p
				if seen[difference] {
					return nil
				}
				seen[difference], seen[p-difference] = true, true
			}
		}
	}
	return blocks
}
