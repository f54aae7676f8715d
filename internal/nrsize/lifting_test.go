package nrsize

import (
	"slices"
	"testing"
)

func TestLiftingIndexIsASearchOfTheTable(t *testing.T) {
	for z := -1; z < 4*MaxZ; z++ {
		if want, _ := slices.BinarySearch(Liftings[:], z); LiftingIndex(z) != want {
			t.Errorf("Z = %d is at %d, want %d", z, LiftingIndex(z), want)
		}
	}
}
