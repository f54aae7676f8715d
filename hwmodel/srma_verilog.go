package hwmodel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

type srmaView struct {
	module
	OutputKind, Polynomial string
	Bits, Size, Blocks     int
	Count                  counterView
	Loads                  []loadView
	Lanes                  []laneView
}

// loadView is a run of cells that come from a run of lanes, or are zero if Lane is -1.
type loadView struct{ Cell, Lane, Cells int }

type laneView struct {
	Comment string
	Terms   []string
}

func (d *srmaDesign) verilog(m module) ([]byte, error) {
	bits := d.field.Bits()
	view := srmaView{
		module: m, OutputKind: "wire", Polynomial: literal(bits, int(d.field.Polynomial())-d.field.Size()),
		Bits: bits, Size: d.size, Blocks: len(d.loads) / d.size, Count: viewCounter(d.size),
	}
	for cell, lane := range d.loads {
		if cell > 0 && follows(d.loads[cell-1], lane) {
			view.Loads[len(view.Loads)-1].Cells++
		} else {
			view.Loads = append(view.Loads, loadView{cell, lane, 1})
		}
	}
	for _, lane := range d.lanes {
		view.Lanes = append(view.Lanes, d.viewLane(lane))
	}
	return render("srma.tmpl", view)
}

// follows reports whether two lanes make a run, which two shortened cells also do.
func follows(previous, lane int) bool {
	if previous < 0 {
		return lane < 0
	}
	return lane == previous+1
}

func (d *srmaDesign) viewLane(lane outputLane) laneView {
	view := laneView{Comment: places(lane.columns)}
	for _, t := range lane.taps {
		term := fmt.Sprintf("message[%d*BLOCK + %d*BITS +: BITS]", t.cell/d.size, t.cell%d.size)
		if lane.parity {
			term = fmt.Sprintf("times(%s, %s)", literal(d.field.Bits(), int(t.factor)), term)
		}
		view.Terms = append(view.Terms, term)
	}
	if len(view.Terms) == 0 {
		view.Terms = []string{"0"}
	}
	return view
}

// places says where the beats of a lane go in the codeword.
func places(columns block) string {
	if len(columns) > 1 && !slices.ContainsFunc(columns, func(c column) bool { return !c.isSent() }) {
		return fmt.Sprintf("Places %d to %d", columns[0].position, columns[len(columns)-1].position)
	}
	words := make([]string, len(columns))
	for i, c := range columns {
		if words[i] = "none"; c.isSent() {
			words[i] = strconv.Itoa(c.position)
		}
	}
	return "Place " + strings.Join(words, ", ")
}
