package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// addMasked is a truth table for VPTERNLOGQ: the destination XOR the AND of the others.
const addMasked = operand.U8(0x78)

// laneSum has one loop for a lone frame, and one in which a group shares each step's tables.
func (g *generator) laneSum() {
	g.begin(kernel.LaneSum)
	scratch, header := g.alignedLocal(kernel.StackScratch), g.argument("ops")
	src := g.argument("src")
	g.eachLaneFrame("input", header, scratch, func(dst, scratch integer) {
		g.copyBytes("input", scratch, src, g.field(header, kernel.FrameInBytes))
		g.ADDQ(g.field(header, kernel.FrameInBytes), src)
		g.copyBytes("head", dst, g.plusField(scratch, header, kernel.FrameHeadFrom), g.field(header, kernel.FrameHeadBytes))
	})
	g.CMPQ(g.argument("frames"), imm(1))
	g.JNE(to("group"))
	g.laneOps(header, scratch, 1)
	g.Label("tails")
	header = g.argument("ops")
	g.eachLaneFrame("tail", header, scratch, func(dst, scratch integer) {
		g.copyBytes("tail", g.plusField(dst, header, kernel.LaneTailTo), g.plusField(scratch, header, kernel.LaneTailFrom), g.field(header, kernel.LaneTailBytes))
	})
	g.finish()

	g.Label("group")
	g.laneOps(g.argument("ops"), scratch, kernel.LaneGroup)
	g.JMP(to("tails"))
}

func (g *generator) eachLaneFrame(name string, header, scratch integer, body func(dst, scratch integer)) {
	dst, own, left := g.argument("dst"), g.clone(scratch), g.argument("frames")
	g.Label(name + "Frame")
	body(dst, own)
	g.ADDQ(g.field(header, kernel.FrameOutBytes), dst)
	g.ADDQ(imm(kernel.LaneGroupScratch), own)
	g.DECQ(left)
	g.JNE(to(name + "Frame"))
}

func (g *generator) laneOps(header, scratch integer, frames int) {
	op, step, stride := g.address(at(header, kernel.LaneHeaderBytes)), g.GP64(), g.GP64()
	windows, picks, controls := g.argument("windows"), g.argument("picks"), g.argument("controls")
	g.XORL(step.As32(), step.As32())
	g.MOVL(operand.U32(kernel.LaneGroupScratch), stride.As32())
	closing, lowByte := g.inRegister(g.table("closeLanes", kernel.CloseLanes(g.bytes, g.laneWindow()))), g.everyWord(0xff)

	g.frameOps(fmt.Sprint("frames", frames), op, scratch, func(into, end integer) {
		sums := make([]vector, frames)
		for f := range sums {
			sums[f] = g.zero()
		}
		g.loop(fmt.Sprint("step", frames))
		scale := uint8(g.bytes / kernel.LaneWindowBytes)
		g.laneStep(sums, scratch, indexed(windows, step, 1), indexed(picks, step, scale), g.inRegister(indexed(controls, step, scale)), lowByte)
		g.ADDQ(imm(kernel.LaneWindowBytes), step)
		g.CMPQ(step, end)
		g.JCS(to(fmt.Sprint("step", frames)))
		g.storeCells(sums, closing, into, op, stride)
	}, func(into integer) {
		g.Load(g.Param("dst"), into)
		g.MOVL(at(g.argument("ops"), kernel.FrameOutBytes), stride.As32())
	})
}

func (g *generator) laneStep(sums []vector, scratch integer, offsets, picks memory, control, lowByte vector) {
	var windows [2]memory
	for i := range windows {
		offset := g.GP64()
		g.MOVL(offsets.Offset(4*i), offset.As32())
		windows[i] = indexed(scratch, offset, 1)
	}
	pick, count := g.inRegister(picks), control
	if !g.avx512 {
		count = g.and(lowByte, control)
	}
	for f, sum := range sums {
		first, second := windows[0].Offset(f*kernel.LaneGroupScratch), windows[1].Offset(f*kernel.LaneGroupScratch)
		if g.avx512 {
			bytes := g.inRegister(first)
			g.VPERMT2B(second, pick, bytes)
			g.VPTERNLOGQ(addMasked, control, g.apply(g.VPROLVQ, count, bytes), sum)
			continue
		}
		both := g.loadLanes(first, second)
		g.VPSHUFB(pick, both, both)
		g.VPSLLVQ(count, both, both)
		g.VPAND(control, both, both)
		g.accumulate(sum, both)
	}
}

func (g *generator) storeCells(sums []vector, closing vector, into, op, stride integer) {
	first := g.field(op, 4)
	var second integer
	if !g.avx512 {
		second = g.field(op, 8)
	}
	for f, sum := range sums {
		if f > 0 {
			into = g.address(indexed(into, stride, 1))
		}
		if g.avx512 {
			g.move(g.apply(g.VPERMB, sum, closing), indexed(into, first, 1))
		} else {
			g.storeLanes(g.apply(g.VPSHUFB, closing, sum), indexed(into, first, 1), indexed(into, second, 1))
		}
	}
}

// laneWindow is how many bytes one shuffle can reach.
func (g *generator) laneWindow() int {
	if g.avx512 {
		return 64
	}
	return 16
}
