package laneplan

import (
	"slices"

	"github.com/qcldpc/qcldpc/internal/asm"
)

// A field is a move into a lane, with the first and the last byte that it needs.
type field struct {
	asm.LaneField
	low, high int
}

// newField moves n bits to bit to of a lane. They start at bit from of a ring of
// so many bytes, which lies at byte base of the scratch.
func newField(to, n, base, from, ring int) field {
	shift := (from - to) & 7
	f := field{asm.LaneField{Shift: uint8(shift), Mask: ^uint64(0) << (64 - n) >> to}, base + ring, base}
	origin := (from - to) >> 3
	for i := (to + shift) / 8; i <= (to+shift+n-1)/8; i++ {
		address := base + (origin+i)%ring
		f.Bytes[i], f.low, f.high = int16(address), min(f.low, address), max(f.high, address)
	}
	return f
}

// A cell is the lanes that are stored together.
type cell struct {
	to    int
	rank  int // its place in its stream
	lanes [asm.MaxCellLanes][]field
	steps []asm.LaneStep // with the cell's own windows and lanes first
}

// schedule turns each cell's fields into steps.
func (c *compiler) schedule(cells []*cell) {
	for _, l := range cells {
		lanes := l.lanes[:c.shape.CellLanes]
		for {
			var step asm.LaneStep
			for w := range len(step.Windows) / c.shape.Cells {
				step.Windows[w] = c.fillIdleLanes(&step, lanes)
			}
			l.steps = append(l.steps, step)
			if !slices.ContainsFunc(lanes, func(fields []field) bool { return len(fields) > 0 }) {
				break
			}
		}
	}
}

// maxChoices bounds the windows that are weighed for a step, which keeps long sums linear.
const maxChoices = 8

// fillIdleLanes chooses a window, and moves into the step a field of each idle lane
// that it serves. The window serves the lane with the most work left, since that
// decides the number of steps, and as much other work as it can.
func (c *compiler) fillIdleLanes(step *asm.LaneStep, lanes [][]field) (window int) {
	size := c.shape.CellBytes()
	served := func(lane, window int) int {
		for i := range min(len(lanes[lane]), 2*maxChoices) {
			if f := &lanes[lane][i]; f.low >= window && f.high < window+size && step.Fields[lane].Mask == 0 {
				return i
			}
		}
		return -1
	}
	var longest []field
	for lane, fields := range lanes {
		if step.Fields[lane].Mask == 0 && len(fields) > len(longest) {
			longest = fields
		}
	}
	best := 0
	for _, f := range longest[:min(len(longest), maxChoices)] {
		for i, choice := range [...]int{f.low / size * size, f.low, max(f.high+1-size, 0)} {
			if f.high >= choice+size {
				continue
			}
			score := 1 - min(i, 1) // a window that one store wrote wins a tie
			for lane, fields := range lanes {
				if served(lane, choice) >= 0 {
					score += 2 * len(fields)
				}
			}
			if score > best {
				best, window = score, choice
			}
		}
	}
	low, high := window+size, window
	for lane := range lanes {
		if i := served(lane, window); i >= 0 {
			low, high = min(low, lanes[lane][i].low), max(high, lanes[lane][i].high)
			step.Fields[lane] = lanes[lane][i].LaneField
			lanes[lane][i], lanes[lane] = lanes[lane][0], lanes[lane][1:]
		}
	}
	return slide(window, size, low, high)
}

// slide moves a window that must hold the bytes from low to high to where it loads
// fastest: onto what one store wrote, or else clear of a boundary that splits loads.
func slide(window, size, low, high int) int {
	const boundary = 32
	switch {
	case low > high:
	case low/size == high/size:
		return low / size * size
	case size < boundary && low/boundary == high/boundary:
		return min(low, low/boundary*boundary+boundary-size)
	}
	return window
}

// appendOps joins the cells, in order, into ops. An odd one is computed twice.
func (c *compiler) appendOps(ops []asm.LaneOp, cells []*cell) []asm.LaneOp {
	for group := range slices.Chunk(cells, c.shape.Cells) {
		op := asm.LaneOp{To: [2]int{group[0].to, group[len(group)-1].to}, Steps: group[0].steps}
		if c.shape.Cells == 2 {
			for i, step := range group[len(group)-1].steps {
				if i == len(op.Steps) {
					op.Steps = append(op.Steps, asm.LaneStep{})
				}
				op.Steps[i].Windows[1] = step.Windows[0]
				copy(op.Steps[i].Fields[c.shape.CellLanes:], step.Fields[:c.shape.CellLanes])
			}
		}
		ops = append(ops, op)
		c.plan.Ops, c.plan.Steps = c.plan.Ops+1, c.plan.Steps+len(op.Steps)
	}
	return ops
}
