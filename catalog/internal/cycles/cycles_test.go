package cycles

import (
	"math/rand/v2"
	"testing"
)

// complete is the graph on four vertices; its first three edges are a directed triangle.
func complete() []Edge { return []Edge{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}} }

func TestListsEachCycleOnce(t *testing.T) {
	for length, want := range map[int]int{2: 0, 3: 4, 4: 3, 5: 0} {
		if walks, listed := newLister(complete()).walks(length); !listed || len(walks) != want {
			t.Errorf("length %d: %d walks, want %d", length, len(walks), want)
		}
	}
}

func TestGivesUpOnTooManyWalks(t *testing.T) {
	parallel := make([]Edge, 100)
	for i := range parallel {
		parallel[i].To = 1
	}
	if _, listed := newLister(parallel).walks(6); listed {
		t.Error("listed some 10^11 walks")
	}
}

func TestPricesWalksThatRepeatAnEdge(t *testing.T) {
	const modulus = 12
	for _, times := range []int{-4, -3, -1, 1, 2, 5} {
		for sum := range modulus {
			s := newSearch(1, modulus, func(int) int { return 0 })
			s.sums, s.through[0] = []int{sum}, []use{{0, times}}
			s.price(0, 1)
			for change, cost := range s.costs {
				if (cost == 1) != ((sum+times*change)%modulus == 0) {
					t.Errorf("sum %d, taken %d times: change %d costs %d", sum, times, change, cost)
				}
			}
		}
	}
}

func TestOptimizeKeepsTheRingAndOpensOtherTriangles(t *testing.T) {
	const size, order = 3, 3
	for seed := range uint64(5) {
		s, logs := Optimize(complete(), [][]int{{0, 1, 2}}, size, order, rand.New(rand.NewPCG(seed, 0)).IntN)
		if (s[0]+s[1]+s[2])%size != 0 || (logs[0]+logs[1]+logs[2])%order == 0 {
			t.Errorf("the ring has shifts %v and logarithms %v", s[:3], logs[:3])
		}
		if (s[0]+s[4]-s[3])%size == 0 || (s[1]+s[5]-s[4])%size == 0 || (s[2]+s[3]-s[5])%size == 0 {
			t.Errorf("shifts %v close a triangle", s)
		}
	}
}
