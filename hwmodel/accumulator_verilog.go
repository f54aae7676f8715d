package hwmodel

import (
	"fmt"
	"slices"
)

type accumulatorView struct {
	module
	OutputKind             string
	RotatesRow             bool
	Size, Blocks, Lanes    int
	Phase, Count, Row, Fix counterView
	Pairs                  []string // masks of two lanes
	Phases                 []phaseView
	Rows, Corrections      []wordView
}

type phaseView struct {
	Label, Role, LastCount, Takes, Gives string
	Ends                                 []string
}

// wordView is a case of a ROM: literals to be concatenated.
type wordView struct {
	Label, Function string
	Literals        []string
}

func (d *accumulatorDesign) verilog(m module) ([]byte, error) {
	view := accumulatorView{
		module: m, OutputKind: "reg ", RotatesRow: d.arch == SRAA, Size: d.size, Blocks: d.blocks, Lanes: d.lanes,
		Phase: viewCounter(len(d.schedule)), Count: viewCounter(d.longest()),
		Row: viewCounter(len(d.rows)), Fix: viewCounter(len(d.corrections)),
		Rows: d.viewROM("generator", d.rows), Corrections: d.viewROM("correction", d.corrections),
	}
	for lane := 0; lane+1 < d.lanes; lane += 2 {
		view.Pairs = append(view.Pairs, fmt.Sprintf("%d'h%x", d.lanes, uint64(3)<<lane))
	}
	roles := [...]string{roleParity: "PARITY", roleMessage: "MESSAGE", rolePartial: "PARTIAL", rolePadding: "PARITY"}
	for i, p := range d.schedule {
		v := phaseView{
			Label: caseLabel(i, len(d.schedule)), Role: roles[p.role], LastCount: literal(view.Count.Bits, p.clocks-1),
			Takes: literal(1, int(bit(p.takes))), Gives: literal(1, int(bit(p.gives))),
		}
		if p.endsBlock {
			v.Ends = append(v.Ends, "ends_block")
		}
		if p.endsInput {
			v.Ends = append(v.Ends, "ends_input")
		}
		if p.endsOutput {
			v.Ends = append(v.Ends, "ends_output")
		}
		view.Phases = append(view.Phases, v)
	}
	return render("accumulator.tmpl", view)
}

// literalBits keeps the lines of a ROM short.
const literalBits = 256

func (d *accumulatorDesign) viewROM(function string, words []wide) []wordView {
	views := make([]wordView, len(words))
	for i, word := range words {
		views[i] = wordView{Label: caseLabel(i, len(words)), Function: function}
		for j := range d.blocks {
			for bits := range slices.Chunk(word.cells(j*d.size, d.size), literalBits) {
				views[i].Literals = append(views[i].Literals, fmt.Sprintf("%d'h%s", len(bits), hexDigits(bits)))
			}
		}
		slices.Reverse(views[i].Literals)
	}
	return views
}
