package hwmodel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

type iterativeView struct {
	module
	OutputKind                             string
	Size, Width, SendingBits, GatheredBits int
	TileRows, TileColumns                  int
	Unpacks, Packs, Loops                  bool

	PC, Address, Beat, Chunk, Blocks, Left, Shift, Lane counterView
	Instructions, Depth, WordBits, ResultBits           int
	LoopStart, LoopEnd, Step, LastLoopOffset            string
	FullChunk, LastChunk, LastLanes                     string

	Fields  []fieldView
	Stages  []stageView
	Words   []wordComment
	Lengths []lengthView
	Sends   counterView
}

type fieldView struct {
	Name   string
	Offset int
}

// stageView is a stage of the barrel shifter.
type stageView struct {
	Number, Before, ControlBits, ShiftBitsLeft int
	Output                                     string
	Levels                                     []levelView
}

type levelView struct {
	Name, From  string
	Places, Bit int
}

type wordComment struct{ Literal, Comment string }

type lengthView struct{ Label, Left, Tail string }

func (d *iterativeDesign) verilog(m module) ([]byte, error) {
	pc, shift, sizeBits := viewCounter(len(d.schedule)), viewCounter(d.z), counterBits(d.width+1)
	view := iterativeView{
		module: m, OutputKind: "reg ", Size: d.z, Width: d.width, SendingBits: d.sendingBits(), GatheredBits: d.chunks(d.z) * d.width,
		TileRows: d.tileRows, TileColumns: d.tileColumns(), Unpacks: d.unpacks(), Packs: d.packs(), Loops: d.tiles > 1,
		PC: pc, Address: viewCounter(d.depth), Beat: viewCounter(d.chunks(d.k)), Chunk: viewCounter(d.chunks(d.z)),
		Blocks: viewCounter(d.messageBlocks), Left: viewCounter(d.chunks(slices.Max(d.lengths))), Shift: shift, Lane: viewCounter(d.width),
		Instructions: len(d.schedule), Depth: d.depth, WordBits: len(d.encode(instruction{})), ResultBits: d.offsetOf("takes"),
		LoopStart: literal(pc.Bits, d.loopStart), LoopEnd: literal(pc.Bits, d.loopEnd),
		Step: literal(shift.Bits, d.width), LastLoopOffset: literal(shift.Bits, (d.tiles-2)*d.width),
		FullChunk: literal(sizeBits, d.width), LastChunk: literal(sizeBits, d.lastChunk(d.z)),
		LastLanes: fmt.Sprintf("%d'h%x", d.width, uint64(1)<<d.lastChunk(d.k)-1), Sends: viewCounter(len(d.lengths)),
	}
	for _, f := range d.fields(instruction{}) {
		view.Fields = append(view.Fields, fieldView{strings.ToUpper(f.name), d.offsetOf(f.name)})
	}
	from := "block"
	for stage := range d.stages() {
		v := stageView{Number: stage + 1, Before: stage, ControlBits: d.controlBits(stage + 1), ShiftBitsLeft: d.controlBits(stage+1) - d.offsetOf("shift")}
		for level := levelsPerStage * stage; level < min(levelsPerStage*(stage+1), shift.Bits); level++ {
			v.Output = fmt.Sprint("level", level)
			v.Levels, from = append(v.Levels, levelView{v.Output, from, 1 << level, level % levelsPerStage}), v.Output
		}
		view.Stages, from = append(view.Stages, v), fmt.Sprint("turned", v.Number)
	}
	for _, i := range d.schedule {
		view.Words = append(view.Words, wordComment{fmt.Sprintf("%d'h%s", view.WordBits, hexDigits(d.encode(i))), d.describe(i)})
	}
	for i, bits := range d.lengths[1:] {
		view.Lengths = append(view.Lengths, lengthView{caseLabel(i+1, len(d.lengths)), literal(view.Left.Bits, d.chunks(bits)-1), literal(sizeBits, d.lastChunk(bits))})
	}
	return render("iterative.tmpl", view)
}

// describe puts an instruction in words.
func (d *iterativeDesign) describe(i instruction) string {
	var words []string
	for _, f := range d.fields(i) {
		switch {
		case f.name == "sends" && f.value > 0:
			words = append(words, fmt.Sprint("sends ", d.lengths[f.value]))
		case f.name == "reads" && i.reads && !i.collects:
			words = append(words, fmt.Sprintf("reads %d turned %d", i.source, i.shift))
		case f.name == "reads" && i.reads:
			words = append(words, fmt.Sprint("reads ", i.source))
		case f.value > 0 && f.name != "shift" && f.name != "source":
			words = append(words, f.name)
		}
	}
	slices.Reverse(words)
	return cmp.Or(strings.Join(words, ", "), "idle")
}
