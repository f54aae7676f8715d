package handle

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"
)

func TestTableAgreesWithAMap(t *testing.T) {
	table := Table{last: math.MaxUint - 100} // the numbers wrap round
	var users sync.WaitGroup
	for seed := range uint64(4) {
		users.Go(func() {
			random, want := rand.New(rand.NewPCG(seed, 0)), map[uintptr]any{0: nil}
			var ids []uintptr
			for value := range 1000 {
				id := table.Add(value)
				if _, seen := want[id]; seen {
					t.Errorf("the number %d came again", id)
				}
				want[id], ids = value, append(ids, id)
				if random.IntN(3) > 0 {
					old := ids[random.IntN(len(ids))]
					table.Remove(old)
					want[old] = nil
				}
			}
			for id, value := range want {
				if got := table.Get(id); got != value {
					t.Errorf("%d holds %v, want %v", id, got, value)
				}
			}
		})
	}
	users.Wait()
}
