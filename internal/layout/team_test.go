package layout

import "testing"

// The member in the middle is slower than the widest at every size, and must not
// hide that a few frames are quicker one by one.
func TestWideEngineTakesOnlyWhatItDoesQuickest(t *testing.T) {
	var team Team
	for _, cost := range []Cost{{Frames: 1, PassNs: 40}, {Frames: 32, PassNs: 500}, {Frames: 512, PassNs: 300}} {
		team.Add(&Engine{}, cost)
	}
	for i, want := range []int{8, 13, 1} {
		if got := team.members[i].least; got != want {
			t.Errorf("the engine for %d frames takes %d or more, want %d", team.members[i].cost.Frames, got, want)
		}
	}
}
