package catalog

import "math/rand/v2"

// random uses only the raw output of PCG, which is fixed for ever, unlike the
// helpers of math/rand. Any change to what is drawn, or in which order,
// changes the code that a spec denotes.
type random struct{ source *rand.PCG }

func newRandom(seed uint64) random { return random{rand.NewPCG(seed, 0)} }

// below returns a number from 0 to n−1.
func (r random) below(n int) int { return int(r.source.Uint64() % uint64(n)) }

// permutation returns 0 to n−1 in random order.
func (r random) permutation(n int) []int {
	p := make([]int, n)
	for i := range p {
		j := r.below(i + 1)
		p[i] = p[j]
		p[j] = i
	}
	return p
}
