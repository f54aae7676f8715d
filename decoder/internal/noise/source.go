package noise

import (
	"math/rand/v2"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// A Source is the random numbers of one frame.
type Source struct {
	generators asm.Generators
	single     rand.PCG // seeds them, and then breaks ties
}

// Seed starts a stream that is unrelated to those of other keys.
func (s *Source) Seed(seed, point, frame uint64) {
	high := mix(mix(seed) ^ point)
	low := mix(high ^ frame)
	s.single.Seed(mix(high+low), low)
	for row := range s.generators {
		for lane := range s.generators[row] {
			s.generators[row][lane] = s.next()
		}
	}
}

// mix is a step of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func (s *Source) next() uint64 { return s.single.Uint64() }
