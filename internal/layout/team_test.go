package layout

import (
	"slices"
	"testing"
)

// shares returns the frames of each call that a team with such costs makes, by the size of the engine's pass.
func shares(frames int, costs ...Cost) (calls [][2]int) {
	var team Team
	for _, cost := range costs {
		team.Add(&Engine{geometry: geometry{frames: cost.Frames, oneCall: true}, many: func(_, _ []byte, frames int) {
			calls = append(calls, [2]int{cost.Frames, frames})
		}}, cost)
	}
	team.Run(nil, nil, frames)
	return calls
}

func TestTeamGivesEachEngineWhatItDoesQuickest(t *testing.T) {
	// The one in the middle is slower than the widest at every size, and must not
	// hide that a few frames are quicker one by one.
	uneven := []Cost{{Frames: 1, PassNs: 40}, {Frames: 32, PassNs: 500}, {Frames: 512, PassNs: 300}}
	// One frame takes 100 ns and four 190, but three take 300, which the wider one beats.
	grouped := []Cost{{Frames: 4, PassNs: 70, FrameNs: 30, alone: 3}, {Frames: 8, PassNs: 240}}
	for _, c := range []struct {
		costs  []Cost
		frames int
		want   [][2]int
	}{
		{uneven, 8, [][2]int{{1, 8}}}, // 320 ns against 300 is too little to trust
		{uneven, 10, [][2]int{{512, 10}}},
		{uneven, 1027, [][2]int{{512, 1024}, {1, 3}}},
		{grouped, 2, [][2]int{{4, 2}}},
		{grouped, 3, [][2]int{{8, 3}}},
		{grouped, 4, [][2]int{{4, 4}}},
		{grouped, 20, [][2]int{{8, 16}, {4, 4}}},
		{grouped, 0, nil},
	} {
		if got := shares(c.frames, c.costs...); !slices.Equal(got, c.want) {
			t.Errorf("%d frames go as %v, want %v", c.frames, got, c.want)
		}
	}
}
